//! Shapes with the pixels of embedded-graphics' fill, and of its stroke of width 1.
//!
//! This file takes each shape to the picture's narrow coordinates. The others draw it.

mod far_line;
mod line;
mod oval;
mod rounded;
mod rows;
mod triangle;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{
    Circle, Ellipse, Line, Polyline, Rectangle, RoundedRectangle, Triangle,
};

use super::Frame;
use super::clip::Interval;
use super::ink::Ink;
use super::origin::Origin;
use super::storage::Storage;
use rounded::Radii;
use rows::{Part, Rows};

/// A shape for [`Canvas::draw_outline`](crate::Canvas::draw_outline). It is sealed.
#[diagnostic::on_unimplemented(
    message = "`draw_outline` cannot draw a `{Self}`",
    note = "it takes a `Line`, `Polyline`, `Rectangle`, `RoundedRectangle`, `Circle`, `Ellipse` or `Triangle` with no style",
    note = "give any other shape a style, and pass it to `draw_if_visible`"
)]
pub trait Outline {
    #[doc(hidden)]
    fn __outline<S: Storage>(&self, frame: &mut Frame<S>, origin: Origin, color: BinaryColor);
}

/// A shape for [`Canvas::fill_shape`](crate::Canvas::fill_shape). It is sealed.
#[diagnostic::on_unimplemented(
    message = "`fill_shape` cannot fill a `{Self}`",
    note = "it takes a `Rectangle`, `RoundedRectangle`, `Circle`, `Ellipse` or `Triangle` with no style",
    note = "give any other shape a style, and pass it to `draw_if_visible`"
)]
pub trait Fillable {
    #[doc(hidden)]
    fn __fill<S: Storage>(&self, frame: &mut Frame<S>, origin: Origin, color: BinaryColor);
}

impl Outline for Line {
    #[inline]
    fn __outline<S: Storage>(&self, frame: &mut Frame<S>, origin: Origin, color: BinaryColor) {
        line::draw(frame, origin, self, Ink::color(color));
    }
}

impl Outline for Polyline<'_> {
    fn __outline<S: Storage>(&self, frame: &mut Frame<S>, origin: Origin, color: BinaryColor) {
        let by = self.translate;
        let moved = |vertex: Point| {
            Point::new(vertex.x.saturating_add(by.x), vertex.y.saturating_add(by.y))
        };
        for (start, end) in self.vertices.iter().zip(self.vertices.iter().skip(1)) {
            Line::new(moved(*start), moved(*end)).__outline(frame, origin, color);
        }
    }
}

impl Outline for Rectangle {
    #[inline]
    fn __outline<S: Storage>(&self, frame: &mut Frame<S>, origin: Origin, color: BinaryColor) {
        let (x, y) = origin.intervals(self);
        draw_edges(frame, x, y, Ink::color(color));
    }
}

#[inline(never)]
fn draw_edges<S: Storage>(frame: &mut Frame<S>, x: Interval, y: Interval, ink: Ink) {
    if x.start < x.end && y.start < y.end {
        frame.fill(x, Interval::only(y.start), ink);
        frame.fill(x, Interval::only(y.end - 1), ink);
        frame.fill(Interval::only(x.start), y, ink);
        frame.fill(Interval::only(x.end - 1), y, ink);
    }
}

impl Fillable for Rectangle {
    #[inline]
    fn __fill<S: Storage>(&self, frame: &mut Frame<S>, origin: Origin, color: BinaryColor) {
        frame.fill_rectangle(origin, self, Ink::color(color));
    }
}

impl Outline for Triangle {
    fn __outline<S: Storage>(&self, frame: &mut Frame<S>, origin: Origin, color: BinaryColor) {
        Polyline::new(&triangle::clockwise(self)).__outline(frame, origin, color);
    }
}

impl Fillable for Triangle {
    #[inline]
    fn __fill<S: Storage>(&self, frame: &mut Frame<S>, origin: Origin, color: BinaryColor) {
        let [a, b, c] = self.vertices;
        let corners = [origin.position(a), origin.position(b), origin.position(c)];
        triangle::fill(frame, &corners, Ink::color(color));
    }
}

impl Outline for Circle {
    #[inline]
    fn __outline<S: Storage>(&self, frame: &mut Frame<S>, origin: Origin, color: BinaryColor) {
        if let Some(rows) = &mut Rows::of(frame, origin, self.bounding_box(), color) {
            oval::draw(rows, oval::circle_inset, Part::Outline);
        }
    }
}

impl Fillable for Circle {
    #[inline]
    fn __fill<S: Storage>(&self, frame: &mut Frame<S>, origin: Origin, color: BinaryColor) {
        if let Some(rows) = &mut Rows::of(frame, origin, self.bounding_box(), color) {
            oval::draw(rows, oval::circle_inset, Part::All);
        }
    }
}

impl Outline for Ellipse {
    #[inline]
    fn __outline<S: Storage>(&self, frame: &mut Frame<S>, origin: Origin, color: BinaryColor) {
        if let Some(rows) = &mut Rows::of(frame, origin, self.bounding_box(), color) {
            oval::draw_ellipse(rows, Part::Outline);
        }
    }
}

impl Fillable for Ellipse {
    #[inline]
    fn __fill<S: Storage>(&self, frame: &mut Frame<S>, origin: Origin, color: BinaryColor) {
        if let Some(rows) = &mut Rows::of(frame, origin, self.bounding_box(), color) {
            oval::draw_ellipse(rows, Part::All);
        }
    }
}

impl Outline for RoundedRectangle {
    #[inline]
    fn __outline<S: Storage>(&self, frame: &mut Frame<S>, origin: Origin, color: BinaryColor) {
        if let Some(rows) = &mut Rows::of(frame, origin, self.rectangle, color) {
            rounded::draw(rows, &Radii::new(&self.corners), Part::Outline);
        }
    }
}

impl Fillable for RoundedRectangle {
    #[inline]
    fn __fill<S: Storage>(&self, frame: &mut Frame<S>, origin: Origin, color: BinaryColor) {
        if let Some(rows) = &mut Rows::of(frame, origin, self.rectangle, color) {
            rounded::draw(rows, &Radii::new(&self.corners), Part::All);
        }
    }
}
