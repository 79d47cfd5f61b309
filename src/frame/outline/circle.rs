//! A circle's outline is its disc, less the disc that is two pixels narrower.
//!
//! Distances from the centre count in half pixels, since the centre may lie between two pixels.

use embedded_graphics::primitives::Circle;

use crate::coordinate::{Coordinate, Length, LengthSquared};
use crate::frame::Frame;
use crate::frame::area::Area;
use crate::frame::clip::{Clip, Interval};
use crate::frame::ink::Ink;
use crate::frame::storage::Storage;

#[inline(always)]
pub(super) fn draw<S: Storage>(
    frame: &mut Frame<S>,
    clip: &Clip,
    circle: &Circle,
    ink: Ink,
) -> Option<()> {
    let exact = |origin: i32, offset: i32| (i64::from(origin) + i64::from(offset)).try_into().ok();
    let x = exact(clip.origin.x, circle.top_left.x)?;
    let y = exact(clip.origin.y, circle.top_left.y)?;
    let diameter = u64::from(circle.diameter).try_into().ok()?;
    draw_rows(frame, clip.window(), (x, y), diameter, ink)
}

#[inline(never)]
fn draw_rows<S: Storage>(
    frame: &mut Frame<S>,
    window: Option<&Area>,
    (left, top): (Coordinate, Coordinate),
    diameter: Length,
    ink: Ink,
) -> Option<()> {
    let area = frame.visible(
        window,
        Interval::new(left, diameter),
        Interval::new(top, diameter),
    )?;
    for y in area.y.positions() {
        let row = Coordinate::from(y).wrapping_sub(top) as Length;
        let outer = inset(diameter, diameter, row);
        let inner = inset(diameter, diameter.saturating_sub(2), row);
        let mut plot = |from, to| {
            let (start, end) = (Interval::new(left, from).end, Interval::new(left, to).end);
            let mut columns = area.x;
            if (Interval { start, end }).cut(&mut columns) {
                columns.positions().for_each(|x| frame.plot(x, y, ink));
            }
        };
        plot(outer, inner);
        plot(diameter - inner, diameter - outer);
    }
    Some(())
}

/// How many pixels of `row`, in a square of `side` pixels, lie left of a disc in its middle. It is
/// the whole left half if the disc does not reach that row.
#[inline(never)]
fn inset(side: Length, diameter: Length, row: Length) -> Length {
    // embedded-graphics rounds the corners of the smallest discs like this.
    let rounding = if diameter <= 4 { diameter / 2 } else { 0 };
    let height = square(row.abs_diff(side - 1 - row)) + LengthSquared::from(rounding);
    let room = square(diameter).saturating_sub(height);
    let (mut low, mut high) = (0, side - side / 2);
    while low < high {
        let middle = low + (high - low) / 2;
        match square(side - 1 - 2 * middle) < room {
            true => high = middle,
            false => low = middle + 1,
        }
    }
    low
}

#[cfg_attr(target_arch = "avr", inline(never))]
fn square(length: Length) -> LengthSquared {
    // A Cortex-M0 has no instruction for the long product.
    match u16::try_from(u64::from(length)) {
        Ok(short) => (u32::from(short) * u32::from(short)) as LengthSquared,
        Err(_) => LengthSquared::from(length) * LengthSquared::from(length),
    }
}
