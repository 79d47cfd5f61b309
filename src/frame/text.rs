//! Text in a page-ordered font, a byte at a time. It is laid out as by `Text::draw`, whose renderer
//! never learns that its target is a frame.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Alignment, LineHeight, Text};

use super::Frame;
use super::area::Area;
use super::clip::{Clip, Interval};
use super::ink::{Ink, Inks};
use super::source::Source;
use super::storage::Storage;
use crate::coordinate::{Coordinate, Length, shortened, widened};
use crate::font::{FontStyle, Line, Memory, Reader, Stripe};

impl<M: Memory> Source for Line<'_, M> {
    fn gather(&mut self, page: usize, column: Length, bytes: &mut [u8]) {
        Line::gather(self, page as u8, column, bytes);
    }
}

/// What most text lacks. If the compiler can tell that all of a program's does, none of its code
/// is linked.
struct Extras {
    alignment: Alignment,
    line_height: LineHeight,
    decorations: [(Stripe, Option<BinaryColor>); 2],
}

impl Extras {
    #[inline(always)]
    fn of<M>(text: &Text<'_, FontStyle<'_, BinaryColor, M>>) -> Option<Self> {
        let (style, layout) = (&text.character_style, &text.text_style);
        let is_plain = layout.alignment == Alignment::Left
            && matches!(layout.line_height, LineHeight::Percent(100))
            && !style.has_decorations();
        (!is_plain).then(|| Self {
            alignment: layout.alignment,
            line_height: layout.line_height,
            decorations: style.decorations(),
        })
    }

    /// How far left of the text's position a line starts.
    fn shift(&self, advance: impl FnOnce() -> Length) -> Coordinate {
        let last_column = || Coordinate::saturating_add_unsigned(-1, advance());
        match self.alignment {
            Alignment::Left => 0,
            Alignment::Center => last_column() / 2,
            Alignment::Right => last_column(),
        }
    }

    /// From the top of one line to that of the next.
    fn pitch(&self, height: Length) -> Length {
        match self.line_height {
            LineHeight::Pixels(pixels) => shortened(pixels),
            LineHeight::Percent(percent) => {
                // In two parts, since the whole product would need a wider division.
                let (whole, part) = (shortened(percent) / 100, shortened(percent) % 100);
                (height * whole).saturating_add(height * part / 100)
            }
        }
    }
}

impl<S: Storage> Frame<S> {
    #[inline(always)]
    pub(super) fn draw_clipped_text<M: Memory>(
        &mut self,
        clip: &Clip,
        text: &Text<'_, FontStyle<'_, BinaryColor, M>>,
    ) -> Point {
        let (style, start) = (&text.character_style, text.position);
        let (x, y) = clip.position(start);
        let y = y.saturating_sub(style.rows_above(text.text_style.baseline).into());
        let inks = Inks {
            lit: style.text_color.map_or(Ink::None, Ink::color),
            dark: style.background_color.map_or(Ink::None, Ink::color),
        };
        let (reader, extras) = (style.font.reader(), Extras::of(text));
        let (right, down) = self.draw_lines(
            clip.window(),
            reader,
            text.text,
            (x, y),
            inks,
            extras.as_ref(),
        );
        Point::new(
            start.x.saturating_add(i64::from(right) as i32),
            start.y.saturating_add_unsigned(widened(down)),
        )
    }

    /// Returns how far right of and below its position the text ends.
    #[inline(never)]
    fn draw_lines<M: Memory>(
        &mut self,
        window: Option<&Area>,
        reader: Reader<'_, M>,
        mut rest: &str,
        (x, mut y): (Coordinate, Coordinate),
        inks: Inks,
        extras: Option<&Extras>,
    ) -> (Coordinate, Length) {
        let height = reader.font.height() as Length;
        let mut down: Length = 0;
        loop {
            let (line, after) = first_line(rest);
            let shift = extras.map_or(0, |extras| extras.shift(|| reader.extent(line).advance));
            let (start, line) = (
                x.saturating_sub(shift),
                line.strip_suffix('\r').unwrap_or(line),
            );
            let extent = reader.extent(line);
            let columns = Interval::new(start.saturating_sub(extent.overhang.into()), extent.width);
            let glyphs = &mut reader.line(line, extent.overhang);
            self.draw_source(window, columns, Interval::new(y, height), glyphs, inks);
            for (stripe, color) in extras.map_or(&[][..], |extras| &extras.decorations) {
                let rows = Interval::new(y.saturating_add(stripe.top.into()), stripe.height.into());
                if let Some(color) = color {
                    self.fill(
                        window,
                        Interval::new(start, extent.advance),
                        rows,
                        Ink::color(*color),
                    );
                }
            }
            let Some(after) = after else {
                return ((-shift).saturating_add_unsigned(extent.advance), down);
            };
            let pitch = extras.map_or(height, |extras| extras.pitch(height));
            (rest, y, down) = (
                after,
                Interval::new(y, pitch).end,
                down.saturating_add(pitch),
            );
        }
    }
}

/// The text before and after the first newline. `str::split` is far larger and slower on AVR.
fn first_line(text: &str) -> (&str, Option<&str>) {
    let len = text.bytes().take_while(|byte| *byte != b'\n').count();
    let (line, after) = text.split_at_checked(len).unwrap_or((text, ""));
    (line, after.strip_prefix('\n'))
}
