//! Stand-ins, combining marks and escape sequences. Unicode's own data is the oracle.

use ks0108::character::*;
use ks0108::sim::CharacterSet;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{compose, is_combining_mark};

use super::{ROMS, assert_shows, one_row, put, rows, show, wh2004a};

const ASCII_ONLY: (CharacterSet, Rom) = (CharacterSet::A02, Rom::new("", &[]));

/// What the glass shows of each text that it is given.
fn reader(rom: (CharacterSet, Rom)) -> impl FnMut(&str) -> String {
    let (module, mut lcd) = one_row(rom);
    move |text| {
        show(&mut lcd, text);
        module.take_strobes();
        rows(&module)
    }
}

fn latin_letters() -> impl Iterator<Item = char> {
    ('À'..='ſ').chain('Ș'..='ț').filter(|c| c.is_alphabetic())
}

#[test]
fn each_latin_letter_falls_back_to_its_base_letter() {
    let mut read = reader(ASCII_ONLY);
    for letter in latin_letters().chain('Ạ'..='ỹ').chain("ƠơƯư".chars()) {
        let base = letter.nfkd().find(char::is_ascii_alphabetic);
        let unmarked = "ÆæÐðØøÞþßĐđĦħıĸŁłŊŋŒœŦŧ"
            .chars()
            .zip("AaDdOoTtsDdHhikLlNnOoTt".chars());
        let base = base.or(unmarked
            .clone()
            .find(|pair| pair.0 == letter)
            .map(|pair| pair.1));
        assert_eq!(
            read(&letter.to_string()),
            base.unwrap().to_string(),
            "{letter}"
        );
    }
    assert_eq!(reader(ROMS[0])("naïve ÄÖÜ żółć ä"), "naive AOU zolc ä");
}

#[test]
fn typography_falls_back_to_ascii() {
    let mut read = reader(ASCII_ONLY);
    for (text, expected) in [
        ("‘’‚‛′‹›´ʼ", "'''''''''"),
        ("“”„‟″«»¨", "\"\"\"\"\"\"\"\""),
        ("‐‑‒–—―−⁻¬¯", "----------"),
        ("¡¿¸…·•×÷±¦¤\u{37E}", "!?,...x/+|*;"),
        ("¢£¥€§¶©®№ªº℃℉", "cLYESPcRNaoCF"),
        ("⁰¹²³₀₁₂₃←→↑↓≤≥", "01230123<>^v<>"),
        ("µ\u{2126}\u{212A}\u{212B}∆∑ẞҐґ", "uOKADSsGg"),
        ("┌─┬╯│！Ａ～", "+-++|!A~"),
        ("█▉▌▍▏▁▃▄▇", "###  __##"),
        ("½😀中", "???"),
    ] {
        assert_eq!(read(text), expected);
    }
    for space in ('\u{A0}'..='\u{3000}').filter(|c| c.is_whitespace() && *c != '\u{1680}') {
        assert_eq!(read(&format!("a{space}b")), "a b", "{space:?}");
    }
    assert_eq!(reader(ROMS[2])("{a|b}"), "(aⅠb)");
}

#[test]
fn stand_ins_come_before_a_fallback_of_the_users() {
    const WIDE_MARKS: Rom = Rom::new("|", &[(0xDE, "゛゜")]);
    let (module, mut lcd) = one_row((CharacterSet::A00, WIDE_MARKS));
    lcd.set_fallback(b'#');
    show(&mut lcd, "¿|Ⅰﾞﾟ中");
    assert_shows(&module, "?IIﾞﾟ#");
}

#[test]
fn a_dot_above_does_not_make_an_i_dotless() {
    const TURKISH: Rom = Rom::new("", &[(0x80, "ı")]);
    let mut read = reader((CharacterSet::A00, TURKISH));
    assert_eq!(read(&"İZMİR".to_lowercase()), "izmir");
}

#[test]
fn temperatures_are_readable_on_every_rom() {
    let read = ROMS.map(|rom| reader(rom)("20℃ 21°C"));
    assert_eq!(read, ["20C 21ﾟC", "20C 21°C", "20C 21oC"]);
}

