//! How slots are shared out.

use fastrand::Rng;
use ks0108::character::*;
use ks0108::sim::{CharacterSet, Failure, Module};

use super::watch::{Look, looks, watch};
use super::{Lcd, ROMS, assert_shows, one_row, put, ready, show, wh2004a};
use crate::support::buses::{AnyBus, TextWires};

/// Twelve letters that A00 lacks. Every row of each differs from the others' and from [`MINE`].
pub const LETTERS: &[(char, [u8; 8])] = &[
    ('á', [1; 8]),
    ('ć', [2; 8]),
    ('ď', [3; 8]),
    ('é', [4; 8]),
    ('ğ', [5; 8]),
    ('ĥ', [6; 8]),
    ('í', [7; 8]),
    ('ĵ', [8; 8]),
    ('ķ', [9; 8]),
    ('ł', [10; 8]),
    ('ń', [11; 8]),
    ('ó', [12; 8]),
];
const STAND_INS: &[u8; 12] = b"acdeghijklno";
pub const SETS: &[GlyphSet] = &[GlyphSet::new(LETTERS)];
pub const MINE: [u8; 8] = [0x1F; 8];

/// The best look of a character, and its stand-in's.
pub fn right_looks(character: char) -> [Look; 2] {
    match LETTERS.iter().position(|(letter, _)| *letter == character) {
        Some(index) => [Look::Dots(LETTERS[index].1), Look::Rom(STAND_INS[index])],
        None if character.is_ascii() => [Look::Rom(character as u8); 2],
        None => [Look::Dots(MINE); 2],
    }
}

