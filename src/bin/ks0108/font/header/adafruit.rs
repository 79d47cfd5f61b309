//! Adafruit GFX's fonts: a `GFXfont` names an array of packed bits and a table of glyphs.

use std::collections::BTreeMap;

use super::sheet::Sheet;
use crate::common::c::{Array, Source};
use crate::common::cli::Outcome;
use crate::font::face::Shape;

const GLYPH_FIELDS: usize = 6;
/// Glyphs may share their bits, so the file's size does not bound this.
const MOST_PIXELS: i64 = 20_000_000;

pub fn is_font(array: &Array) -> bool {
    array.is_declared_with("GFXfont")
}

pub fn is_part_of_font(source: &Source, array: &Array) -> bool {
    let mut fonts = source.arrays.iter().filter(|array| is_font(array));
    array.is_declared_with("GFXglyph")
        || fonts.any(|font| font.pointers().any(|name| name == array.name))
}

pub fn read(source: &Source, font: &Array) -> Outcome<Sheet> {
    let (&[bits, table], &[first @ (0..), last, line_height]) =
        (&Vec::from_iter(font.pointers())[..], &font.numbers[..])
    else {
        let fields = "{bitmaps, glyphs, first, last, line height}";
        return Err(format!("line {}: a GFXfont is {fields}", font.line).into());
    };
    let find = |name: &str| {
        let found = source.arrays.iter().find(|array| array.name == name);
        found.ok_or_else(|| format!("{} needs the array {name}, which is not here", font.name))
    };
    let (bits, table) = (find(bits)?.bytes()?, find(table)?);
    let glyphs = table.only_numbers()?.chunks_exact(GLYPH_FIELDS);
    // Some converters state a last code that is one too high.
    if !glyphs.remainder().is_empty() || (glyphs.len() as i64) < last - first {
        return Err(format!("{table} lacks glyphs for the codes {first} to {last}").into());
    }

    let (mut shapes, mut pixels) = (BTreeMap::new(), 0);
    for (code, fields) in (first..=last).zip(glyphs) {
        let shape = glyph(fields, &bits);
        let shape = shape.ok_or_else(|| format!("the glyph {code:#X} does not fit its bitmaps"))?;
        pixels += fields[1] * fields[2];
        if pixels > MOST_PIXELS {
            return Err(format!("the font has more than the limit of {MOST_PIXELS} pixels").into());
        }
        // A gap in the font is a glyph of nothing.
        if shape.advance > 0 || !shape.ink.is_empty() {
            shapes.insert(code as u32, shape);
        }
    }
    let ink = shapes.values().flat_map(|shape| &shape.ink);
    let top = ink.map(|(_, level)| *level).max().unwrap_or(0);
    Ok(Sheet {
        shapes,
        top,
        bottom: top + 1 - line_height,
        baseline: Some(0),
        spacing: 0,
    })
}

/// A glyph's rows follow each other without padding, from bit 7 of its first byte.
fn glyph(fields: &[i64], bits: &[u8]) -> Option<Shape> {
    let &[
        offset @ (0..),
        width @ 0..=255,
        height @ 0..=255,
        advance @ (0..),
        left,
        top,
    ] = fields
    else {
        return None;
    };
    let mut shape = Shape {
        advance,
        ink: Default::default(),
    };
    for pixel in 0..width * height {
        if bits.get(offset as usize + pixel as usize / 8)? << (pixel % 8) & 0x80 != 0 {
            let (x, y) = (pixel % width, pixel / width);
            shape.ink.insert((left + x, -top - y));
        }
    }
    Some(shape)
}
