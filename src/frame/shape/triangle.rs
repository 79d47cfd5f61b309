//! Triangles. A filled one covers, in each row, everything between the pixels of its three edges,
//! each taken as a line from its top down.

use embedded_graphics::prelude::Point;
use embedded_graphics::primitives::Triangle;

use crate::coordinate::{Coordinate, Length, scaled};
use crate::frame::Frame;
use crate::frame::clip::Interval;
use crate::frame::ink::Ink;
use crate::frame::storage::Storage;

type Corner = (Coordinate, Coordinate);

/// The path of the outline. Its direction decides where a line falls between two pixels.
pub(super) fn clockwise(triangle: &Triangle) -> [Point; 4] {
    let [a, b, c] = triangle.vertices;
    let turn = |p: Point, q: Point| p.x.wrapping_sub(a.x).wrapping_mul(q.y.wrapping_sub(a.y));
    match turn(b, c) < turn(c, b) {
        true => [a, c, b, a],
        false => [a, b, c, a],
    }
}

#[inline(never)]
pub(super) fn fill<S: Storage>(frame: &mut Frame<S>, corners: &[Corner; 3], ink: Ink) {
    let [(_, a), (_, b), (_, c)] = *corners;
    let (top, bottom) = (a.min(b).min(c), a.max(b).max(c));
    for y in Interval::between(top, bottom)
        .cut(frame.clip().y)
        .positions()
    {
        let (mut left, mut right) = (Coordinate::MAX, Coordinate::MIN);
        let mut previous = &corners[2];
        for corner in corners {
            let (first, last) = edge_columns(previous, corner, y.into());
            (left, right, previous) = (left.min(first), right.max(last), corner);
        }
        frame.fill(
            Interval::between(left, right),
            Interval::only(y.into()),
            ink,
        );
    }
}

/// The first and last column that an edge has in row `y`. If it has none, they widen nothing.
#[inline(never)]
fn edge_columns(one: &Corner, other: &Corner, y: Coordinate) -> (Coordinate, Coordinate) {
    let (&(x, top), &(end_x, bottom)) = if one.1 < other.1 {
        (one, other)
    } else {
        (other, one)
    };
    if y < top || y > bottom {
        return (Coordinate::MAX, Coordinate::MIN);
    }
    let (row, height) = (
        y.wrapping_sub(top) as Length,
        bottom.wrapping_sub(top) as Length,
    );
    let width = x.abs_diff(end_x);
    // How far the edge has moved sideways where it leaves a row. Ties go towards its top.
    let half = if width > height {
        width
    } else {
        height.wrapping_sub(1)
    } / 2;
    let reach = |row| scaled(row, width, half, height);
    let last = if row == height || width == 0 {
        width
    } else {
        reach(row)
    };
    let first = match row {
        _ if width <= height => last,
        0 => 0,
        _ => reach(row - 1) + 1,
    };
    match x < end_x {
        true => (
            x.wrapping_add_unsigned(first),
            x.wrapping_add_unsigned(last),
        ),
        false => (
            x.wrapping_sub_unsigned(last),
            x.wrapping_sub_unsigned(first),
        ),
    }
}
