//! embedded-graphics' `DrawTarget`, for everything that has a frame.

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::clip::Interval;
use super::ink::{Ink, Inks};
use super::origin::Origin;
use super::storage::Storage;
use super::{Canvas, Frame};

impl<S: Storage> Frame<S> {
    #[inline]
    pub(crate) fn draw_pixels(
        &mut self,
        origin: Origin,
        pixels: &mut impl Iterator<Item = Pixel<BinaryColor>>,
        inks: Inks,
    ) {
        // A single `Pixel` comes this way too, and should cost no more than its `plot`.
        match size_of_val(pixels) <= size_of::<Pixel<BinaryColor>>() {
            true => pixels.for_each(|pixel| self.draw_pixel(origin, pixel, inks)),
            false => self.draw_many(origin, pixels, inks),
        }
    }

    // Inlined, embedded-graphics' iterators make stack frames too large for an AVR's short loads.
    #[inline(never)]
    fn draw_many(
        &mut self,
        origin: Origin,
        pixels: &mut impl Iterator<Item = Pixel<BinaryColor>>,
        inks: Inks,
    ) {
        for pixel in pixels {
            self.draw_pixel(origin, pixel, inks);
        }
    }

    #[inline]
    fn draw_pixel(&mut self, origin: Origin, Pixel(point, color): Pixel<BinaryColor>, inks: Inks) {
        if let Some((x, y)) = origin.exact(point) {
            self.plot(x, y, inks.of(color));
        }
    }

    #[inline]
    pub(crate) fn fill_rectangle(&mut self, origin: Origin, rectangle: &Rectangle, ink: Ink) {
        let (x, y) = origin.intervals(rectangle);
        self.fill(x, y, ink);
    }

    pub(crate) fn fill_clip(&mut self, ink: Ink) {
        self.fill(Interval::ALL, Interval::ALL, ink);
    }
}

/// Makes a `DrawTarget` of a [`Canvas`], or of a type whose `field` is one and is drawn on with
/// other `inks`.
macro_rules! draw_through_frame {
    ([$($generics:tt)*] $target:ty) => {
        draw_through_frame!([$($generics)*] $target, $crate::frame::Inks::COPY);
    };
    ([$($generics:tt)*] $target:ty, $inks:expr $(, $field:tt)?) => {
        const _: () = {
            use core::convert::Infallible;

            use embedded_graphics_core::pixelcolor::BinaryColor;
            use embedded_graphics_core::prelude::*;
            use embedded_graphics_core::primitives::Rectangle;
            use $crate::frame::{Canvas};
            use $crate::key::Key;

            impl<$($generics)*> DrawTarget for $target {
                type Color = BinaryColor;
                type Error = Infallible;

                fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
                where
                    I: IntoIterator<Item = Pixel<BinaryColor>>,
                {
                    let loan = self$(.$field)?.__lend(Key);
                    loan.frame.draw_pixels(loan.origin, &mut pixels.into_iter(), $inks);
                    Ok(())
                }

                fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
                where
                    I: IntoIterator<Item = BinaryColor>,
                {
                    let loan = self$(.$field)?.__lend(Key);
                    loan.frame.fill_rows(loan.origin, area, &mut colors.into_iter(), $inks);
                    Ok(())
                }

                #[inline]
                fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
                    let loan = self$(.$field)?.__lend(Key);
                    loan.frame.fill_rectangle(loan.origin, area, $inks.of(color));
                    Ok(())
                }

                fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
                    self$(.$field)?.__lend(Key).frame.fill_clip($inks.of(color));
                    Ok(())
                }
            }
        };
    };
}
pub(crate) use draw_through_frame;

impl<S: Storage> OriginDimensions for Frame<S> {
    fn size(&self) -> Size {
        let picture = self.whole_picture();
        Size::new(picture.x.len() as u32, picture.y.len() as u32)
    }
}

impl<S: Storage> Canvas for Frame<S> {}

draw_through_frame!([S: Storage] Frame<S>);
