//! `Hello` on the second row of a 16x2, with every built-in glyph set.
#![no_std]
#![no_main]

use core::fmt::Write;
use core::hint::black_box;

use ks0108::character::{GlyphSet, Hd44780, Panel};
use ks0108_pico as board;

#[rp2040_hal::entry]
fn main() -> ! {
    let mut lcd = Hd44780::new(board::character_bus(board::start()), Panel::GENERIC_16X2)
        .with_auto_glyphs(GlyphSet::ALL);
    lcd.init().unwrap();
    lcd.set_cursor(0, 1).unwrap();
    lcd.write_str(black_box("Hello")).unwrap();
    lcd.flush().unwrap();
    board::idle()
}
