use ks0108::character::*;
use ks0108::sim::{CharacterSet, Module};
use ks0108::{ConfigError, Error};

use super::{Lcd, ROMS, assert_shows, one_row, put, ready, show, wh2004a};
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
fn one_character_is_one_cell_with_its_rom_code_a_stand_in_or_the_fallback() {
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
        b"?\xDF\xE4\xF4\xE1\x5C\x7E\xFF\xFFe\xDD"
    );
    assert_eq!(
        codes(CharacterSet::A02, Rom::A02, "°é\\~▲ЖАガ"),
        b"?\xB0\xE9\x5C\x7E\x1E\x82\x41\xFF"
    );
    assert_eq!(
        codes(CharacterSet::Cyrillic, Rom::CYRILLIC, "Привет°{"),
        b"?\xA8\x70\xB8\xB3\x65\xBFo("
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
    for (set, rom) in ROMS {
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

#[test]
fn clipping_drops_the_rest_of_a_row_and_the_rows_below_the_last() {
    for (module, panel) in geometries() {
        let (module, mut lcd) = ready(module, panel, TextWires::Eight);
        lcd.set_overflow(Overflow::Clip);
        let (columns, height) = (usize::from(panel.columns()), panel.rows());
        for length in [columns - 1, columns, columns + 1, 200] {
            let line = |row, length| format!("{row}{}", "x".repeat(length - 1));
            let text: String = (0..6).map(|row| line(row, length) + "\r\n").collect();
            show(&mut lcd, &text);
            let expected: Vec<_> = (0..height)
                .map(|row| line(row, length.min(columns)))
                .collect();
            assert_shows(&module, &expected.join("|"));
        }
    }
}

#[test]
fn clipped_text_stays_out_until_the_cursor_is_moved() {
    let (module, mut lcd) = ready(Module::wh0802a(), Panel::WH0802A, TextWires::Four);
    lcd.set_overflow(Overflow::Clip);
    show(&mut lcd, "1234567ee\u{301}");
    lcd.write_code(b'!');
    lcd.flush().unwrap();
    assert_shows(&module, "1234567e|");
    assert_eq!(lcd.cursor(), Some((7, 0)));
    show(&mut lcd, "1234567e\u{301}9\rA\nb\nc");
    assert_shows(&module, "A234567é|b");
    lcd.set_cursor(2, 1).unwrap();
    put(&mut lcd, "d");
    lcd.flush().unwrap();
    assert_shows(&module, "A234567é|b d");
}

#[test]
fn clearing_undoes_a_display_shift() {
    for (side, shifts) in [(Side::Left, 3), (Side::Right, 1), (Side::Left, 25)] {
        let (module, mut lcd) = wh2004a();
        (0..shifts).for_each(|_| lcd.execute(Instruction::ShiftDisplay(side)).unwrap());
        show(&mut lcd, "Menu item");
        assert_shows(&module, "Menu item|||");
    }
}

#[test]
fn a_users_rom_table_replaces_or_extends_a_built_in_one() {
    let codes = |rom, text: &str| {
        let (module, mut lcd) = one_row((CharacterSet::A00, rom));
        show(&mut lcd, text);
        module.codes()[0].trim_ascii_end().to_vec()
    };
    let own = Rom::new("$@", &[(0x40, "§"), (0x90, "ÅÖ$"), (0xFE, "åöü")]);
    assert_eq!(
        codes(own, "a$@§ÅO\u{308}åöüÄ"),
        b"a\x92?\x40\x90\x91\xFE\xFFuA"
    );
    let extended = Rom::A00.with_codes(&[(0xE7, "g"), (0xED, "£°"), (0x01, "Ж")]);
    assert_eq!(codes(extended, "g£°µ Жук"), b"\xE7\xED\xEE\xE4 \x01uk");
}

#[test]
fn what_was_set_can_be_read() {
    let tall = Panel::LINEAR_16X1
        .with_tall_font()
        .unwrap()
        .with_rom(Rom::A02);
    assert!(tall.has_tall_font() && !Panel::WH2004A.has_tall_font());
    assert_eq!(tall.rom(), Rom::A02);

    let (_, lcd) = wh2004a();
    let mut lcd = lcd.with_timing(Timing::SPLC780D1);
    assert_eq!(
        (lcd.timing().busy_ns(), lcd.timing().clear_ns()),
        (100_000, 4_100_000)
    );
    let [first, second] = [1, 2].map(|n| Glyph::new(n).unwrap());
    assert!(lcd.is_display_on() && !ks0108::bus::Wiring::is_four_bit(lcd.bus()));
    lcd.set_display_on(false).unwrap();
    lcd.set_cursor_style(CursorStyle::Blink);
    lcd.set_overflow(Overflow::Clip);
    lcd.set_fallback(b'#');
    lcd.define_glyph(second, &[1, 0xFF]).unwrap();
    assert_eq!(
        (
            lcd.is_display_on(),
            lcd.cursor_style(),
            lcd.overflow(),
            lcd.fallback()
        ),
        (false, CursorStyle::Blink, Overflow::Clip, b'#')
    );
    assert_eq!(lcd.glyph(first), None);
    assert_eq!(lcd.glyph(second), Some(&[1, 0x1F, 0, 0, 0, 0, 0, 0][..]));
}
