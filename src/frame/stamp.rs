//! Drawing page-ordered bytes at any position and in any view. Bitmaps, text and images end here.

use super::Frame;
use super::ink::{Pen, Stamp};
use super::page::ink_run;
use super::storage::Storage;
use super::view::{Area, Span};

/// Up to eight rows of a source, and where they are drawn.
#[derive(Clone, Copy)]
pub(super) struct Slice {
    pub(super) area: Area,
    /// The bit of the source's bytes that holds the area's first row.
    pub(super) top_bit: u8,
}

impl Area {
    /// Cuts the visible part of a source whose first row is at `top` into the source's pages.
    pub(super) fn source_pages(self, top: i32) -> impl Iterator<Item = (usize, Slice)> {
        let hidden = i32::from(self.y.start).abs_diff(top);
        let (mut page, mut top_bit) = ((hidden / 8) as usize, (hidden % 8) as u8);
        let mut start = self.y.start;
        core::iter::from_fn(move || {
            if start >= self.y.end {
                return None;
            }
            let end = self.y.end.min(start + u16::from(8 - top_bit));
            let area = Self {
                x: self.x,
                y: Span { start, end },
            };
            let item = (page, Slice { area, top_bit });
            (page, top_bit, start) = (page + 1, 0, end);
            Some(item)
        })
    }
}

impl<S: Storage> Frame<S> {
    /// Draws `source`, which has a byte for each column of the slice.
    pub(super) fn stamp(&mut self, source: &[u8], slice: Slice, pen: Pen) {
        if !self.view.is_transposed() {
            return self.stamp_along_pages(source, slice, pen);
        }
        // At a quarter turn, eight drawn columns make one byte of each of up to eight RAM columns.
        let Slice { mut area, top_bit } = slice;
        for columns in source.chunks(8) {
            area.x.end = area.x.start + columns.len() as u16;
            let mut rows = [0; 8];
            for &column in columns.iter().rev() {
                let mut column = column >> top_bit;
                for row in &mut rows {
                    *row = *row << 1 | column & 1;
                    column >>= 1;
                }
            }
            let rows = rows.get(..area.y.len().into()).unwrap_or(&[]);
            self.stamp_along_pages(rows, Slice { area, top_bit: 0 }, pen);
            area.x.start = area.x.end;
        }
    }

    /// `source` has a byte for each column of the glass that the slice covers.
    fn stamp_along_pages(&mut self, source: &[u8], slice: Slice, pen: Pen) {
        let view = self.view;
        let glass = view.area_on_glass(S::CHIPS, slice.area);
        let (backwards, upside_down) = view.flips();
        // The bit that belongs in the topmost row of the glass, once the byte is turned over.
        let first_bit = match upside_down {
            true => 8 - slice.top_bit - glass.y.len() as u8,
            false => slice.top_bit,
        };
        for (y, mask) in view.page_pieces(glass.y) {
            let spot = view.spot_of_glass(glass.x.start, y);
            let down = (spot.row % 8) as i8 - (first_bit + (y - glass.y.start) as u8) as i8;
            let stamp = Stamp {
                source,
                pen: pen.within(mask),
                upside_down,
                down,
            };
            if backwards {
                ink_run(&mut self.storage, spot, source.len(), stamp.backwards());
            } else {
                ink_run(&mut self.storage, spot, source.len(), stamp);
            }
        }
    }
}
