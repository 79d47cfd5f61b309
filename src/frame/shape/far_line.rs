//! A line with an end far outside the picture. Only its visible steps are walked.

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Line, Rectangle};

use crate::frame::Frame;
use crate::frame::ink::Ink;
use crate::frame::origin::Origin;
use crate::frame::storage::Storage;

/// A distance across the line: `whole + part / steps`, for a line of that many steps.
#[derive(Clone, Copy)]
struct Fraction {
    whole: u32,
    part: u32,
}

impl Fraction {
    #[cfg_attr(target_arch = "avr", inline(never))]
    fn add(&mut self, other: Self, steps: u32) {
        let (part, is_beyond_u32) = self.part.overflowing_add(other.part);
        let carries = is_beyond_u32 || part >= steps;
        self.part = if carries {
            part.wrapping_sub(steps)
        } else {
            part
        };
        self.whole = self
            .whole
            .wrapping_add(other.whole)
            .wrapping_add(carries.into());
    }

    /// By doubling, which needs no 64-bit division.
    fn add_times(&mut self, mut other: Self, mut times: u32, steps: u32) {
        while times > 0 {
            if times % 2 == 1 {
                self.add(other, steps);
            }
            other.add(other, steps);
            times /= 2;
        }
    }
}

#[inline(never)]
pub(super) fn draw<S: Storage>(
    frame: &mut Frame<S>,
    origin: Origin,
    line: &Line,
    ink: Ink,
) -> Option<()> {
    let Line { start, end } = *line;
    let (width, height) = (start.x.abs_diff(end.x), start.y.abs_diff(end.y));
    let size = Size::new(width.saturating_add(1), height.saturating_add(1));
    let bounds = Rectangle::new(start.component_min(end), size);
    let area = origin.visible(&bounds, frame.clip())?;

    // From here on, each pair is along the line and across it.
    let is_steep = height >= width;
    let (steps, rise) = swapped_if(is_steep, (width, height));
    let (along, across) = swapped_if(is_steep, (area.x, area.y));
    let hidden = swapped_if(is_steep, origin.hidden(bounds.top_left, &area));
    let goes_forward = swapped_if(is_steep, (start.x < end.x, start.y < end.y));

    // It is drawn from its left or top end, so ties go the other way if that is its end.
    let part = steps.saturating_sub(goes_forward.0.into()) / 2;
    let (mut offset, slope) = (
        Fraction { whole: 0, part },
        Fraction {
            whole: 0,
            part: rise,
        },
    );
    offset.add_times(slope, hidden.0, steps);
    for position in along.positions() {
        let in_bounds = match goes_forward.0 == goes_forward.1 {
            true => offset.whole,
            false => rise - offset.whole,
        };
        let other = (in_bounds.checked_sub(hidden.1))
            .and_then(|in_area| across.first.checked_add(in_area.try_into().ok()?));
        if let Some(other) = other {
            let (x, y) = swapped_if(is_steep, (position, other));
            frame.plot(x, y, ink);
        }
        offset.add(slope, steps);
    }
    Some(())
}

fn swapped_if<T>(is_swapped: bool, (first, second): (T, T)) -> (T, T) {
    if is_swapped {
        (second, first)
    } else {
        (first, second)
    }
}
