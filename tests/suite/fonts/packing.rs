//! Making fonts, and what is refused.

use embedded_graphics::mono_font::{DecorationDimensions, MonoFont, ascii};
use embedded_graphics::pixelcolor::BinaryColor::{self, On};
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, DecorationColor, Text};
use ks0108::font::*;
use ks0108::sim::Glass;

/// Source as users hold it. It must compile and draw the same in every release.
const STORED: Font = ks0108::font!(
    Typeface::new(
        3,
        &[
            Glyph::new('.', 1, &[0x02]),
            Glyph::new('L', 2, &[0x03, 0x02]),
            Glyph::new('M', 0, &[]),
            Glyph::new('😀', 3, &[0x01, 0xFC, 0x01]),
        ]
    )
    .with_baseline(1)
    .with_spacing(1)
    .with_underline(3, 2)
    .with_strikethrough(0, 1)
    .with_fallback('L')
);

/// The same font as `as_bytes` gave it. These bytes too must open in every release.
#[rustfmt::skip]
const STORED_BYTES: &[u8] = &[
    1, 3, 1, 1, 3, 2, 0, 1, 0, 3, 0, 4, 0, 1, 0,
    b'.', 0, 0, 1, 0, 0,  b'L', 0, 0, 2, 1, 0,  0x00, 0xF6, 0x01, 1, 3, 0,
    0, 0, 0,  1, 0, 0,  3, 0, 0,  3, 0, 0,  6, 0, 0,
    0x02,  0x03, 0x02,  0x01, 0xFC, 0x01,
];

#[track_caller]
fn assert_draws(text: Text<FontStyle<'_, BinaryColor, &[u8]>>, art: &[&str]) {
    let (width, height) = (art[0].len(), art.len());
    let mut glass = Glass::blank(width, height);
    text.draw(&mut glass).unwrap();
    let expected = Glass::from_fn(width, height, |x, y| art[y].as_bytes()[x] == b'#');
    assert_eq!(glass, expected);
}

#[test]
fn stored_source_and_stored_bytes_draw_their_glyphs() {
    for font in [STORED, Font::from_bytes(STORED_BYTES).unwrap()] {
        let mut style = FontStyle::new(&font, On);
        assert_draws(
            Text::new("L.M😀é", Point::new(0, 1), style),
            &[
                "#.....#.#.#..",
                "##.#......##.",
                ".......#.....",
                ".............",
            ],
        );
        style.underline_color = DecorationColor::TextColor;
        style.strikethrough_color = DecorationColor::Custom(On);
        assert_draws(
            Text::new("..", Point::new(0, 1), style),
            &["###.", "#.#.", "....", "###.", "###.", "...."],
        );
        assert_eq!((font.height(), font.baseline()), (3, 1));
        assert_eq!(format!("{font:?}"), "Font { height: 3, glyphs: 4, .. }");
    }
    assert_eq!(STORED.as_bytes(), STORED_BYTES);
}

#[test]
fn a_typeface_has_the_stated_defaults() {
    const GLYPHS: &[Glyph] = &[Glyph::new('a', 1, &[0x01]), Glyph::new('b', 1, &[0x02])];
    let font = ks0108::font!(Typeface::new(5, GLYPHS));
    assert_eq!(font.baseline(), 4);
    let mut style = FontStyle::new(&font, On);
    style.underline_color = DecorationColor::TextColor;
    style.strikethrough_color = DecorationColor::TextColor;
    assert_draws(
        Text::with_baseline("b?", Point::zero(), style, Baseline::Top),
        &[".#.", "#..", "##.", "...", "...", "...", "##.", "..."],
    );
}

#[test]
fn a_font_contains_exactly_its_characters() {
    let ranges = ['\0'..='\u{2}', 'ð'..='\u{400}', '\u{10FFFE}'..=char::MAX];
    for skipped in 0..3 {
        let characters = || ranges[skipped..].iter().cloned().flatten();
        let glyphs: Vec<_> = characters().map(|c| Glyph::new(c, 1, &[0])).collect();
        let mut buffer = [0; 1000];
        let font = Typeface::new(8, &glyphs).pack(&mut buffer).unwrap();
        let probes = ('\0'..'\u{500}').chain('\u{10FF00}'..=char::MAX);
        assert!(probes.filter(|c| font.contains(*c)).eq(characters()));
    }
}

