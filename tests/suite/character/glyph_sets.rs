//! The built-in sets, as they arrive on the glass.

use std::collections::HashMap;

use ks0108::character::*;
use ks0108::sim::CharacterSet;
use unicode_normalization::UnicodeNormalization;

use super::watch::{Look, looks};
use super::{ROMS, one_row, show};

/// How each character looks by itself, on a module whose ROM has ASCII letters only.
fn alone(sets: &'static [GlyphSet]) -> impl FnMut(char) -> Look {
    let (module, lcd) = one_row((CharacterSet::A00, Rom::new("\\~{|}", &[])));
    let mut lcd = lcd.with_auto_glyphs(sets);
    move |character| {
        show(&mut lcd, &character.to_string());
        looks(&module)[0]
    }
}

fn rows_of(look: Look) -> [u8; 8] {
    match look {
        Look::Dots(rows) => rows,
        Look::Rom(code) => panic!("{} is not a glyph", char::from(code)),
    }
}

fn letters() -> impl Iterator<Item = char> {
    let ranges = ['À'..='ſ', 'Ș'..='ț', 'Ά'..='ώ', 'Ѐ'..='џ', 'Ґ'..='ґ'];
    ranges.into_iter().flatten().filter(|c| c.is_alphabetic())
}

#[test]
fn each_set_has_its_whole_range_and_needs_no_other() {
    let greek = ('Ά'..='ώ').filter(|c| c.is_alphabetic());
    let sets: [(&[GlyphSet], String, &str); 6] = [
        (
            &[GlyphSet::LATIN_1],
            ('¡'..='ÿ').filter(|c| *c != '\u{AD}').collect(),
            "",
        ),
        (
            &[GlyphSet::LATIN_EXTENDED_A],
            ('Ā'..='ſ').chain('Ș'..='ț').collect(),
            "",
        ),
        (
            &[GlyphSet::CYRILLIC],
            ('Ѐ'..='џ').chain('Ґ'..='ґ').collect(),
            "SIJABEKMHOPCTXaeopcyxsij",
        ),
        (&[GlyphSet::GREEK], greek.collect(), "ABEZHIKMNOPTYXvo"),
        (&[GlyphSet::SYMBOLS], "\\~{|}°€℃℉…←↑→↓♥".into(), ""),
        (&[GlyphSet::BLOCKS], "▏▎▍▌▋▊▉█▁▂▃▄▅▆▇▀".into(), ""),
    ];
    let mut with_all = alone(GlyphSet::ALL);
    for (set, characters, twins) in sets {
        let (mut look, mut from_rom) = (alone(set), String::new());
        for character in characters.chars() {
            assert_eq!(look(character), with_all(character), "{character}");
            match look(character) {
                Look::Rom(code) => from_rom.push(code.into()),
                Look::Dots(rows) => assert_ne!(rows, [0; 8], "{character}"),
            }
        }
        assert_eq!(from_rom, twins);
    }
    assert_eq!(alone(&[GlyphSet::GREEK])('é'), Look::Rom(b'e'));
}

#[test]
fn no_two_letters_of_a_script_look_alike() {
    let (mut look, mut seen) = (alone(GlyphSet::ALL), HashMap::new());
    // Eth and D with a stroke are one shape in any font.
    for letter in letters().filter(|letter| *letter != 'Đ') {
        let script = u8::from(letter >= 'Ά') + u8::from(letter >= 'Ѐ');
        assert_eq!(
            seen.insert((script, look(letter)), letter),
            None,
            "{letter}"
        );
    }
}

#[test]
fn letters_stand_on_the_roms_baseline() {
    let mut look = alone(GlyphSet::ALL);
    for letter in letters() {
        let Look::Dots(rows) = look(letter) else {
            continue;
        };
        let hangs = letter
            .nfd()
            .any(|part| matches!(part, '\u{326}'..='\u{328}' | 'g' | 'j' | 'y' | 'η' | 'у'))
            || "þĳŊŋβγζμξρςφχψЂЏДЦЩдфцщђџ".contains(letter);
        assert!(hangs || (rows[6] != 0 && rows[7] == 0), "{letter}");
    }
    assert_eq!(
        rows_of(look('é')),
        [
            0b00010, 0b00100, 0b01110, 0b10001, 0b11111, 0b10000, 0b01110, 0
        ]
    );
}

#[test]
fn blocks_fill_their_eighths_of_the_cell() {
    let mut look = alone(GlyphSet::ALL);
    for (eighths, (wide, high)) in (1..).zip("▏▎▍▌▋▊▉█".chars().zip("▁▂▃▄▅▆▇█".chars()))
    {
        let dots = (eighths * 5 + 4) / 8;
        assert_eq!(rows_of(look(wide)), [0x1F & !(0x1F >> dots); 8]);
        assert_eq!(
            rows_of(look(high)),
            std::array::from_fn(|y| if 8 - y <= eighths { 0x1F } else { 0 })
        );
    }
}

#[test]
fn every_rom_shows_the_text_itself() {
    for rom in ROMS {
        let (module, lcd) = one_row(rom);
        let mut lcd = lcd.with_auto_glyphs(GlyphSet::ALL);
        for text in ["café ÄÖÜ łč", "Пpивeт", "20℃ 5€ C:\\~"] {
            show(&mut lcd, &text.nfd().collect::<String>());
            let named = |(shape, code)| {
                Glyph::new(code).map_or(shape, |slot| lcd.auto_glyph(slot).unwrap())
            };
            let cells = module.text()[0]
                .chars()
                .zip(module.codes().concat())
                .map(named)
                .collect::<String>();
            assert_eq!(cells.trim_end(), text);
        }
    }
}

#[test]
fn presets_can_be_patterns() {
    assert!(matches!(Panel::WH0802A.rom(), Rom::CYRILLIC));
    assert!(!matches!(Panel::GENERIC_16X2, Panel::LINEAR_16X1));
    assert!(matches!(GlyphSet::ALL[3], GlyphSet::GREEK));
}
