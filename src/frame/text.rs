//! Text in a page-ordered font, a byte at a time. It is laid out as by `Text::draw`, whose renderer
//! never learns that its target is a frame.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Alignment, Baseline, LineHeight, Text};

use super::Frame;
use super::clip::Interval;
use super::ink::{Ink, Inks};
use super::origin::Origin;
use super::source::Source;
use super::storage::Storage;
use crate::coordinate::{Coordinate, Length, after, scaled, shortened, widened};
use crate::font::{FontStyle, Line, Memory, Metrics, Reader, Stripe};

impl<M: Memory> Source for Line<'_, M> {
    fn gather(&mut self, page: usize, column: Length, bytes: &mut [u8]) {
        Line::gather(self, page as u8, column, bytes);
    }
}

impl<S: Storage> Frame<S> {
    /// Takes a text apart into narrow values.
    // Inlined, it needs no `Text` in memory, and what no call in the program asks for is not linked.
    #[inline(always)]
    pub(super) fn draw_laid_out<M: Memory>(
        &mut self,
        origin: Origin,
        text: &Text<'_, FontStyle<'_, BinaryColor, M>>,
    ) -> Point {
        let (style, layout, start) = (&text.character_style, &text.text_style, text.position);
        let ink = |color: Option<BinaryColor>| color.map_or(Ink::None, Ink::color);
        let inks = Inks {
            lit: ink(style.text_color),
            unlit: ink(style.background_color),
        };
        let [(_, strikethrough), (_, underline)] = style.decorations();
        let (right, down) = self.draw_lines(
            style.font.reader(),
            text.text.as_bytes(),
            origin.position(start),
            inks,
            (layout.alignment, layout.baseline),
            Extras::of(layout.line_height, ink(strikethrough), ink(underline)).as_ref(),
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
        reader: Reader<'_, M>,
        text: &[u8],
        (x, y): (Coordinate, Coordinate),
        inks: Inks,
        (alignment, baseline): (Alignment, Baseline),
        extras: Option<&Extras<S>>,
    ) -> (Coordinate, Length) {
        let metrics = reader.font.metrics();
        let top = y.saturating_sub(metrics.rows_above(baseline).into());
        let (mut end, mut down) = ((0, 0), 0);
        for mut line in text.split(|byte| *byte == b'\n') {
            let mut extent = reader.extent(line);
            let shift = shift(alignment, extent.advance);
            // As in embedded-graphics, a carriage return counts for the alignment alone.
            if let [before @ .., b'\r'] = line {
                (line, extent) = (before, reader.extent(before));
            }
            let (x, y) = (x.saturating_sub(shift), after(top, down));
            let rows = Interval::new(y, metrics.height.into());
            if rows.cut(self.clip().y).if_any().is_some() {
                let columns = Interval::new(x.saturating_add(extent.left), extent.width());
                self.draw_source(columns, rows, &mut reader.line(line, &extent), inks);
            }
            let pitch = match extras {
                Some(extras) => (extras.end_line)(extras, self, metrics, (x, y), extent.advance),
                None => metrics.height.into(),
            };
            end = (extent.advance.wrapping_sub(shift), down);
            down = down.saturating_add(pitch);
        }
        end
    }
}

/// How far left of the text's position a line starts.
fn shift(alignment: Alignment, advance: Coordinate) -> Coordinate {
    match alignment {
        Alignment::Left => 0,
        Alignment::Center => advance.wrapping_sub(1) / 2,
        Alignment::Right => advance.wrapping_sub(1),
    }
}

/// What few texts have: decorations, or a line height of their own.
struct Extras<S> {
    line_height: LineHeight,
    strikethrough: Ink,
    underline: Ink,
    /// As a pointer, that code is linked only if some text in the program may need it.
    end_line: EndLine<S>,
}

type EndLine<S> =
    fn(&Extras<S>, &mut Frame<S>, &Metrics, (Coordinate, Coordinate), Coordinate) -> Length;

impl<S: Storage> Extras<S> {
    #[inline]
    fn of(line_height: LineHeight, strikethrough: Ink, underline: Ink) -> Option<Self> {
        match (line_height, strikethrough, underline) {
            (LineHeight::Percent(100), Ink::None, Ink::None) => None,
            _ => Some(Self {
                line_height,
                strikethrough,
                underline,
                end_line: Self::end_line,
            }),
        }
    }

    /// Decorates a line, and gives the distance from its top to that of the next.
    fn end_line(
        &self,
        frame: &mut Frame<S>,
        metrics: &Metrics,
        (left, top): (Coordinate, Coordinate),
        advance: Coordinate,
    ) -> Length {
        let mut decorate = |stripe: Stripe, ink| {
            let rows = Interval::new(after(top, stripe.top.into()), stripe.height.into());
            frame.fill(Interval::new(left, advance as Length), rows, ink);
        };
        decorate(metrics.strikethrough, self.strikethrough);
        decorate(metrics.underline, self.underline);
        match self.line_height {
            LineHeight::Pixels(pixels) => shortened(pixels),
            LineHeight::Percent(percent) => {
                scaled(shortened(percent), metrics.height.into(), 0, 100)
            }
        }
    }
}
