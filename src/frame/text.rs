//! Text in a page-ordered font, a byte at a time.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::{Alignment, Text};

use super::Frame;
use super::ink::{Pen, Solid};
use super::storage::Storage;
use super::view::Area;
use crate::font::{Font, FontStyle, Memory, moved_right};

impl<S: Storage> Frame<S> {
    /// Lays the lines out as `Text::draw` does, whose renderer never learns that its target is a
    /// frame.
    pub(super) fn ink_text<M: Memory>(
        &mut self,
        text: &Text<'_, FontStyle<'_, BinaryColor, M>>,
    ) -> Point {
        let (style, layout) = (&text.character_style, text.text_style);
        let (mut rest, mut y) = (text.text, text.position.y);
        loop {
            let (line, after) = first_line(rest);
            let overhang = || (style.font.width_of(line) as i32).wrapping_sub(1);
            let x = text.position.x.saturating_sub(match layout.alignment {
                Alignment::Left => 0,
                Alignment::Center => overhang() / 2,
                Alignment::Right => overhang(),
            });
            let start = Point::new(x, y);
            let line = line.strip_suffix('\r').unwrap_or(line);
            let width = self.ink_line(line, style.top_left(start, layout.baseline), style);
            let Some(after) = after else {
                return moved_right(start, width);
            };
            rest = after;
            y = y.saturating_add_unsigned(layout.line_height.to_absolute(style.font.height()));
        }
    }

    /// Returns the line's width.
    fn ink_line<M: Memory>(
        &mut self,
        line: &str,
        top_left: Point,
        style: &FontStyle<'_, BinaryColor, M>,
    ) -> u32 {
        let size = Size::new(style.font.width_of(line), style.font.height());
        if let Some(area) = self.clip(&Rectangle::new(top_left, size)) {
            let pen = Pen {
                set: style.text_color.map_or(Solid::NONE, Solid::color),
                unset: style.background_color.map_or(Solid::NONE, Solid::color),
            };
            self.ink_glyphs(line, style.font, top_left, area, pen);
        }
        let Ok(()) = style.decorate(top_left, size.width, self);
        size.width
    }

    /// Puts each page of the line together aside, as a bitmap of the visible `area`.
    // Inlined, its buffer would stay on the Uno's stack for all that its caller draws.
    #[inline(never)]
    fn ink_glyphs(
        &mut self,
        line: &str,
        font: &Font<impl Memory>,
        top_left: Point,
        area: Area,
        pen: Pen,
    ) {
        let hidden = i32::from(area.x.start).abs_diff(top_left.x);
        let mut row = S::blank_row();
        let bytes = row.as_mut().as_flattened_mut();
        let bytes = bytes.get_mut(..area.x.len().into()).unwrap_or(&mut []);
        for (page, slice) in area.source_pages(top_left.y) {
            font.gather(line, page, hidden, bytes);
            self.stamp(bytes, slice, pen);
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
