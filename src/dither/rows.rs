//! Following a row-major stream of colours across its rectangle.

use core::num::NonZeroU32;

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::Point;
use embedded_graphics_core::primitives::Rectangle;

/// Dithers each colour at its own point. Unlike a `zip` with `Rectangle::points`, it cannot
/// overflow, and it passes `nth` on, so that a target skips hidden pixels as fast as it can
/// without the adapter.
///
/// Coordinates wrap. That moves no pattern, because patterns use only their low bits.
pub(super) struct Rows<I, F> {
    colors: I,
    dither: F,
    row_start: Point,
    /// Below `width`.
    column: u32,
    width: NonZeroU32,
}

impl<I, F> Rows<I, F> {
    /// `None` if `area` is empty.
    pub(super) fn new(area: &Rectangle, colors: I, dither: F) -> Option<Self> {
        let width = NonZeroU32::new(area.size.width)?;
        (area.size.height > 0).then_some(Self {
            colors,
            dither,
            row_start: area.top_left,
            column: 0,
            width,
        })
    }

    /// Moves on by at most `width` pixels.
    fn advance(&mut self, pixels: u32) {
        let left_in_row = self.width.get() - self.column;
        if pixels < left_in_row {
            self.column += pixels;
        } else {
            self.column = pixels - left_in_row;
            self.row_start.y = self.row_start.y.wrapping_add(1);
        }
    }
}

impl<I: Iterator, F: Fn(I::Item, Point) -> BinaryColor> Iterator for Rows<I, F> {
    type Item = BinaryColor;

    fn next(&mut self) -> Option<BinaryColor> {
        let color = self.colors.next()?;
        let x = self.row_start.x.wrapping_add_unsigned(self.column);
        let point = Point::new(x, self.row_start.y);
        self.advance(1);
        Some((self.dither)(color, point))
    }

    fn nth(&mut self, skipped: usize) -> Option<BinaryColor> {
        if let Some(last) = skipped.checked_sub(1) {
            self.colors.nth(last)?;
        }
        // A row can be longer than a 16-bit `usize` counts.
        let (rows, pixels) = usize::try_from(self.width.get())
            .map_or((0, skipped), |width| (skipped / width, skipped % width));
        self.row_start.y = self.row_start.y.wrapping_add(rows as i32);
        self.advance(pixels as u32);
        self.next()
    }
}
