//! A line has one pixel for each step along its longer axis. Across it, the pixel is the nearest to
//! the true line, and of two that are equally near, the one towards the line's start.

use embedded_graphics::primitives::Line;

use super::far_line;
use crate::coordinate::{Coordinate, Length};
use crate::frame::Frame;
use crate::frame::area::Area;
use crate::frame::clip::{Clip, Interval};
use crate::frame::ink::Ink;
use crate::frame::storage::Storage;

/// A line whose ends are this near to the picture's origin is short enough to walk all of it.
const NEAR: Coordinate = 1024;

/// If the compiler can tell that a program's lines are all near, it links no code for far ones.
#[inline(always)]
pub(super) fn draw<S: Storage>(frame: &mut Frame<S>, clip: &Clip, line: &Line, ink: Ink) {
    let (start, end) = (clip.position(line.start), clip.position(line.end));
    let is_near = |(x, y)| (-NEAR..NEAR).contains(&x) && (-NEAR..NEAR).contains(&y);
    if is_near(start) && is_near(end) {
        draw_near(frame, clip.window(), start, end, ink);
    } else {
        far_line::draw(frame, clip, line, ink);
    }
}

#[inline(never)]
fn draw_near<S: Storage>(
    frame: &mut Frame<S>,
    window: Option<&Area>,
    start: (Coordinate, Coordinate),
    end: (Coordinate, Coordinate),
    ink: Ink,
) -> Option<()> {
    let between = |from: Coordinate, to: Coordinate| Interval {
        start: from.min(to),
        end: from.max(to) + 1,
    };
    let (columns, rows) = (between(start.0, end.0), between(start.1, end.1));
    let area = frame.visible(window, columns, rows)?;
    let len = |interval: Interval| (interval.end - interval.start - 1) as Length;
    let steps = len(columns).max(len(rows));
    let walk = |from, to, len| Walk {
        position: from,
        direction: if from < to { 1 } else { -1 },
        len,
        credit: steps / 2,
    };
    let mut x = walk(start.0, end.0, len(columns));
    let mut y = walk(start.1, end.1, len(rows));
    for _ in 0..steps + 1 {
        if let (Some(x), Some(y)) = (area.x.find(x.position), area.y.find(y.position)) {
            frame.plot(x, y, ink);
        }
        x.step(steps);
        y.step(steps);
    }
    Some(())
}

/// Moving `len` pixels along one axis, evenly over a line's steps.
struct Walk {
    position: Coordinate,
    direction: Coordinate,
    len: Length,
    /// Each step costs `len`, and each move earns the number of steps.
    credit: Length,
}

impl Walk {
    fn step(&mut self, steps: Length) {
        if self.credit < self.len {
            self.credit += steps;
            self.position += self.direction;
        }
        self.credit -= self.len;
    }
}
