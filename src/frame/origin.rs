//! From a canvas's 32-bit coordinates to the picture's narrow ones.

use embedded_graphics_core::prelude::Point;
use embedded_graphics_core::primitives::Rectangle;

use super::area::{Area, Span};
use super::clip::Interval;
use crate::coordinate::{Coordinate, narrowed};

/// Where a canvas's top left lies in the picture. Only a window's is not zero.
#[derive(Clone, Copy, Debug)]
pub struct Origin(Point);

impl Origin {
    pub(super) const ZERO: Self = Self(Point::zero());

    /// The origin of a window at `top_left`, or the nearest that 32 bits can say.
    pub(super) fn moved(self, top_left: Point) -> Self {
        let Point { x, y } = self.0;
        Self(Point::new(
            x.saturating_add(top_left.x),
            y.saturating_add(top_left.y),
        ))
    }

    /// Where `point` lies in the picture, or the nearest that a coordinate can say.
    #[inline]
    pub(super) fn position(self, point: Point) -> (Coordinate, Coordinate) {
        let Point { x, y } = self.moved(point).0;
        (narrowed(x), narrowed(y))
    }

    /// Where `point` lies in the picture, if `T` can say that.
    #[inline]
    pub(super) fn exact<T: TryFrom<i32>>(self, point: Point) -> Option<(T, T)> {
        let y = point.y.checked_add(self.0.y)?.try_into().ok()?;
        Some((point.x.checked_add(self.0.x)?.try_into().ok()?, y))
    }

    /// The columns and rows of the picture that `rectangle` covers.
    #[inline]
    pub(super) fn intervals(self, rectangle: &Rectangle) -> (Interval, Interval) {
        let Rectangle { top_left, size } = *rectangle;
        (
            interval(self.0.x, top_left.x, size.width),
            interval(self.0.y, top_left.y, size.height),
        )
    }

    /// The part of `clip` that `rectangle` covers.
    pub(super) fn visible(self, rectangle: &Rectangle, clip: Area) -> Option<Area> {
        let (x, y) = self.intervals(rectangle);
        clip.cut(x, y)
    }

    /// The canvas's points in `area`, row by row.
    pub(super) fn points(self, area: Area) -> impl Iterator<Item = Point> {
        let on_canvas = |span: Span, origin: i32| {
            span.positions()
                .filter_map(move |at| i32::from(at).checked_sub(origin))
        };
        let row = move |y| on_canvas(area.x, self.0.x).map(move |x| Point::new(x, y));
        on_canvas(area.y, self.0.y).flat_map(row)
    }

    /// How many columns and rows of something at `top_left` come before `area`, its visible part.
    pub(super) fn hidden(self, top_left: Point, area: &Area) -> (u32, u32) {
        let before = |span: Span, origin, start| {
            i32::from(span.first)
                .wrapping_sub(origin)
                .wrapping_sub(start) as u32
        };
        (
            before(area.x, self.0.x, top_left.x),
            before(area.y, self.0.y, top_left.y),
        )
    }
}

#[inline]
fn interval(origin: i32, start: i32, len: u32) -> Interval {
    let cut_off = match origin.checked_add(start) {
        None if origin < 0 => i32::MIN.wrapping_sub(origin).wrapping_sub(start) as u32,
        _ => 0,
    };
    narrow_interval(origin.saturating_add(start), len.saturating_sub(cut_off))
}

// Inlined, it adds 100 bytes wherever the compiler does not know the numbers.
#[cfg_attr(target_arch = "avr", inline(never))]
fn narrow_interval(start: i32, len: u32) -> Interval {
    let end = start.wrapping_add_unsigned(len);
    Interval {
        start: narrowed(start),
        end: if end < start {
            Coordinate::MAX
        } else {
            narrowed(end)
        },
    }
}
