//! Bitmaps, and copying them a byte at a time.

use embedded_graphics_core::image::ImageDrawable;
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::Frame;
use super::clip::Clip;
use super::ink::{Inks, bit};
use super::source::Source;
use super::storage::Storage;
use super::transpose::transpose;
use crate::coordinate::Length;
use crate::flash::Bytes;
#[cfg(target_arch = "avr")]
use crate::flash::{Address, Constant};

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
        self.size.width.div_ceil(8) as usize
    }
}

/// For `in_flash!`.
#[cfg(target_arch = "avr")]
#[doc(hidden)]
impl Constant<Bitmap<'static>> {
    pub const fn flash_len(&self) -> usize {
        Constant([self.0]).flash_len()
    }

    pub const fn flash_bytes<const LEN: usize>(&self) -> [u8; LEN] {
        Constant([self.0]).flash_bytes()
    }

    pub const fn at(&self, address: Address, bytes: &[u8]) -> Bitmap<'static> {
        Constant([self.0]).at(address, bytes)[0]
    }
}

/// For `in_flash!`: the frames of an animation, one after the other.
#[cfg(target_arch = "avr")]
#[doc(hidden)]
impl<const N: usize> Constant<[Bitmap<'static>; N]> {
    pub const fn flash_len(&self) -> usize {
        let (mut len, mut index) = (0, 0);
        while index < N {
            (len, index) = (len + self.0[index].bytes.in_ram().len(), index + 1);
        }
        len
    }

    pub const fn flash_bytes<const LEN: usize>(&self) -> [u8; LEN] {
        let (mut all, mut len, mut index) = ([0; LEN], 0, 0);
        while index < N {
            // `copy_from_slice` is not `const` in Rust 1.85.
            let mut bytes = self.0[index].bytes.in_ram();
            while let [byte, rest @ ..] = bytes {
                all[len] = *byte;
                (bytes, len) = (rest, len + 1);
            }
            index += 1;
        }
        all
    }

    pub const fn at(&self, mut address: Address, _: &[u8]) -> [Bitmap<'static>; N] {
        let (mut frames, mut index) = (self.0, 0);
        while index < N {
            let bytes = frames[index].bytes;
            frames[index].bytes = bytes.moved_to(address);
            (address.0, index) = (address.0.wrapping_add(bytes.in_ram().len()), index + 1);
        }
        frames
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

/// A bitmap in the chips' own order.
struct Pages<'a>(&'a Bitmap<'a>);

impl Source for Pages<'_> {
    fn gather(&mut self, page: usize, column: Length, bytes: &mut [u8]) {
        let start = page * self.0.size.width as usize + column as usize;
        self.0.bytes.copy_to(start, bytes);
    }
}

/// A bitmap in either order of rows.
struct Rows<'a>(&'a Bitmap<'a>);

impl Source for Rows<'_> {
    fn gather(&mut self, page: usize, column: Length, bytes: &mut [u8]) {
        let (bitmap, row_len) = (self.0, self.0.row_len());
        let mut start = page * 8 * row_len + (column / 8) as usize;
        let backwards = if bitmap.order == Order::RowsFromBit7 {
            7
        } else {
            0
        };
        let (mut block, mut in_block) = ([0; 8], column as u8 % 8);
        for (index, byte) in bytes.iter_mut().enumerate() {
            if index == 0 || in_block == 0 {
                // Rows beyond the last are read too, but never drawn.
                block = transpose(|row| {
                    bitmap
                        .bytes
                        .byte(start.wrapping_add(row.wrapping_mul(row_len)))
                });
                start += 1;
            }
            *byte = block[usize::from(in_block ^ backwards)];
            in_block = (in_block + 1) % 8;
        }
    }
}

impl<S: Storage> Frame<S> {
    // Where it is called, the compiler mostly knows the order, and links only that one.
    #[inline(always)]
    pub(super) fn draw_bitmap(&mut self, clip: &Clip, bitmap: &Bitmap<'_>, top_left: Point) {
        let (x, y) = clip.intervals(&Rectangle::new(top_left, bitmap.size));
        match bitmap.order {
            Order::Pages => self.draw_source(clip.window(), x, y, &mut Pages(bitmap), Inks::COPY),
            _ => self.draw_source(clip.window(), x, y, &mut Rows(bitmap), Inks::COPY),
        };
    }
}
