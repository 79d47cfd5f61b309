//! A line has one pixel for each step along its longer axis. Across it, the pixel is the nearest to
//! the true line, and of two that are equally near, the one towards the line's start.

use embedded_graphics::primitives::Line;

use crate::frame::Frame;
use crate::frame::clip::{Axis, Clip};
use crate::frame::ink::Ink;
use crate::frame::storage::Storage;

/// A line's course along one axis, from the end that is drawn first.
struct Course<'a> {
    axis: &'a Axis,
    from: i32,
    to: i32,
    len: u32,
}

impl<'a> Course<'a> {
    fn new(axis: &'a Axis, from: i32, to: i32) -> Self {
        let len = from.abs_diff(to);
        Self {
            axis,
            from,
            to,
            len,
        }
    }
}

/// A distance across the line: `whole + part / steps`, for a line of that many steps.
#[derive(Clone, Copy)]
struct Fraction {
    whole: u32,
    part: u32,
}

impl Fraction {
    #[cfg_attr(target_arch = "avr", inline(never))]
    fn add(&mut self, other: &Self, steps: u32) {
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
}

#[inline(never)]
pub(super) fn draw<S: Storage>(
    frame: &mut Frame<S>,
    clip: &Clip,
    line: &Line,
    ink: Ink,
) -> Option<()> {
    let x = Course::new(&clip.x, line.start.x, line.end.x);
    let y = Course::new(&clip.y, line.start.y, line.end.y);
    let is_steep = y.len >= x.len;
    let (along, across) = if is_steep { (&y, &x) } else { (&x, &y) };
    let cut = |course: &Course<'_>| {
        (course.axis).cut(course.from.min(course.to), course.len.saturating_add(1))
    };
    cut(across)?;
    let visible = cut(along)?;

    // It is drawn from its left or top end, so ties go the other way if that is its end.
    let steps = along.len;
    let (from, to, half) = match along.from < along.to {
        true => (across.from, across.to, (steps - 1) / 2),
        false => (across.to, across.from, steps / 2),
    };
    let mut offset = Fraction {
        whole: 0,
        part: half,
    };
    let slope = Fraction {
        whole: 0,
        part: across.len,
    };

    // The hidden steps are taken in strides that double, which needs no 64-bit division.
    let (mut stride, mut hidden) = (slope, visible.hidden);
    while hidden > 0 {
        if hidden % 2 == 1 {
            offset.add(&stride, steps);
        }
        stride.add(&stride.clone(), steps);
        hidden /= 2;
    }

    let mut position = visible.span.first;
    loop {
        let coordinate = match from < to {
            true => from.wrapping_add_unsigned(offset.whole),
            false => from.wrapping_sub_unsigned(offset.whole),
        };
        if let Some(other) = across.axis.position(coordinate) {
            let (x, y) = if is_steep {
                (other, position)
            } else {
                (position, other)
            };
            frame.plot(x, y, ink);
        }
        if position == visible.span.last {
            return Some(());
        }
        position += 1;
        offset.add(&slope, steps);
    }
}
