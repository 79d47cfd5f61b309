//! A frame that can be drawn on but not replaced.

use embedded_graphics_core::geometry::{OriginDimensions, Size};

use super::storage::Storage;
use super::{Frame, HasFrame, Key};

/// The [`Canvas`](crate::Canvas) that [`Ks0108::flush_with`](crate::Ks0108::flush_with) lends to
/// its closure: the whole picture, or one band of it in the whole picture's coordinates.
#[derive(Debug)]
pub struct Surface<'a, S>(pub(crate) &'a mut Frame<S>);

impl<S: Storage> HasFrame for Surface<'_, S> {
    type Storage = S;

    fn frame(&self, _: Key) -> &Frame<S> {
        self.0
    }

    fn frame_mut(&mut self, _: Key) -> &mut Frame<S> {
        self.0
    }
}

/// Makes a type that has a frame a `Canvas`, by handing all drawing on to the frame.
macro_rules! canvas_through_frame {
    ([$($generics:tt)*] $canvas:ty) => {
        const _: () = {
            use core::convert::Infallible;

            use embedded_graphics_core::pixelcolor::BinaryColor;
            use embedded_graphics_core::prelude::*;
            use embedded_graphics_core::primitives::Rectangle;

            impl<$($generics)*> $crate::frame::Canvas for $canvas {}

            impl<$($generics)*> DrawTarget for $canvas {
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
        };
    };
}
pub(crate) use canvas_through_frame;

canvas_through_frame!([S: Storage] Surface<'_, S>);

impl<S: Storage> OriginDimensions for Surface<'_, S> {
    fn size(&self) -> Size {
        self.0.size()
    }
}
