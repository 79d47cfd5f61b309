//! Text in a page-ordered font, a byte at a time.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Alignment, LineHeight, Text};

use super::Frame;
use super::clip::Clip;
use super::ink::{Ink, Inks};
use super::source::Source;
use super::storage::Storage;
use super::window::Window;
use crate::font::{Font, FontStyle, Memory, moved_right};

type StyledText<'a, M> = Text<'a, FontStyle<'a, BinaryColor, M>>;

/// One line of text.
struct Line<'a, M> {
    font: &'a Font<M>,
    text: &'a str,
    overhang: u8,
}

impl<M: Memory> Source for Line<'_, M> {
    fn gather(&self, page: usize, column: u32, bytes: &mut [u8]) {
        let x = i32::from(self.overhang).wrapping_sub_unsigned(column);
        self.font.gather(self.text, page, x, bytes);
    }
}

impl<S: Storage> Frame<S> {
    // Where it is called, the compiler mostly knows the style, and links only one of the two ways.
    #[inline(always)]
    pub(super) fn draw_lines<M: Memory>(&mut self, clip: &Clip, text: &StyledText<'_, M>) -> Point {
        let is_plain = text.text_style.alignment == Alignment::Left
            && matches!(text.text_style.line_height, LineHeight::Percent(100))
            && !text.character_style.has_decorations();
        match is_plain {
            true => self.lay_out::<M, true>(clip, text),
            false => self.lay_out::<M, false>(clip, text),
        }
    }

    /// Lays the lines out as `Text::draw` does, whose renderer never learns that its target is a
    /// frame.
    #[inline(never)]
    fn lay_out<M: Memory, const IS_PLAIN: bool>(
        &mut self,
        clip: &Clip,
        text: &StyledText<'_, M>,
    ) -> Point {
        let (style, layout) = (&text.character_style, &text.text_style);
        let font = style.font;
        let (mut rest, mut start) = (text.text, text.position);
        loop {
            let (line, after) = first_line(rest);
            if !IS_PLAIN {
                let last_column = || (font.extent(line).advance as i32).wrapping_sub(1);
                start.x = text.position.x.saturating_sub(match layout.alignment {
                    Alignment::Left => 0,
                    Alignment::Center => last_column() / 2,
                    Alignment::Right => last_column(),
                });
            }
            let line = line.strip_suffix('\r').unwrap_or(line);
            let extent = font.extent(line);
            let top_left = style.top_left(start, layout.baseline);
            let source = Line {
                font,
                text: line,
                overhang: extent.overhang,
            };
            let inks = Inks {
                lit: style.text_color.map_or(Ink::NONE, Ink::color),
                dark: style.background_color.map_or(Ink::NONE, Ink::color),
            };
            self.draw_source(clip, &extent.area(top_left, font.height()), &source, inks);
            if !IS_PLAIN {
                let size = self.picture_size();
                let Ok(()) = style.decorate(
                    top_left,
                    extent.advance,
                    &mut Window::new(self, *clip, size),
                );
            }
            let Some(after) = after else {
                return moved_right(start, extent.advance);
            };
            rest = after;
            start.y = start.y.saturating_add_unsigned(match IS_PLAIN {
                true => font.height(),
                false => layout.line_height.to_absolute(font.height()),
            });
        }
    }
}

/// The text before and after the first newline. `str::split` is far larger and slower on AVR.
fn first_line(text: &str) -> (&str, Option<&str>) {
    match text.bytes().position(|byte| byte == b'\n') {
        Some(at) => (text.get(..at).unwrap_or(""), text.get(at + 1..)),
        None => (text, None),
    }
}
