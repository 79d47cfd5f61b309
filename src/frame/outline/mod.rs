//! Outlines with the pixels of embedded-graphics' stroke of width 1.

mod circle;
mod far_line;
mod line;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, Polyline, Rectangle};

use super::Frame;
use super::area::Area;
use super::clip::{Clip, Interval};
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
    #[inline(always)]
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
    #[inline(always)]
    fn __draw_outline<S: Storage>(&self, frame: &mut Frame<S>, clip: &Clip, color: BinaryColor) {
        circle::draw(frame, clip, self, Ink::color(color));
    }
}

impl Outline for Rectangle {
    #[inline(always)]
    fn __draw_outline<S: Storage>(&self, frame: &mut Frame<S>, clip: &Clip, color: BinaryColor) {
        let (x, y) = clip.intervals(self);
        draw_edges(frame, clip.window(), x, y, Ink::color(color));
    }
}

#[inline(never)]
fn draw_edges<S: Storage>(
    frame: &mut Frame<S>,
    window: Option<&Area>,
    x: Interval,
    y: Interval,
    ink: Ink,
) {
    if x.start < x.end && y.start < y.end {
        let only = |start| Interval {
            start,
            end: start + 1,
        };
        frame.fill(window, x, only(y.start), ink);
        frame.fill(window, x, only(y.end - 1), ink);
        frame.fill(window, only(x.start), y, ink);
        frame.fill(window, only(x.end - 1), y, ink);
    }
}