#[test]
fn a_wrong_typeface_is_refused_with_its_cause() {
    let [a, b] = ['a', 'b'].map(|character| Glyph::new(character, 1, &[0]));
    let many: Vec<_> = ('\u{10000}'..='\u{1FFFF}')
        .map(|c| Glyph::new(c, 0, &[]))
        .collect();
    for (typeface, error, words) in [
        (Typeface::new(0, &[a]), FontError::Height, "1 to 64"),
        (Typeface::new(65, &[a]), FontError::Height, "1 to 64"),
        (
            Typeface::new(9, &[a]),
            FontError::GlyphLength('a'),
            "(at 'a')",
        ),
        (
            Typeface::new(8, &[b, a]),
            FontError::Order('a'),
            "ascending",
        ),
        (Typeface::new(8, &[b, b]), FontError::Order('b'), "(at 'b')"),
        (Typeface::new(8, &[]), FontError::NoFallback, "fallback"),
        (
            Typeface::new(8, &[a]).with_fallback('b'),
            FontError::NoFallback,
            "fallback",
        ),
        (Typeface::new(8, &many), FontError::TooLarge, "65,535"),
    ] {
        assert_eq!(typeface.pack(&mut [0; 99]), Err(error));
        assert_eq!(typeface.packed_len(), 0);
        assert!(error.to_string().contains(words), "{error}");
    }
    assert_ne!(Typeface::new(64, &many[1..]).packed_len(), 0);
}

#[test]
fn a_short_buffer_is_told_the_length_that_will_do() {
    let glyphs = [Glyph::new('a', 1, &[1]), Glyph::new('c', 2, &[2, 3])];
    let typeface = Typeface::new(8, &glyphs);
    let needed = typeface.packed_len();
    let error = typeface.pack(&mut vec![0; needed - 1]).unwrap_err();
    assert_eq!(error, FontError::BufferTooShort { needed });
    assert!(
        error
            .to_string()
            .ends_with(&format!("needs {needed} bytes"))
    );
    for len in [needed, needed + 9] {
        assert_eq!(
            typeface
                .pack(&mut vec![0xFF; len])
                .unwrap()
                .as_bytes()
                .len(),
            needed
        );
    }

    let pack = |len| Font::from_mono(&ascii::FONT_6X10, '0'..='9', &mut vec![0; len]).map(drop);
    let Err(FontError::BufferTooShort { needed }) = pack(0) else {
        panic!("an empty buffer was taken");
    };
    assert!(pack(needed).is_ok() && pack(needed - 1).is_err());
}

#[test]
fn a_mono_font_beyond_the_limits_is_refused() {
    let base = ascii::FONT_5X8;
    let sized = |width, height| MonoFont {
        character_size: Size::new(width, height),
        ..base
    };
    let underline = DecorationDimensions::new(256, 1);
    for (mono, error) in [
        (sized(5, 0), FontError::Height),
        (sized(5, 65), FontError::Height),
        (sized(5, 264), FontError::Height),
        (sized(256, 8), FontError::TooLarge),
        (
            MonoFont {
                baseline: 256,
                ..base
            },
            FontError::TooLarge,
        ),
        (
            MonoFont {
                character_spacing: 256,
                ..base
            },
            FontError::TooLarge,
        ),
        (MonoFont { underline, ..base }, FontError::TooLarge),
    ] {
        assert_eq!(Font::from_mono(&mono, 'a'..='b', &mut [0; 999]), Err(error));
    }
}

