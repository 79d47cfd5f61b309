//! Outlines with the pixels of embedded-graphics' stroke of width 1.

mod circle;
mod line;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, Polyline, Rectangle};

use super::Frame;
use super::area::{Area, Span};
use super::clip::{Clip, Visible};
use super::ink::Ink;
use super::storage::Storage;

/// A shape for [`Canvas::draw_outline`](crate::Canvas::draw_outline). It is sealed.
#[diagnostic::on_unimplemented(
    message = "`draw_outline` cannot draw a `{Self}`",
    note = "it takes a `Line`, `Rectangle`, `Circle` or `Polyline` with no style",
    note = "give any other shape a style, and pass it to `draw_if_visible`"
)]
pub trait Outline {
    #[doc(hidden)]
    fn __draw_outline<S: Storage>(&self, frame: &mut Frame<S>, clip: &Clip, color: BinaryColor);
}

impl Outline for Line {
    fn __draw_outline<S: Storage>(&self, frame: &mut Frame<S>, clip: &Clip, color: BinaryColor) {
        line::draw(frame, clip, self, Ink::color(color));
    }
}

impl Outline for Polyline<'_> {
    fn __draw_outline<S: Storage>(&self, frame: &mut Frame<S>, clip: &Clip, color: BinaryColor) {
        let by = self.translate;
        let moved = |vertex: Point| {
            Point::new(vertex.x.saturating_add(by.x), vertex.y.saturating_add(by.y))
        };
        for (start, end) in self.vertices.iter().zip(self.vertices.iter().skip(1)) {
            Line::new(moved(*start), moved(*end)).__draw_outline(frame, clip, color);
        }
    }
}

impl Outline for Circle {
    fn __draw_outline<S: Storage>(&self, frame: &mut Frame<S>, clip: &Clip, color: BinaryColor) {
        circle::draw(frame, clip, self, Ink::color(color));
    }
}

impl Outline for Rectangle {
    #[inline(never)]
    fn __draw_outline<S: Storage>(&self, frame: &mut Frame<S>, clip: &Clip, color: BinaryColor) {
        let Some((columns, rows)) = clip.cut(self) else {
            return;
        };
        let (x, y, ink) = (columns.span, rows.span, Ink::color(color));
        let shows_end = |visible: Visible, len| visible.hidden + visible.span.len() as u32 == len;
        if rows.hidden == 0 {
            frame.fill(
                Area {
                    x,
                    y: Span::one(y.first),
                },
                ink,
            );
        }
        if shows_end(rows, self.size.height) {
            frame.fill(
                Area {
                    x,
                    y: Span::one(y.last),
                },
                ink,
            );
        }
        if columns.hidden == 0 {
            frame.fill(
                Area {
                    x: Span::one(x.first),
                    y,
                },
                ink,
            );
        }
        if shows_end(columns, self.size.width) {
            frame.fill(
                Area {
                    x: Span::one(x.last),
                    y,
                },
                ink,
            );
        }
    }
}
