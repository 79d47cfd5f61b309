//! Fonts as C arrays with no header that says how to read them. embedded-graphics' own drawing of
//! the glyphs is the oracle, in fonts other than those that the tool compares letters with.

use std::ops::RangeInclusive;

use embedded_graphics::mono_font::MonoFont;
use embedded_graphics::mono_font::ascii::{FONT_5X8, FONT_7X14, FONT_10X20};
use embedded_graphics::prelude::*;
use ks0108::sim::Glass;

use crate::support::{Folder, candidates, hex, noise, pack, text_in};

const SAMPLE: &str = "F7Wg_@4";
const ASCII: RangeInclusive<char> = ' '..='~';

fn glyph(font: &MonoFont, letter: char) -> Glass {
    text_in(
        font,
        &letter.to_string(),
        font.character_size,
        Point::zero(),
    )
}

fn bytes(font: &MonoFont, codes: RangeInclusive<char>, order: &str) -> String {
    hex(&Vec::from_iter(
        codes.flat_map(|letter| pack(&glyph(font, letter), order)),
    ))
}

/// Asserts that the font in `a.h` draws the text as `font` does, and gives any note or warning.
#[track_caller]
fn reads(folder: &Folder, flags: &str, font: &MonoFont, text: &str) -> String {
    let command = format!("font a.h -o a.rs --sample {text} {flags}");
    let shown = folder.glass(command.trim_end());
    let expected = text_in(font, text, shown.size(), Point::zero());
    assert_eq!(shown, expected, "{flags}");
    folder.succeed(&command).err
}

#[test]
fn every_order_is_found_by_its_letters_and_named() {
    let folder = Folder::new();
    for order in [
        "pages",
        "rows",
        "xbm",
        "pages-msb",
        "columns",
        "columns-msb",
        "rows-swapped",
        "xbm-swapped",
        "columns-swapped",
        "columns-msb-swapped",
    ] {
        folder.write(
            "a.h",
            format!("char a[] = {{{}}};", bytes(&FONT_10X20, ASCII, order)),
        );
        let note = format!(
            "note: a.h: the array a is read as with --cell 10x20 --order {order} --first 20\n"
        );
        assert_eq!(reads(&folder, "--cell 10x20", &FONT_10X20, SAMPLE), note);
        assert_eq!(
            reads(
                &folder,
                &format!("--cell 10x20 --order {order}"),
                &FONT_10X20,
                SAMPLE
            ),
            ""
        );
    }
}

#[test]
fn pixels_may_be_at_the_end_of_their_bytes() {
    let folder = Folder::new();
    for (order, size, at) in [
        ("rows", Size::new(16, 20), Point::new(6, 0)),
        ("xbm", Size::new(16, 20), Point::new(6, 0)),
        ("columns-msb-swapped", Size::new(10, 24), Point::new(0, 4)),
    ] {
        let glyphs =
            ASCII.flat_map(|c| pack(&text_in(&FONT_10X20, &c.to_string(), size, at), order));
        folder.write(
            "a.h",
            format!("char a[] = {{{}}};", hex(&Vec::from_iter(glyphs))),
        );
        assert!(reads(&folder, "--cell 10x20", &FONT_10X20, SAMPLE).contains("--align end"));
    }
}

#[test]
fn the_first_code_is_found_by_the_letters() {
    let folder = Folder::new();
    for (codes, text) in [
        ('\0'..='\x7F', SAMPLE),
        (' '..='\u{9F}', SAMPLE),
        ('+'..='?', "-47"),
    ] {
        let first = format!("--first {:X}\n", u32::from(*codes.start()));
        folder.write(
            "a.h",
            format!("char a[] = {{{}}};", bytes(&FONT_7X14, codes, "xbm")),
        );
        assert!(reads(&folder, "--cell 7x14", &FONT_7X14, text).ends_with(&first));
    }
}

#[test]
fn a_few_bytes_may_stand_before_the_glyphs_or_after_them() {
    let (folder, glyphs) = (Folder::new(), bytes(&FONT_7X14, ASCII, "pages"));
    for (before, after, flags) in [
        ("7, 14, 32, 95,", "", ""),
        ("0, 7, 14, 32,", ", 0", ""),
        ("1, 2, 3,", "", "--cell 7x14"),
        ("", ", 0xFF", "--cell 7x14"),
        (&"9,".repeat(20), "", "--cell 7x14 --skip 20"),
    ] {
        folder.write("a.h", format!("char a[] = {{{before}{glyphs}{after}}};"));
        assert!(reads(&folder, flags, &FONT_7X14, SAMPLE).starts_with("note: "));
    }
}

