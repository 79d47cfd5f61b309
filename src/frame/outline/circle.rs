//! A circle's outline is its disc, less the disc that is two pixels narrower.
//!
//! Distances from the centre count in half pixels, since the centre may lie between two pixels.

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Circle;

use crate::frame::Frame;
use crate::frame::area::{Area, Span};
use crate::frame::clip::Clip;
use crate::frame::ink::Ink;
use crate::frame::storage::Storage;

#[inline(never)]
pub(super) fn draw<S: Storage>(
    frame: &mut Frame<S>,
    clip: &Clip,
    circle: &Circle,
    ink: Ink,
) -> Option<()> {
    let diameter = u16::try_from(circle.diameter).ok()?;
    let (columns, rows) = clip.cut(&circle.bounding_box())?;
    let (hidden, last_column) = (
        columns.hidden as u16,
        columns.span.last - columns.span.first,
    );
    for index in 0..rows.span.len() as u16 {
        let row = rows.hidden as u16 + index;
        let outer = inset(diameter, diameter, row);
        let inner = inset(diameter, diameter.saturating_sub(2), row);
        for (start, end) in [(outer, inner), (diameter - inner, diameter - outer)] {
            let first = start.saturating_sub(hidden);
            let end = end.saturating_sub(hidden).min(u16::from(last_column) + 1);
            if first < end {
                let left = columns.span.first;
                let x = Span::new(left + first as u8, left + (end - 1) as u8);
                frame.fill(
                    Area {
                        x,
                        y: Span::one(rows.span.first + index as u8),
                    },
                    ink,
                );
            }
        }
    }
    Some(())
}

/// How many pixels of `row`, in a square of `side` pixels, lie left of a disc in its middle. It is
/// the whole left half if the disc does not reach that row.
#[inline(never)]
fn inset(side: u16, diameter: u16, row: u16) -> u16 {
    let squared_distance = |index: u16| square(index.abs_diff(side - 1 - index));
    // embedded-graphics rounds the corners of the smallest discs like this.
    let rounding = if diameter <= 4 { diameter / 2 } else { 0 };
    let room = (square(diameter) - u32::from(rounding)).saturating_sub(squared_distance(row));
    let (mut low, mut high) = (0, side - side / 2);
    while low < high {
        let middle = (low + high) / 2;
        match squared_distance(middle) < room {
            true => high = middle,
            false => low = middle + 1,
        }
    }
    low
}

#[cfg_attr(target_arch = "avr", inline(never))]
fn square(value: u16) -> u32 {
    u32::from(value) * u32::from(value)
}
