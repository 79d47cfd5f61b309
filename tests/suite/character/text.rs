use ks0108::character::*;
use ks0108::sim::{CharacterSet, Module};
use ks0108::{ConfigError, Error};

use super::{Lcd, assert_shows, put, ready, wh2004a};
use crate::support::buses::*;

fn geometries() -> Vec<(Lcd, Panel)> {
    let custom = |columns, rows: &[u8]| Module::character(columns, rows, CharacterSet::A00);
    vec![
        (Module::wh2004a(), Panel::WH2004A),
        (Module::displaytech_164g(), Panel::DISPLAYTECH_164G),
        (Module::wh0802a(), Panel::WH0802A),
        (Module::abc020002a(), Panel::ABC020002A05),
        (custom(16, &[0x00, 0x40]), Panel::GENERIC_16X2),
        (custom(16, &[0x00]), Panel::LINEAR_16X1),
        (
            custom(8, &[0x00, 0x40]).with_rows_joined(),
            Panel::SPLIT_16X1,
        ),
        (
            custom(40, &[0x00, 0x40]),
            Panel::new(40, &[0x00, 0x40]).unwrap(),
        ),
        (
            custom(12, &[0x42, 0x01, 0x1C]),
            Panel::new(12, &[0x42, 0x01, 0x1C]).unwrap(),
        ),
    ]
}

#[track_caller]
fn assert_writes(module: Lcd, panel: Panel, text: &str, expected: &str) {
    let (module, mut lcd) = ready(module, panel, TextWires::Four);
    put(&mut lcd, text);
    lcd.flush().unwrap();
    assert_shows(&module, expected);
}

#[test]
fn every_cell_of_every_geometry_is_reached_on_every_wiring() {
    for wires in ALL_TEXT_WIRES {
        for (module, panel) in geometries() {
            let (module, mut lcd) = ready(module, panel, wires);
            let (columns, height) = (module.codes()[0].len() as u8, module.codes().len() as u8);
            assert_eq!(
                (lcd.panel().columns(), lcd.panel().rows()),
                (columns, height)
            );

            (0..columns * height).for_each(|place| lcd.write_code(0x21 + place));
            lcd.flush().unwrap();
            assert_eq!(
                module.codes().concat(),
                (0..columns * height)
                    .map(|place| 0x21 + place)
                    .collect::<Vec<_>>()
            );
            assert_eq!(lcd.cursor(), Some((0, 0)));

            for (column, row) in
                (0..columns).flat_map(|column| (0..height).map(move |row| (column, row)))
            {
                lcd.clear();
                lcd.set_cursor(column, row).unwrap();
                assert_eq!(lcd.cursor(), Some((column, row)));
                put(&mut lcd, "#");
                lcd.flush().unwrap();
                let mut expected = vec![vec![b' '; columns.into()]; height.into()];
                expected[usize::from(row)][usize::from(column)] = b'#';
                assert_eq!(module.codes(), expected);
            }
            assert_eq!(lcd.set_cursor(columns, 0), Err(Error::OffScreen));
            assert_eq!(lcd.set_cursor(0, height), Err(Error::OffScreen));
            assert_eq!(module.take_violations(), []);
        }
    }
}

#[test]
fn a_full_row_and_a_newline_skip_no_row() {
    let full = "12345678901234567890";
    let on_20x2 = |text: String, expected: String| {
        assert_writes(Module::abc020002a(), Panel::ABC020002A05, &text, &expected)
    };
    on_20x2(format!("{full}\r\nX"), format!("{full}|X"));
    on_20x2(format!("{full}\nX"), format!("{full}|X"));
    on_20x2(format!("{full}X\nY"), format!("Y{}|X", &full[1..]));
    on_20x2(format!("{full}\rX"), format!("X{}|", &full[1..]));
    assert_writes(
        Module::wh2004a(),
        Panel::WH2004A,
        &format!("{full}\n\nX\nY"),
        &format!("{full}||X|Y"),
    );
}

#[test]
fn control_characters_never_become_codes() {
    let controls: String = ('\0'..' ')
        .chain('\x7F'..'\u{A0}')
        .filter(|c| !"\n\r\t".contains(*c))
        .collect();
    assert_writes(
        Module::wh2004a(),
        Panel::WH2004A,
        &format!("\u{FEFF}a{controls}b\tc"),
        "ab c|||",
    );
}

#[test]
fn one_character_is_one_cell_with_its_rom_code_or_the_fallback() {
    let codes = |set, rom, text: &str| {
        let module = Module::character(20, &[0x00, 0x40], set);
        let (module, mut lcd) = ready(
            module,
            Panel::new(20, &[0x00, 0x40]).unwrap().with_rom(rom),
            TextWires::Eight,
        );
        put(&mut lcd, "😀");
        lcd.set_fallback(0xFF);
        put(&mut lcd, text);
        lcd.flush().unwrap();
        module.codes()[0]
            .iter()
            .copied()
            .take_while(|code| *code != b' ')
            .collect::<Vec<_>>()
    };
    assert_eq!(
        codes(CharacterSet::A00, Rom::A00, "°µΩä¥→\\~éン"),
        b"?\xDF\xE4\xF4\xE1\x5C\x7E\xFF\xFF\xFF\xDD"
    );
    assert_eq!(
        codes(CharacterSet::A02, Rom::A02, "°é\\~▲ЖАガ"),
        b"?\xB0\xE9\x5C\x7E\x1E\x82\x41\xFF"
    );
    assert_eq!(
        codes(CharacterSet::Cyrillic, Rom::CYRILLIC, "Привет°{"),
        b"?\xA8\x70\xB8\xB3\x65\xBF\xFF\xFF"
    );
}

