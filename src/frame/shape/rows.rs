//! Drawing a shape a row at a time, in the coordinates of its bounding box.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::primitives::Rectangle;

use crate::coordinate::{Coordinate, Length, after};
use crate::frame::Frame;
use crate::frame::area::Span;
use crate::frame::clip::Interval;
use crate::frame::ink::Ink;
use crate::frame::origin::Origin;
use crate::frame::storage::Storage;

/// Which of a shape's pixels are drawn.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Part {
    Outline,
    All,
}

/// The rows of a bounding box that lie within the clip.
pub(super) struct Rows<'a, S> {
    frame: &'a mut Frame<S>,
    ink: Ink,
    left: Coordinate,
    top: Coordinate,
    pub(super) width: Length,
    pub(super) height: Length,
    /// The picture's rows from the current one on.
    rest: Span,
}

impl<'a, S: Storage> Rows<'a, S> {
    /// `None` if narrow coordinates cannot describe `bounds`.
    #[inline]
    pub(super) fn of(
        frame: &'a mut Frame<S>,
        origin: Origin,
        bounds: Rectangle,
        color: BinaryColor,
    ) -> Option<Self> {
        let (left, top) = origin.exact(bounds.top_left)?;
        let length = |wide| Length::try_from(u64::from(wide)).ok();
        let (width, height) = (length(bounds.size.width)?, length(bounds.size.height)?);
        Some(Self {
            frame,
            ink: Ink::color(color),
            left,
            top,
            width,
            height,
            rest: Span::EMPTY,
        })
    }

    /// Goes to the first visible row. False if there is none.
    #[inline(never)]
    pub(super) fn begin(&mut self) -> bool {
        let columns = Interval::new(self.left, self.width);
        let rows = Interval::new(self.top, self.height);
        let visible = self.frame.clip().cut(columns, rows);
        visible.map(|area| self.rest = area.y).is_some()
    }

    /// Lets `draw` fill each visible row, after [`begin`](Self::begin) has found one.
    pub(super) fn for_each(&mut self, mut draw: impl FnMut(&mut Self, Length)) {
        loop {
            draw(
                self,
                Coordinate::from(self.rest.first).wrapping_sub(self.top) as Length,
            );
            if self.rest.first == self.rest.last {
                return;
            }
            self.rest.first += 1;
        }
    }

    /// Fills the current row from column `start` up to `end`.
    #[inline(never)]
    pub(super) fn fill(&mut self, start: Length, end: Length) {
        let columns = Interval {
            start: after(self.left, start),
            end: after(self.left, end),
        };
        let row = Interval::only(self.rest.first.into());
        self.frame.fill(columns, row, self.ink);
    }
}
