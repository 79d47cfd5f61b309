//! Fonts as C arrays. Their glyphs are those of embedded-graphics' `FONT_6X10`, which is the oracle.

use fastrand::Rng;
use ks0108::sim::Glass;

use crate::support::{Folder, hex, mono_text, noise, pack};

const LETTERS: &str = "EFGHIJKLMNOPQ";

fn crop(picture: &Glass, left: usize, top: usize, width: usize, height: usize) -> Glass {
    Glass::from_fn(width, height, |x, y| picture.is_lit(left + x, top + y))
}

/// Without its last column, which is blank.
fn glyph(letter: char, height: usize) -> Glass {
    mono_text(&letter.to_string(), 5, height)
}

/// Glyphs side by side, with a column between them, as `font` previews them.
fn in_a_row(glyphs: impl Iterator<Item = Glass>, height: usize) -> Glass {
    let columns = |glyph: Glass| (0..=glyph.width()).map(move |x| (glyph.clone(), x));
    let columns = Vec::from_iter(glyphs.flat_map(columns));
    Glass::from_fn(128, height, |x, y| {
        columns.get(x).is_some_and(|(glyph, x)| glyph.is_lit(*x, y))
    })
}

fn fixed(flag: u8, width: usize, height: usize) -> String {
    let glyphs = LETTERS
        .chars()
        .map(|letter| mono_text(&letter.to_string(), width, height));
    let bytes = hex(&Vec::from_iter(
        glyphs.flat_map(|glyph| pack(&glyph, "pages")),
    ));
    format!("GLCDFONTDECL(Fixed) = {{ 0, {flag}, // fixed\n{width}, {height}, 'E', 13, {bytes} }};")
}

/// Each letter loses some columns, so that their widths differ.
fn narrowed(letter: char, height: usize) -> Glass {
    crop(
        &glyph(letter, height),
        0,
        0,
        3 + letter as usize % 3,
        height,
    )
}

fn proportional(height: usize) -> String {
    let glyphs = Vec::from_iter(LETTERS.chars().map(|letter| narrowed(letter, height)));
    let mut bytes = Vec::from_iter(glyphs.iter().map(|glyph| glyph.width() as u8));
    for glyph in &glyphs {
        let (mut pages, width) = (pack(glyph, "pages"), glyph.width());
        let last_page = pages.iter_mut().rev().take(width);
        last_page.for_each(|byte| *byte <<= height.next_multiple_of(8) - height);
        bytes.extend(pages);
    }
    let bytes = hex(&bytes);
    format!("static uint8_t Narrow[] PROGMEM = {{ 0x1E, 0x6C, 10, {height}, 0x45, 13, {bytes} }};")
}

/// Each glyph is cropped to its ink, and the cursor's row is `below` the capitals' last.
fn adafruit(name: &str, below: i32) -> String {
    let (mut bits, mut table) = (Vec::new(), String::new());
    for letter in LETTERS.chars() {
        let whole = glyph(letter, 10);
        let ink = Vec::from_iter(
            (0..50)
                .map(|at| (at % 5, at / 5))
                .filter(|p| whole.is_lit(p.0, p.1)),
        );
        let (left, top) = (ink.iter().map(|p| p.0).min().unwrap(), ink[0].1);
        let (width, height) = (5 - left, ink[ink.len() - 1].1 + 1 - top);
        let rise = top as i32 - 7 - below;
        table += &format!(
            "{{ {}, {width}, {height}, 6, {left}, {rise} }}, // '{letter}'\n",
            bits.len()
        );
        let is_lit = |at, _| whole.is_lit(left + at % width, top + at / width);
        bits.extend(pack(&Glass::from_fn(width * height, 1, is_lit), "rows"));
    }
    format!(
        "const uint8_t {name}Bitmaps[] PROGMEM = {{ {} }};
         const GFXglyph {name}Glyphs[] PROGMEM = {{ {table} }};
         const GFXfont {name} PROGMEM = {{
             (uint8_t *){name}Bitmaps, (GFXglyph *){name}Glyphs, 0x45, 0x51, 11 }};\n",
        hex(&bits)
    )
}

