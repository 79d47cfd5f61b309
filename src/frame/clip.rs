//! From a canvas's coordinates to the part of the picture that can be drawn on.
//!
//! Each drawing call is inlined as far as its [`Clip`], where the compiler mostly knows the numbers,
//! and goes on out of line with narrow ones. embedded-graphics' own intersection is not used, since
//! it overflows on huge rectangles.

use embedded_graphics_core::prelude::Point;
use embedded_graphics_core::primitives::Rectangle;

use super::Frame;
use super::area::{Area, Span};
use super::storage::Storage;
use crate::coordinate::{Coordinate, Length, narrowed};

/// Where a canvas lies in the picture.
#[derive(Clone, Copy, Debug)]
pub struct Clip {
    pub(super) origin: Point,
    /// What a window allows. Its spans end before they begin if that is nothing.
    window: Option<Area>,
}

/// Columns or rows of the picture from `start` up to `end`, which may lie outside it.
#[derive(Clone, Copy)]
pub(super) struct Interval {
    pub(super) start: Coordinate,
    pub(super) end: Coordinate,
}

impl Interval {
    pub(super) const ALL: Self = Self { start: 0, end: 256 };

    pub(super) fn new(start: Coordinate, len: Length) -> Self {
        let end = start.saturating_add_unsigned(len);
        Self { start, end }
    }

    #[inline(always)]
    fn on_canvas(origin: i32, start: i32, len: u32) -> Self {
        match (origin.checked_add(start), origin < 0) {
            (Some(start), _) => Self::in_picture(start, len),
            (None, true) => {
                let cut_off = i32::MIN.wrapping_sub(origin).wrapping_sub(start) as u32;
                Self::in_picture(i32::MIN, len.saturating_sub(cut_off))
            }
            (None, false) => Self::in_picture(i32::MAX, 0),
        }
    }

    // Inlined, it adds 100 bytes wherever the compiler does not know the numbers.
    #[cfg_attr(target_arch = "avr", inline(never))]
    fn in_picture(start: i32, len: u32) -> Self {
        Self {
            start: narrowed(start),
            end: narrowed(start.saturating_add_unsigned(len)),
        }
    }

    /// Shrinks `span` to its part in this interval, if there is one.
    #[cfg_attr(target_arch = "avr", inline(never))]
    pub(super) fn cut(self, span: &mut Span) -> bool {
        let start = self.start.max(span.first.into());
        let end = self.end.min(Coordinate::from(span.last) + 1);
        *span = Span::new(start as u8, (end as u8).wrapping_sub(1));
        start < end
    }
}

impl Clip {
    pub(super) const WHOLE_PICTURE: Self = Self {
        origin: Point::zero(),
        window: None,
    };

    #[inline(always)]
    pub(super) fn window(&self) -> Option<&Area> {
        self.window.as_ref()
    }

    /// The columns and rows of the picture that `rectangle` covers.
    #[inline(always)]
    pub(super) fn intervals(&self, rectangle: &Rectangle) -> (Interval, Interval) {
        let Rectangle { top_left, size } = *rectangle;
        (
            Interval::on_canvas(self.origin.x, top_left.x, size.width),
            Interval::on_canvas(self.origin.y, top_left.y, size.height),
        )
    }

    /// Where `point` lies in the picture, or the nearest that a coordinate can say.
    #[inline(always)]
    pub(super) fn position(&self, point: Point) -> (Coordinate, Coordinate) {
        let sum = |origin: i32, offset: i32| narrowed(origin.saturating_add(offset));
        (sum(self.origin.x, point.x), sum(self.origin.y, point.y))
    }

    /// Where `point` lies in the picture, if that is within `area`.
    #[inline]
    pub(super) fn find(&self, point: Point, area: &Area) -> Option<(u8, u8)> {
        let y = area.y.find(point.y.checked_add(self.origin.y)?)?;
        Some((area.x.find(point.x.checked_add(self.origin.x)?)?, y))
    }

    /// The canvas's points in `area`, row by row.
    pub(super) fn points(self, area: Area) -> impl Iterator<Item = Point> {
        let on_canvas = |span: Span, origin: i32| {
            span.positions()
                .filter_map(move |at| i32::from(at).checked_sub(origin))
        };
        let row = move |y| on_canvas(area.x, self.origin.x).map(move |x| Point::new(x, y));
        on_canvas(area.y, self.origin.y).flat_map(row)
    }

    /// How many columns and rows of something at `top_left` come before `area`, its visible part.
    pub(super) fn hidden(&self, top_left: Point, area: &Area) -> (u32, u32) {
        let before = |span: Span, origin, start| {
            i32::from(span.first)
                .wrapping_sub(origin)
                .wrapping_sub(start) as u32
        };
        (
            before(area.x, self.origin.x, top_left.x),
            before(area.y, self.origin.y, top_left.y),
        )
    }
}

impl<S: Storage> Frame<S> {
    /// What can be drawn of these columns and rows: their part in the picture, in the current band
    /// and in `window`.
    #[cfg_attr(target_arch = "avr", inline(never))]
    pub(super) fn visible(&self, window: Option<&Area>, x: Interval, y: Interval) -> Option<Area> {
        let mut area = match window {
            Some(window) => *window,
            None => self.held_area(),
        };
        (y.cut(&mut area.y) && x.cut(&mut area.x)).then_some(area)
    }

    #[inline(always)]
    pub(super) fn visible_part(&self, clip: &Clip, rectangle: &Rectangle) -> Option<Area> {
        let (x, y) = clip.intervals(rectangle);
        self.visible(clip.window(), x, y)
    }

    #[inline(always)]
    pub(crate) fn all_visible(&self, clip: &Clip) -> Area {
        let area = self.visible(clip.window(), Interval::ALL, Interval::ALL);
        area.unwrap_or(Area::NOTHING)
    }

    /// The clip of a window on `rectangle`.
    pub(super) fn window_clip(&self, clip: &Clip, rectangle: &Rectangle) -> Clip {
        let x = clip.origin.x.checked_add(rectangle.top_left.x);
        let y = clip.origin.y.checked_add(rectangle.top_left.y);
        // From an origin beyond 32 bits, no `Point` reaches the picture.
        let (origin, area) = match (x, y, self.visible_part(clip, rectangle)) {
            (Some(x), Some(y), Some(area)) => (Point::new(x, y), area),
            _ => (Point::zero(), Area::NOTHING),
        };
        let window = Some(area);
        Clip { origin, window }
    }
}
