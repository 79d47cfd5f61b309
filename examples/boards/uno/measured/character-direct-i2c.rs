//! `Hello` on the second row of a 16x2 behind an I2C backpack, with no buffer.
#![no_std]
#![no_main]

mod twi;

use core::hint::black_box;

use ks0108::character::{Hd44780Direct, Panel};
use ks0108_uno as board;

#[avr_device::entry]
fn main() -> ! {
    let mut lcd = Hd44780Direct::new(twi::backpack(), Panel::GENERIC_16X2);
    lcd.init().unwrap();
    lcd.set_cursor(0, 1).unwrap();
    lcd.write_str(black_box("Hello")).unwrap();
    board::idle()
}
