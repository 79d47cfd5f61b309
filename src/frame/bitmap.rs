//! Bitmaps, and copying them a byte at a time.

use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::Frame;
use super::ink::{PageRow, Solid, Stamp};
use super::storage::Storage;
use super::view::Span;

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

    /// The bytes of rows `8 * page` and on, from column `x`: at least one, and at most eight if
    /// they must first be turned around in `scratch`.
    fn columns<'s>(&'s self, x: u32, page: u32, scratch: &'s mut [u8; 8]) -> &'s [u8] {
        if self.order == Order::Pages {
            return self
                .bytes
                .get((page * self.size.width + x) as usize..)
                .unwrap_or(&[0]);
        }
        let stride = self.size.width.div_ceil(8) as usize;
        let rest = self
            .bytes
            .get(page as usize * 8 * stride + (x / 8) as usize..);
        let mut rows = [0; 8];
        for (row, byte) in rows
            .iter_mut()
            .zip(rest.unwrap_or(&[]).iter().step_by(stride.max(1)))
        {
            *row = *byte;
        }
        *scratch = rows_to_columns(rows);
        if self.order == Order::RowsFromBit0 {
            scratch.reverse();
        }
        &scratch[(x % 8) as usize..]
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
        let Some(area) = self
            .view
            .clip(S::CHIPS, &Rectangle::new(top_left, bitmap.size))
        else {
            return;
        };
        let mut scratch = [0; 8];
        let mut y = area.y.start;
        while y < area.y.end {
            let source_y = i32::from(y).abs_diff(top_left.y);
            let top_bit = (source_y % 8) as u8;
            let rows = Span {
                start: y,
                end: area.y.end.min(y + u16::from(8 - top_bit)),
            };
            let mut x = area.x.start;
            while x < area.x.end {
                let source = bitmap.columns(
                    i32::from(x).abs_diff(top_left.x),
                    source_y / 8,
                    &mut scratch,
                );
                let source = &source[..source.len().min(usize::from(area.x.end - x))];
                self.copy_columns(source, top_bit, x, rows);
                x += source.len() as u16;
            }
            y = rows.end;
        }
    }

    /// Copies `source` to `rows`, from column `x`. Bit `top_bit` goes to the first row.
    fn copy_columns(&mut self, source: &[u8], top_bit: u8, x: u16, rows: Span) {
        let view = self.view;
        if !view.is_plain() {
            for (x, byte) in (x..).zip(source) {
                for (y, bit) in rows.range().zip(top_bit..) {
                    self.ink_point(x, y, Solid::color(byte >> bit & 1 != 0));
                }
            }
            return;
        }
        for (y, mask) in view.page_pieces(rows) {
            let row = view.ram_row(y);
            let (from, to) = (top_bit + (y - rows.start) as u8, row % 8);
            if let Some(mut page) = PageRow::holding(&mut self.storage, row) {
                let (down, up) = (to.saturating_sub(from), from.saturating_sub(to));
                let start = usize::from(x);
                page.apply(
                    start..start + source.len(),
                    Stamp {
                        source,
                        mask,
                        down,
                        up,
                    },
                );
            }
        }
    }
}
