//! For the files in `fixtures/frozen`, see `convert.rs`.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::Text;
use ks0108::font::{Font, FontStyle};
use ks0108::sim::Glass;

use crate::support::{Folder, art, mono_text, on_screen, through_the_driver, utf16};

/// From before glyphs could overhang.
mod widened {
    include!("fixtures/frozen/odd.rs");
}
include!("fixtures/frozen/placed.rs");

const ODD_BDF: &str = include_str!("fixtures/odd.bdf");

fn with_font(bdf: impl AsRef<[u8]>) -> Folder {
    let folder = Folder::new();
    folder.write("odd.bdf", bdf);
    folder
}

fn sample(rows: &[&str]) -> Glass {
    let picture = art(rows);
    Glass::from_fn(128, rows.len(), |x, y| picture.is_lit(x, y))
}

fn draw(font: &Font, text: &str, baseline: i32) -> Glass {
    let style = FontStyle::new(font, BinaryColor::On);
    through_the_driver(|canvas| _ = Text::new(text, Point::new(0, baseline), style).draw(canvas))
}

#[test]
fn the_source_of_a_font_compiles_and_draws_its_glyphs() {
    let rows = [
        "#.#............",
        "......#........",
        "###...#........",
        ".#..#.......##.",
        ".#......#....#.",
        ".#..#....#.....",
        "###.#.....#.#..",
        "....#..........",
        "...#...........",
    ];
    let folder = with_font(ODD_BDF);
    let command = "font odd.bdf --range 20-7E,U+00CF --sample Ïj'\\␣A -o odd.rs";
    let run = folder.shows(command, &sample(&rows));
    assert!(run.out.contains("ODD: 6 glyphs, 9 pixels high"));
    assert_eq!(
        folder.read("odd.rs"),
        include_str!("fixtures/frozen/placed.rs")
    );
    assert_eq!(draw(&ODD, "Ïj'\\ A", 6), on_screen(&art(&rows)));
}

#[test]
fn the_source_that_an_earlier_release_wrote_draws_as_it_did() {
    let rows = [
        "#.#..............",
        ".......#.........",
        "###....#.........",
        ".#...#........##.",
        ".#.......#.....#.",
        ".#...#....#......",
        "###..#.....#..#..",
        ".....#...........",
        "....#............",
    ];
    assert_eq!(draw(&widened::ODD, "Ïj'\\ A", 6), on_screen(&art(&rows)));
}

#[test]
fn a_whole_font_comes_out_as_embedded_graphics_draws_it() {
    let letters: String = ('!'..='~').chain('À'..='ÿ').collect();
    let glyph = |letter: char| {
        let shape = mono_text(&letter.to_string(), 6, 10);
        let row = |y| (0..8).fold(0u8, |row, x| row << 1 | u8::from(shape.is_lit(x, y)));
        let rows: String = (0..10).map(|y| format!("{:02x}\n", row(y))).collect();
        let code = u32::from(letter);
        format!("STARTCHAR c\nENCODING {code}\nBBX 6 10 0 -2\nBITMAP\n{rows}ENDCHAR\n")
    };
    let glyphs: String = letters.chars().map(glyph).collect();
    let header = "STARTFONT 2.2\nFONTBOUNDINGBOX 6 10 0 -2\nDWIDTH 6 0\nCHARS 158";
    let folder = with_font(format!("{header}\n{glyphs}ENDFONT"));

    let wrapped = |letters: &str| {
        let letters: Vec<char> = letters.chars().collect();
        let lines: Vec<_> = letters.chunks(21).take(12).map(String::from_iter).collect();
        mono_text(&lines.join("\n"), 128, 10 * lines.len())
    };
    folder.shows("font odd.bdf -o a.rs", &wrapped(&letters[..94]));
    folder.shows("font odd.bdf -o a.rs --range 0x21-0xFF", &wrapped(&letters));
    let long = "x".repeat(300);
    folder.shows(
        &format!("font odd.bdf -o a.rs --sample {long}"),
        &wrapped(&long),
    );
    folder.shows(
        "font odd.bdf -o a.rs --sample a\nb",
        &mono_text("a\nb", 128, 20),
    );
}

