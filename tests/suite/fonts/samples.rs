//! Random fonts, and random texts to draw in them.

use embedded_graphics::image::ImageRaw;
use embedded_graphics::mono_font::mapping::StrGlyphMapping;
use embedded_graphics::mono_font::{DecorationDimensions, MonoFont, ascii, iso_8859_1};
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::text::renderer::CharacterStyle;
use embedded_graphics::text::*;
use fastrand::Rng;
use ks0108::font::*;
use ks0108::sim::Glass;

pub type AnyFont = Font<&'static [u8]>;

/// Ascending, with gaps, and with characters of every length in UTF-8.
pub const ALPHABET: &str = " 0123?Agjy°éÿЖ€😀";

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn random_bytes(rng: &mut Rng, len: usize) -> &'static [u8] {
    Vec::from_iter((0..len).map(|_| rng.u8(..))).leak()
}

fn random_height(rng: &mut Rng) -> u8 {
    let any = rng.u8(1..=64);
    pick(rng, &[1, 7, 8, 9, 16, 64, any, any])
}

/// A `MonoFont`, and a font that should draw the same.
pub fn random_pair(rng: &mut Rng) -> (MonoFont<'static>, AnyFont) {
    match rng.u8(..10) {
        0 => return (ascii::FONT_5X8, FONT_5X8),
        1 => return (ascii::FONT_6X10, FONT_6X10),
        2 => return (iso_8859_1::FONT_5X8, FONT_5X8_LATIN1),
        3 => return (iso_8859_1::FONT_6X10, FONT_6X10_LATIN1),
        _ => {}
    }
    let (width, height) = (rng.u32(1..20), u32::from(random_height(rng)));
    // Sixteen glyphs in four rows.
    let bytes = random_bytes(rng, ((4 * width).div_ceil(8) * 4 * height) as usize);
    let mono = MonoFont {
        image: ImageRaw::new(bytes, 4 * width),
        character_size: Size::new(width, height),
        character_spacing: pick(rng, &[0, 0, 1, 5]),
        baseline: rng.u32(..height),
        strikethrough: DecorationDimensions::new(rng.u32(..height), 1),
        underline: DecorationDimensions::new(rng.u32(..height + 3), rng.u32(..3)),
        glyph_mapping: Box::leak(Box::new(StrGlyphMapping::new(ALPHABET, rng.usize(..16)))),
    };
    let unsorted = ALPHABET.chars().rev().chain("A0".chars());
    let font = Font::from_mono(&mono, unsorted, vec![0xAA; 4000].leak());
    (mono, font.unwrap())
}

/// A line of text in every style and layout, often over an edge.
#[derive(Debug)]
pub struct Sample {
    pub text: String,
    pub position: Point,
    pub layout: TextStyle,
    pub colors: [Option<BinaryColor>; 2],
    pub decorations: [DecorationColor<BinaryColor>; 2],
}

impl Sample {
    pub fn random(rng: &mut Rng, size: Size) -> Self {
        let characters = Vec::from_iter(ALPHABET.chars().chain("\n\r\0z\u{100}".chars()));
        let len = pick(rng, &[0, 1, 6, 6, 40]);
        let line_height = [
            LineHeight::Percent(100),
            LineHeight::Percent(130),
            LineHeight::Pixels(5),
        ];
        let baselines = [
            Baseline::Top,
            Baseline::Middle,
            Baseline::Alphabetic,
            Baseline::Bottom,
        ];
        let layout = TextStyleBuilder::new()
            .alignment(pick(
                rng,
                &[Alignment::Left, Alignment::Center, Alignment::Right],
            ))
            .baseline(pick(rng, &baselines))
            .line_height(pick(rng, &line_height));
        let (on, off) = (Some(On), Some(Off));
        let colors = [
            [on, None],
            [off, None],
            [on, off],
            [off, on],
            [None, on],
            [None, off],
            [on, on],
            [off, off],
        ];
        let decorations = [
            DecorationColor::TextColor,
            DecorationColor::Custom(rng.bool().into()),
        ];
        Self {
            text: (0..len).map(|_| pick(rng, &characters)).collect(),
            position: Point::new(
                rng.i32(-30..size.width as i32 + 10),
                rng.i32(-10..size.height as i32 + 10),
            ),
            layout: layout.build(),
            colors: pick(rng, &colors),
            decorations: [(); 2].map(|()| match rng.u8(..4) {
                0 => pick(rng, &decorations),
                _ => DecorationColor::None,
            }),
        }
    }

    pub fn text<S: CharacterStyle<Color = BinaryColor>>(&self, mut style: S) -> Text<'_, S> {
        style.set_text_color(self.colors[0]);
        style.set_background_color(self.colors[1]);
        style.set_underline_color(self.decorations[0]);
        style.set_strikethrough_color(self.decorations[1]);
        Text::with_text_style(&self.text, self.position, style, self.layout)
    }
}

/// A proportional font, and each of its glyphs as a picture.
pub fn random_proportional(rng: &mut Rng) -> (AnyFont, Vec<(char, Glass)>, usize) {
    let (height, spacing) = (random_height(rng), pick(rng, &[0, 1, 3]));
    let (mut glyphs, mut pictures) = (Vec::new(), Vec::new());
    // Without its start, the font has no range of small characters to find quickly.
    for character in ALPHABET.chars().skip(pick(rng, &[0, 1, 13])) {
        let any = rng.u8(1..12);
        let width = pick(rng, &[0, any, any, any, any, any, any, 255]);
        let (columns, rows) = (usize::from(width), usize::from(height));
        let bytes = random_bytes(rng, columns * rows.div_ceil(8));
        glyphs.push(Glyph::new(character, width, bytes));
        let is_lit = |x, y| bytes[y / 8 * columns + x] >> (y % 8) & 1 != 0;
        pictures.push((character, Glass::from_fn(columns, rows, is_lit)));
    }
    let typeface = Typeface::new(height, &glyphs)
        .with_spacing(spacing)
        .with_fallback('€');
    let font = typeface.pack(vec![0; typeface.packed_len()].leak());
    (font.unwrap(), pictures, spacing.into())
}
