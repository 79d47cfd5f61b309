//! Drawing operations that embedded-graphics has no word for.

use core::convert::Infallible;

use embedded_graphics::text::Text;
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::HasFrame;
use super::area::Area;
use super::bitmap::Bitmap;
use super::ink::{Ink, Inks};
use super::loan::Loan;
use super::origin::Origin;
use super::shape::{Fillable, Outline};
use super::window::{Window, Xor};
use crate::font::{FontStyle, Memory};
use crate::key::Key;

/// Drawing methods that give the same pixels as embedded-graphics, in less time and flash. There are
/// also windows, inversion, and reading pixels back.
///
/// A function that takes `&mut impl Canvas` can draw on a [`Ks0108`](crate::Ks0108), a
/// [`Frame`](crate::Frame), the [`Surface`](crate::Surface) that `flush_with` lends, or a [`Window`].
///
/// A banded frame holds only eight rows of the picture at a time, the *current band*. These methods
/// return almost at once if they have nothing to draw in it.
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
        let (origin, clip) = self.__place(Key);
        let (x, y) = origin.exact(point).filter(|&(x, y)| clip.contains(x, y))?;
        self.frame(Key).color_at(x, y)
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
        let (origin, clip) = self.__place(Key);
        (origin.points(clip)).filter_map(|point| Some(Pixel(point, self.pixel(point)?)))
    }

    /// Whether drawing in `area` can show: false outside the picture or the current band. A banded
    /// UI saves time by skipping what is not visible.
    fn is_visible(&self, area: &Rectangle) -> bool {
        let (frame, (origin, clip)) = (self.frame(Key), self.__place(Key));
        let area = origin.visible(area, clip);
        area.is_some_and(|area| !frame.is_stacked() || frame.holds_part_of(area))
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
        let loan = self.__lend(Key);
        loan.frame.draw_laid_out(loan.origin, text)
    }

    /// Draws the outline of a `Line`, `Polyline`, `Rectangle`, `RoundedRectangle`, `Circle`,
    /// `Ellipse` or `Triangle`. The pixels are those of embedded-graphics' stroke of width 1, for a
    /// small part of its flash and stack. It skips by itself what the current band cannot show.
    ///
    /// The limits of [`fill_shape`](Self::fill_shape) hold here too. Lines have none.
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
    #[inline]
    fn draw_outline(&mut self, shape: &impl Outline, color: BinaryColor) {
        let loan = self.__lend(Key);
        shape.__outline(loan.frame, loan.origin, color);
    }

    /// Fills a `Rectangle`, `RoundedRectangle`, `Circle`, `Ellipse` or `Triangle`. The pixels are
    /// those of embedded-graphics' fill, for a small part of its flash and stack. It skips by
    /// itself what the current band cannot show.
    ///
    /// As in embedded-graphics, an ellipse is not drawn if it is so thin that its top row would be
    /// blank, such as one of 4x40. On AVR, any shape but a rectangle is drawn rightly only if it is
    /// at most 32,000 pixels wide and high. There, an ellipse whose width times height is 65,536 or
    /// more, which overflows in embedded-graphics, may also be a pixel off, and so may such a corner.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::*};
    /// use ks0108::{Canvas, Frame};
    ///
    /// let mut frame: Frame = Frame::new();
    /// let button = Rectangle::new(Point::new(46, 44), Size::new(36, 19));
    /// let play = Triangle::new(Point::new(60, 47), Point::new(60, 59), Point::new(70, 53));
    /// frame.fill_shape(&RoundedRectangle::with_equal_corners(button, Size::new(4, 4)), BinaryColor::On);
    /// frame.fill_shape(&play, BinaryColor::Off);
    /// assert_eq!(frame.pixel(Point::new(50, 53)), Some(BinaryColor::On));
    /// assert_eq!(frame.pixel(Point::new(64, 53)), Some(BinaryColor::Off));
    /// ```
    #[doc(alias("draw_box", "draw_disc", "fill_circle", "fill_triangle"))]
    #[inline]
    fn fill_shape(&mut self, shape: &impl Fillable, color: BinaryColor) {
        let loan = self.__lend(Key);
        shape.__fill(loan.frame, loan.origin, color);
    }

    /// Flips every pixel in `area`.
    fn invert_rectangle(&mut self, area: &Rectangle) {
        let loan = self.__lend(Key);
        loan.frame.fill_rectangle(loan.origin, area, Ink::Invert);
    }

    /// Copies `bitmap` to any position, its unlit pixels too. What hangs over an edge is clipped.
    #[inline]
    fn blit(&mut self, bitmap: &Bitmap<'_>, top_left: Point) {
        let loan = self.__lend(Key);
        loan.frame
            .draw_bitmap(loan.origin, bitmap, top_left, Inks::COPY);
    }

    /// Paints the set bits of `bitmap` in `color`, and leaves the other pixels as they are.
    ///
    /// Two calls draw a sprite over any background. The first clears the sprite's *mask*, which
    /// is its whole shape, and the second lights its picture.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::BinaryColor::*, prelude::*};
    /// use ks0108::{Bitmap, Canvas, Frame};
    ///
    /// const MASK: Bitmap = Bitmap::from_pages(&[0b010, 0b111, 0b010], Size::new(3, 3)).unwrap();
    /// const RING: Bitmap = Bitmap::from_pages(&[0b010, 0b101, 0b010], Size::new(3, 3)).unwrap();
    ///
    /// let mut frame: Frame = Frame::new();
    /// frame.clear(On)?;
    /// frame.blit_transparent(&MASK, Point::zero(), Off);
    /// frame.blit_transparent(&RING, Point::zero(), On);
    /// assert_eq!(frame.pixel(Point::new(0, 0)), Some(On));
    /// assert_eq!(frame.pixel(Point::new(1, 1)), Some(Off));
    /// # Ok::<(), core::convert::Infallible>(())
    /// ```
    #[doc(alias("sprite", "mask"))]
    #[inline]
    fn blit_transparent(&mut self, bitmap: &Bitmap<'_>, top_left: Point, color: BinaryColor) {
        let loan = self.__lend(Key);
        loan.frame
            .draw_bitmap(loan.origin, bitmap, top_left, Inks::transparent(color));
    }

    /// A canvas on `area` of this one. Its origin is the area's top left, its size is the area's,
    /// and nothing is drawn outside it. If nested windows' origins add up to more than an `i32`
    /// holds, the sum stops at that limit.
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
        let (origin, clip) = self.__place(Key);
        Window {
            origin: origin.moved(area.top_left),
            clip: origin.visible(area, clip).unwrap_or(Area::NOTHING),
            size: area.size,
            frame: self.frame_mut(Key),
        }
    }

    /// A target on which `On` flips a pixel and `Off` leaves it, so that drawing a thing twice
    /// removes it.
    fn xor(&mut self) -> Xor<'_, Self::Storage> {
        let (origin, clip) = self.__place(Key);
        Xor(Window {
            origin,
            clip,
            size: self.size(),
            frame: self.frame_mut(Key),
        })
    }

    /// Where this canvas lies in the picture, and what it may draw on.
    #[doc(hidden)]
    fn __place(&self, key: Key) -> (Origin, Area) {
        (Origin::ZERO, self.frame(key).clip())
    }

    /// The frame, with this canvas's clip.
    #[doc(hidden)]
    #[inline]
    fn __lend(&mut self, key: Key) -> Loan<'_, Self::Storage> {
        Loan::whole(self.frame_mut(key))
    }
}
