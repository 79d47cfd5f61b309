//! A font as embedded-graphics sees it, on any target.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::renderer::{CharacterStyle, TextMetrics, TextRenderer};
use embedded_graphics::text::{Baseline, DecorationColor};

use super::layout::Stripe;
use super::{Font, Line, Memory};
use crate::coordinate::Length;

/// How many columns of a line are put together at a time.
const PIECE_WIDTH: usize = 32;

/// A [`Font`] and its colours: what `MonoTextStyle` is to a `MonoFont`.
///
/// It works with `Text`, embedded-text and embedded-layout on any `DrawTarget`, a pixel at a time.
/// [`Canvas::draw_text`](crate::Canvas::draw_text) draws the same `Text` a byte at a time.
#[derive(Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct FontStyle<'a, C = BinaryColor, M = &'static [u8]> {
    /// The font.
    pub font: &'a Font<M>,
    /// The colour of the glyphs, or `None` to leave those pixels as they are.
    pub text_color: Option<C>,
    /// The colour around the glyphs, or `None` to leave those pixels as they are.
    pub background_color: Option<C>,
    /// The colour of the underline.
    pub underline_color: DecorationColor<C>,
    /// The colour of the strikethrough.
    pub strikethrough_color: DecorationColor<C>,
}

// A derive would ask the same of the font's memory.
impl<C: Copy, M> Clone for FontStyle<'_, C, M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C: Copy, M> Copy for FontStyle<'_, C, M> {}

impl<'a, M> FontStyle<'a, BinaryColor, M> {
    /// Unlit text on a lit background.
    pub const fn inverse(font: &'a Font<M>) -> Self {
        Self::new(font, BinaryColor::Off).with_background(BinaryColor::On)
    }
}

impl<'a, C: PixelColor, M> FontStyle<'a, C, M> {
    /// Text of one colour on a transparent background.
    pub const fn new(font: &'a Font<M>, text_color: C) -> Self {
        Self {
            font,
            text_color: Some(text_color),
            background_color: None,
            underline_color: DecorationColor::None,
            strikethrough_color: DecorationColor::None,
        }
    }

    /// Fills the background too, so that new text replaces old text without a `clear`. The
    /// background is the line's bounding box, which includes what overhangs its ends.
    #[must_use]
    pub const fn with_background(mut self, color: C) -> Self {
        self.background_color = Some(color);
        self
    }

    /// The top left corner of a line whose `baseline` starts at `position`.
    fn top_left(&self, position: Point, baseline: Baseline) -> Point {
        let y = position
            .y
            .saturating_sub(self.font.metrics().rows_above(baseline).into());
        Point::new(position.x, y)
    }

    /// The strikethrough and the underline, with a colour if the style has them.
    #[inline]
    pub(crate) fn decorations(&self) -> [(Stripe, Option<C>); 2] {
        let metrics = self.font.metrics();
        let color_of = |decoration| match decoration {
            DecorationColor::None => None,
            DecorationColor::TextColor => self.text_color,
            DecorationColor::Custom(color) => Some(color),
        };
        [
            (metrics.strikethrough, color_of(self.strikethrough_color)),
            (metrics.underline, color_of(self.underline_color)),
        ]
    }

    fn decorate<D>(&self, top_left: Point, width: u32, target: &mut D) -> Outcome<D>
    where
        D: DrawTarget<Color = C>,
    {
        for (stripe, color) in self.decorations() {
            if let Some(color) = color {
                let start = Point::new(top_left.x, top_left.y.saturating_add(stripe.top.into()));
                let size = Size::new(width, stripe.height.into());
                target.fill_solid(&Rectangle::new(start, size), color)?;
            }
        }
        Ok(())
    }
}

type Outcome<D> = Result<(), <D as DrawTarget>::Error>;

pub(crate) fn moved_right(point: Point, distance: u32) -> Point {
    Point::new(point.x.saturating_add_unsigned(distance), point.y)
}