#[test]
fn a_short_row_is_a_whole_glyph() {
    let row = |letter| {
        let mut bytes = pack(&glyph(&FONT_5X8, letter), "pages");
        while bytes.len() > 1 && bytes.last() == Some(&0) {
            bytes.pop();
        }
        format!("{{{}}},\n", hex(&bytes))
    };
    let folder = Folder::new();
    folder.write(
        "a.h",
        format!("char a[95][5] = {{{}}};", String::from_iter(ASCII.map(row))),
    );
    reads(&folder, "--cell 5x8", &FONT_5X8, SAMPLE);
}

#[test]
fn a_row_may_be_a_word_and_the_name_may_give_the_cell() {
    let rows = ASCII.flat_map(|letter| pack(&glyph(&FONT_7X14, letter), "rows"));
    let words = String::from_iter(rows.map(|row| format!("0x{row:02X}00,")));
    let (folder, array) = (
        Folder::new(),
        format!("const uint16_t Font7x14[] = {{{words}}};"),
    );
    folder.write("a.h", &array);
    reads(&folder, "", &FONT_7X14, SAMPLE);
    reads(&folder, "--cell 7x14", &FONT_7X14, SAMPLE);
    assert!(
        folder
            .succeed("font a.h --cell 5x14")
            .err
            .contains("is --cell too small?")
    );

    let widths = format!("uint8_t widths[] = {{{}}};", "9,".repeat(95));
    folder.write(
        "a.h",
        format!("{array}{widths} Font f = {{7, 14, Font7x14, widths}};"),
    );
    folder.prints("font a.h", &["Glyph::new('A', 9, "]);
    folder.write("a.h", array.replace("7x14", "7x19"));
    folder.refuses("font a.h", 1, "add --cell WxH");
}

#[test]
fn an_icon_font_gets_a_warning_that_names_each_layout_and_flags_convert_it() {
    let (folder, icons) = (
        Folder::new(),
        Vec::from_iter((0..60).map(|seed| noise(8, 8, seed))),
    );
    let bytes = Vec::from_iter(icons.iter().flat_map(|icon| pack(icon, "rows")));
    folder.write("a.h", format!("char a[] = {{{}}};", hex(&bytes)));
    let warning = folder.succeed("font a.h --cell 8x8").err;
    assert!(warning.contains("does not look like letters in any layout"));
    let named = candidates(&warning);
    assert_eq!(
        (named.len(), named[0]),
        (4, "--cell 8x8 --order pages --first 20")
    );
    let flags = named.iter().find(|flags| flags.contains("rows")).unwrap();
    let expected = Glass::from_fn(128, 8, |x, y| icons[1].is_lit(x, y));
    assert_eq!(
        folder
            .shows(&format!("font a.h -o a.rs --sample ! {flags}"), &expected)
            .err,
        ""
    );
}

#[test]
fn a_wrong_order_is_obeyed_with_a_warning() {
    let folder = Folder::new();
    folder.write(
        "a.h",
        format!("char a[] = {{{}}};", bytes(&FONT_7X14, ASCII, "xbm")),
    );
    let warning = folder.succeed("font a.h --cell 7x14 --order pages").err;
    let flags = ["pages", "xbm"].map(|order| format!("--cell 7x14 --order {order} --first 20"));
    assert_eq!(candidates(&warning), flags);
}

#[test]
fn comments_may_give_each_glyph_its_code() {
    let (folder, command) = (Folder::new(), "font a.h --cell 1x8 --order pages");
    folder.write(
        "a.h",
        "char a[][1] = {{1}, // U+03A9 omega\n{2} // U+20AC\n};",
    );
    folder.prints(command, &["('Ω', 1, &[0x01])", "('€', 1, &[0x02])"]);
    folder.prints(&format!("{command} --first 41"), &["('B', 1, &[0x02])"]);
    folder.write("a.h", folder.read("a.h").replace("20AC", ""));
    assert!(
        folder
            .succeed(command)
            .err
            .contains("only some of its glyphs")
    );
}