#[test]
fn a_voiced_kana_is_its_base_and_a_mark() {
    let (voiced, plain) = (
        "ガギグゲゴザジズゼゾダヂヅデドバビブベボヴパピプペポ",
        "ｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾊﾋﾌﾍﾎｳﾊﾋﾌﾍﾎ",
    );
    for (index, (kana, base)) in voiced.chars().zip(plain.chars()).enumerate() {
        let mark = if index < 21 { 'ﾞ' } else { 'ﾟ' };
        assert_writes(
            Module::wh2004a(),
            Panel::WH2004A,
            &kana.to_string(),
            &format!("{base}{mark}|||"),
        );
    }
    assert_writes(
        Module::wh2004a(),
        Panel::WH2004A,
        "カ\u{3099}ハ\u{309A}",
        "ｶﾞﾊﾟ|||",
    );
}

#[test]
fn each_character_on_a_chart_is_sent_as_the_code_that_shows_it() {
    for (set, rom) in [
        (CharacterSet::A00, Rom::A00),
        (CharacterSet::A02, Rom::A02),
        (CharacterSet::Cyrillic, Rom::CYRILLIC),
    ] {
        let (module, mut lcd) = ready(
            Module::character(1, &[0], set),
            Panel::new(1, &[0]).unwrap(),
            TextWires::Eight,
        );
        for code in 0x10..=0xFF {
            lcd.write_code(code);
            lcd.flush().unwrap();
            let shape = module.text()[0].chars().next().unwrap();
            assert_eq!(rom.code(shape), (shape != '�').then_some(code));
        }
    }
}

#[test]
fn defining_a_glyph_in_mid_line_does_not_move_the_cursor_in_either_direction() {
    let glyph = Glyph::new(7).unwrap();
    for (cursor_moves, expected) in [(Side::Right, "|     ab⑦c||"), (Side::Left, "|  c⑦ba||")] {
        let (module, mut lcd) = wh2004a();
        lcd.execute(Instruction::EntryMode {
            cursor_moves,
            shift_display: false,
        })
        .unwrap();
        lcd.set_cursor(5, 1).unwrap();
        put(&mut lcd, "ab");
        lcd.flush().unwrap();
        lcd.define_glyph(glyph, &[1, 2, 3, 4, 5, 6, 0xFF]).unwrap();
        lcd.flush().unwrap();
        put(&mut lcd, &glyph.to_string());
        lcd.execute(Instruction::WriteData(b'c')).unwrap();
        assert_shows(&module, expected);
        assert_eq!(module.cgram()[56..], [1, 2, 3, 4, 5, 6, 0x1F, 0]);
        assert_eq!(lcd.define_glyph(glyph, &[0; 9]), Err(Error::NoSuchGlyph));
    }
    assert_eq!(Glyph::new(8), None);
}

#[test]
fn right_to_left_text_wraps_to_the_right_end_of_the_next_row() {
    let (module, mut lcd) = ready(Module::wh0802a(), Panel::WH0802A, TextWires::Four);
    lcd.execute(Instruction::EntryMode {
        cursor_moves: Side::Left,
        shift_display: false,
    })
    .unwrap();
    put(&mut lcd, "\r123456789\nx");
    lcd.flush().unwrap();
    assert_shows(&module, "8765432x|       9");
}

#[test]
fn the_tall_font_has_four_glyphs_of_eleven_rows() {
    assert_eq!(
        Panel::SPLIT_16X1.with_tall_font(),
        Err(ConfigError::FontNeedsOneLine)
    );
    let module = Module::character(16, &[0], CharacterSet::A00);
    let (module, mut lcd) = ready(
        module,
        Panel::LINEAR_16X1.with_tall_font().unwrap(),
        TextWires::Four,
    );
    let [last, beyond] = [3, 4].map(|n| Glyph::new(n).unwrap());
    lcd.define_glyph(last, &[9; 11]).unwrap();
    assert_eq!(lcd.define_glyph(beyond, &[9]), Err(Error::NoSuchGlyph));
    put(&mut lcd, &format!("{last}{beyond}"));
    lcd.flush().unwrap();
    assert!(module.registers().tall_font && !module.registers().two_lines);
    assert_eq!(
        (&module.cgram()[48..59], &module.codes()[0][..2]),
        (&[9; 11][..], &[6, b'?'][..])
    );
}

#[test]
fn impossible_geometries_are_refused() {
    let cases: [(u8, &[u8]); 9] = [
        (0, &[0]),
        (41, &[0]),
        (255, &[0x3F]),
        (8, &[]),
        (8, &[0, 8, 16, 24, 32]),
        (8, &[0x00, 0x07]),
        (8, &[0x00, 0x61]),
        (8, &[0x00, 0x80]),
        (8, &[0x40]),
    ];
    for (columns, addresses) in cases {
        assert_eq!(
            Panel::new(columns, addresses),
            Err(ConfigError::Geometry),
            "{columns} at {addresses:?}"
        );
    }
}