impl<C: PixelColor, M: Memory> FontStyle<'_, C, M> {
    /// Draws a line piece by piece, so that each pixel is drawn once, however glyphs overlap.
    fn draw_glyphs<D>(&self, mut line: Line<'_, M>, area: Rectangle, target: &mut D) -> Outcome<D>
    where
        D: DrawTarget<Color = C>,
    {
        let Size { width, height } = area.size;
        for column in (0..width).step_by(PIECE_WIDTH) {
            for top in (0..height).step_by(8) {
                let x = area.top_left.x.checked_add_unsigned(column);
                let Some((x, y)) = x.zip(area.top_left.y.checked_add_unsigned(top)) else {
                    break;
                };
                let piece = &mut [0; PIECE_WIDTH][..PIECE_WIDTH.min((width - column) as usize)];
                line.gather(top as u8 / 8, column as Length, piece);
                let rows = (height - top).min(8) as u8;
                self.draw_piece(piece, rows, Point::new(x, y), target)?;
            }
        }
        Ok(())
    }

    fn draw_piece<D>(&self, bytes: &[u8], rows: u8, top_left: Point, target: &mut D) -> Outcome<D>
    where
        D: DrawTarget<Color = C>,
    {
        let pixels = (0..rows).flat_map(|y| {
            let bit = 1 << y;
            (0u8..)
                .zip(bytes)
                .map(move |(x, byte)| (x, y, byte & bit != 0))
        });
        if let (Some(text), Some(background)) = (self.text_color, self.background_color) {
            let area = Rectangle::new(top_left, Size::new(bytes.len() as u32, rows.into()));
            let colors = pixels.map(|(_, _, is_ink)| if is_ink { text } else { background });
            return target.fill_contiguous(&area, colors);
        }
        target.draw_iter(pixels.filter_map(|(x, y, is_ink)| {
            let color = if is_ink {
                self.text_color?
            } else {
                self.background_color?
            };
            let x = top_left.x.checked_add(x.into())?;
            let y = top_left.y.checked_add(y.into())?;
            Some(Pixel(Point::new(x, y), color))
        }))
    }
}

impl<C: PixelColor, M: Memory> TextRenderer for FontStyle<'_, C, M> {
    type Color = C;

    fn draw_string<D: DrawTarget<Color = C>>(
        &self,
        text: &str,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        let top_left = self.top_left(position, baseline);
        let extent = self.font.extent(text);
        let line = self.font.reader().line(text.as_bytes(), &extent);
        self.draw_glyphs(line, extent.area(top_left, self.font.height()), target)?;
        self.decorate(top_left, extent.wide_advance(), target)?;
        Ok(moved_right(position, extent.wide_advance()))
    }

    fn draw_whitespace<D: DrawTarget<Color = C>>(
        &self,
        width: u32,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        let top_left = self.top_left(position, baseline);
        if let Some(color) = self.background_color.filter(|_| width > 0) {
            let size = Size::new(width, self.font.height());
            target.fill_solid(&Rectangle::new(top_left, size), color)?;
        }
        self.decorate(top_left, width, target)?;
        Ok(moved_right(position, width))
    }

    fn measure_string(&self, text: &str, position: Point, baseline: Baseline) -> TextMetrics {
        let metrics = self.font.metrics();
        // A decoration may lie below the glyphs.
        let bottom = |color: DecorationColor<C>, stripe: Stripe| match color {
            DecorationColor::None => 0,
            _ => u32::from(stripe.top) + u32::from(stripe.height),
        };
        let height = (self.font.height())
            .max(bottom(self.underline_color, metrics.underline))
            .max(bottom(self.strikethrough_color, metrics.strikethrough));
        let extent = self.font.extent(text);
        TextMetrics {
            bounding_box: extent.area(self.top_left(position, baseline), height),
            next_position: moved_right(position, extent.wide_advance()),
        }
    }

    fn line_height(&self) -> u32 {
        self.font.height()
    }
}

impl<C: PixelColor, M> CharacterStyle for FontStyle<'_, C, M> {
    type Color = C;

    fn set_text_color(&mut self, color: Option<C>) {
        self.text_color = color;
    }

    fn set_background_color(&mut self, color: Option<C>) {
        self.background_color = color;
    }

    fn set_underline_color(&mut self, color: DecorationColor<C>) {
        self.underline_color = color;
    }

    fn set_strikethrough_color(&mut self, color: DecorationColor<C>) {
        self.strikethrough_color = color;
    }
}
