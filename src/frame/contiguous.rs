//! Filling a rectangle from a row-major stream of colours: images, and `MonoFont` text with a
//! background.

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::primitives::Rectangle;

use super::Frame;
use super::ink::{Pen, bit, bits};
use super::page::ink_byte;
use super::stamp::Slice;
use super::storage::Storage;
use super::view::{Area, Spot};

impl<S: Storage> Frame<S> {
    /// Takes a colour for each pixel of `rectangle`, row by row, and none beyond the last visible.
    ///
    /// It gathers eight rows aside, so that the frame's bytes are compared once, not once a row.
    pub(super) fn ink_rows(
        &mut self,
        rectangle: &Rectangle,
        mut colors: impl Iterator<Item = BinaryColor>,
        pen: Pen,
    ) {
        let Some(area) = self.clip(rectangle) else {
            return;
        };
        let mut row = S::blank_row();
        let Some(bytes) = row
            .as_mut()
            .as_flattened_mut()
            .get_mut(..area.x.len().into())
        else {
            return;
        };
        let width = rectangle.size.width;
        let above = i32::from(area.y.start).abs_diff(rectangle.top_left.y);
        let left = i32::from(area.x.start).abs_diff(rectangle.top_left.x);
        let mut hidden = u64::from(above) * u64::from(width) + u64::from(left);
        for (_, slice) in area.source_pages(0) {
            for (y, top_bit) in slice.area.y.range().zip(slice.top_bit..) {
                skip(&mut colors, hidden);
                hidden = (width - u32::from(area.x.len())).into();
                let taken = gather(bytes, bit(top_bit), &mut colors);
                if taken < bytes.len() {
                    return self.stamp_until(bytes, slice, taken, y, pen);
                }
            }
            self.stamp_gathered(bytes, slice, pen);
        }
    }

    /// Upright, the bytes already are as RAM wants them. A glyph is so narrow that setting up a
    /// general stamp would make text with a background a tenth slower.
    fn stamp_gathered(&mut self, bytes: &[u8], slice: Slice, pen: Pen) {
        let (view, Area { x, y }) = (self.view, slice.area);
        let row = view.ram_row(y.start);
        if !view.keeps_rows() || view.flips() != (false, false) || row % 8 != slice.top_bit {
            return self.stamp(bytes, slice, pen);
        }
        let pen = pen.within(bits(row, y.len() as u8));
        for (column, byte) in (x.start.into()..).zip(bytes) {
            ink_byte(&mut self.storage, Spot { column, row }, pen.ink_for(*byte));
        }
    }

    /// For colours that ran out in row `y`, after `taken` columns.
    fn stamp_until(&mut self, bytes: &[u8], slice: Slice, taken: usize, y: u16, pen: Pen) {
        let (reached, unreached) = bytes.split_at(taken.min(bytes.len()));
        let mut part = slice;
        for (bytes, end) in [(reached, y + 1), (unreached, y)] {
            part.area.x.end = part.area.x.start + bytes.len() as u16;
            part.area.y.end = end;
            self.stamp(bytes, part, pen);
            part.area.x.start = part.area.x.end;
        }
    }
}

/// Puts one row of colours into `bit` of `bytes`, and returns how many there were.
fn gather(bytes: &mut [u8], bit: u8, colors: &mut impl Iterator<Item = BinaryColor>) -> usize {
    for (taken, byte) in bytes.iter_mut().enumerate() {
        let Some(color) = colors.next() else {
            return taken;
        };
        *byte = *byte & !bit | if color.is_on() { bit } else { 0 };
    }
    bytes.len()
}

fn skip(items: &mut impl Iterator, mut count: u64) -> Option<()> {
    while count > 0 {
        let step = usize::try_from(count).unwrap_or(usize::MAX);
        items.nth(step - 1)?;
        count -= step as u64;
    }
    Some(())
}
