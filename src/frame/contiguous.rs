//! Filling a rectangle from a row-major stream of colours: images, and `MonoFont` text with a
//! background.

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::primitives::Rectangle;

use super::Frame;
use super::area::{Area, Span};
use super::ink::Inks;
use super::origin::Origin;
use super::paint::Stamp;
use super::storage::Storage;
use crate::flash::bit;

/// All that is compiled anew for each kind of iterator.
pub(crate) trait Colors {
    /// Drops `skipped` colours, puts the next ones in `bit` of `bytes`, and returns how many there
    /// were. `None` if there were not even those to drop.
    fn take_row(&mut self, skipped: usize, bytes: &mut [u8], bit: u8) -> Option<usize>;
}

impl<I: Iterator<Item = BinaryColor>> Colors for I {
    fn take_row(&mut self, skipped: usize, bytes: &mut [u8], bit: u8) -> Option<usize> {
        if skipped > 0 {
            self.nth(skipped - 1)?;
        }
        for (taken, byte) in bytes.iter_mut().enumerate() {
            let Some(color) = self.next() else {
                return Some(taken);
            };
            *byte = *byte & !bit | if color.is_on() { bit } else { 0 };
        }
        Some(bytes.len())
    }
}

impl<S: Storage> Frame<S> {
    /// Takes a colour for each pixel of `rectangle`, row by row, and none beyond the last visible.
    /// Eight rows make one stamp.
    #[inline(never)]
    pub(crate) fn fill_rows(
        &mut self,
        origin: Origin,
        rectangle: &Rectangle,
        colors: &mut dyn Colors,
        inks: Inks,
    ) -> Option<()> {
        let visible = origin.visible(rectangle, self.clip())?;
        let (mut skipped, hidden_rows) = origin.hidden(rectangle.top_left, &visible);
        let (x, width) = (visible.x, rectangle.size.width);
        let mut buffer = S::blank_row();
        let bytes = buffer.as_mut().as_flattened_mut().get_mut(..x.len())?;

        skip_rows(colors, hidden_rows, width)?;
        let mut top = visible.y.first;
        loop {
            let y = visible.y.part(top, 7 - top % 8);
            for row in y.positions() {
                let taken = take_row(colors, skipped, bytes, bit(row)).unwrap_or(0);
                if taken < bytes.len() {
                    // The columns that this row reached get it, and the others end above it.
                    let (reached, unreached) = bytes.split_at_mut(taken);
                    self.stamp_rows(reached, x.first, Span::new(y.first, row), inks);
                    if row > y.first {
                        let above = Span::new(y.first, row - 1);
                        self.stamp_rows(unreached, x.first + taken as u8, above, inks);
                    }
                    return None;
                }
                skipped = width - bytes.len() as u32;
            }
            self.stamp_rows(bytes, x.first, y, inks);
            top = visible.y.after(y)?;
        }
    }

    /// For `bytes` that hold each row in the bit of its place in the picture.
    #[cfg_attr(target_arch = "avr", inline(never))]
    fn stamp_rows(&mut self, bytes: &mut [u8], left: u8, y: Span, inks: Inks) {
        if let Some(more) = bytes.len().checked_sub(1) {
            let x = Span::new(left, left + more as u8);
            let (area, top_bit) = (Area { x, y }, y.first % 8);
            self.stamp(&mut Stamp {
                bytes,
                area,
                top_bit,
                inks,
            });
        }
    }
}

/// [`Colors::take_row`], after more colours than a 16-bit `usize` can count.
#[cfg_attr(target_arch = "avr", inline(never))]
fn take_row(colors: &mut dyn Colors, mut skipped: u32, bytes: &mut [u8], bit: u8) -> Option<usize> {
    loop {
        match usize::try_from(skipped) {
            Ok(skipped) => return colors.take_row(skipped, bytes, bit),
            Err(_) => colors.take_row(usize::MAX, &mut [], bit)?,
        };
        skipped -= usize::MAX as u32;
    }
}

fn skip_rows(colors: &mut dyn Colors, rows: u32, width: u32) -> Option<()> {
    // Where `usize` holds the product, an iterator may be able to skip it all at once.
    if usize::BITS == 64 {
        return colors
            .take_row(rows as usize * width as usize, &mut [], 0)
            .map(drop);
    }
    // The fewer calls, the sooner a huge rectangle is done.
    let (calls, count) = (rows.min(width), rows.max(width));
    (0..calls).try_for_each(|_| take_row(colors, count, &mut [], 0).map(drop))
}
