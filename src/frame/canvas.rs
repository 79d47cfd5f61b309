//! Drawing operations that embedded-graphics has no word for.

use core::convert::Infallible;

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::bitmap::Bitmap;
use super::contiguous::Inks;
use super::ink::Solid;
use super::storage::{Storage, Store};
use super::{Frame, HasFrame, Key};

/// A [`DrawTarget`] with read-back, inversion and fast bitmaps: a [`Ks0108`](crate::Ks0108), a
/// [`Frame`] or a [`Surface`](crate::Surface). A function that takes `&mut impl Canvas` draws on
/// any kind of buffer.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
/// use ks0108::{Canvas, Frame};
///
/// fn highlight(canvas: &mut impl Canvas, row: i32) {
///     canvas.invert_rectangle(&Rectangle::new(Point::new(0, 10 * row), Size::new(128, 10)));
/// }
///
/// let mut frame: Frame = Frame::new();
/// highlight(&mut frame, 2);
/// assert_eq!(frame.pixel(Point::new(5, 25)), Some(BinaryColor::On));
/// ```
pub trait Canvas:
    DrawTarget<Color = BinaryColor, Error = Infallible> + OriginDimensions + HasFrame
{
    /// The colour drawn at `point`, or `None` outside the picture or the current band.
    fn pixel(&self, point: Point) -> Option<BinaryColor> {
        let frame = self.frame(Key);
        let (x, y) = frame.view.clip_point(Self::Storage::CHIPS, point)?;
        frame.is_lit(x, y).map(BinaryColor::from)
    }

    /// Whether drawing in `area` can show: false outside the picture or the current band. A banded
    /// UI saves time by skipping what is not visible.
    fn is_visible(&self, area: &Rectangle) -> bool {
        let frame = self.frame(Key);
        let area = frame.view.clip(Self::Storage::CHIPS, area);
        area.is_some_and(|area| frame.holds_part_of(area))
    }

    /// Flips every pixel in `area`.
    fn invert_rectangle(&mut self, area: &Rectangle) {
        self.frame_mut(Key).ink_rectangle(area, Solid::INVERT);
    }

    /// Copies `bitmap`, dark pixels included, to any position; what hangs over an edge is clipped.
    fn blit(&mut self, bitmap: &Bitmap<'_>, top_left: Point) {
        self.frame_mut(Key).copy_bitmap(bitmap, top_left);
    }

    /// A target on which `On` flips a pixel and `Off` leaves it, so that drawing a thing twice
    /// removes it.
    fn xor(&mut self) -> Xor<'_, Self::Storage> {
        Xor(self.frame_mut(Key))
    }
}

impl<S: Storage> Canvas for Frame<S> {}

/// The target that [`Canvas::xor`] returns.
#[derive(Debug)]
pub struct Xor<'a, S>(&'a mut Frame<S>);

fn flip(color: BinaryColor) -> Solid {
    Solid::INVERT.within(if color.is_on() { 0xFF } else { 0 })
}

impl<S: Storage> OriginDimensions for Xor<'_, S> {
    fn size(&self) -> Size {
        self.0.size()
    }
}

impl<S: Storage> DrawTarget for Xor<'_, S> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        self.0.ink_pixels(
            pixels
                .into_iter()
                .map(|Pixel(point, color)| (point, flip(color))),
        );
        Ok(())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = BinaryColor>,
    {
        self.0.ink_rows(area, Inks(colors.into_iter(), flip));
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        self.0.ink_rectangle(area, flip(color));
        Ok(())
    }
}
