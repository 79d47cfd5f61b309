//! A character module on the default GPIO bus and a short delay.
#![no_std]
#![no_main]

use ks0108::bus::GpioBus;
use ks0108::character::{Hd44780Direct, Panel};
use ks0108_uno as board;
use uno_tests::ShortDelay;

#[avr_device::entry]
fn main() -> ! {
    let mut lcd = Hd44780Direct::new(
        GpioBus::new(board::character_pins(), ShortDelay),
        Panel::GENERIC_16X2,
    );
    lcd.init().unwrap();
    lcd.set_cursor(0, 1).unwrap();
    lcd.write_str("Hello").unwrap();
    board::idle()
}
