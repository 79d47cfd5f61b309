//! A first program for a character module. It runs on a simulated 20x4, and prints its text and
//! its dots.
//!
//! On a real board only the bus differs: give `I2cBus` your HAL's I2C device and delay.

use std::error::Error;
use std::fmt::Write;

use ks0108::bus::{I2cBus, Pcf8574};
use ks0108::character::{Glyph, GlyphSet, Hd44780, Panel};
use ks0108::sim::Module;
use ks0108::sim::backpack::PCF8574_COMMON;

const HEART: Glyph = Glyph::new(0).unwrap();

/// The three rows of each big digit.
#[rustfmt::skip]
const BIG_DIGITS: [[&str; 10]; 3] = [
    ["█▀█", "▄█ ", "▀▀█", "▀▀█", "█ █", "█▀▀", "█▀▀", "▀▀█", "█▀█", "█▀█"],
    ["█ █", " █ ", "█▀▀", "▀▀█", "▀▀█", "▀▀█", "█▀█", "  █", "█▀█", "▀▀█"],
    ["▀▀▀", "▀▀▀", "▀▀▀", "▀▀▀", "  ▀", "▀▀▀", "▀▀▀", "  ▀", "▀▀▀", "▀▀▀"],
];

fn main() -> Result<(), Box<dyn Error>> {
    let module = Module::wh2004a();
    let (i2c, delay) = (
        module.pcf8574(0x27, PCF8574_COMMON, 100_000),
        module.delay(),
    );

    let bus = I2cBus::new(i2c, delay, 0x27, Pcf8574::COMMON);
    // The ROM has no half blocks, so the driver makes custom glyphs of them.
    let mut lcd = Hd44780::new(bus, Panel::WH2004A).with_auto_glyphs(&[GlyphSet::BLOCKS]);
    lcd.init()?;
    lcd.define_glyph(HEART, &[0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04])?;
    writeln!(lcd, "Hello, world {HEART}")?;
    let inductance = 47;
    lcd.set_cursor(0, 2)?;
    write!(lcd, "Coil {inductance} µH")?;
    for (row, digits) in (1..).zip(BIG_DIGITS) {
        lcd.set_cursor(12, row)?;
        write!(
            lcd,
            "{} {}",
            digits[inductance / 10],
            digits[inductance % 10]
        )?;
    }
    lcd.flush()?;

    for row in module.text() {
        println!("|{row}|");
    }
    println!("{}", module.glass());
    Ok(())
}