#[test]
fn only_the_chosen_characters_and_the_fallback_are_taken() {
    let folder = with_font(ODD_BDF);
    let taken = |options: &str| {
        let source = folder.succeed(&format!("font odd.bdf {options}")).out;
        let after = |mark| {
            source
                .split(mark)
                .skip(1)
                .map(|rest| rest.split(['\'']).next().unwrap())
        };
        (
            after("Glyph::new('").collect::<String>(),
            after("with_fallback('").collect::<String>(),
        )
    };
    assert_eq!(taken("--chars jj --chars Ï"), ("?jÏ".into(), "?".into()));
    assert_eq!(taken("--range CF --fallback j"), ("jÏ".into(), "j".into()));
    assert!(
        folder
            .succeed("font odd.bdf --chars jQ")
            .err
            .contains("lacks \"Q\"")
    );
    folder.refuses("font odd.bdf --chars Q", 1, "none of the chosen");
    folder.refuses("font odd.bdf --fallback Q", 1, "lacks the fallback");
    folder.write("odd.bdf", ODD_BDF.replace("ENCODING 63", "ENCODING 64"));
    assert_eq!(taken("--chars Ïj"), ("jÏ".into(), "j".into()));
}

#[test]
fn a_font_is_as_high_as_its_line_unless_it_is_trimmed() {
    let folder = with_font(ODD_BDF);
    folder.prints(
        "font odd.bdf --chars ?",
        &["Typeface::new(8,", "with_baseline(5)"],
    );
    folder.prints(
        "font odd.bdf --chars ? --trim",
        &["Typeface::new(4,", "with_baseline(3)"],
    );
    folder.write("odd.bdf", ODD_BDF.replace("ASCENT 6", "ASCENT 62"));
    folder.prints("font odd.bdf", &["Typeface::new(64,"]);
    folder.write("odd.bdf", ODD_BDF.replace("ASCENT 6", "ASCENT 63"));
    folder.refuses("font odd.bdf", 1, "65 pixels high");
    folder.succeed("font odd.bdf --trim");
}

#[test]
fn codes_of_another_character_set_become_unicode() {
    for (registry, page, letter, is_known) in [
        ("ISO8859", "5", 'Я', true),
        ("koi8", "r", 'о', true),
        ("Microsoft", "CP1251", 'П', true),
        ("ISO10646", "1", 'Ï', true),
        ("Adobe", "FontSpecific", 'Ï', false),
    ] {
        let charset = format!("CHARSET_REGISTRY \"{registry}\"\nCHARSET_ENCODING \"{page}\"\nENDP");
        let folder = with_font(ODD_BDF.replace("ENDP", &charset));
        let command = format!("font odd.bdf --chars {letter}");
        let run = folder.prints(&command, &[&format!("Glyph::new('{letter}', 4, ")]);
        assert_eq!(run.err.contains("unknown"), !is_known);
    }
}

#[test]
fn a_font_is_read_as_any_editor_saves_it() {
    let (before, after) = ODD_BDF.split_once("one of each").unwrap();
    for file in [
        utf16(ODD_BDF),
        ODD_BDF
            .replace("BBX 0 0 0 0\nBITMAP", "BBX 0 2 0 0\nBITMAP\n\n")
            .into(),
        format!("\u{FEFF}\n{}", ODD_BDF.replace('\n', " \r\n\r\n")).into(),
        ODD_BDF.replace('\n', "\r").replace(' ', "\t ").into(),
        [before.as_bytes(), b"\xA9 1999", after.as_bytes()].concat(),
    ] {
        let source = with_font(file).succeed("font odd.bdf --range 20-FF").out;
        assert_eq!(source, include_str!("fixtures/frozen/placed.rs"));
    }
}