/// The letters on the glass, with `*` for the user's glyph.
fn text(module: &Lcd) -> String {
    let name = |look| match look {
        Look::Rom(code) => char::from(code),
        Look::Dots(MINE) => '*',
        Look::Dots(rows) => LETTERS
            .iter()
            .find(|letter| letter.1 == rows)
            .map_or('�', |letter| letter.0),
    };
    let cells: String = looks(module).into_iter().map(name).collect();
    assert_eq!(module.take_violations(), []);
    cells.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn automatic() -> (Lcd, Hd44780<AnyBus, AutoGlyphs>) {
    let (module, lcd) = wh2004a();
    (module, lcd.with_auto_glyphs(SETS))
}

#[test]
fn letters_beyond_the_eighth_in_reading_order_wait_for_a_free_slot() {
    let (module, mut lcd) = automatic();
    show(&mut lcd, "áćďé\nğĥíĵá\nķł");
    assert_eq!(text(&module), "áćďé ğĥíĵá kl");
    let before = module.codes();
    show(&mut lcd, "ńóďé\nğĥíĵá\nķł");
    assert_eq!(text(&module), "ńoďé ğĥíĵá kl");
    assert_eq!(
        (&module.codes()[0][2..], &module.codes()[1]),
        (&before[0][2..], &before[1])
    );
    lcd.set_cursor(0, 0).unwrap();
    put(&mut lcd, "xxx");
    lcd.flush().unwrap();
    assert_eq!(text(&module), "xxxé ğĥíĵá ķł");
}

#[test]
fn a_letter_costs_its_rows_once_even_if_it_leaves_and_returns() {
    let (module, mut lcd) = automatic();
    let mut writes = |text| {
        show(&mut lcd, text);
        module.take_strobes().len()
    };
    assert_eq!(writes("éé"), 1 + 8 + 1 + 2);
    assert_eq!(writes("éé"), 0);
    assert_eq!(writes("áá"), 1 + 8 + 1 + 2);
    assert_eq!(writes("éé"), 1 + 2);
}

#[test]
fn the_users_slots_are_never_lent_however_they_were_claimed() {
    let slot = Glyph::new(7).unwrap();
    let claims: [fn(&mut Hd44780<AnyBus, AutoGlyphs>); 3] = [
        |lcd| lcd.define_glyph(Glyph::new(7).unwrap(), &MINE).unwrap(),
        |lcd| lcd.execute(Instruction::CgramAddress(59)).unwrap(),
        |lcd| {
            lcd.set_cursor(0, 3).unwrap();
            lcd.write_code(15);
        },
    ];
    for claim in claims {
        let (module, mut lcd) = automatic();
        show(&mut lcd, "áćďéğĥíĵ");
        assert_eq!(lcd.auto_glyph(slot), Some('á'));
        claim(&mut lcd);
        lcd.execute(Instruction::WriteData(0x1F)).unwrap();
        assert!(text(&module).starts_with("aćďéğĥíĵ"));
        assert_eq!(lcd.auto_glyph(slot), None);
    }
}

#[test]
fn instructions_overwrite_letters_too() {
    let (module, mut lcd) = automatic();
    show(&mut lcd, "áé\r");
    lcd.execute(Instruction::WriteData(b'x')).unwrap();
    lcd.execute(Instruction::CgramAddress(0)).unwrap();
    lcd.execute(Instruction::WriteData(1)).unwrap();
    lcd.flush().unwrap();
    assert_eq!(text(&module), "xé");
    lcd.execute(Instruction::Clear).unwrap();
    lcd.flush().unwrap();
    assert_eq!(text(&module), "");
}

#[test]
fn letters_on_the_glass_come_before_those_that_a_shift_hides() {
    let panel = Panel::WH0802A.with_rom(Rom::A00);
    let (module, lcd) = ready(Module::wh0802a(), panel, TextWires::Four);
    let mut lcd = lcd.with_auto_glyphs(SETS);
    lcd.execute(Instruction::DdramAddress(0x48)).unwrap();
    put(&mut lcd, "ńóńó");
    lcd.set_cursor(0, 0).unwrap();
    put(&mut lcd, "áćďéğĥí");
    let shift =
        |lcd: &mut Hd44780<_, _>, side| lcd.execute(Instruction::ShiftDisplay(side)).unwrap();
    shift(&mut lcd, Side::Left);
    assert_eq!(text(&module), "ćďéğĥí ń");
    shift(&mut lcd, Side::Left);
    lcd.flush().unwrap();
    assert_eq!(text(&module), "ďéğĥí ńó");
    shift(&mut lcd, Side::Right);
    shift(&mut lcd, Side::Right);
    lcd.flush().unwrap();
    assert_eq!(text(&module), "áćďéğĥí");
}

/// Its three rows leave half of the second line off the glass, and none of the first.
fn shifted_three_rows() -> (Lcd, Hd44780<AnyBus, AutoGlyphs>) {
    let rows = [0x00, 0x40, 0x14];
    let module = Module::character(20, &rows, CharacterSet::A00);
    let (module, mut lcd) = ready(module, Panel::new(20, &rows).unwrap(), TextWires::Four);
    lcd.execute(Instruction::ShiftDisplay(Side::Left)).unwrap();
    (module, lcd.with_auto_glyphs(SETS))
}

#[test]
fn the_left_edge_of_a_shifted_glass_decides_which_letter_has_a_slot() {
    // Each first text takes its slots before the second asks for any.
    for (texts, expected) in [
        ([(0x40, "ń"), (0x01, "áćďéğĥíĵ")], "áćďéğĥíĵ"),
        ([(0x58, "áćďéğĥíĵ"), (0x41, "ń")], "ń"),
    ] {
        let (module, mut lcd) = shifted_three_rows();
        for (address, letters) in texts {
            lcd.execute(Instruction::DdramAddress(address)).unwrap();
            put(&mut lcd, letters);
            lcd.flush().unwrap();
        }
        assert_eq!(text(&module), expected);
    }
}

#[test]
fn a_bar_graph_shares_slots_with_letters_and_equal_shapes_share_one() {
    let (module, lcd) = one_row(ROMS[0]);
    let mut lcd = lcd.with_auto_glyphs(GlyphSet::ALL);
    show(&mut lcd, "é██▏▎▍▌▋▊▉ГΓ");
    assert_shows(&module, "⑦██⑥⑥⑤④④③③②②");
    show(&mut lcd, "Γ");
    assert_eq!(lcd.auto_glyph(Glyph::new(2).unwrap()), Some('Γ'));
}

#[test]
fn the_rom_comes_first_and_then_the_earlier_set() {
    const SETS: &[GlyphSet] = &[
        GlyphSet::new(&[]),
        GlyphSet::new(&[('é', MINE), ('ä', MINE), ('🔔', [0xFF; 8])]),
        GlyphSet::LATIN_1,
    ];
    let (module, lcd) = one_row(ROMS[0]);
    show(&mut lcd.with_auto_glyphs(SETS), "éä🔔");
    assert_eq!(
        looks(&module)[..3],
        [Look::Dots(MINE), Look::Rom(0xE1), Look::Dots(MINE)]
    );
}

#[test]
fn the_tall_font_lends_its_four_slots() {
    let module = Module::character(16, &[0], CharacterSet::A00);
    let panel = Panel::LINEAR_16X1.with_tall_font().unwrap();
    let (module, lcd) = ready(module, panel, TextWires::Four);
    let mut lcd = lcd.with_auto_glyphs(SETS);
    lcd.define_glyph(Glyph::new(1).unwrap(), &[3; 11]).unwrap();
    let before = module.cgram();
    show(&mut lcd, "áćďé");
    assert_eq!(module.codes()[0][..4], [6, 4, 0, b'e']);
    // No glyph has a twelfth row, so nothing is sent there.
    let past_the_glyphs = |rows: [u8; 64]| [11, 27, 43, 59].map(|address| rows[address]);
    assert_eq!(past_the_glyphs(module.cgram()), past_the_glyphs(before));
    assert_eq!(module.cgram()[32..43], [2, 2, 2, 2, 2, 2, 2, 2, 0, 0, 0]);

    // Code 7 shows the last of the four.
    lcd.write_code(7);
    lcd.flush().unwrap();
    assert_eq!(module.codes()[0][..5], [b'a', 4, 0, b'e', 7]);
}

#[test]
fn the_first_code_of_the_rom_claims_no_slot() {
    let (module, lcd) = one_row(ROMS[0]);
    let mut lcd = lcd.with_auto_glyphs(SETS);
    lcd.write_code(16);
    put(&mut lcd, "áćďéğĥíĵ");
    lcd.flush().unwrap();
    assert_eq!(module.codes()[0][..9], [16, 7, 6, 5, 4, 3, 2, 1, 0]);
}

#[test]
fn a_latin_letter_that_the_rom_lacks_is_not_shown_as_another_letter() {
    const CYRILLIC_FOR_LATIN: Rom = Rom::new("ABEKM", &[(0x80, "АВЕКМН")]);
    let (module, lcd) = one_row((CharacterSet::A00, CYRILLIC_FOR_LATIN));
    show(&mut lcd.with_auto_glyphs(GlyphSet::ALL), "ABEKM");
    assert_shows(&module, "?????");
}

#[test]
fn a_plain_display_pays_no_ram_for_them() {
    assert_eq!(size_of::<NoAutoGlyphs>(), 0);
    assert!(size_of::<AutoGlyphs>() <= 184 + size_of::<&[u8]>());
}

fn random_screen(rng: &mut Rng, mine: Option<Glyph>) -> Vec<char> {
    let mut pool = vec![' ', 'x'];
    pool.extend((0..rng.usize(..14)).map(|_| LETTERS[rng.usize(..12)].0));
    pool.extend(mine.and_then(|glyph| glyph.to_string().pop()));
    (0..16).map(|_| pool[rng.usize(..pool.len())]).collect()
}

#[test]
fn no_cell_shows_a_wrong_letter_after_any_strobe() {
    for seed in 0..40 {
        let mut rng = Rng::with_seed(seed);
        let module = Module::character(8, &[0x00, 0x40], CharacterSet::A00);
        let wires = [TextWires::Four, TextWires::Eight][rng.usize(..2)];
        let (mut bus, film) = watch(&module, wires);
        let mut old = vec![' '; 16];
        for driver in 0..2 {
            let mut lcd =
                Hd44780::new(bus, Panel::WH0802A.with_rom(Rom::A00)).with_auto_glyphs(SETS);
            if driver == 0 {
                lcd.init()
            } else {
                lcd.take_over()
            }
            .unwrap();
            let mut mine = None;
            for round in 0..12 {
                if round == 6 {
                    mine = Glyph::new(rng.u8(..8));
                    lcd.define_glyph(mine.unwrap(), &MINE).unwrap();
                }
                let new = random_screen(&mut rng, mine);
                put(&mut lcd, &new.iter().collect::<String>());
                film.take();
                match rng.u8(..6) {
                    0 => lcd.recover().unwrap(),
                    1 => {
                        module.fail_operation(rng.u64(..300), Failure::BeforeEffect);
                        drop(lcd.flush());
                        module.repair();
                    }
                    _ => lcd.queue_refresh(),
                }
                lcd.flush().unwrap();
                for glass in film.take() {
                    for (cell, look) in glass.iter().enumerate() {
                        let allowed = [old[cell], new[cell], ' '].map(right_looks).concat();
                        assert!(
                            allowed.contains(look),
                            "seed {seed}, round {round}, cell {cell}"
                        );
                    }
                }
                assert_slots_are_well_used(&module, &new, 8 - usize::from(mine.is_some()));
                old = new;
            }
            bus = lcd.release();
        }
    }
}

/// Each cell is right, and a stand-in shows only if every one of `slots` is in use.
#[track_caller]
pub fn assert_slots_are_well_used(module: &Lcd, text: &[char], slots: usize) {
    let glass = looks(module);
    let (mut drawn, mut waiting) = (0, 0);
    for (look, character) in glass.iter().zip(text) {
        assert!(
            right_looks(*character).contains(look),
            "{look:?} for {character}"
        );
    }
    for (letter, rows) in LETTERS {
        let cells = || glass.iter().zip(text).filter(|cell| cell.1 == letter);
        drawn += usize::from(cells().any(|cell| *cell.0 == Look::Dots(*rows)));
        waiting += usize::from(cells().any(|cell| *cell.0 != Look::Dots(*rows)));
    }
    assert!(
        waiting == 0 || drawn == slots,
        "{waiting} wait, {drawn} are drawn"
    );
}
