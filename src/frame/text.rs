//! Text in a page-ordered font, a byte at a time. It is laid out as by `Text::draw`, whose renderer
//! never learns that its target is a frame.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Alignment, Baseline, LineHeight, Text};

use super::Frame;
use super::area::Area;
use super::clip::{Clip, Interval};
use super::ink::{Ink, Inks};
use super::source::Source;
use super::storage::Storage;
use super::window::Window;
use crate::coordinate::{Coordinate, Length, widened};
use crate::font::{FontStyle, Line, Memory, Reader, moved_right};

type Style<'a, M> = FontStyle<'a, BinaryColor, M>;

impl<M: Memory> Source for Line<'_, M> {
    fn gather(&mut self, page: usize, column: Length, bytes: &mut [u8]) {
        Line::gather(self, page as u8, column, bytes);
    }
}

impl<S: Storage> Frame<S> {
    /// A program whose styles are all plain does not link the code for the others.
    #[inline(always)]
    pub(super) fn draw_any_text<M: Memory>(
        &mut self,
        clip: &Clip,
        text: &Text<'_, Style<'_, M>>,
    ) -> Point {
        let (style, layout) = (&text.character_style, text.text_style);
        let is_plain = layout.alignment == Alignment::Left
            && matches!(layout.line_height, LineHeight::Percent(100))
            && !style.has_decorations();
        let reader = style.font.reader();
        match is_plain {
            true => self.draw_plain_text(
                clip,
                text.text,
                text.position,
                layout.baseline,
                style,
                reader,
            ),
            // Copies, so that the originals need no place in memory, and are known at once.
            false => self.draw_styled_text(&{ *clip }, &{ *text }, reader),
        }
    }

    /// Aligns, spaces and decorates the lines.
    #[inline(never)]
    fn draw_styled_text<M: Memory>(
        &mut self,
        clip: &Clip,
        text: &Text<'_, Style<'_, M>>,
        reader: Reader<'_, M>,
    ) -> Point {
        let (style, layout) = (&text.character_style, text.text_style);
        let (mut rest, mut y) = (text.text, text.position.y);
        loop {
            let (line, after) = first_line(rest);
            let advance = |line| widened(reader.extent(line).advance);
            let last_column = || advance(line).min(i32::MAX as u32) as i32 - 1;
            let x = text.position.x.saturating_sub(match layout.alignment {
                Alignment::Left => 0,
                Alignment::Center => last_column() / 2,
                Alignment::Right => last_column(),
            });
            let start = Point::new(x, y);
            let end = self.draw_plain_text(clip, line, start, layout.baseline, style, reader);
            let (top_left, size) = (style.top_left(start, layout.baseline), self.picture_size());
            let mut canvas = Window::new(self, *clip, size);
            let Ok(()) = style.decorate(top_left, end.x.abs_diff(x), &mut canvas);
            let Some(after) = after else {
                return end;
            };
            rest = after;
            y = y.saturating_add_unsigned(layout.line_height.to_absolute(style.font.height()));
        }
    }

    #[inline(always)]
    fn draw_plain_text<M: Memory>(
        &mut self,
        clip: &Clip,
        text: &str,
        start: Point,
        baseline: Baseline,
        style: &Style<'_, M>,
        reader: Reader<'_, M>,
    ) -> Point {
        let (x, y) = clip.position(start);
        let y = y.saturating_sub(style.rows_above(baseline).into());
        let inks = Inks {
            lit: style.text_color.map_or(Ink::None, Ink::color),
            dark: style.background_color.map_or(Ink::None, Ink::color),
        };
        let (right, down) = self.draw_lines(clip.window(), reader, text, x, y, inks);
        let y = start.y.saturating_add_unsigned(widened(down));
        moved_right(Point::new(start.x, y), widened(right))
    }

    /// Returns how far right of and below its start the text ends.
    #[inline(never)]
    fn draw_lines<M: Memory>(
        &mut self,
        window: Option<&Area>,
        reader: Reader<'_, M>,
        mut rest: &str,
        x: Coordinate,
        mut y: Coordinate,
        inks: Inks,
    ) -> (Length, Length) {
        let height = reader.font.height() as Length;
        let mut down: Length = 0;
        loop {
            let (line, after) = first_line(rest);
            let text = line.strip_suffix('\r').unwrap_or(line);
            let extent = reader.extent(text);
            let overhang = extent.overhang;
            let columns = Interval::new(x.saturating_sub(overhang.into()), extent.width);
            let rows = Interval::new(y, height);
            let line = &mut reader.line(text, overhang);
            self.draw_source(window, columns, rows, line, inks);
            let Some(after) = after else {
                return (extent.advance, down);
            };
            (rest, y, down) = (after, rows.end, down.saturating_add(height));
        }
    }
}

/// The text before and after the first newline. `str::split` is far larger and slower on AVR.
#[inline(always)]
fn first_line(text: &str) -> (&str, Option<&str>) {
    let len = text.bytes().take_while(|byte| *byte != b'\n').count();
    let (line, after) = text.split_at_checked(len).unwrap_or((text, ""));
    (line, after.strip_prefix('\n'))
}
