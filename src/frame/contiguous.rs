//! Filling a rectangle from a row-major stream of colours: images, and text with a background.

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::Frame;
use super::ink::{Ink, PageRow, Solid};
use super::storage::Storage;
use super::view::{Area, Span};

/// Wide enough for every font of embedded-graphics, small enough for the stack of a 2 KB chip.
const WIDEST_GLYPH: usize = 16;

impl<S: Storage> Frame<S> {
    /// Takes one ink for each pixel of `rectangle`, row by row, and none beyond the last visible.
    #[inline(always)]
    pub(super) fn ink_rows(
        &mut self,
        rectangle: &Rectangle,
        mut inks: impl Iterator<Item = Solid>,
    ) {
        let Some(area) = self.view.clip(S::CHIPS, rectangle) else {
            return;
        };
        if S::PAGES == 1 && !self.holds_part_of(area) {
            return;
        }
        let width = rectangle.size.width;
        let is_whole = rectangle.size == Size::new(area.x.len().into(), area.y.len().into());
        if is_whole && width <= WIDEST_GLYPH as u32 && self.view.is_plain() {
            self.ink_glyph(area, inks);
            return;
        }
        let above = i32::from(area.y.start).abs_diff(rectangle.top_left.y);
        let left = i32::from(area.x.start).abs_diff(rectangle.top_left.x);
        let mut hidden = u64::from(above) * u64::from(width) + u64::from(left);
        for y in area.y.range() {
            if hidden > 0 && skip(&mut inks, hidden).is_none() {
                return;
            }
            let Some(taken) = self.ink_row(area.x, y, &mut inks) else {
                return;
            };
            hidden = (width - u32::from(taken)).into();
        }
    }

    /// Builds each page's bytes aside, so that they are compared once instead of once a row.
    #[inline(always)]
    fn ink_glyph(&mut self, area: Area, mut inks: impl Iterator<Item = Solid>) -> Option<()> {
        let view = self.view;
        let columns = usize::from(area.x.start)..usize::from(area.x.end);
        for (y, mask) in view.page_pieces(area.y) {
            let Some(mut page) = PageRow::holding(&mut self.storage, view.ram_row(y)) else {
                inks.nth(mask.count_ones() as usize * columns.len() - 1)?;
                continue;
            };
            let mut scratch = [0; WIDEST_GLYPH];
            let bytes = scratch.get_mut(..columns.len())?;
            for (byte, column) in bytes.iter_mut().zip(columns.clone()) {
                *byte = page.get(column);
            }
            let mut bit = mask & mask.wrapping_neg();
            'rows: while bit & mask != 0 {
                for byte in &mut *bytes {
                    let Some(ink) = inks.next() else { break 'rows };
                    *byte = ink.within(bit).byte(0, *byte);
                }
                bit <<= 1;
            }
            page.change_each(columns.clone(), |column, _| {
                scratch[(column - columns.start) % WIDEST_GLYPH]
            });
            if bit & mask != 0 {
                return None;
            }
        }
        Some(())
    }

    /// Returns how many inks it took, or `None` once they have run out.
    #[inline(always)]
    fn ink_row(
        &mut self,
        columns: Span,
        y: u16,
        inks: &mut impl Iterator<Item = Solid>,
    ) -> Option<u16> {
        if self.view.is_plain() {
            let row = self.view.ram_row(y);
            let Some(mut page) = PageRow::holding(&mut self.storage, row) else {
                return Some(0);
            };
            let mask = 1 << (row % 8);
            for x in columns.range() {
                let ink = inks.next()?.within(mask);
                page.change(x.into(), |old| ink.byte(0, old));
            }
        } else {
            for x in columns.range() {
                self.ink_point(x, y, inks.next()?);
            }
        }
        Some(columns.len())
    }
}

fn skip(items: &mut impl Iterator, mut count: u64) -> Option<()> {
    while count > 0 {
        let step = usize::try_from(count).unwrap_or(usize::MAX);
        items.nth(step - 1)?;
        count -= step as u64;
    }
    Some(())
}

/// Turns colours into inks. Unlike `Iterator::map`, it passes `nth` on, so that hidden parts of
/// an image are skipped as fast as its iterator can.
pub(super) struct Inks<I, F>(pub(super) I, pub(super) F);

impl<I: Iterator<Item = BinaryColor>, F: Fn(BinaryColor) -> Solid> Iterator for Inks<I, F> {
    type Item = Solid;

    #[inline(always)]
    fn next(&mut self) -> Option<Solid> {
        self.0.next().map(&self.1)
    }

    fn nth(&mut self, n: usize) -> Option<Solid> {
        self.0.nth(n).map(&self.1)
    }
}
