//! From a font's loose shapes to glyphs of one height.

use ks0108::font::Glyph;
use ks0108::sim::Glass;

use super::face::{Face, Shape};
use crate::common::cli::Outcome;
use crate::source;

const MOST_ROWS: i64 = 64;

/// Which rows the font keeps.
#[derive(Clone, Copy)]
pub enum Rows {
    /// The whole line that the font's maker meant, and any ink beyond it.
    Line,
    /// Only those that the glyphs have ink in.
    Inked,
}

pub struct CutFont {
    pub height: u8,
    /// The lowest row of the capitals, from 0 at the top.
    pub baseline: u8,
    pub spacing: u8,
    pub glyphs: Vec<CutGlyph>,
}

pub struct CutGlyph {
    pub character: char,
    pub width: u8,
    pub bytes: Vec<u8>,
    /// The first column and the advance, if the ink overhangs. Other glyphs do not pay for them.
    pub placement: Option<(i8, u8)>,
}

impl CutGlyph {
    pub fn as_glyph(&self) -> Glyph<'_> {
        let plain = Glyph::new(self.character, self.width, &self.bytes);
        self.placement
            .map_or(plain, |(left, advance)| plain.with_placement(left, advance))
    }
}

pub fn cut(face: &Face, rows: Rows) -> Outcome<CutFont> {
    // Level 0 is the row that capitals stand on. It is always kept, so that there is a baseline.
    let ink = face.shapes.values().flat_map(|shape| &shape.ink);
    let line = match rows {
        Rows::Line => [-face.descent, face.ascent - 1],
        Rows::Inked => [0, 0],
    };
    let (bottom, top) = span(ink.map(|(_, level)| *level).chain(line));
    let height = top - bottom + 1;
    if height > MOST_ROWS {
        return Err(format!(
            "the font is {height} pixels high, and the limit is {MOST_ROWS}; choose fewer \
             characters and add --trim, or take a smaller font"
        )
        .into());
    }
    let glyph = |(character, shape): (&char, &Shape)| {
        let (left, right) = span(shape.ink.iter().flat_map(|(x, _)| [*x, x + 1]));
        let width = u8::try_from(right.max(shape.advance) - left)
            .map_err(|_| format!("{character:?} is more than 255 pixels wide"))?;
        let left_bearing = i8::try_from(left)
            .map_err(|_| format!("{character:?} reaches more than 128 pixels to the left"))?;
        let overhangs = i64::from(width) != shape.advance;
        let picture = Glass::from_fn(width.into(), height as usize, |x, y| {
            shape.ink.contains(&(left + x as i64, top - y as i64))
        });
        Ok(CutGlyph {
            character: *character,
            width,
            bytes: source::page_bytes(&picture),
            placement: overhangs.then_some((left_bearing, shape.advance as u8)),
        })
    };
    Ok(CutFont {
        height: height as u8,
        baseline: top as u8,
        spacing: face.spacing,
        glyphs: face.shapes.iter().map(glyph).collect::<Outcome<_>>()?,
    })
}

/// The least and the greatest of `values` and 0.
fn span(values: impl Iterator<Item = i64>) -> (i64, i64) {
    values.fold((0, 0), |(least, most), value| {
        (least.min(value), most.max(value))
    })
}