#[test]
fn cut_or_foreign_bytes_are_refused() {
    for bytes in [STORED_BYTES, FONT_5X8.as_bytes()] {
        for len in 0..bytes.len() {
            assert_eq!(Font::from_bytes(&bytes[..len]), Err(FontError::NotAFont));
        }
        for (index, value) in [(0, 2), (1, 0), (1, 65)] {
            let mut bytes = bytes.to_vec();
            bytes[index] = value;
            assert_eq!(Font::from_bytes(&bytes), Err(FontError::NotAFont));
        }
    }
}

#[test]
fn the_built_in_fonts_are_as_small_as_their_docs_say() {
    let fonts = [
        FONT_5X8,
        FONT_5X8_LATIN1,
        FONT_6X10,
        FONT_6X10_LATIN1,
        FONT_10X20,
    ];
    assert_eq!(
        fonts.map(|font| font.as_bytes().len()),
        [501, 987, 1_173, 2_331, 3_135]
    );
}

#[test]
fn a_glyph_that_a_mono_font_maps_outside_its_image_is_blank() {
    let index = |character| match character {
        'a' => 96,
        'b' => usize::MAX,
        _ => usize::from(b'|' - b' '),
    };
    let mono = MonoFont {
        glyph_mapping: &index,
        ..ascii::FONT_5X8
    };
    let too_wide = MonoFont {
        character_size: Size::new(81, 8),
        ..mono
    };
    for (mono, row) in [(mono, "............#.."), (too_wide, "...............")] {
        let mut buffer = [0xFF; 300];
        let font = Font::from_mono(&mono, 'a'..='b', &mut buffer).unwrap();
        let style = FontStyle::new(&font, On);
        assert_draws(
            Text::with_baseline("abc", Point::new(0, -1), style, Baseline::Top),
            &[row; 5],
        );
    }
}

#[test]
fn a_decoration_below_the_glyphs_counts_in_the_bounding_box() {
    let font =
        ks0108::font!(Typeface::new(2, &[Glyph::new('a', 1, &[1])]).with_strikethrough(4, 3));
    let mut text = Text::new("aa", Point::new(5, 9), FontStyle::new(&font, On));
    assert_eq!(text.bounding_box().size, Size::new(2, 2));
    text.character_style.strikethrough_color = DecorationColor::TextColor;
    assert_eq!(text.bounding_box().size, Size::new(2, 7));
}

#[test]
fn a_font_may_have_no_pixels_at_all() {
    const UNSEEN: Font =
        ks0108::font!(Typeface::new(8, &[Glyph::new(' ', 0, &[])]).with_spacing(2));
    let mut glass = Glass::blank(8, 8);
    let text = Text::new("abc", Point::new(0, 7), FontStyle::new(&UNSEEN, On));
    assert_eq!(text.draw(&mut glass), Ok(Point::new(4, 7)));
    assert_eq!(glass, Glass::blank(8, 8));
}

#[test]
fn characters_that_differ_on_each_pass_write_nothing_beyond_the_font() {
    for passes_alike in 0..8 {
        let passes = std::cell::Cell::new(0);
        let fickle = std::iter::once(()).flat_map(|()| {
            passes.set(passes.get() + 1);
            'a'..=if passes.get() > passes_alike {
                'z'
            } else {
                'a'
            }
        });
        let mut buffer = [0xA5; 400];
        let font = Font::from_mono(&ascii::FONT_5X8, fickle, &mut buffer);
        let len = font.unwrap().as_bytes().len();
        assert!(buffer[len..].iter().all(|byte| *byte == 0xA5));
    }
}

#[test]
fn fonts_and_bitmaps_can_be_patterns() {
    const DOT: ks0108::Bitmap = ks0108::Bitmap::from_pages(&[1], Size::new(1, 1)).unwrap();
    let is_small = |font: Font| matches!(font, FONT_5X8 | FONT_5X8_LATIN1);
    assert!(is_small(FONT_5X8) && !is_small(FONT_6X10));
    let is_dot = |bytes| {
        matches!(
            ks0108::Bitmap::from_pages(bytes, Size::new(1, 1)),
            Some(DOT)
        )
    };
    assert!(is_dot(&[1]) && !is_dot(&[0]));
}
