//! A picture of a module.

use core::convert::Infallible;
use core::fmt::{self, Write as _};
use core::hash::{Hash, Hasher};
use std::io;
use std::vec::Vec;

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::*;

/// What a module shows, dot by dot.
///
/// It prints as text with two pixel rows a line, so a failed `assert_eq!` shows both pictures.
/// It is also a [`DrawTarget`], to draw the picture that a test expects.
#[derive(Clone)]
pub struct Glass {
    width: usize,
    height: usize,
    lit: Vec<bool>,
    /// The size of a character module's cells, between which a PNG has no dots.
    cell: Option<(usize, usize)>,
}

impl Glass {
    /// A blank picture.
    pub fn blank(width: usize, height: usize) -> Self {
        Self::from_fn(width, height, |_, _| false)
    }

    /// A picture that is lit where `is_lit(x, y)` says so.
    pub fn from_fn(
        width: usize,
        height: usize,
        mut is_lit: impl FnMut(usize, usize) -> bool,
    ) -> Self {
        let points = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
        let lit = points.map(|(x, y)| is_lit(x, y)).collect();
        Self {
            width,
            height,
            lit,
            cell: None,
        }
    }

    pub(super) fn in_cells(mut self, width: usize, height: usize) -> Self {
        self.cell = Some((width, height));
        self
    }

    fn has_dot(&self, x: usize, y: usize) -> bool {
        let is_gap = |(width, height)| x % (width + 1) == width || y % (height + 1) == height;
        x < self.width && y < self.height && (self.is_lit(x, y) || !self.cell.is_some_and(is_gap))
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.height
    }

    /// Whether a pixel is on, which looks black on the usual green glass. False outside the picture.
    pub fn is_lit(&self, x: usize, y: usize) -> bool {
        x < self.width && y < self.height && self.lit[y * self.width + x]
    }

    /// Writes a PNG that looks like the LCD: dots 5 image pixels apart, in a margin of 30.
    ///
    /// # Errors
    ///
    /// If `writer` fails.
    pub fn write_png(&self, writer: impl io::Write) -> io::Result<()> {
        const PITCH: usize = 5;
        const BEZEL: usize = 14;
        const MARGIN: usize = 30;
        const PALETTE: [[u8; 3]; 5] = [
            [30, 32, 30],
            [172, 204, 62],
            [160, 192, 54],
            [26, 44, 30],
            [88, 116, 44],
        ];
        let [bezel, backlight, unlit, lit, shadow] = [0, 1, 2, 3, 4];

        let (width, height) = (
            self.width * PITCH + 2 * MARGIN,
            self.height * PITCH + 2 * MARGIN,
        );
        let dot = |x: usize, y: usize| {
            let (x, y) = (x.checked_sub(MARGIN)?, y.checked_sub(MARGIN)?);
            let on_a_dot = x % PITCH < PITCH - 1 && y % PITCH < PITCH - 1;
            let (x, y) = (x / PITCH, y / PITCH);
            (on_a_dot && self.has_dot(x, y)).then(|| self.is_lit(x, y))
        };
        let shade = |x: usize, y: usize| match dot(x, y) {
            _ if x.min(y).min(width - 1 - x).min(height - 1 - y) < BEZEL => bezel,
            Some(true) => lit,
            Some(false) => unlit,
            None if dot(x - 1, y - 1).or(dot(x - 1, y)).or(dot(x, y - 1)) == Some(true) => shadow,
            None => backlight,
        };
        let pixels: Vec<u8> = (0..height)
            .flat_map(|y| (0..width).map(move |x| shade(x, y)))
            .collect();

        let mut encoder = png::Encoder::new(writer, width as u32, height as u32);
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_palette(PALETTE.as_flattened());
        let mut png = encoder.write_header()?;
        png.write_image_data(&pixels)?;
        Ok(png.finish()?)
    }
}

impl PartialEq for Glass {
    fn eq(&self, other: &Self) -> bool {
        (self.width, self.height, &self.lit) == (other.width, other.height, &other.lit)
    }
}

impl Eq for Glass {}

impl Hash for Glass {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.width, self.height, &self.lit).hash(state);
    }
}

impl fmt::Display for Glass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let edge = "─".repeat(self.width);
        writeln!(f, "┌{edge}┐")?;
        for y in (0..self.height).step_by(2) {
            f.write_char('│')?;
            for x in 0..self.width {
                f.write_char(match (self.is_lit(x, y), self.is_lit(x, y + 1)) {
                    (false, false) => ' ',
                    (true, false) => '▀',
                    (false, true) => '▄',
                    (true, true) => '█',
                })?;
            }
            f.write_str("│\n")?;
        }
        write!(f, "└{edge}┘")
    }
}

impl fmt::Debug for Glass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl OriginDimensions for Glass {
    fn size(&self) -> Size {
        Size::new(self.width as u32, self.height as u32)
    }
}

impl DrawTarget for Glass {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        for Pixel(point, color) in pixels {
            let (Ok(x), Ok(y)) = (usize::try_from(point.x), usize::try_from(point.y)) else {
                continue;
            };
            if x < self.width && y < self.height {
                self.lit[y * self.width + x] = color.is_on();
            }
        }
        Ok(())
    }
}