fn mikroe(has_widths: bool) -> String {
    let line = |letter| {
        let columns = (0..5).flat_map(|x| pack(&crop(&glyph(letter, 10), x, 0, 1, 10), "pages"));
        let width = has_widths.then(|| narrowed(letter, 10).width() as u8);
        let bytes = hex(&Vec::from_iter(width.into_iter().chain(columns)));
        // The first has no label, like a space.
        let label = if letter == 'E' { ' ' } else { letter };
        format!("{bytes}, // Code for char {label}\n")
    };
    let lines: String = LETTERS.chars().map(line).collect();
    format!(
        "//GLCD FontName : Mono5x10\n//GLCD FontSize : 5 x 10\nconst unsigned short Mono[] = {{\n{lines}}};"
    )
}

/// The letters follow a blank `D`, which has no bytes.
fn thingpulse() -> String {
    let (mut table, mut data) = (vec![6, 10, b'D', 14, 0xFF, 0xFF, 0, 3], Vec::new());
    for letter in LETTERS.chars() {
        let mut bytes = pack(&glyph(letter, 10), "columns");
        while bytes.last() == Some(&0) {
            bytes.pop();
        }
        table.extend([0, data.len() as u8, bytes.len() as u8, 6]);
        data.extend(bytes);
    }
    format!(
        "const uint8_t Plain_10[] = {{ {}, {} }};",
        hex(&table),
        hex(&data)
    )
}

fn with_header(text: &str) -> Folder {
    let folder = Folder::new();
    folder.write("a.h", text);
    folder
}

#[test]
fn a_fixed_glcd_font_gets_a_gap_to_the_right_and_below_unless_it_says_not() {
    for (flag, width, height, line) in [(0, 5, 10, 11), (0, 5, 8, 9), (1, 6, 10, 10)] {
        let folder = with_header(&fixed(flag, width, height));
        let expected = crop(&mono_text(LETTERS, 128, height), 0, 0, 128, line);
        let run = folder.shows("font a.h -o a.rs", &expected);
        assert!(run.out.contains(&format!("13 glyphs, {line} pixels high")));
        let source = folder.read("a.rs");
        assert!(source.contains("with_baseline(7)"));
        assert_eq!(source.contains("with_spacing(1)"), flag == 0);
    }
}

#[test]
fn a_proportional_glcd_font_has_its_last_page_shifted() {
    for height in [7, 8, 10, 16] {
        let expected = in_a_row(LETTERS.chars().map(|c| narrowed(c, height)), height + 1);
        with_header(&proportional(height)).shows("font a.h -o a.rs", &expected);
    }
}

#[test]
fn a_glcd_glyph_of_no_width_is_missing_unless_it_is_the_space() {
    let folder = with_header("GLCDFONTDECL(a) = { 0, 9, 1, 8, ' ', 3,  0, 0, 1,  0xFF };");
    folder.prints(
        "font a.h",
        &[
            "2 glyphs",
            "Glyph::new(' ', 2, ",
            "Glyph::new('\"', 1, &[0xFF, ",
        ],
    );
}

#[test]
fn an_adafruit_font_keeps_its_offsets_and_line_height_and_its_baseline() {
    let expected = crop(&mono_text(LETTERS, 128, 12), 0, 1, 128, 11);
    for below in [0, 1] {
        let folder = with_header(&adafruit("Mono", below));
        assert!(
            !folder
                .shows("font a.h -o a.rs", &expected)
                .err
                .contains("--array")
        );
        assert!(
            folder
                .read("a.rs")
                .contains(&format!("with_baseline({})", 6 + below))
        );
    }
}

#[test]
fn an_adafruit_glyph_may_overhang() {
    let font = "uint8_t b[] = {0xF0}; GFXglyph g[] = {{0, 4, 1, 2, -1, 0}};
                GFXfont f = {b, g, 'f', 'f', 1};";
    with_header(font).prints(
        "font a.h",
        &["('f', 4, &[0x01, 0x01, 0x01, 0x01]).with_placement(-1, 2)"],
    );
}

#[test]
fn a_mikroe_font_is_read_by_its_comments() {
    with_header(&mikroe(false)).shows("font a.h -o a.rs", &mono_text(LETTERS, 128, 10));
    let folder = with_header(&mikroe(true));
    let expected = in_a_row(LETTERS.chars().map(|letter| narrowed(letter, 10)), 10);
    folder.shows(&format!("font a.h -o a.rs --sample {LETTERS}"), &expected);
    folder.shows(
        "font a.h -o a.rs --first 61 --sample abcdefghijklm",
        &expected,
    );
}