#[test]
fn cyrillic_and_greek_are_readable_on_every_rom() {
    let read = ROMS.map(|rom| reader(rom)("Привет, ёж"));
    assert_eq!(read, ["Privet, ez", "ПPИBET, ËЖ", "Пpивeт, ёж"]);
    let mut read = reader(ASCII_ONLY);
    for (text, expected) in [
        (
            "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ",
            "ABVGDEEZZIIKLMNOPRSTUFHCCSS'Y'EUA",
        ),
        ("ЀЂЃЄЅІЇЈЉЊЋЌЍЎЏ", "EDGESIIJLNCKIUD"),
        ("ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩΆΏ", "ABGDEZHOIKLMNXOPPSTYFXYOAO"),
        ("αβγδεζηθικλμνξοπρςστυφχψωάΐ", "abgdezn0ikluvxoppsstufxywai"),
    ] {
        assert_eq!(read(text), expected);
        if text.starts_with(['А', 'Ѐ']) {
            assert_eq!(read(&text.to_lowercase()), expected.to_lowercase());
        }
    }
}

#[test]
fn a_cyrillic_word_is_spelled_by_shape_or_by_sound_but_never_both() {
    let mut read = reader(ROMS[0]);
    assert_eq!(
        read("Россия СВЕТ ВХОД ПУСК ВЕС"),
        "Rossia CBET VHOD PUSK BEC"
    );
    assert_eq!(read("П\rВЕС"), "BEC");
    assert_eq!(
        read("РЕМОНТЕР КОРРЕКТОР КОРРЕКТОРЫ"),
        "PEMOHTEP KORREKTOR KORREKTORY"
    );
    assert_eq!(read("ПガВЕС"), "PｶﾞBEC");
    assert_eq!(read("«ВЕС» П–ВЕС"), "\"BEC\" P-BEC");
}

#[test]
fn no_character_takes_more_than_its_cell_or_loops() {
    let (_, mut lcd) = one_row(ROMS[1]);
    for character in '\0'..='\u{FFFF}' {
        lcd.set_cursor(0, 0).unwrap();
        put(&mut lcd, character.encode_utf8(&mut [0; 4]));
        let cells = lcd.cursor().unwrap().0;
        let is_letter = character.is_alphanumeric() && !is_combining_mark(character);
        assert!(cells == 1 || (cells == 0 && !is_letter), "{character:?}");
    }
}

/// Each letter has a code of its own here, so the codes show what was composed.
#[test]
fn a_mark_composes_just_as_unicode_says_even_in_a_later_call() {
    let greek = ('Ά'..='ώ').filter(|c| c.is_alphabetic());
    let letters = latin_letters().chain(greek).chain('Ѐ'..='џ');
    let composed: String = letters.filter(|c| c.nfd().count() > 1).collect();
    let runs = vec![(0, &*composed.clone().leak())].leak();
    let rom = Rom::new("", runs);
    let (module, mut lcd) = one_row((CharacterSet::A00, rom));
    let mut codes = |parts: &[char]| {
        lcd.clear();
        parts
            .iter()
            .for_each(|part| put(&mut lcd, &part.to_string()));
        lcd.flush().unwrap();
        module.take_strobes();
        (module.codes()[0][0], lcd.cursor())
    };
    for letter in composed.chars() {
        let parts: Vec<char> = letter.nfd().collect();
        assert_eq!(
            codes(&parts),
            (rom.code(letter).unwrap(), Some((1, 0))),
            "{letter}"
        );
    }
    for base in ('A'..='z').chain('Α'..='ω').chain('І'..='і') {
        for mark in ('\u{300}'..='\u{30C}')
            .chain('\u{326}'..='\u{328}')
            .chain(['\u{340}', '\u{341}'])
        {
            let known = compose(base, mark.nfd().next().unwrap()).filter(|c| composed.contains(*c));
            assert_eq!(
                codes(&[base, mark]),
                codes(&[known.unwrap_or(base)]),
                "{base} {mark:?}"
            );
        }
    }
}

