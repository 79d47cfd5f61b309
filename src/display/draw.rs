//! Drawing on a display is drawing on its frame.

use core::convert::Infallible;

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::Ks0108;
use crate::frame::{Buffer, Canvas, Frame, HasFrame, Key, WholeStorage};

impl<B, F: Buffer> HasFrame for Ks0108<B, F> {
    type Storage = F::Storage;

    fn frame(&self, key: Key) -> &Frame<F::Storage> {
        self.frame.frame(key)
    }

    fn frame_mut(&mut self, key: Key) -> &mut Frame<F::Storage> {
        self.frame.frame_mut(key)
    }
}

impl<B, F: Buffer> OriginDimensions for Ks0108<B, F> {
    fn size(&self) -> Size {
        self.frame(Key).size()
    }
}

impl<B, F: Buffer<Storage: WholeStorage>> Canvas for Ks0108<B, F> {}

impl<B, F: Buffer<Storage: WholeStorage>> DrawTarget for Ks0108<B, F> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        self.frame_mut(Key).draw_iter(pixels)
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = BinaryColor>,
    {
        self.frame_mut(Key).fill_contiguous(area, colors)
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        self.frame_mut(Key).fill_solid(area, color)
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        self.frame_mut(Key).clear(color)
    }
}