#[test]
fn a_broken_glyph_is_named_if_it_is_chosen() {
    for (right, wrong, message) in [
        (
            "BBX 2 6 -1 -2",
            "BBX 2 7 -1 -2",
            "glyph j: its BBX calls for 7 rows of 2 hex digits",
        ),
        (
            "BBX 2 6 -1 -2",
            "BBX 9 6 -1 -2",
            "glyph j: its BBX calls for 6 rows of 4 hex digits",
        ),
        ("BBX 2 6 -1 -2", "BBX 65 6 -1 -2", "glyph j: it is 65x6"),
        (
            "BBX 2 6 -1 -2",
            "BBX 2 6 -1",
            "glyph j: BBX has the wrong number",
        ),
        (
            "BBX 2 6 -1 -2",
            "BBX 2 six -1 -2",
            "glyph j: a bad number in 'BBX 2 six -1 -2'",
        ),
        (
            "BBX 2 6 -1 -2",
            "BBX 2 6 -129 -2",
            "'j' reaches more than 128 pixels to the left",
        ),
        ("BBX 2 6 -1 -2\n", "", "glyph j: it has no BBX"),
        (
            "BBX 2 6 -1 -2",
            "BBX 2 6 300 -2",
            "'j' is more than 255 pixels wide",
        ),
    ] {
        let folder = with_font(ODD_BDF.replace(right, wrong));
        folder.refuses("font odd.bdf", 1, message);
        folder.succeed("font odd.bdf --chars Ï");
    }
    with_font(&ODD_BDF[..600]).refuses("font odd.bdf", 1, "cut short");
}

#[test]
fn the_constant_can_be_named_and_the_sample_saved_up_to_128_rows() {
    let folder = with_font(ODD_BDF);
    let lines = "?\n".repeat(20);
    let command = format!("font odd.bdf --chars ? --name small --png a.png --sample {lines}");
    folder.prints(&command, &["pub const SMALL: "]);
    let saved = folder.glass("convert a.png --panel stacked-128x128 -o a.rs");
    assert_eq!(saved, folder.glass(&format!("{command} -o a.rs")));
    assert_eq!(saved.height(), 128);
}

#[test]
fn unusual_metrics_are_taken() {
    let wide = format!("BBX 64 1 0 0\nBITMAP\n{}", "F".repeat(16));
    for (usual, unusual, expected) in [
        // The font's bounding box then gives the descent.
        ("FONT_DESCENT 2\n", "", "Typeface::new(8,"),
        ("DWIDTH 3 0", "DWIDTH 5 -1", "Glyph::new('?', 5,"),
        (
            "BBX 2 4 0 0\nBITMAP\nC0\n40\n00\n80",
            &wide,
            "Glyph::new('?', 64,",
        ),
    ] {
        with_font(ODD_BDF.replace(usual, unusual)).prints("font odd.bdf --chars ?", &[expected]);
    }
}

/// A font of `(code, advance, BBX, rows)`, which ends after its last glyph.
fn bdf(properties: &str, glyphs: &[(u32, u8, &str, &str)]) -> String {
    let glyph = |(code, advance, bounds, rows): &(u32, u8, &str, &str)| {
        let rows = rows.replace(' ', "\n");
        format!(
            "STARTCHAR c\nENCODING {code}\nDWIDTH {advance} 0\nBBX {bounds}\nBITMAP\n{rows}\nENDCHAR\n"
        )
    };
    let glyphs: String = glyphs.iter().map(glyph).collect();
    format!(
        "STARTFONT 2.1\nFONTBOUNDINGBOX 8 4 0 0\nSTARTPROPERTIES 2\n{properties}\nENDPROPERTIES\n{glyphs}"
    )
}

#[test]
fn an_icon_font_with_no_end_and_no_line_is_as_high_as_its_glyphs() {
    let icons = [(64, 3, "3 3 0 0", "00 A0 40"), (65, 2, "2 2 0 0", "C0 40")];
    let font = bdf("FONT_ASCENT 0\nFONT_DESCENT 0", &icons);
    let folder = with_font(&font);
    let run = folder.shows(
        "font odd.bdf -o a.rs",
        &sample(&[".....", "#.###", ".#..#"]),
    );
    assert!(run.out.contains("3 pixels high") && !run.err.contains("cut short"));

    folder.write(
        "odd.bdf",
        font.replace("ENDPROPERTIES", "ENDPROPERTIES\nCHARS 5"),
    );
    let warning = folder.succeed("font odd.bdf").err;
    assert!(warning.contains("cut short after 2 of its 5 glyphs"));
}

