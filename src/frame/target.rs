//! embedded-graphics' `DrawTarget`, for everything that has a frame.

use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::area::Area;
use super::clip::{Clip, Interval};
use super::ink::Ink;
use super::storage::Storage;
use super::{Canvas, Frame};

impl<S: Storage> Frame<S> {
    /// For `visible`, all that `clip` allows. On AVR it is compiled once, not for each iterator.
    #[cfg_attr(target_arch = "avr", inline(never))]
    pub(crate) fn draw_pixel(&mut self, clip: &Clip, visible: &Area, point: Point, ink: Ink) {
        if let Some((x, y)) = clip.find(point, visible) {
            self.plot(x, y, ink);
        }
    }

    #[inline(always)]
    pub(crate) fn fill_rectangle(&mut self, clip: &Clip, rectangle: &Rectangle, ink: Ink) {
        let (x, y) = clip.intervals(rectangle);
        self.fill(clip.window(), x, y, ink);
    }

    #[inline(always)]
    pub(crate) fn fill_all(&mut self, clip: &Clip, ink: Ink) {
        self.fill(clip.window(), Interval::ALL, Interval::ALL, ink);
    }
}

/// Makes a `DrawTarget` of a type that has a frame, or whose `field` has one and is drawn on with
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
            use $crate::frame::{HasFrame, Key};

            impl<$($generics)*> DrawTarget for $target {
                type Color = BinaryColor;
                type Error = Infallible;

                // Inlined, it takes 100 bytes more of the Uno's stack for a styled `Line`.
                #[cfg_attr(target_arch = "avr", inline(never))]
                fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
                where
                    I: IntoIterator<Item = Pixel<BinaryColor>>,
                {
                    let (clip, frame) = (self$(.$field)?.__clip(Key), self$(.$field)?.frame_mut(Key));
                    let visible = frame.all_visible(&clip);
                    for Pixel(point, color) in pixels {
                        frame.draw_pixel(&clip, &visible, point, $inks.of(color));
                    }
                    Ok(())
                }

                fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
                where
                    I: IntoIterator<Item = BinaryColor>,
                {
                    let (clip, frame) = (self$(.$field)?.__clip(Key), self$(.$field)?.frame_mut(Key));
                    frame.fill_rows(&clip, area, &mut colors.into_iter(), $inks);
                    Ok(())
                }

                #[inline]
                fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
                    let (clip, frame) = (self$(.$field)?.__clip(Key), self$(.$field)?.frame_mut(Key));
                    frame.fill_rectangle(&clip, area, $inks.of(color));
                    Ok(())
                }

                #[inline(always)]
                fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
                    let (clip, frame) = (self$(.$field)?.__clip(Key), self$(.$field)?.frame_mut(Key));
                    frame.fill_all(&clip, $inks.of(color));
                    Ok(())
                }
            }
        };
    };
}
pub(crate) use draw_through_frame;

impl<S: Storage> OriginDimensions for Frame<S> {
    fn size(&self) -> Size {
        self.picture_size()
    }
}

impl<S: Storage> Canvas for Frame<S> {}

draw_through_frame!([S: Storage] Frame<S>);
