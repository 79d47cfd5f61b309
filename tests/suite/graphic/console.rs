use embedded_graphics::pixelcolor::BinaryColor::On;
use embedded_graphics::prelude::*;
use fastrand::Rng;
use ks0108::font::{Font, FontStyle, Glyph, Typeface};
use ks0108::sim::Glass;
use ks0108::*;

use crate::support::drawing::*;
use crate::support::*;

use std::fmt::Write;

use embedded_graphics::mono_font::ascii::{FONT_5X8, FONT_6X10, FONT_10X20};
use embedded_graphics::mono_font::{MonoFont, MonoTextStyle, iso_8859_1};
use embedded_graphics::text::{Baseline, Text};

const SPACED: MonoFont = MonoFont {
    character_spacing: 3,
    ..FONT_10X20
};

/// `screen`, as embedded-graphics lays it out.
fn page(screen: &str, font: &MonoFont, size: Size) -> Glass {
    let mut glass = Glass::blank(size.width as usize, size.height as usize);
    Text::with_baseline(
        screen,
        Point::zero(),
        MonoTextStyle::new(font, On),
        Baseline::Top,
    )
    .draw(&mut glass)
    .unwrap();
    glass
}

#[track_caller]
fn assert_prints(font: &MonoFont, text: &str, screen: &str) {
    let expected = page(screen, font, blank().size());
    let (module, display) = ready();
    let mut console = Console::new(display, font);
    console.write_str(text).unwrap();
    console.display_mut().flush().unwrap();
    assert_shows(&module, &expected);

    // The same in a page-ordered font, and a character a call.
    let mut buffer = vec![0; 50_000];
    let index = |character| font.glyph_mapping.index(character);
    let characters = (' '..='ÿ').filter(|character| index(*character) != index('?'));
    if let Ok(font) = Font::from_mono(font, characters, &mut buffer) {
        assert_eq!(printed(&font, text), expected);
    } else {
        assert_eq!(font.character_size, Size::zero());
    }
}

fn printed(font: &Font<&[u8]>, text: &str) -> Glass {
    let (module, display) = ready();
    let mut console = Console::with_font(display, font);
    text.chars()
        .try_for_each(|character| console.write_char(character))
        .unwrap();
    console.release().flush().unwrap();
    module.glass()
}

#[test]
fn control_characters_move_the_cursor() {
    assert_prints(&FONT_5X8, "one\r\ntwo\nthree\rTH", "one\ntwo\nTHree");
    assert_prints(
        &FONT_5X8,
        "a\tb\t\tc\n12345678\tx",
        "a       b               c\n12345678        x",
    );
    assert_prints(&FONT_5X8, "\x08abc\x08\x08X\nab\x08 ", "aXc\na");
    assert_prints(&FONT_5X8, "\u{FEFF}a\x07\x1b\0b\u{85}語", "ab?");
    assert_prints(&FONT_10X20, "\t\t\tx", "\nx");
}

#[test]
fn a_tab_stops_at_the_end_of_the_line() {
    assert_prints(&FONT_10X20, "\t\t\x08x", "           x");
    assert_prints(&SPACED, "\tx\t\x08y", "        xy");
}

#[test]
fn escape_sequences_are_dropped() {
    let log = "\x1b[0;32mI (28) boot: ok\x1b[0m\n\x1b]0;title\x07next";
    assert_prints(&FONT_5X8, log, "I (28) boot: ok\nnext");
}

#[test]
fn clearing_ends_an_unfinished_sequence_and_forgets_the_last_letter() {
    for (before, after) in [("\x1b[1", "one"), ("u", "\u{308}one")] {
        let (module, display) = ready();
        let mut console = Console::new(display, &FONT_5X8);
        console.write_str(before).unwrap();
        console.clear();
        console.write_str(after).unwrap();
        console.release().flush().unwrap();
        assert_shows(&module, &page("one", &FONT_5X8, blank().size()));
    }
}

#[test]
fn marks_compose_and_selectors_take_no_cell() {
    let text = "u\u{308}ber ♥\u{FE0F}. x\u{301}\u{200B}y";
    assert_prints(&iso_8859_1::FONT_6X10, text, "über ?. xy");
    assert_prints(&FONT_6X10, text, "uber ?. xy");
    let in_the_last_cell = "\n\n12345678901e\u{301}";
    assert_prints(
        &iso_8859_1::FONT_10X20,
        in_the_last_cell,
        "\n\n12345678901é",
    );
}

#[test]
fn what_the_font_lacks_shows_its_stand_in() {
    let text = "café łč {|}\nit’s “x” – 5\u{A0}−3 °";
    assert_prints(&FONT_5X8, text, "cafe lc {|}\nit's \"x\" - 5 -3 o");
    assert_prints(
        &iso_8859_1::FONT_5X8,
        text,
        "café lc {|}\nit's \"x\" - 5 -3 °",
    );
    assert_prints(&FONT_5X8, "Привет 20℃", "Privet 20C");
}

