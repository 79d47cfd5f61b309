//! Changing the frame's bytes, and marking those that really change. All drawing ends in one of
//! three calls: `plot` a pixel, `fill` an area, or `stamp` bytes on it.

use embedded_graphics_core::pixelcolor::BinaryColor;

use super::Frame;
use super::area::{Area, Span};
use super::ink::{Ink, Inks, bit};
use super::storage::Storage;
use crate::instruction::ROWS;

/// Up to eight rows of pixels in the chips' layout, and where they go.
pub(super) struct Stamp<'a> {
    /// One for each column of `area`.
    pub(super) bytes: &'a mut [u8],
    pub(super) area: Area,
    /// The bit that holds the area's first row.
    pub(super) top_bit: u8,
    pub(super) inks: Inks,
}

/// These take positions in the picture.
impl<S: Storage> Frame<S> {
    #[inline]
    pub(super) fn plot(&mut self, x: u8, y: u8, ink: Ink) {
        let (column, row) = self.pixel_in_ram(x, y);
        self.ink_byte(column, row / 8, ink.within(bit(row)));
    }

    pub(super) fn fill(&mut self, area: Area, ink: Ink) {
        let inks = Inks {
            lit: ink,
            dark: ink,
        };
        self.ink_glass(self.on_glass(area), &[], inks);
    }

    /// `None` outside the current band.
    pub(super) fn color_at(&self, x: u8, y: u8) -> Option<BinaryColor> {
        let (column, row) = self.pixel_in_ram(x, y);
        Some((self.byte(column, row / 8)? & bit(row) != 0).into())
    }

    /// Whether any of `area` lies in the pages that are held.
    pub(super) fn holds_part_of(&self, area: Area) -> bool {
        let Span { first, last } = self.on_glass(area).y;
        (first..=last).any(|y| self.storage.first_strip(self.in_ram(0, y).1 / 8).is_some())
    }

    #[inline]
    pub(super) fn pixel_in_ram(&self, x: u8, y: u8) -> (u8, u8) {
        let glass = self.on_glass(Area::pixel(x, y));
        self.in_ram(glass.x.first, glass.y.first)
    }
}

/// These take positions on the glass.
impl<S: Storage> Frame<S> {
    pub(super) fn stamp_glass(&mut self, stamp: &mut Stamp<'_>) {
        // Rolled like this, each bit is at its place in whichever page its row falls in.
        let (_, row) = self.in_ram(0, stamp.area.y.first);
        let factor = bit(row.wrapping_sub(stamp.top_bit));
        if factor != 1 {
            for byte in &mut *stamp.bytes {
                let [low, high] = (u16::from(*byte) * u16::from(factor)).to_le_bytes();
                *byte = low.wrapping_add(high);
            }
        }
        self.ink_glass(stamp.area, stamp.bytes, stamp.inks);
    }

    /// Goes through `area` a page at a time. `pixels` has a byte for each column, or none if all
    /// are dark.
    #[inline(never)]
    fn ink_glass(&mut self, area: Area, pixels: &[u8], inks: Inks) {
        let mut rest = Some(area.y);
        while let Some(rows) = rest {
            let (column, row) = self.in_ram(area.x.first, rows.first);
            let mut more = 7 - row % 8;
            if S::CHIPS == 4 {
                // Stacked chips meet at row 64, which a start line moves into the middle of a page.
                more = more.min(!rows.first % ROWS as u8);
            }
            let (in_page, below) = rows.split(more);
            let last_bit = bit(row + (in_page.last - in_page.first));
            let inks = inks.within(last_bit | (last_bit - bit(row)));
            let columns = Span::new(column, column + (area.x.last - area.x.first));
            self.ink_columns(columns, row / 8, pixels, inks);
            rest = below;
        }
    }
}

/// These take positions in RAM, and do nothing in a page that is not held.
impl<S: Storage> Frame<S> {
    pub(super) fn byte(&self, column: u8, page: u8) -> Option<u8> {
        let strips = self
            .storage
            .strips()
            .get(self.storage.first_strip(page)?..)?;
        strips.as_flattened().get(usize::from(column)).copied()
    }

    #[inline]
    pub(super) fn ink_byte(&mut self, column: u8, page: u8, ink: Ink) -> Option<()> {
        let (bytes, marks) = self.storage.page_mut(page)?;
        apply::<S>(ink, bytes.get_mut(usize::from(column))?, column, marks);
        Some(())
    }

    #[inline(always)]
    fn ink_columns(&mut self, columns: Span, page: u8, pixels: &[u8], inks: Inks) -> Option<()> {
        let (bytes, marks) = self.storage.page_mut(page)?;
        let bytes = bytes.get_mut(columns.first.into()..usize::from(columns.last) + 1)?;
        let mut column = columns.first;
        let mut put = |byte, ink| {
            apply::<S>(ink, byte, column, marks);
            column = column.wrapping_add(1);
        };
        if pixels.is_empty() {
            bytes.iter_mut().for_each(|byte| put(byte, inks.dark));
        } else {
            for (byte, pixels) in bytes.iter_mut().zip(pixels) {
                put(byte, inks.of_byte(*pixels));
            }
        }
        Some(())
    }
}

/// Inks the byte at `column` of a page, which has these `marks`.
#[inline(always)]
fn apply<S: Storage>(ink: Ink, byte: &mut u8, column: u8, marks: &mut [u8]) {
    let new = ink.over(*byte);
    if S::MARKS_WHILE_DRAWING && new != *byte {
        if let Some(marks) = marks.get_mut(usize::from(column / 8)) {
            *marks |= bit(column);
        }
    }
    *byte = new;
}