#[test]
fn decomposed_kana_show_as_composed_ones_do() {
    for rom in ROMS {
        let mut read = reader(rom);
        for base in 'ァ'..='ン' {
            for mark in ['\u{3099}', '\u{309A}'] {
                let known = compose(base, mark)
                    .filter(|kana| *kana <= 'ヴ')
                    .unwrap_or(base);
                assert_eq!(read(&format!("{base}{mark}.")), read(&format!("{known}.")));
            }
        }
    }
    assert_eq!(reader(ROMS[0])("ｶ\u{3099}ﾊ\u{309A}"), "ｶﾞﾊﾟ");
}

#[test]
fn a_mark_finds_its_letter_across_a_wrap_and_a_flush_but_not_after_a_move() {
    let (module, mut lcd) = wh2004a();
    lcd.set_cursor(19, 0).unwrap();
    put(&mut lcd, "u");
    lcd.flush().unwrap();
    put(&mut lcd, "\u{308}ber a\n\u{308}o");
    lcd.set_cursor(1, 2).unwrap();
    put(&mut lcd, "\u{308}u");
    lcd.write_code(b'!');
    put(&mut lcd, "\u{308}a");
    lcd.execute(Instruction::ShiftCursor(Side::Right)).unwrap();
    put(&mut lcd, "\u{308}");
    lcd.flush().unwrap();
    assert_shows(&module, &format!("{:>20}|ber a|ou!a|", "ü"));
}

#[test]
fn marks_selectors_and_zero_width_characters_take_no_cell() {
    let mut read = reader(ROMS[1]);
    let blocks = [
        '\u{300}'..='\u{6FF}',
        '\u{E00}'..='\u{E7F}',
        '\u{1AB0}'..='\u{1AFF}',
        '\u{1DC0}'..='\u{20FF}',
        '\u{FE00}'..='\u{FE2F}',
    ];
    let marks = blocks
        .into_iter()
        .flatten()
        .filter(|c| is_combining_mark(*c));
    let formats =
        "\u{AD}\u{200B}\u{200C}\u{200D}\u{200F}\u{202A}\u{2060}\u{2069}\u{FEFF}\u{1F3FD}\u{E0100}";
    for silent in marks.chain(formats.chars()) {
        assert_eq!(read(&format!("{silent}♥{silent}!")), "♥!", "{silent:?}");
    }
}

#[test]
fn escape_sequences_are_dropped_whole_wherever_they_are_split() {
    let (module, mut lcd) = one_row(ROMS[0]);
    for sequence in [
        "\x1B[0;32m",
        "\x1B[m",
        "\x1B[?25l",
        "\x1B[2 q",
        "\x1B[3~",
        "\x1B[38;2;255;255;255;48;2;255;255;255m",
        "\u{9B}1@",
        "\x1B]0;títle [1m\x07",
        "\x1B]8;;https://example.com/\x1B\\",
        "\u{9D}2;x\u{9C}",
        "\x1BPq#0\x1B\\",
        "\x1B(B",
        "\x1B$(C",
        "\x1B7",
        "\x1B[3\x1B[0m",
    ] {
        for (split, _) in sequence.char_indices() {
            lcd.clear();
            put(&mut lcd, &format!("I (28) u{}", &sequence[..split]));
            lcd.flush().unwrap();
            put(&mut lcd, &format!("{}\u{308}p", &sequence[split..]));
            lcd.flush().unwrap();
            assert_shows(&module, "I (28) üp");
        }
    }
}

#[test]
fn an_unfinished_sequence_swallows_a_bounded_amount() {
    let mut read = reader(ROMS[0]);
    for (opening, filler, swallowed) in
        [("\x1B[", "1", 64), ("\x1B]", "x", 512), ("\x1B(", "!", 64)]
    {
        let text = format!("{opening}{}", filler.repeat(swallowed + 2));
        assert_eq!(read(&text), filler.repeat(2));
        assert_eq!(read(&format!("{opening}{filler}\rok")), "ok");
        assert_eq!(read(opening), "");
        assert_eq!(read("cleared"), "cleared");
    }
    assert_eq!(read("\x1B[1ä\x1Bö"), "äö");
}
