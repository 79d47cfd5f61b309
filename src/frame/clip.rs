//! The part of the picture that drawing may change, and cutting things down to it.
//!
//! In bands most calls draw nothing, so the frame keeps its clip at hand and a call only compares
//! with it. embedded-graphics' own intersection is not used, since it overflows on huge rectangles.

use super::Frame;
use super::area::{Area, Span};
use super::storage::Storage;
use crate::coordinate::{Coordinate, Length, after};
use crate::instruction::COLUMNS;

/// Columns or rows of the picture from `start` up to `end`, which may lie outside it.
#[derive(Clone, Copy)]
pub(super) struct Interval {
    pub(super) start: Coordinate,
    pub(super) end: Coordinate,
}

impl Interval {
    pub(super) const ALL: Self = Self { start: 0, end: 256 };

    pub(super) fn new(start: Coordinate, len: Length) -> Self {
        let end = after(start, len);
        Self { start, end }
    }

    /// From `first` to `last`, both included.
    pub(super) fn between(first: Coordinate, last: Coordinate) -> Self {
        let end = last.min(Self::ALL.end) + 1;
        Self { start: first, end }
    }

    /// One column or row, which is not the last that a coordinate can name.
    pub(super) fn only(start: Coordinate) -> Self {
        let end = start + 1;
        Self { start, end }
    }

    /// The part of `span` that lies in this interval.
    #[inline(never)]
    pub(super) fn cut(self, span: Span) -> Span {
        let start = self.start.max(span.first.into());
        let end = self.end.min(Coordinate::from(span.last) + 1);
        match start < end {
            true => Span::new(start as u8, (end - 1) as u8),
            false => Span::EMPTY,
        }
    }
}

impl Span {
    /// Whether it has a position between these two ends, which are included.
    #[inline]
    pub(super) fn meets(self, one: Coordinate, other: Coordinate) -> bool {
        let (first, last) = (self.first.into(), self.last.into());
        (one >= first || other >= first) && (one <= last || other <= last)
    }
}

impl Area {
    /// The part that lies in these columns and rows, if there is one.
    #[inline]
    pub(super) fn cut(&self, x: Interval, y: Interval) -> Option<Self> {
        let y = y.cut(self.y).if_any()?;
        let x = x.cut(self.x).if_any()?;
        Some(Self { x, y })
    }
}

/// An [`Area`] as what it leaves out of a new frame, so that a new frame is all zeros.
#[derive(Clone, Copy, Debug)]
pub(super) struct Margins {
    left: u8,
    right: u8,
    top: u8,
    bottom: u8,
}

impl Margins {
    pub(super) const NONE: Self = Self {
        left: 0,
        right: 0,
        top: 0,
        bottom: 0,
    };
}

impl<S: Storage> Frame<S> {
    const LAST_COLUMN: u8 = (S::CHIPS * COLUMNS - 1) as u8;
    const LAST_ROW: u8 = (S::PAGES * 8 - 1) as u8;

    /// What can be drawn on now: the picture, less what the band or a window leaves out.
    #[inline]
    pub(super) fn clip(&self) -> Area {
        let margins = &self.clip;
        Area {
            x: Span::new(margins.left, Self::LAST_COLUMN.wrapping_sub(margins.right)),
            y: Span::new(margins.top, Self::LAST_ROW.wrapping_sub(margins.bottom)),
        }
    }

    #[inline]
    pub(super) fn set_clip(&mut self, x: Span, y: Span) {
        let margins = &mut self.clip;
        (margins.left, margins.right) = (x.first, Self::LAST_COLUMN.wrapping_sub(x.last));
        (margins.top, margins.bottom) = (y.first, Self::LAST_ROW.wrapping_sub(y.last));
    }

    /// Follows a change of the view or the band. On stacked chips a band is two stripes, and what
    /// lies between them is dropped only when it reaches the storage.
    #[inline]
    pub(crate) fn reset_clip(&mut self) {
        self.clip_to(self.storage.band());
    }

    #[inline]
    fn clip_to(&mut self, band: Option<u8>) {
        let glass = self.whole_glass();
        let mut rows = glass.y;
        if let Some(page) = band.filter(|_| !self.is_stacked()) {
            rows.last = rows.last.min(page * 8 + 7);
            rows.first = rows.last & !7;
            if self.view.flips_y {
                rows = rows.flipped_in(glass.y);
            }
        }
        let (x, y) = self.view.transposed(glass.x, rows);
        self.set_clip(x, y);
    }

    /// Turns to another page, which is blank, if the frame holds only one.
    pub(crate) fn begin_band(&mut self, page: u8) {
        if self.storage.band().is_some() {
            self.clip_to(Some(page));
            self.storage.begin_band(page);
        }
    }
}
