mod auto_glyphs;
mod direct;
mod faults;
mod flush_cost;
mod glass;
mod glyph_sets;
mod instructions;
mod power;
mod scroll;
mod soak;
mod text;
mod timeouts;
mod timers;
mod two_controllers;
mod unicode;
mod watch;

use std::fmt::Write;

use ks0108::bus::{Bus, Wiring};
use ks0108::character::{Glyphs, Hd44780, Panel, Rom};
use ks0108::sim::{Character, CharacterSet, Module};

use crate::support::buses::{AnyBus, TextWires};

type Lcd = Module<Character>;

fn ready(module: Lcd, panel: Panel, wires: TextWires) -> (Lcd, Hd44780<AnyBus>) {
    let mut lcd = Hd44780::new(wires.connect(&module), panel);
    lcd.init().unwrap();
    module.take_strobes();
    (module, lcd)
}

fn wh2004a() -> (Lcd, Hd44780<AnyBus>) {
    ready(Module::wh2004a(), Panel::WH2004A, TextWires::Eight)
}

fn put<B: Wiring, G: Glyphs>(lcd: &mut Hd44780<B, G>, text: &str) {
    lcd.write_str(text).unwrap();
}

const ROMS: [(CharacterSet, Rom); 3] = [
    (CharacterSet::A00, Rom::A00),
    (CharacterSet::A02, Rom::A02),
    (CharacterSet::Cyrillic, Rom::CYRILLIC),
];

/// A module with one row of 40 cells.
fn one_row((set, rom): (CharacterSet, Rom)) -> (Lcd, Hd44780<AnyBus>) {
    let panel = Panel::new(40, &[0]).unwrap().with_rom(rom);
    ready(Module::character(40, &[0], set), panel, TextWires::Eight)
}

/// Replaces the whole text.
fn show<G: Glyphs>(lcd: &mut Hd44780<impl Bus<Error: std::fmt::Debug>, G>, text: &str) {
    lcd.clear();
    put(lcd, text);
    lcd.flush().unwrap();
}

/// The rows, without the spaces at their ends, joined by `|`.
fn rows(module: &Lcd) -> String {
    module
        .text()
        .iter()
        .map(|row| row.trim_end())
        .collect::<Vec<_>>()
        .join("|")
}

#[track_caller]
fn assert_shows(module: &Lcd, expected: &str) {
    assert_eq!(rows(module), expected);
    assert_eq!(module.take_violations(), []);
}
