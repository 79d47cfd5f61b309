//! Drawing operations that embedded-graphics has no word for.

use core::convert::Infallible;

use embedded_graphics::text::Text;
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::bitmap::Bitmap;
use super::ink::Ink;
use super::outline::Outline;
use super::window::{Window, Xor};
use super::{HasFrame, Key};
use crate::font::{FontStyle, Memory};

/// A [`DrawTarget`] with fast text, bitmaps and outlines, windows, read-back and inversion: a
/// [`Ks0108`](crate::Ks0108), a [`Frame`](crate::Frame), a [`Surface`](crate::Surface) or a
/// [`Window`]. A function that takes `&mut impl Canvas` draws on any of them.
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
        let (frame, clip) = (self.frame(Key), self.__clip(Key));
        let (x, y) = clip.find(point, &frame.all_visible(&clip))?;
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
        let clip = self.__clip(Key);
        let points = clip.points(self.frame(Key).all_visible(&clip));
        points.filter_map(|point| Some(Pixel(point, self.pixel(point)?)))
    }

    /// Whether drawing in `area` can show: false outside the picture or the current band. A banded
    /// UI saves time by skipping what is not visible.
    fn is_visible(&self, area: &Rectangle) -> bool {
        let frame = self.frame(Key);
        let area = frame.visible_part(&self.__clip(Key), area);
        area.is_some_and(|area| !frame.is_stacked() || frame.holds_part_of(&area))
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
    #[inline(always)]
    fn draw_text<M: Memory>(&mut self, text: &Text<'_, FontStyle<'_, BinaryColor, M>>) -> Point {
        let clip = self.__clip(Key);
        self.frame_mut(Key).draw_clipped_text(&clip, text)
    }

    /// Draws the outline of a `Line`, `Rectangle`, `Circle` or `Polyline`: the pixels of
    /// embedded-graphics' stroke of width 1, for a small part of its flash and stack. It skips
    /// by itself what the current band cannot show.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::*};
    /// use ks0108::{Canvas, Frame};
    ///
    /// let mut frame: Frame = Frame::new();
    /// frame.draw_outline(&Circle::new(Point::new(105, 46), 15), BinaryColor::On);
    /// frame.draw_outline(&Line::new(Point::new(112, 53), Point::new(107, 48)), BinaryColor::On);
    /// assert_eq!(frame.pixel(Point::new(112, 46)), Some(BinaryColor::On));
    /// ```
    #[doc(alias("draw_line", "draw_circle", "draw_rectangle"))]
    #[inline(always)]
    fn draw_outline(&mut self, shape: &impl Outline, color: BinaryColor) {
        let clip = self.__clip(Key);
        shape.__draw_outline(self.frame_mut(Key), &clip, color);
    }

    /// Flips every pixel in `area`.
    fn invert_rectangle(&mut self, area: &Rectangle) {
        let clip = self.__clip(Key);
        self.frame_mut(Key).fill_rectangle(&clip, area, Ink::Invert);
    }

    /// Copies `bitmap`, dark pixels included, to any position; what hangs over an edge is clipped.
    #[inline(always)]
    fn blit(&mut self, bitmap: &Bitmap<'_>, top_left: Point) {
        let clip = self.__clip(Key);
        self.frame_mut(Key).draw_bitmap(&clip, bitmap, top_left);
    }

    /// A canvas on `area` of this one. Its origin is the area's top left, its size is the area's,
    /// and nothing is drawn outside it.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::*, text::Text};
    /// use ks0108::font::{FONT_6X10, FontStyle};
    /// use ks0108::{Canvas, Frame};
    ///
    /// let (mut frame, scroll): (Frame, _) = (Frame::new(), 4);
    /// let style = FontStyle::new(&FONT_6X10, BinaryColor::On);
    /// let mut list = frame.window(&Rectangle::new(Point::new(10, 20), Size::new(60, 25)));
    /// list.clear(BinaryColor::Off)?;
    /// list.draw_text(&Text::new("Preheat\nSoak\nReflow", Point::new(0, 7 - scroll), style));
    /// assert_eq!(frame.pixel(Point::new(10, 19)), Some(BinaryColor::Off));
    /// assert_eq!(frame.pixel(Point::new(10, 20)), Some(BinaryColor::On));
    /// # Ok::<(), core::convert::Infallible>(())
    /// ```
    #[doc(alias("clipped", "cropped", "viewport"))]
    fn window(&mut self, area: &Rectangle) -> Window<'_, Self::Storage> {
        let clip = self.frame(Key).window_clip(&self.__clip(Key), area);
        Window::new(self.frame_mut(Key), clip, area.size)
    }

    /// A target on which `On` flips a pixel and `Off` leaves it, so that drawing a thing twice
    /// removes it.
    fn xor(&mut self) -> Xor<'_, Self::Storage> {
        Xor(Window::whole(self))
    }
}
