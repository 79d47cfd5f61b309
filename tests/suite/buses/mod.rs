//! The buses against what real HALs, boards and supplies do.

mod adapters;
mod delays;
mod expanders;
mod mcu;
mod presets;
mod sleep;

use std::fmt::{Debug, Write};

use embedded_graphics::prelude::*;
use ks0108::bus::Bus;
use ks0108::character::{self, Hd44780};
use ks0108::sim::{Character, Glass, Module};
use ks0108::{Ks0108, Panel};

use crate::support::drawing::paint;
use crate::support::{Lcd, assert_shows, noise};

const ROWS: [&str; 4] = [
    "The quick brown fox ",
    "jumps over the lazy ",
    "dog, 0123456789 time",
    "s: {all} [4] <rows>!",
];

/// A display that shows noise on a WG12864A, and that noise.
fn showing_noise<B: Bus<Error: Debug>>(module: &Lcd, bus: B) -> (Ks0108<B>, Glass) {
    let mut display = Ks0108::new(bus, Panel::WG12864A);
    let picture = noise(display.size(), 7);
    paint(&picture, &mut display);
    display.init().unwrap();
    assert_shows(module, &picture);
    (display, picture)
}

/// A driver for a WH2004A that has `ROWS` in its buffer.
fn with_text<B: Bus>(bus: B) -> Hd44780<B> {
    let mut lcd = Hd44780::new(bus, character::Panel::WH2004A);
    lcd.write_str(&ROWS.concat()).unwrap();
    lcd
}

fn showing_text<B: Bus<Error: Debug>>(module: &Module<Character>, bus: B) -> Hd44780<B> {
    let mut lcd = with_text(bus);
    lcd.init().unwrap();
    assert_has_text(module);
    lcd
}

#[track_caller]
fn assert_has_text(module: &Module<Character>) {
    assert_eq!(module.text(), ROWS);
    assert_eq!(module.take_violations(), []);
}
