//! The glyphs of a C font, by their codes.

use std::collections::BTreeMap;

use ks0108::sim::Glass;

use crate::common::score::{self, Sketch};
use crate::font::charset::Charset;
use crate::font::face::{Face, Shape};

pub const SPACE: u32 = ' ' as u32;
/// Letters that stand on the baseline, and have nothing below it.
const STANDING: &str = "HEFLTIAB0123456789";

pub struct Sheet {
    pub shapes: BTreeMap<u32, Shape>,
    /// The levels of the line's first and last rows.
    pub top: i64,
    pub bottom: i64,
    /// The level of the baseline, if the format has one.
    pub baseline: Option<i64>,
    pub spacing: u8,
}

impl Sheet {
    /// Of glyphs that hang from the top of a line of so many rows.
    pub fn hanging(shapes: BTreeMap<u32, Shape>, rows: usize, spacing: u8) -> Self {
        Self {
            shapes,
            top: 0,
            bottom: 1 - rows as i64,
            baseline: None,
            spacing,
        }
    }

    /// With a column between glyphs, if many would otherwise touch their neighbours.
    pub fn spaced(shapes: BTreeMap<u32, Shape>, rows: usize) -> Self {
        let fills_its_width = |shape: &&Shape| {
            let columns = [shape.ink.first(), shape.ink.last()].map(|pixel| pixel.map(|(x, _)| *x));
            columns == [Some(0), Some(shape.advance - 1)]
        };
        let spacing = 2 * shapes.values().filter(fills_its_width).count() > shapes.len();
        Self::hanging(shapes, rows, spacing.into())
    }

    /// How much its letters look like themselves, if it has enough of them.
    pub fn likeness(&self) -> Option<f64> {
        let sketch = |probe: char| {
            let shape = self.shapes.get(&probe.into())?;
            let is_lit = |x, y| shape.ink.contains(&(x as i64, self.top - y as i64));
            let rows = (self.top - self.bottom + 1) as usize;
            Some((
                probe,
                Sketch::of(&Glass::from_fn(shape.advance as usize, rows, is_lit))?,
            ))
        };
        let sketches = BTreeMap::from_iter(score::PROBES.chars().filter_map(sketch));
        score::likeness(|probe| sketches.get(&probe))
    }

    pub fn into_face(self, charset: Charset) -> Face {
        let foot = |letter: char| {
            let ink = self.shapes.get(&letter.into())?.ink.iter();
            ink.map(|(_, level)| *level).min()
        };
        let baseline = self.baseline.or_else(|| STANDING.chars().find_map(foot));
        let baseline = baseline.unwrap_or(self.bottom);
        let settle = |(code, Shape { advance, ink })| {
            let ink = ink.into_iter().map(|(x, y)| (x, y - baseline)).collect();
            Some((charset.decode(code)?, Shape { advance, ink }))
        };
        Face {
            ascent: self.top - baseline + 1,
            descent: baseline - self.bottom,
            spacing: self.spacing,
            copyright: None,
            licence: None,
            shapes: self.shapes.into_iter().filter_map(settle).collect(),
        }
    }
}

/// The glyph of this picture, whose top row is at level 0.
pub fn shape(picture: &Glass) -> Shape {
    let ink = score::ink(picture);
    Shape {
        advance: picture.width() as i64,
        ink: ink.map(|(x, y)| (x as i64, -(y as i64))).collect(),
    }
}

/// The glyph that has `byte` for each page and column, with bit 0 at the top.
pub fn paged_shape(width: usize, rows: usize, byte: impl Fn(usize, usize) -> u8) -> Shape {
    shape(&Glass::from_fn(width, rows, |x, y| {
        byte(y / 8, x) >> (y % 8) & 1 != 0
    }))
}
