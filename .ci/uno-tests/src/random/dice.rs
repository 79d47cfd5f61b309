//! Random values that are the same on every target.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

/// A xorshift generator. Those in crates multiply in 64 bits, which would fill the AVR's flash.
#[derive(Clone)]
pub struct Dice(u32);

impl Dice {
    pub fn new(seed: u8) -> Self {
        Self(u32::from_le_bytes([seed, 0x5A, !seed, 0xC3]))
    }

    #[inline(never)]
    pub fn byte(&mut self) -> u8 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 17;
        self.0 ^= self.0 << 5;
        (self.0 >> 16) as u8
    }

    pub fn below(&mut self, end: u8) -> u8 {
        self.byte() % end
    }

    pub fn flip(&mut self) -> bool {
        self.byte() < 128
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[usize::from(self.below(items.len() as u8))]
    }

    pub fn color(&mut self) -> BinaryColor {
        (self.below(3) > 0).into()
    }

    /// Mostly on a canvas of `extent` or just off it. Now and then it is far away, but would be on
    /// the canvas if it were cut to 8 or 16 bits.
    #[inline(never)]
    pub fn coordinate(&mut self, extent: u8) -> i32 {
        let near = i32::from(self.below(extent + 12)) - 10;
        match self.below(64) {
            0 => near + 0x100,
            1 => near - 0x100,
            2 => near + 0x1_0000,
            3 => near - 0x1_0000,
            4 => i32::MAX - near.abs(),
            5 => i32::MIN + near.abs(),
            _ => near,
        }
    }

    #[inline(never)]
    pub fn point(&mut self, canvas: Size) -> Point {
        let extent = |length: u32| length.min(128) as u8;
        Point::new(
            self.coordinate(extent(canvas.width)),
            self.coordinate(extent(canvas.height)),
        )
    }

    /// Mostly small. Now and then it reaches far beyond the canvas, on either side.
    #[inline(never)]
    pub fn rectangle(&mut self, canvas: Size) -> Rectangle {
        let near = self.point(canvas);
        let ((x, width), (y, height)) = (self.stretch(near.x), self.stretch(near.y));
        Rectangle::new(Point::new(x, y), Size::new(width, height))
    }

    #[inline(never)]
    fn stretch(&mut self, start: i32) -> (i32, u32) {
        let length = u32::from(self.below(40));
        match self.below(32) {
            0 => (start, length + 0x100),
            1 => (start, length + 0x1_0000),
            2 => (start, u32::MAX - length),
            3 => (start.saturating_sub(0x1_0000), length + 0x1_0000),
            _ => (start, length),
        }
    }
}
