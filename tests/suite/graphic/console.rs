use embedded_graphics::pixelcolor::BinaryColor::On;
use embedded_graphics::prelude::*;
use fastrand::Rng;
use ks0108::sim::Glass;
use ks0108::*;

use crate::support::drawing::*;
use crate::support::*;

use std::fmt::Write;

use embedded_graphics::mono_font::ascii::{FONT_5X8, FONT_6X10, FONT_10X20};
use embedded_graphics::mono_font::{MonoFont, MonoTextStyle};
use embedded_graphics::text::{Baseline, Text};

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
    let (module, display) = ready();
    let mut console = Console::new(display, font);
    console.write_str(text).unwrap();
    console.display_mut().flush().unwrap();
    assert_shows(&module, &page(screen, font, blank().size()));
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
    assert_prints(&FONT_5X8, "\u{FEFF}a\x07\x1b\0b\u{85}é", "ab?");
    assert_prints(&FONT_10X20, "\t\t\tx", "\nx");
}

#[test]
fn lines_wrap_and_a_full_line_takes_one_newline() {
    assert_prints(&FONT_10X20, "123456789012345", "123456789012\n345");
    assert_prints(&FONT_10X20, "123456789012\r\nx", "123456789012\nx");
    let spaced = MonoFont {
        character_spacing: 3,
        ..FONT_10X20
    };
    assert_prints(&spaced, "123456789012", "1234567890\n12");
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
