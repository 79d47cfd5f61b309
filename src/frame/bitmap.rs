//! Bitmaps, and copying them a byte at a time.

use embedded_graphics_core::image::ImageDrawable;
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::Frame;
use super::ink::Inks;
use super::origin::Origin;
use super::source::Source;
use super::storage::Storage;
use crate::coordinate::Length;
use crate::flash::{Address, Bytes, Constant, bit, padded};

/// One-bit pixels for [`Canvas::blit`](crate::Canvas::blit). A set bit is lit.
///
/// `Image::new(&bitmap, point)` draws it on any other one-bit target, a pixel at a time. On AVR,
/// [`in_flash!`](crate::in_flash!) keeps it out of RAM.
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
    bytes: Bytes<'a>,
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
            Some(needed) if needed as u64 <= bytes.len() as u64 => Some(Self {
                bytes: Bytes::Slice(bytes),
                size,
                order,
            }),
            _ => None,
        }
    }

    /// For a pixel within the bitmap.
    fn color_at(&self, x: u32, y: u32) -> BinaryColor {
        let in_row = || y as usize * self.row_len() + (x / 8) as usize;
        let (index, bit) = match self.order {
            Order::Pages => ((y / 8 * self.size.width + x) as usize, bit(y as u8)),
            Order::RowsFromBit7 => (in_row(), bit(!x as u8)),
            Order::RowsFromBit0 => (in_row(), bit(x as u8)),
        };
        (self.bytes.byte(index) & bit != 0).into()
    }

    fn row_len(&self) -> usize {
        (self.size.width as usize).div_ceil(8)
    }
}

/// For `in_flash!`.
#[doc(hidden)]
impl Constant<Bitmap<'static>> {
    pub const fn flash_len(&self) -> usize {
        self.0.bytes.in_ram().len()
    }

    pub const fn flash_bytes<const N: usize>(&self) -> [u8; N] {
        padded(self.0.bytes.in_ram())
    }

    pub const fn at(&self, address: Address, _: &[u8]) -> Bitmap<'static> {
        let bytes = self.0.bytes.moved_to(address);
        Bitmap { bytes, ..self.0 }
    }
}

impl OriginDimensions for Bitmap<'_> {
    fn size(&self) -> Size {
        self.size
    }
}

impl ImageDrawable for Bitmap<'_> {
    type Color = BinaryColor;

    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.draw_sub_image(target, &self.bounding_box())
    }

    /// As with `ImageRaw`, an area that leaves the bitmap draws nothing.
    fn draw_sub_image<D>(&self, target: &mut D, area: &Rectangle) -> Result<(), D::Error>
    where
        D: DrawTarget<Color = BinaryColor>,
    {
        let within = |start: i32, len: u32, limit: u32| {
            let start = u32::try_from(start).ok()?;
            let end = start.checked_add(len)?;
            (start < end && end <= limit).then_some(start..end)
        };
        let columns = within(area.top_left.x, area.size.width, self.size.width);
        let rows = within(area.top_left.y, area.size.height, self.size.height);
        let Some((columns, rows)) = columns.zip(rows) else {
            return Ok(());
        };
        let colors = rows.flat_map(|y| columns.clone().map(move |x| self.color_at(x, y)));
        target.fill_contiguous(&Rectangle::new(Point::zero(), area.size), colors)
    }
}

impl Source for &Bitmap<'_> {
    fn gather(&mut self, page: usize, column: Length, bytes: &mut [u8]) {
        if self.order == Order::Pages {
            let start = page * self.size.width as usize + column as usize;
            return self.bytes.add_to(start, bytes);
        }
        let row_len = self.row_len();
        let backwards = if self.order == Order::RowsFromBit7 {
            7
        } else {
            0
        };
        for (x, byte) in (column as usize..).zip(bytes) {
            let (mut at, mask) = (page * 8 * row_len + x / 8, bit(x as u8 ^ backwards));
            // Rows beyond the last are read too, but never drawn.
            for _ in 0..8_u8 {
                *byte = *byte >> 1
                    | if self.bytes.byte(at) & mask != 0 {
                        0x80
                    } else {
                        0
                    };
                at = at.wrapping_add(row_len);
            }
        }
    }
}

impl<S: Storage> Frame<S> {
    #[inline]
    pub(super) fn draw_bitmap(
        &mut self,
        origin: Origin,
        mut bitmap: &Bitmap<'_>,
        top_left: Point,
        inks: Inks,
    ) {
        let (x, y) = origin.intervals(&Rectangle::new(top_left, bitmap.size));
        self.draw_source(x, y, &mut bitmap, inks);
    }
}
