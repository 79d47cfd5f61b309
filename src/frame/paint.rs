//! Changing the frame's bytes, and marking those that really change. All drawing ends in one of
//! three calls: `plot` a pixel, `fill` an area, or `stamp` bytes on it.

use embedded_graphics_core::pixelcolor::BinaryColor;

use super::Frame;
use super::area::{Area, Span};
use super::clip::Interval;
use super::ink::{Change, Ink, Inks, rolled};
use super::storage::Storage;
use crate::coordinate::IS_SMALL_CORE;
use crate::flash::bit;
use crate::instruction::ROWS;

/// Up to eight rows of pixels in the chips' layout, and where they go.
pub(super) struct Stamp<'a> {
    /// One for each column of `area`. With none, all of `area` counts as unlit, however high it is.
    pub(super) bytes: &'a mut [u8],
    pub(super) area: Area,
    /// The bit that holds the area's first row.
    pub(super) top_bit: u8,
    pub(super) inks: Inks,
}

/// These take positions in the picture.
impl<S: Storage> Frame<S> {
    /// Draws a pixel, if it lies within the clip.
    #[cfg_attr(target_arch = "avr", inline(never))]
    #[cfg_attr(not(target_arch = "avr"), inline)]
    pub(super) fn plot(&mut self, x: u8, y: u8, ink: Ink) {
        if self.clip().contains(x, y) {
            let (column, row) = self.pixel_in_ram(x, y);
            self.change_byte(column, row / 8, ink.within(bit(row)));
        }
    }

    /// Draws a stamp that lies within the clip, and leaves the stamp spoiled.
    pub(super) fn stamp(&mut self, stamp: &mut Stamp<'_>) {
        match self.rotator {
            Some(rotator) => rotator(self, stamp),
            None => self.stamp_glass(stamp),
        };
    }

    /// Fills the part of these columns and rows that lies within the clip.
    #[inline(never)]
    pub(super) fn fill(&mut self, x: Interval, y: Interval, ink: Ink) {
        let Some(area) = self.clip().cut(x, y) else {
            return;
        };
        if (area.x.first, area.y.first) == (area.x.last, area.y.last) {
            // embedded-graphics' curves arrive like this, a pixel at a time.
            return self.plot(area.x.first, area.y.first, ink);
        }
        self.stamp(&mut Stamp {
            bytes: &mut [],
            area,
            top_bit: 0,
            inks: Inks {
                lit: ink,
                unlit: ink,
            },
        });
    }

    /// `None` outside the current band.
    pub(super) fn color_at(&self, x: u8, y: u8) -> Option<BinaryColor> {
        let (column, row) = self.pixel_in_ram(x, y);
        Some((self.byte(column, row / 8)? & bit(row) != 0).into())
    }

    /// Whether any of `area` lies in the pages that are held.
    pub(super) fn holds_part_of(&self, area: Area) -> bool {
        let (_, one_end) = self.on_glass(area.x.first, area.y.first);
        let (_, other_end) = self.on_glass(area.x.last, area.y.last);
        let mut rows = one_end.min(other_end)..=one_end.max(other_end);
        rows.any(|y| self.storage.page(self.in_ram(0, y).1 / 8).is_some())
    }

    #[inline]
    pub(super) fn pixel_in_ram(&self, x: u8, y: u8) -> (u8, u8) {
        let (x, y) = self.on_glass(x, y);
        self.in_ram(x, y)
    }
}

/// These take positions on the glass.
impl<S: Storage> Frame<S> {
    /// Goes through the stamp's area a page at a time.
    #[inline(never)]
    pub(super) fn stamp_glass(&mut self, stamp: &Stamp<'_>) -> Option<()> {
        let mut y = stamp.area.y.first;
        let down = self.in_ram(0, y).1.wrapping_sub(stamp.top_bit) % 8;
        loop {
            let (column, row) = self.in_ram(stamp.area.x.first, y);
            let mut more = 7 - row % 8;
            if S::CHIPS == 4 {
                // Stacked chips meet at row 64, which a start line moves into the middle of a page.
                more = more.min(!y % ROWS as u8);
            }
            let rows = stamp.area.y.part(y, more);
            let last_bit = bit(row + (rows.last - y));
            let mask = last_bit | (last_bit - bit(row));
            self.stamp_page(stamp, column, row / 8, mask, down);
            y = stamp.area.y.after(rows)?;
        }
    }
}

/// These take positions in RAM, and do nothing in a page that is not held.
impl<S: Storage> Frame<S> {
    pub(super) fn byte(&self, column: u8, page: u8) -> Option<u8> {
        self.storage.page(page)?.get(usize::from(column)).copied()
    }

    #[inline]
    pub(super) fn change_byte(&mut self, column: u8, page: u8, change: Change) -> Option<()> {
        let (bytes, marks) = self.storage.page_mut(page)?;
        let byte = bytes.get_mut(usize::from(column))?;
        if change.apply(byte) && S::MARKS_WHILE_DRAWING {
            *marks.get_mut(usize::from(column / 8))? |= bit(column);
        }
        Some(())
    }

    /// Changes the bits in `mask`, from `column` on, with the stamp's bits rolled `down`.
    fn stamp_page(
        &mut self,
        stamp: &Stamp<'_>,
        column: u8,
        page: u8,
        mask: u8,
        down: u8,
    ) -> Option<()> {
        let (bytes, marks) = self.storage.page_mut(page)?;
        let Span { first, last } = stamp.area.x;
        let bytes = bytes.get_mut(column.into()..usize::from(column + (last - first)) + 1)?;
        let (lit, unlit) = (stamp.inks.lit.within(mask), stamp.inks.unlit.within(mask));
        let pixels = stamp.bytes.iter().map(|byte| rolled(*byte, down));
        // A large core has the flash for two shortcuts, which do the same as the general loop.
        if stamp.bytes.is_empty() {
            match unlit
                .result()
                .filter(|_| !IS_SMALL_CORE && !S::MARKS_WHILE_DRAWING)
            {
                Some(result) => {
                    bytes.fill(result);
                    Some(())
                }
                None => change_run::<S>(bytes.iter_mut().map(|byte| (byte, unlit)), marks, column),
            }
        } else if !IS_SMALL_CORE && matches!(stamp.inks.unlit, Ink::None) {
            let changes = pixels.map(|pixels| Change::mixed(lit, Change::NONE, pixels));
            change_run::<S>(bytes.iter_mut().zip(changes), marks, column)
        } else {
            let changes = pixels.map(|pixels| Change::mixed(lit, unlit, pixels));
            change_run::<S>(bytes.iter_mut().zip(changes), marks, column)
        }
    }
}

/// The inner loop, over bytes from `column` on in a page that has these `marks`.
fn change_run<'a, S: Storage>(
    run: impl Iterator<Item = (&'a mut u8, Change)>,
    marks: &mut [u8],
    column: u8,
) -> Option<()> {
    if !S::MARKS_WHILE_DRAWING {
        run.for_each(|(byte, change)| _ = change.apply(byte));
        return Some(());
    }
    let mut groups = marks.get_mut(usize::from(column / 8)..)?.iter_mut();
    let (mut group, mut mark) = (groups.next()?, bit(column));
    for (byte, change) in run {
        if change.apply(byte) {
            *group |= mark;
        }
        mark <<= 1;
        if mark == 0 {
            (group, mark) = (groups.next()?, 1);
        }
    }
    Some(())
}
