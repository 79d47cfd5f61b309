//! From a canvas's 32-bit coordinates to the part of the picture that can be drawn on.
//!
//! embedded-graphics' own intersection overflows on huge rectangles, so it is not used.

use embedded_graphics_core::prelude::Point;
use embedded_graphics_core::primitives::Rectangle;

use super::area::{Area, Span};

/// What a canvas can draw on: the picture, cut down to the current band and to any window.
#[derive(Clone, Copy, Debug)]
pub struct Clip {
    pub(super) x: Axis,
    pub(super) y: Axis,
}

/// The columns or the rows of a [`Clip`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Axis {
    /// In the picture. It ends before it begins if nothing can be drawn.
    span: Span,
    /// What the canvas calls the first of `span`.
    start: i32,
}

/// The columns or the rows of something that can be drawn, and how many come before them.
#[derive(Clone, Copy)]
pub(super) struct Visible {
    pub(super) span: Span,
    pub(super) hidden: u32,
}

impl Axis {
    const NOTHING: Self = Self::of(Span::new(1, 0));

    const fn of(span: Span) -> Self {
        Self {
            span,
            start: span.first as i32,
        }
    }

    #[cfg_attr(target_arch = "avr", inline(never))]
    pub(super) fn cut(&self, start: i32, len: u32) -> Option<Visible> {
        let (first, hidden) = match start < self.start {
            true => (self.span.first, self.start.wrapping_sub(start) as u32),
            false => (self.position(start)?, 0),
        };
        let room = self.span.last.checked_sub(first)?;
        let more = len.checked_sub(hidden)?.checked_sub(1)?;
        let span = Span::new(first, first + more.min(room.into()) as u8);
        Some(Visible { span, hidden })
    }

    /// Where `coordinate` lies in the picture, if it can be drawn on.
    #[inline]
    pub(super) fn position(&self, coordinate: i32) -> Option<u8> {
        let offset = u8::try_from(coordinate.checked_sub(self.start)?).ok()?;
        (self.span.first.checked_add(offset)).filter(|position| *position <= self.span.last)
    }

    /// The canvas's coordinates that can be drawn on.
    fn coordinates(self) -> impl Iterator<Item = i32> + Clone {
        let Span { first, last } = self.span;
        (first..=last).filter_map(move |position| self.start.checked_add((position - first).into()))
    }

    fn window(&self, start: i32, len: u32) -> Option<Self> {
        let Visible { span, hidden } = self.cut(start, len)?;
        let start = hidden.try_into().ok()?;
        Some(Self { span, start })
    }
}

impl Clip {
    pub(super) const fn of(area: Area) -> Self {
        Self {
            x: Axis::of(area.x),
            y: Axis::of(area.y),
        }
    }

    /// The clip of a window on `area`.
    pub(super) fn window(&self, area: &Rectangle) -> Self {
        let Rectangle { top_left, size } = *area;
        Self {
            x: self
                .x
                .window(top_left.x, size.width)
                .unwrap_or(Axis::NOTHING),
            y: self
                .y
                .window(top_left.y, size.height)
                .unwrap_or(Axis::NOTHING),
        }
    }

    /// All that can be drawn on.
    pub(super) fn area(&self) -> Option<Area> {
        let (x, y) = (self.x.span, self.y.span);
        (x.first <= x.last && y.first <= y.last).then_some(Area { x, y })
    }

    /// The points that can be drawn on, row by row.
    pub(super) fn points(self) -> impl Iterator<Item = Point> {
        let columns = self.x.coordinates();
        (self.y.coordinates()).flat_map(move |y| columns.clone().map(move |x| Point::new(x, y)))
    }

    /// The visible columns and rows of `rectangle`.
    #[inline(always)]
    pub(super) fn cut(&self, rectangle: &Rectangle) -> Option<(Visible, Visible)> {
        // Rows first, since that is where a band turns most things away.
        let y = self.y.cut(rectangle.top_left.y, rectangle.size.height)?;
        Some((self.x.cut(rectangle.top_left.x, rectangle.size.width)?, y))
    }

    #[inline(always)]
    pub(super) fn area_of(&self, rectangle: &Rectangle) -> Option<Area> {
        let (x, y) = self.cut(rectangle)?;
        Some(Area {
            x: x.span,
            y: y.span,
        })
    }

    #[inline]
    pub(super) fn position(&self, point: Point) -> Option<(u8, u8)> {
        let y = self.y.position(point.y)?;
        Some((self.x.position(point.x)?, y))
    }
}
