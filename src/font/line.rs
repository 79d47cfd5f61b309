//! Reading a line of text as bytes in the chips' layout, piece by piece from the left.

use super::index::{Extent, Tables, starts_character};
use super::{Font, Memory};
use crate::coordinate::{Coordinate, Length};

/// A font, and the code that reads its tables.
pub(crate) struct Reader<'a, M> {
    pub(crate) font: &'a Font<M>,
    pub(super) tables: Option<&'static Tables>,
}

// A derive would ask the same of the font's memory.
impl<M> Clone for Reader<'_, M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M> Copy for Reader<'_, M> {}

impl<'a, M: Memory> Reader<'a, M> {
    /// The columns that one line of text takes.
    #[inline]
    pub(crate) fn extent(&self, text: &str) -> Extent {
        self.font.index.extent(self.tables, &self.font.bytes, text)
    }

    /// Its columns count from the left of the bounding box, where the text has this `overhang`.
    pub(crate) fn line(&self, text: &'a str, overhang: u8) -> Line<'a, M> {
        Line {
            font: self.font,
            tables: self.tables,
            text,
            overhang,
            page: u8::MAX,
            next: 0,
            next_x: 0,
        }
    }
}

pub(crate) struct Line<'a, M> {
    font: &'a Font<M>,
    tables: Option<&'static Tables>,
    text: &'a str,
    /// The column at which the text starts.
    overhang: u8,
    /// The last piece's page. Glyphs before byte `next` of the text do not reach beyond that piece.
    page: u8,
    next: usize,
    /// The column at which the glyph at `next` starts.
    next_x: Coordinate,
}

impl<M: Memory> Line<'_, M> {
    /// Adds the ink of `page` to `piece`, which begins at `column`. Within a page, each piece must
    /// lie right of the one before.
    pub(crate) fn gather(&mut self, page: u8, column: Length, piece: &mut [u8]) {
        if core::mem::replace(&mut self.page, page) != page {
            (self.next, self.next_x) = (0, self.overhang.into());
        }
        let (Font { bytes, index }, width) = (self.font, piece.len() as Coordinate);
        let mut x = self.next_x.wrapping_sub_unsigned(column);
        let (page_at, reach) = (
            index.page_at(page),
            width + Coordinate::from(index.most_reach_back),
        );
        let mut is_all_within = true;
        for at in self.next..self.text.len() {
            if !starts_character(self.text.as_bytes()[at]) {
                continue;
            }
            if is_all_within {
                (self.next, self.next_x) = (at, x.wrapping_add_unsigned(column));
            }
            if x >= reach {
                return;
            }
            let shape = index.shape(self.tables, bytes, self.text, at);
            let left = x.wrapping_add(shape.left.into());
            let right = left.wrapping_add(shape.width.into());
            is_all_within &= right <= width;
            let (start, end) = (left.max(0), right.min(width));
            if start < end {
                let at = page_at
                    .wrapping_add(shape.column)
                    .wrapping_add((start - left) as usize);
                if let Some(columns) = piece.get_mut(start as usize..end as usize) {
                    bytes.add_to(at, columns);
                }
            }
            x += Coordinate::from(shape.advance) + Coordinate::from(index.metrics.spacing);
        }
    }
}