#[test]
fn proportional_text_wraps_and_moves_by_its_own_widths() {
    const FONT: Font = ks0108::font!(
        Typeface::new(
            8,
            &[
                Glyph::new(' ', 1, &[0]),
                Glyph::new('0', 2, &[0x3C; 2]),
                Glyph::new('W', 62, &[0x81; 62]),
                Glyph::new('a', 4, &[0x70; 4]),
                Glyph::new('i', 1, &[0x7A]),
                Glyph::new('à', 1, &[0x71]),
                Glyph::new('ï', 3, &[0x79; 3]),
            ]
        )
        .with_spacing(1)
    );
    for (text, screen) in [
        ("WW0i", "WW0\ni"),
        ("WWi\u{308}", "WW\nï"),
        ("a\u{300}", "à"),
        ("0a\x08ia", "0ia"),
        ("a\rii ", "ii"),
        ("i\ti", "i           i"),
    ] {
        let mut expected = blank();
        Text::with_baseline(
            screen,
            Point::zero(),
            FontStyle::new(&FONT, On),
            Baseline::Top,
        )
        .draw(&mut expected)
        .unwrap();
        assert_eq!(printed(&FONT, text), expected, "{text:?}");
    }
}

#[test]
fn lines_wrap_and_a_full_line_takes_one_newline() {
    assert_prints(&FONT_10X20, "123456789012345", "123456789012\n345");
    assert_prints(&FONT_10X20, "123456789012\r\nx", "123456789012\nx");
    assert_prints(&SPACED, "123456789012", "1234567890\n12");
}

#[test]
fn a_newline_scrolls_only_when_the_next_character_comes() {
    assert_prints(&FONT_10X20, "a\nb\nc\n", "a\nb\nc");
    assert_prints(&FONT_10X20, "a\nb\nc\nd", "b\nc\nd");
    assert_prints(&FONT_10X20, "a\nb\nc\n\nd\n", "c\n\nd");
    assert_prints(
        &FONT_6X10,
        "1\n2\n3\n4\n5\n6\n7\n8gjy\n9\n",
        "4\n5\n6\n7\n8gjy\n9",
    );
}

#[test]
fn one_more_line_costs_at_most_140_writes() {
    let (module, display) = ready();
    let mut console = Console::new(display, &FONT_5X8);
    let mut rng = Rng::with_seed(1);
    let lines: Vec<String> = (0..40)
        .map(|_| (0..25).map(|_| rng.alphanumeric()).collect())
        .collect();
    for line in &lines {
        writeln!(console, "{line}").unwrap();
        console.display_mut().flush().unwrap();
        assert!(module.take_strobes().len() <= 140);
    }
    assert_shows(
        &module,
        &page(&lines[32..].join("\n"), &FONT_5X8, blank().size()),
    );
}

#[test]
fn a_turned_console_scrolls_too_and_can_be_cleared() {
    let (module, mut display) = ready();
    display.set_rotation(Rotation::Deg270);
    display.clear(On).unwrap();
    let mut console = Console::new(display, &FONT_10X20);
    write!(console, "1\n2\n3\n4\n5\n6\nabcdefgh").unwrap();
    console.display_mut().flush().unwrap();
    let expected = |screen| {
        oriented(
            &page(screen, &FONT_10X20, Size::new(64, 128)),
            Rotation::Deg270,
            false,
        )
    };
    assert_shows(&module, &expected("3\n4\n5\n6\nabcdef\ngh"));
    console.clear();
    write!(console, "x").unwrap();
    console.release().flush().unwrap();
    assert_shows(&module, &expected("x"));
}

#[test]
fn a_font_of_no_size_shows_nothing() {
    assert_prints(
        &MonoFont {
            character_size: Size::zero(),
            ..FONT_5X8
        },
        "ab\n\tc",
        "",
    );
}

#[test]
fn a_font_whose_glyphs_are_larger_than_its_image_shows_nothing() {
    for (width, height) in [(5, u32::MAX), (5, 1 << 30), (u32::MAX, 8)] {
        let font = MonoFont {
            character_size: Size::new(width, height),
            ..FONT_5X8
        };
        let (module, display) = ready();
        let mut console = Console::new(display, &font);
        console.write_str("ab\te\u{301}\x08\n\nc").unwrap();
        console.release().flush().unwrap();
        assert_shows(&module, &blank());
    }
}

#[test]
fn a_screen_of_one_or_two_rows_scrolls_by_one() {
    let with_height = |height| MonoFont {
        character_size: Size::new(10, height),
        ..FONT_10X20
    };
    assert_prints(&with_height(30), "!\n#\n%\n&", "%\n&");
    assert_prints(&with_height(64), "!\n#\n%", "%");
}

#[test]
fn a_glyph_wider_than_the_screen_takes_one_row() {
    let wide = MonoFont {
        character_size: Size::new(160, 20),
        ..FONT_10X20
    };
    assert_prints(&wide, "!\"\n#", "!\n\"\n#");
}
