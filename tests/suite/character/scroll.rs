//! `Overflow::Scroll`.

use std::fmt::Write;

use ks0108::character::*;
use ks0108::sim::{CharacterSet, Module};

use super::{assert_shows, put, ready, rows, show, wh2004a};
use crate::support::buses::TextWires;

#[test]
fn the_fifth_line_moves_the_others_up() {
    let (module, mut lcd) = wh2004a();
    lcd.set_overflow(Overflow::Scroll);
    for line in 1..=5 {
        writeln!(lcd, "line {line}").unwrap();
    }
    lcd.flush().unwrap();
    assert_shows(&module, "line 2|line 3|line 4|line 5");
    assert_eq!(lcd.overflow(), Overflow::Scroll);

    lcd.set_overflow(Overflow::Wrap);
    put(&mut lcd, "LINE 6");
    lcd.flush().unwrap();
    assert_shows(&module, "LINE 6|line 3|line 4|line 5");
}

#[test]
fn text_that_has_run_into_an_edge_goes_on_once_it_may_wrap() {
    for (before, after, expected) in [
        ("one\ntwo\nlost", "ON", "ONe|two"),
        ("one\n12345678", "ON", "ONe|12345678"),
        ("12345678", "next", "12345678|next"),
        // The line break belongs to the full row.
        ("12345678", "\nnext", "12345678|next"),
        ("one\n12345678", "\nON", "ONe|12345678"),
    ] {
        let (module, mut lcd) = ready(Module::wh0802a(), Panel::WH0802A, TextWires::Four);
        lcd.set_overflow(Overflow::Clip);
        put(&mut lcd, before);
        lcd.set_overflow(Overflow::Wrap);
        put(&mut lcd, after);
        lcd.flush().unwrap();
        assert_shows(&module, expected);
    }
}

/// The lines that an endless roll of paper would hold.
fn paper(text: &str, columns: usize) -> Vec<Vec<char>> {
    let (mut lines, mut column) = (vec![Vec::new()], 0);
    for character in text.chars() {
        if character == '\n' || (character != '\r' && column == columns) {
            lines.push(Vec::new());
            column = 0;
        }
        let line = lines.last_mut().unwrap();
        match character {
            '\n' | '\r' => column = 0,
            _ => {
                line.resize(line.len().max(column + 1), ' ');
                line[column] = character;
                column += 1;
            }
        }
    }
    lines
}

#[test]
fn the_glass_shows_the_end_of_an_endless_page() {
    let mut rng = fastrand::Rng::with_seed(19);
    for (module, panel) in [
        (Module::wh2004a(), Panel::WH2004A),
        (Module::wh0802a(), Panel::WH0802A),
        (
            Module::character(16, &[0], CharacterSet::A00),
            Panel::LINEAR_16X1,
        ),
    ] {
        let (module, mut lcd) = ready(module, panel, TextWires::Eight);
        lcd.set_overflow(Overflow::Scroll);
        for _ in 0..100 {
            let text: String = (0..rng.usize(..150))
                .map(|_| match rng.u8(..24) {
                    0..2 => '\n',
                    2 => '\r',
                    _ => rng.lowercase(),
                })
                .collect();
            show(&mut lcd, &text);
            let mut lines = paper(&text, panel.columns().into());
            // The line after a final break does not show until it has text.
            lines.pop_if(|line| line.is_empty());
            lines.resize(lines.len().max(panel.rows().into()), Vec::new());
            let last = &lines[lines.len() - usize::from(panel.rows())..];
            let expected: Vec<String> = last.iter().map(String::from_iter).collect();
            assert_eq!(rows(&module), expected.join("|"), "{text:?}");
        }
    }
}

#[test]
fn automatic_glyphs_move_with_their_row() {
    let (module, mut lcd) = ready(Module::wh0802a(), Panel::WH0802A, TextWires::Eight);
    lcd.set_overflow(Overflow::Scroll);
    let mut lcd = lcd.with_auto_glyphs(&[GlyphSet::LATIN_1]);
    show(&mut lcd, "àa\nbê\nccc");
    assert_shows(&module, "b⑦|ccc");
    assert_eq!(lcd.auto_glyph(Glyph::new(7).unwrap()), Some('ê'));
}

#[test]
fn a_cyrillic_word_is_respelled_where_it_has_moved_to() {
    for (rows, text, expected) in [
        (&[0x00, 0x40][..], "\n      РОСсия", "      RO|Ssia"),
        (&[0x00][..], "      РОСсия", "Ssia"),
    ] {
        let module = Module::character(8, rows, CharacterSet::A00);
        let (module, mut lcd) = ready(module, Panel::new(8, rows).unwrap(), TextWires::Eight);
        lcd.set_overflow(Overflow::Scroll);
        put(&mut lcd, text);
        lcd.flush().unwrap();
        assert_shows(&module, expected);
    }
}
