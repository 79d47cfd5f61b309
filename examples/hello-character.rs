//! A first program for a character module. It runs on a simulated 20x4, and prints the glass.
//!
//! On a real board only the bus differs: give `I2cBus` your HAL's I2C device and delay.

use std::error::Error;
use std::fmt::Write;

use ks0108::bus::{I2cBus, Pcf8574};
use ks0108::character::{Glyph, Hd44780, Panel};
use ks0108::sim::Module;
use ks0108::sim::backpack::PCF8574_COMMON;

const HEART: Glyph = Glyph::new(0).unwrap();

fn main() -> Result<(), Box<dyn Error>> {
    let module = Module::wh2004a();
    let (i2c, delay) = (
        module.pcf8574(0x27, PCF8574_COMMON, 100_000),
        module.delay(),
    );

    let bus = I2cBus::new(i2c, delay, 0x27, Pcf8574::COMMON);
    let mut lcd = Hd44780::new(bus, Panel::WH2004A);
    lcd.init()?;
    lcd.define_glyph(HEART, &[0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04])?;
    writeln!(lcd, "Hello, world {HEART}")?;
    lcd.set_cursor(4, 2)?;
    write!(lcd, "Coil {} µH", 47)?;
    lcd.flush()?;

    for row in module.text() {
        println!("|{row}|");
    }
    Ok(())
}
