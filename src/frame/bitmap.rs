//! Bitmaps, and copying them a byte at a time.

use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::Frame;
use super::ink::Pen;
use super::storage::Storage;

/// One-bit pixels for [`Canvas::blit`](crate::Canvas::blit). A set bit is lit.
///
/// ```
/// use embedded_graphics::prelude::*;
/// use ks0108::{Bitmap, Canvas, Frame};
///
/// const ARROW: Bitmap = Bitmap::from_pages(&[0x1F, 0x0E, 0x04], Size::new(3, 5)).unwrap();
///
/// let mut frame: Frame = Frame::new();
/// frame.blit(&ARROW, Point::new(62, 6));
/// assert!(frame.pixel(Point::new(64, 8)).unwrap().is_on());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bitmap<'a> {
    bytes: &'a [u8],
    size: Size,
    order: Order,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Order {
    Pages,
    RowsFromBit7,
    RowsFromBit0,
}

impl<'a> Bitmap<'a> {
    /// From page-ordered bytes, as GLCD bitmap tools export them: a byte for each column of the
    /// top eight rows, bit 0 at the top, then the next eight rows. This order is the fastest.
    ///
    /// Returns `None` if `bytes` is too short for `size`.
    pub const fn from_pages(bytes: &'a [u8], size: Size) -> Option<Self> {
        Self::checked(bytes, size, Order::Pages)
    }

    /// From row-ordered bytes, as in `ImageRaw` and PBM files: the leftmost pixel in bit 7, each
    /// row starting on a new byte.
    ///
    /// Returns `None` if `bytes` is too short for `size`.
    pub const fn from_rows(bytes: &'a [u8], size: Size) -> Option<Self> {
        Self::checked(bytes, size, Order::RowsFromBit7)
    }

    /// From the bytes of an XBM file, as u8g2's `drawXBM` takes them: the leftmost pixel in bit 0,
    /// each row starting on a new byte.
    ///
    /// Returns `None` if `bytes` is too short for `size`.
    pub const fn from_xbm(bytes: &'a [u8], size: Size) -> Option<Self> {
        Self::checked(bytes, size, Order::RowsFromBit0)
    }

    const fn checked(bytes: &'a [u8], size: Size, order: Order) -> Option<Self> {
        let needed = match order {
            Order::Pages => size.width.checked_mul(size.height.div_ceil(8)),
            _ => size.height.checked_mul(size.width.div_ceil(8)),
        };
        match needed {
            Some(needed) if needed as u64 <= bytes.len() as u64 => {
                Some(Self { bytes, size, order })
            }
            _ => None,
        }
    }

    /// Turns rows `8 * page` and on into `columns`, leaving out the first `hidden` columns.
    fn gather(&self, page: usize, hidden: usize, mut columns: &mut [u8]) {
        let stride = self.size.width.div_ceil(8) as usize;
        let (mut at, mut unwanted) = (page * 8 * stride + hidden / 8, hidden % 8);
        while !columns.is_empty() {
            let mut rows = [0; 8];
            let mut source = at;
            for row in &mut rows {
                *row = self.bytes.get(source).copied().unwrap_or(0);
                source = source.wrapping_add(stride);
            }
            let mut block = rows_to_columns(rows);
            if self.order == Order::RowsFromBit0 {
                block.reverse();
            }
            let (part, rest) = columns.split_at_mut(columns.len().min(8 - unwanted));
            for (column, byte) in part.iter_mut().zip(&block[unwanted..]) {
                *column = *byte;
            }
            (columns, at, unwanted) = (rest, at + 1, 0);
        }
    }
}

impl OriginDimensions for Bitmap<'_> {
    fn size(&self) -> Size {
        self.size
    }
}

/// Transposes 8x8 pixels by swapping ever larger blocks, in 32-bit halves for small cores.
fn rows_to_columns([r0, r1, r2, r3, r4, r5, r6, r7]: [u8; 8]) -> [u8; 8] {
    let swap = |word: u32, mask: u32, distance: u32| {
        let differing = (word ^ (word >> distance)) & mask;
        word ^ differing ^ (differing << distance)
    };
    let [top, bottom] = [[r0, r1, r2, r3], [r4, r5, r6, r7]].map(|rows| {
        swap(
            swap(u32::from_le_bytes(rows), 0x00AA_00AA, 7),
            0x0000_CCCC,
            14,
        )
    });
    const LOW: u32 = 0x0F0F_0F0F;
    let [c0, c1, c2, c3] = ((top >> 4) & LOW | bottom & !LOW).to_be_bytes();
    let [c4, c5, c6, c7] = (top & LOW | (bottom << 4) & !LOW).to_be_bytes();
    [c0, c1, c2, c3, c4, c5, c6, c7]
}

impl<S: Storage> Frame<S> {
    pub(super) fn copy_bitmap(&mut self, bitmap: &Bitmap<'_>, top_left: Point) {
        let Some(area) = self.clip(&Rectangle::new(top_left, bitmap.size)) else {
            return;
        };
        let hidden = i32::from(area.x.start).abs_diff(top_left.x) as usize;
        let len = usize::from(area.x.len());
        for (page, slice) in area.source_pages(top_left.y) {
            if bitmap.order == Order::Pages {
                let start = page * bitmap.size.width as usize + hidden;
                let bytes = bitmap.bytes.get(start..start + len).unwrap_or(&[]);
                self.stamp(bytes, slice, Pen::COPY);
            } else {
                let mut row = S::blank_row();
                let bytes = row.as_mut().as_flattened_mut();
                let bytes = bytes.get_mut(..len).unwrap_or(&mut []);
                bitmap.gather(page, hidden, bytes);
                self.stamp(bytes, slice, Pen::COPY);
            }
        }
    }
}
