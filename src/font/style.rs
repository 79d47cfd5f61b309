//! A font as embedded-graphics sees it, on any target.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::renderer::{CharacterStyle, TextMetrics, TextRenderer};
use embedded_graphics::text::{Baseline, DecorationColor};

use super::layout::Stripe;
use super::packed::Shape;
use super::{Font, Memory};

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
    /// Dark text on a lit background.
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

    /// Fills the background too, so that new text replaces old text without a `clear`.
    #[must_use]
    pub const fn with_background(mut self, color: C) -> Self {
        self.background_color = Some(color);
        self
    }

    /// The top left corner of a line whose `baseline` starts at `position`.
    pub(crate) fn top_left(&self, position: Point, baseline: Baseline) -> Point {
        let metrics = &self.font.header.metrics;
        let rows_above = match baseline {
            Baseline::Top => 0,
            Baseline::Bottom => metrics.height - 1,
            Baseline::Middle => (metrics.height - 1) / 2,
            Baseline::Alphabetic => metrics.baseline,
        };
        Point::new(position.x, position.y.saturating_sub(rows_above.into()))
    }

    /// Draws the strikethrough and the underline of a line, if the style has them.
    pub(crate) fn decorate<D>(&self, top_left: Point, width: u32, target: &mut D) -> Outcome<D>
    where
        D: DrawTarget<Color = C>,
    {
        let metrics = &self.font.header.metrics;
        let color_of = |decoration| match decoration {
            DecorationColor::None => None,
            DecorationColor::TextColor => self.text_color,
            DecorationColor::Custom(color) => Some(color),
        };
        let mut draw = |stripe: Stripe, color| {
            let start = Point::new(top_left.x, top_left.y.saturating_add(stripe.top.into()));
            let size = Size::new(width, stripe.height.into());
            target.fill_solid(&Rectangle::new(start, size), color)
        };
        if let Some(color) = color_of(self.strikethrough_color) {
            draw(metrics.strikethrough, color)?;
        }
        if let Some(color) = color_of(self.underline_color) {
            draw(metrics.underline, color)?;
        }
        Ok(())
    }

    fn draw_gap<D>(&self, top_left: Point, width: u32, target: &mut D) -> Outcome<D>
    where
        D: DrawTarget<Color = C>,
    {
        let gap = Rectangle::new(top_left, Size::new(width, self.font.height()));
        match self.background_color {
            Some(color) if width > 0 => target.fill_solid(&gap, color),
            _ => Ok(()),
        }
    }
}

type Outcome<D> = Result<(), <D as DrawTarget>::Error>;

pub(crate) fn moved_right(point: Point, distance: u32) -> Point {
    Point::new(point.x.saturating_add_unsigned(distance), point.y)
}

impl<C: PixelColor, M: Memory> FontStyle<'_, C, M> {
    fn draw_glyph<D>(&self, shape: Shape, top_left: Point, target: &mut D) -> Outcome<D>
    where
        D: DrawTarget<Color = C>,
    {
        let height = self.font.header.metrics.height;
        let pixels = (0..height).flat_map(|y| {
            let (page, bit) = (self.font.page_at(usize::from(y / 8)), 1 << (y % 8));
            (0..shape.width).map(move |x| {
                let byte = self.font.byte(shape.column, page + usize::from(x));
                (x, y, byte & bit != 0)
            })
        });
        if let (Some(text), Some(background)) = (self.text_color, self.background_color) {
            let area = Rectangle::new(top_left, Size::new(shape.width.into(), height.into()));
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
        let (mut width, mut gap) = (0u32, 0);
        for character in text.chars() {
            self.draw_gap(moved_right(top_left, width), gap, target)?;
            width = width.saturating_add(gap);
            let shape = self.font.shape(character);
            self.draw_glyph(shape, moved_right(top_left, width), target)?;
            width = width.saturating_add(shape.width.into());
            gap = self.font.spacing().into();
        }
        self.decorate(top_left, width, target)?;
        Ok(moved_right(position, width))
    }

    fn draw_whitespace<D: DrawTarget<Color = C>>(
        &self,
        width: u32,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        let top_left = self.top_left(position, baseline);
        self.draw_gap(top_left, width, target)?;
        self.decorate(top_left, width, target)?;
        Ok(moved_right(position, width))
    }

    fn measure_string(&self, text: &str, position: Point, baseline: Baseline) -> TextMetrics {
        let metrics = &self.font.header.metrics;
        // A decoration may lie below the glyphs.
        let bottom = |color: DecorationColor<C>, stripe: Stripe| match color {
            DecorationColor::None => 0,
            _ => u32::from(stripe.top) + u32::from(stripe.height),
        };
        let height = (self.font.height())
            .max(bottom(self.underline_color, metrics.underline))
            .max(bottom(self.strikethrough_color, metrics.strikethrough));
        let size = Size::new(self.font.width_of(text), height);
        TextMetrics {
            bounding_box: Rectangle::new(self.top_left(position, baseline), size),
            next_position: moved_right(position, size.width),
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
