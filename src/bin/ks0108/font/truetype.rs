//! Reading a TrueType or OpenType font at one size.

use std::collections::BTreeMap;

use skrifa::bitmap::{BitmapData, BitmapStrike, BitmapStrikes};
use skrifa::outline::{DrawSettings, HintingInstance, Target};
use skrifa::prelude::*;
use skrifa::string::StringId;

use super::charset::Charset;
use super::face::{Face, Shape};
use super::raster::Outline;
use crate::common::cli::Outcome;

const SIGNATURES: [&[u8]; 4] = [b"\0\x01\0\0", b"OTTO", b"true\0", b"ttcf"];
/// A symbol font has its glyphs at these codes, and shows them for the 256 lowest too.
const SYMBOL_PAGE: u32 = 0xF000;
/// Scaling is exact to this part of a pixel.
const ROUNDING_ERROR: f32 = 1.0 / 64.0;

pub fn is_truetype(file: &[u8]) -> bool {
    SIGNATURES.iter().any(|start| file.starts_with(start))
}

/// Draws the glyphs that are `wanted`, with an em of so many `pixels`.
pub fn read(
    file: &[u8],
    pixels: u8,
    charset: Charset,
    wanted: &mut dyn FnMut(char) -> bool,
) -> Outcome<Face> {
    let font =
        FontRef::from_index(file, 0).map_err(|error| format!("the font is damaged: {error}"))?;
    let end_of =
        |table: &skrifa::raw::TableRecord| u64::from(table.offset()) + u64::from(table.length());
    if font
        .table_directory()
        .table_records()
        .iter()
        .any(|table| end_of(table) > file.len() as u64)
    {
        return Err("the font is cut short".into());
    }
    if FontRef::from_index(file, 1).is_ok() {
        eprintln!("warning: the file is a collection of fonts, and the first is taken");
    }
    let size = Size::new(pixels.into());
    let glyphs = chosen_glyphs(&font, charset, wanted);
    let painter = Painter::new(&font, size, &glyphs)?;
    let draw = |(character, glyph): (&char, &GlyphId)| {
        let shape = painter.draw(*glyph);
        Ok((
            *character,
            shape.map_err(|error| format!("in the glyph {character:?}: {error}"))?,
        ))
    };
    let text = |id| Some(font.localized_strings(id).english_or_first()?.to_string());
    let licence = [StringId::LICENSE_DESCRIPTION, StringId::LICENSE_URL].map(text);
    let licence = Vec::from_iter(licence.into_iter().flatten()).join("\n");
    let metrics = font.metrics(size, LocationRef::default());
    let rows = |extent: f32| (extent - ROUNDING_ERROR).ceil() as i64;
    Ok(Face {
        ascent: rows(metrics.ascent),
        descent: rows(-metrics.descent),
        spacing: 0,
        copyright: text(StringId::COPYRIGHT_NOTICE),
        licence: Some(licence).filter(|text| !text.trim().is_empty()),
        shapes: glyphs.iter().map(draw).collect::<Outcome<_>>()?,
    })
}

fn chosen_glyphs(
    font: &FontRef,
    charset: Charset,
    wanted: &mut dyn FnMut(char) -> bool,
) -> BTreeMap<char, GlyphId> {
    let map = font.charmap();
    let low_codes = map.mappings().filter(|_| map.is_symbol());
    let low_codes =
        low_codes.filter_map(|(code, glyph)| Some((code.checked_sub(SYMBOL_PAGE)?, glyph)));
    let all = low_codes
        .chain(map.mappings())
        .filter(|(_, glyph)| *glyph != GlyphId::NOTDEF);
    let all = all.filter_map(|(code, glyph)| Some((charset.decode(code)?, glyph)));
    all.filter(|(character, _)| wanted(*character)).collect()
}

/// Draws a font's glyphs at one size.
struct Painter<'a> {
    font: &'a FontRef<'a>,
    size: Size,
    /// The bitmaps that the font's maker drew for this size.
    strike: Option<BitmapStrike<'a>>,
    hinting: Option<HintingInstance>,
}

impl<'a> Painter<'a> {
    fn new(font: &'a FontRef<'a>, size: Size, glyphs: &BTreeMap<char, GlyphId>) -> Outcome<Self> {
        let (strikes, outlines) = (BitmapStrikes::new(font), font.outline_glyphs());
        let strike = strikes
            .iter()
            .find(|strike| Some(strike.ppem()) == size.ppem());
        let has_outlines = outlines.iter().next().is_some();
        if strike.is_none() && !has_outlines {
            let sizes = Vec::from_iter(strikes.iter().map(|strike| strike.ppem().to_string()));
            return Err(match sizes.join(", ").as_str() {
                "" => "the font has neither outlines nor bitmaps".into(),
                sizes => format!("the font has only bitmaps, so --pixels is one of {sizes}").into(),
            });
        }
        let mut painter = Self {
            font,
            size,
            strike,
            hinting: None,
        };
        // Hinting could only spoil a pixel font at its design size.
        let plain = glyphs
            .values()
            .filter_map(|glyph| painter.outline(*glyph).ok());
        let on_grid = Vec::from_iter(plain.filter_map(|(outline, _)| outline.is_on_grid()));
        if 2 * on_grid.iter().filter(|is_on| **is_on).count() < on_grid.len() {
            let hinting =
                HintingInstance::new(&outlines, size, LocationRef::default(), Target::Mono);
            painter.hinting =
                Some(hinting.map_err(|error| format!("its hints are damaged: {error}"))?);
        }
        Ok(painter)
    }

    fn draw(&self, glyph: GlyphId) -> Outcome<Shape> {
        if let Some(shape) = self.bitmap(glyph) {
            return Ok(shape);
        }
        let (outline, advance) = self.outline(glyph)?;
        Ok(Shape {
            advance: advance.round() as i64,
            ink: outline.fill().ok_or("it is far too large")?,
        })
    }

    fn bitmap(&self, glyph: GlyphId) -> Option<Shape> {
        let bitmap = self.strike.as_ref()?.get(glyph)?;
        let BitmapData::Mask(mask) = &bitmap.data else {
            return None;
        };
        let greys = mask.decode(bitmap.width, bitmap.height).ok()?;
        let (left, top) = (
            bitmap.inner_bearing_x as i64,
            bitmap.inner_bearing_y as i64 - 1,
        );
        let (lit, width) = (
            (0..).zip(greys).filter(|(_, grey)| *grey >= 128),
            i64::from(bitmap.width),
        );
        Some(Shape {
            advance: bitmap.advance? as i64,
            ink: lit
                .map(|(at, _)| (left + at % width, top - at / width))
                .collect(),
        })
    }

    /// The outline and the advance, in pixels.
    fn outline(&self, id: GlyphId) -> Outcome<(Outline, f32)> {
        let glyph = self
            .font
            .outline_glyphs()
            .get(id)
            .ok_or("it has no outline")?;
        let settings = match &self.hinting {
            Some(hinting) => DrawSettings::hinted(hinting, false),
            None => DrawSettings::unhinted(self.size, LocationRef::default()),
        };
        let mut outline = Outline::default();
        let hinted = glyph
            .draw(settings, &mut outline)
            .map_err(|error| error.to_string())?;
        let plain = || {
            self.font
                .glyph_metrics(self.size, LocationRef::default())
                .advance_width(id)
        };
        Ok((
            outline,
            hinted.advance_width.or_else(plain).unwrap_or(0.0).max(0.0),
        ))
    }
}