#[test]
fn a_thingpulse_font_is_read_by_its_jump_table() {
    let folder = with_header(&thingpulse());
    folder.shows(
        &format!("font a.h -o a.rs --sample {LETTERS}"),
        &mono_text(LETTERS, 128, 10),
    );
    assert!(folder.read("a.rs").contains("Glyph::new('D', 3, "));
}

#[test]
fn a_header_that_fits_is_not_enough_if_the_glyphs_are_no_letters() {
    let header = "char a[] = { 0, 1, 5, 8, 'E', 13, ";
    let folder = with_header(&format!(
        "{header}{} }};",
        hex(&pack(&noise(65, 8, 1), "pages"))
    ));
    assert!(
        folder
            .succeed("font a.h")
            .err
            .contains("does not look like letters")
    );
}

#[test]
fn an_array_with_no_header_needs_its_cell() {
    for (codes, width, options) in [
        (' '..='~', 5, "--cell 5x9"),
        (' '..='~', 6, "--cell 6x9"),
        ('\0'..='ÿ', 5, "--cell 5x9"),
        ('E'..='Q', 5, "--cell 5x9 --first 45"),
    ] {
        let bytes =
            codes.flat_map(|letter| pack(&mono_text(&letter.to_string(), width, 10), "pages"));
        let folder = with_header(&format!(
            "char font[] = {{{}}};",
            hex(&Vec::from_iter(bytes))
        ));
        folder.refuses("font a.h", 1, "add --cell WxH");
        folder.refuses("font a.h --cell 7x9", 1, "glyphs of 7x9");
        let command = format!("font a.h -o a.rs --chars {LETTERS} --sample {LETTERS} {options}");
        folder.shows(&command, &mono_text(LETTERS, 128, 10));
    }
}

#[test]
fn one_font_of_several_is_picked_and_its_character_set_named() {
    let folder = with_header(&[fixed(1, 6, 10), adafruit("Mono", 0)].concat());
    let run = folder.prints("font a.h", &["Typeface::new(10,"]);
    assert!(
        run.err
            .contains("holds Fixed, Mono; Fixed is taken, and --array")
    );
    folder.prints(
        "font a.h --array Mono",
        &["Typeface::new(11,", "pub const MONO: "],
    );

    folder.write("a.h", "GLCDFONTDECL(a) = { 0, 1, 1, 8, 0xF8, 1, 0x5A };");
    folder.prints("font a.h --chars ø", &["('ø', 1, &[0x5A])"]);
    folder.prints("font a.h --chars ° --charset cp437", &["('°', 1, &[0x5A])"]);
}

#[test]
fn a_font_that_contradicts_itself_is_refused() {
    let gfx = adafruit("Mono", 0);
    for (text, message) in [
        (
            fixed(0, 5, 8).replace("13,", "14,"),
            "71 bytes, but its header calls for 76",
        ),
        (
            proportional(8).replace("13,", "10,"),
            "no font header that fits",
        ),
        (
            gfx.replace("0x51, 11", "0x60, 11"),
            "lacks glyphs for the codes 69 to 96",
        ),
        (
            gfx.replace("{ 0, 5,", "{ 999, 5,"),
            "the glyph 0x45 does not fit",
        ),
        (
            gfx.replace("*)MonoGlyphs", "*)Other"),
            "needs the array Other",
        ),
        (gfx.replace("0x51, 11", "0x51"), "a GFXfont is {bitmaps, "),
        (
            mikroe(true).replace("5 x 10", "6 x 10"),
            "not the 13 glyphs of 6x10",
        ),
        (
            "const uint8_t u8g2_font[9] = \"\\1\\2\";".into(),
            "u8g2 has a BDF file",
        ),
    ] {
        with_header(&text).refuses("font a.h", 1, message);
    }
}

#[test]
fn a_damaged_font_is_read_or_refused_but_never_crashes_the_tool() {
    let (folder, mut rng) = (Folder::new(), Rng::with_seed(3));
    for text in [
        fixed(0, 5, 8),
        proportional(10),
        adafruit("a", 0),
        mikroe(true),
        thingpulse(),
    ] {
        (0..30).for_each(|_| folder.survives_damage("font", &text, &mut rng));
    }
}
