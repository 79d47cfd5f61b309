//! Circles and ellipses. An outline is the filled shape, less the one that is two pixels smaller.
//!
//! Distances from the centre count in half pixels, since the centre may lie between two pixels.

use super::rows::{Part, Rows};
use crate::coordinate::{Length, LengthSquared, product, scaled};
use crate::frame::storage::Storage;

/// For a width, a height and a row's depth below the top or above the bottom: how many pixels of
/// that row lie left of the shape. It is the whole left half if the shape does not reach that row.
pub(super) type Inset = fn(Length, Length, Length) -> Length;

#[inline(never)]
pub(super) fn draw<S: Storage>(rows: &mut Rows<'_, S>, inset: Inset, part: Part) {
    if !rows.begin() {
        return;
    }
    rows.for_each(|rows, row| {
        let (width, height) = (rows.width, rows.height);
        let depth = row.min(height - 1 - row);
        let outer = inset(width, height, depth);
        if part == Part::All || depth == 0 {
            return rows.fill(outer, width - outer);
        }
        let inner = 1 + inset(width.saturating_sub(2), height - 2, depth - 1);
        rows.fill(outer, inner);
        rows.fill(width - inner, width - outer);
    });
}

/// embedded-graphics stops at the first blank row, so it draws nothing of a very thin ellipse.
pub(super) fn draw_ellipse<S: Storage>(rows: &mut Rows<'_, S>, part: Part) {
    if rows.begin() && ellipse_inset(rows.width, rows.height, 0) < rows.width - rows.width / 2 {
        draw(rows, ellipse_inset, part);
    }
}

pub(super) fn circle_inset(diameter: Length, _: Length, depth: Length) -> Length {
    // embedded-graphics rounds the corners of the smallest discs like this.
    let rounding = if diameter <= 4 { diameter as u8 / 2 } else { 0 };
    search(diameter, 1, from_centre(diameter, depth), rounding)
}

/// Stretches the ellipse into a circle.
pub(super) fn ellipse_inset(width: Length, height: Length, depth: Length) -> Length {
    if width == height {
        return circle_inset(width, height, depth);
    }
    let y = from_centre(height, depth);
    // Where the exact circle is too large, embedded-graphics overflows, and rounding will do.
    let (stretch, y) = match Length::try_from(product(width, height)) {
        Ok(_) => (height, y * width),
        Err(_) => (1, scaled(y, width, 0, height)),
    };
    search(width, stretch, y, 0)
}

fn from_centre(len: Length, depth: Length) -> Length {
    len - 1 - 2 * depth
}

/// The first of `width` columns that lies in a circle at `y`, if each counts `stretch` times.
#[inline(never)]
fn search(width: Length, stretch: Length, y: Length, rounding: u8) -> Length {
    let diameter = width * stretch;
    let room = product(diameter, diameter) - product(y, y) - LengthSquared::from(rounding);
    let (mut low, mut high) = (0, width - width / 2);
    while low < high {
        let middle = low + (high - low) / 2;
        let x = from_centre(width, middle) * stretch;
        match product(x, x) < room {
            true => high = middle,
            false => low = middle + 1,
        }
    }
    low
}