#[test]
fn a_glyph_is_found_by_its_code_in_the_fonts_own_set_or_in_the_one_named() {
    for (registry, page, option, code, letter) in [
        ("GB2312.1980", "0", "gb2312", 0x5650, '中'),
        ("gb2312.1980", "1", "GB_2312-80", 0xD6D0, '中'),
        ("GBK", "0", "gbk", 0x8140, '丂'),
        ("Big5.ETen", "0", "big5", 0xA4A4, '中'),
        ("JISX0208.1983", "0", "JIS␣X␣0208", 0x2422, 'あ'),
        ("JISX0212.1990", "0", "jisx0212", 0x3021, '丂'),
        ("JISX0201.1976", "0", "jisx0201", 0xB1, 'ｱ'),
        ("JISX0201.1976", "0", "jisx0201", 0x5C, '¥'),
        ("KSC5601.1987", "0", "ks_c_5601", 0x3021, '가'),
        ("TIS620.2533", "0", "tis-620", 0xA1, 'ก'),
        ("IBM", "437", "cp437", 0xF8, '°'),
        ("IBM", "CP850", "ibm850", 0x9D, 'Ø'),
        ("RAWIN", "R", "windows-1251", 0xDF, 'Я'),
        ("ISO8859", "2", "latin2", 0xA3, 'Ł'),
    ] {
        // The first glyph's code is the letter's in Unicode.
        let decoy =
            Some((letter.into(), 1, "1 1 0 0", "00")).filter(|_| code > 0xFF || letter < 'Ā');
        let glyphs = Vec::from_iter([(code, 1, "1 1 0 0", "80")].into_iter().chain(decoy));
        let (command, right) = (
            format!("font odd.bdf --chars {letter}"),
            format!("('{letter}', 1, &[0x08])"),
        );
        let named = format!("CHARSET_REGISTRY \"{registry}\"\nCHARSET_ENCODING \"{page}\"");
        with_font(bdf(&named, &glyphs)).prints(&command, &[&right]);
        let misnamed = "CHARSET_REGISTRY \"ISO10646\"\nCHARSET_ENCODING \"1\"";
        with_font(bdf(misnamed, &glyphs))
            .prints(&format!("{command} --charset {option}"), &[&right]);
    }
    let extended = bdf("", &[(0xE01, 1, "1 1 0 0", "80")]);
    with_font(extended).prints("font odd.bdf --charset tis620 --chars ก", &["('ก', 1, "]);
}

#[test]
fn a_fallback_that_was_not_asked_for_is_announced() {
    let folder = with_font(bdf(
        "",
        &[(0x20, 2, "1 1 0 0", "00"), (0x31, 2, "1 1 0 0", "80")],
    ));
    let warning = folder.succeed("font odd.bdf").err;
    assert!(
        warning.contains("has no '?', so its fallback is ' '") && warning.contains("--fallback")
    );
    assert!(
        !folder
            .succeed("font odd.bdf --fallback 1")
            .err
            .contains("warning")
    );
    folder.refuses("font odd.bdf --chars Q", 1, "--range 20-31 takes all");
}

#[test]
fn a_font_with_no_ascii_is_taken_whole() {
    let icons = [0xE000, 0xE00A].map(|code| (code, 1, "1 1 0 0", "80"));
    let run = with_font(bdf("", &icons)).prints("font odd.bdf", &["2 glyphs"]);
    assert!(
        run.err
            .contains("all of it is taken, as with --range E000-E00A")
    );
}

#[test]
fn a_monospace_font_stays_so_and_only_what_overhangs_is_placed() {
    let glyphs = [
        (65, 3, "4 1 0 3", "F0"),
        (66, 3, "3 1 -1 2", "E0"),
        (67, 3, "3 1 0 1", "A0"),
    ];
    let folder = with_font(bdf("", &glyphs));
    let rows = [
        "####.....####",
        "..###........",
        "......#.#....",
        ".............",
    ];
    folder.shows("font odd.bdf -o a.rs --sample ABCA", &sample(&rows));
    assert_eq!(folder.read("a.rs").matches("with_placement").count(), 2);
    assert!(
        !folder
            .succeed("font odd.bdf --chars C")
            .out
            .contains("with_placement")
    );
}

#[test]
fn a_mark_with_no_advance_stands_above_its_letter() {
    for (letter, mark) in [('น', '\u{E35}'), ('q', '\u{304}')] {
        let glyphs = [
            (letter.into(), 4, "3 2 0 0", "A0 E0"),
            (mark.into(), 0, "3 1 -4 3", "E0"),
        ];
        let command =
            format!("font odd.bdf -o a.rs --range 20-FFF --sample {letter}{mark}{letter}");
        let rows = ["###....", ".......", "#.#.#.#", "###.###"];
        with_font(bdf("", &glyphs)).shows(&command, &sample(&rows));
    }
}
