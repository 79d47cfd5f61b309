//! A line has one pixel for each step along its longer axis. Across it, the pixel is the nearest to
//! the true line, and of two that are equally near, the one towards the line's start.

use embedded_graphics::primitives::Line;

use super::far_line;
use crate::coordinate::Coordinate;
use crate::frame::Frame;
use crate::frame::ink::Ink;
use crate::frame::origin::Origin;
use crate::frame::storage::Storage;

/// A line whose ends are this near to the picture's origin is short enough to walk all of it.
const NEAR: Coordinate = 1024;

/// If the compiler can tell that a program's lines are all near, it links no code for far ones.
#[inline]
pub(super) fn draw<S: Storage>(frame: &mut Frame<S>, origin: Origin, line: &Line, ink: Ink) {
    let (start, end) = (origin.position(line.start), origin.position(line.end));
    if !frame.clip().y.meets(start.1, end.1) {
        return;
    }
    let is_near = |(x, y)| (-NEAR..NEAR).contains(&x) && (-NEAR..NEAR).contains(&y);
    if is_near(start) && is_near(end) {
        draw_near(frame, start, end, ink);
    } else {
        far_line::draw(frame, origin, line, ink);
    }
}

#[inline(never)]
fn draw_near<S: Storage>(
    frame: &mut Frame<S>,
    start: (Coordinate, Coordinate),
    end: (Coordinate, Coordinate),
    ink: Ink,
) {
    if !frame.clip().x.meets(start.0, end.0) {
        return;
    }
    let (width, height) = (start.0.abs_diff(end.0), start.1.abs_diff(end.1));
    let direction = |from, to| if from < to { 1 } else { -1 };
    let diagonal = (direction(start.0, end.0), direction(start.1, end.1));
    let (steps, rise, straight) = match width > height {
        true => (width, height, (diagonal.0, 0)),
        false => (height, width, (0, diagonal.1)),
    };
    // Each step costs the rise, and a diagonal one earns the number of steps.
    let ((mut x, mut y), mut credit) = (start, steps / 2);
    loop {
        if let (Ok(x), Ok(y)) = (x.try_into(), y.try_into()) {
            frame.plot(x, y, ink);
        }
        if (x, y) == end {
            return;
        }
        let (right, down): (i8, i8) = match credit < rise {
            true => {
                credit += steps;
                diagonal
            }
            false => straight,
        };
        credit -= rise;
        (x, y) = (x + Coordinate::from(right), y + Coordinate::from(down));
    }
}
