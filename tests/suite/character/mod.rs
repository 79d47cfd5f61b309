mod faults;
mod flush_cost;
mod instructions;
mod text;

use std::fmt::Write;

use ks0108::bus::Wiring;
use ks0108::character::{Hd44780, Panel};
use ks0108::sim::{Character, Module};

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

fn put<B: Wiring>(lcd: &mut Hd44780<B>, text: &str) {
    lcd.write_str(text).unwrap();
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
