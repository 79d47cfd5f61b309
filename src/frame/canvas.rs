//! Drawing operations that embedded-graphics has no word for.

use core::convert::Infallible;

use embedded_graphics::text::Text;
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::bitmap::Bitmap;
use super::ink::{Pen, Solid};
use super::storage::Storage;
use super::{Frame, HasFrame, Key};
use crate::font::{FontStyle, Memory};

/// A [`DrawTarget`] with fast text and bitmaps, read-back and inversion: a [`Ks0108`](crate::Ks0108), a
/// [`Frame`] or a [`Surface`](crate::Surface). A function that takes `&mut impl Canvas` draws on
/// any kind of buffer.
///
/// To set one pixel, draw a `Pixel`; to clear the picture, call `DrawTarget::clear`.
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
#[doc(alias("clear_buffer", "set_pixel"))]
pub trait Canvas:
    DrawTarget<Color = BinaryColor, Error = Infallible> + OriginDimensions + HasFrame
{
    /// The colour drawn at `point`, or `None` outside the picture or the current band.
    #[doc(alias = "get_pixel")]
    fn pixel(&self, point: Point) -> Option<BinaryColor> {
        let frame = self.frame(Key);
        let (x, y) = frame.view.clip_point(Self::Storage::CHIPS, point)?;
        frame.color_at(x, y)
    }

    /// Every pixel of the picture or the current band, row by row, for a screenshot.
    ///
    /// ```
    /// use embedded_graphics::prelude::*;
    /// use ks0108::{Canvas, Frame, TestImage};
    ///
    /// let mut frame: Frame = Frame::new();
    /// TestImage.draw(&mut frame)?;
    /// let mut copy = ks0108::sim::Glass::blank(128, 64); // or any other `DrawTarget`
    /// copy.draw_iter(frame.pixels())?;
    /// assert!(copy.is_lit(127, 63));
    /// # Ok::<(), core::convert::Infallible>(())
    /// ```
    #[doc(alias = "screenshot")]
    fn pixels(&self) -> impl Iterator<Item = Pixel<BinaryColor>> {
        let points = self.bounding_box().points();
        points.filter_map(|point| Some(Pixel(point, self.pixel(point)?)))
    }

    /// Whether drawing in `area` can show: false outside the picture or the current band. A banded
    /// UI saves time by skipping what is not visible.
    fn is_visible(&self, area: &Rectangle) -> bool {
        self.frame(Key).holds_part_of(area)
    }

    /// Draws `drawable` only if its bounding box [`is_visible`](Self::is_visible), and then returns
    /// its output. On a banded frame, this spares most of the eight times that it would be drawn.
    fn draw_if_visible<D>(&mut self, drawable: &D) -> Option<D::Output>
    where
        D: Drawable<Color = BinaryColor> + Dimensions,
    {
        self.is_visible(&drawable.bounding_box()).then(|| {
            let Ok(output) = drawable.draw(self.frame_mut(Key));
            output
        })
    }

    /// Draws what `text.draw(self)` would and returns the same position, but a byte at a time. It
    /// skips by itself what the current band cannot show.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
    /// use ks0108::font::{FONT_6X10, FontStyle};
    /// use ks0108::{Canvas, Frame};
    ///
    /// let mut frame: Frame = Frame::new();
    /// let style = FontStyle::new(&FONT_6X10, BinaryColor::On);
    /// let next = frame.draw_text(&Text::new("12.03 V", Point::new(4, 9), style));
    /// assert_eq!(next, Point::new(46, 9));
    /// ```
    fn draw_text<M: Memory>(&mut self, text: &Text<'_, FontStyle<'_, BinaryColor, M>>) -> Point {
        self.frame_mut(Key).ink_text(text)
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
        self.0.ink_pixels(pixels, Pen::XOR);
        Ok(())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = BinaryColor>,
    {
        self.0.ink_rows(area, colors.into_iter(), Pen::XOR);
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        self.0.ink_rectangle(area, Pen::XOR.ink(color));
        Ok(())
    }
}
