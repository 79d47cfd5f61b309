//! Two changing readings on a 16x2 character module.
//!
//! It uses `uwrite!`, because on AVR newer compilers can make `write!` print the contents of RAM.
#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use ks0108::character::{Hd44780, Panel};
use ks0108_uno::{self as board, reading::write_tenths};
use ufmt::{uWrite, uwrite};

#[avr_device::entry]
fn main() -> ! {
    let mut lcd = Hd44780::new(board::character_bus(), Panel::GENERIC_16X2);
    lcd.init().unwrap();
    loop {
        // In place of two sensors.
        for step in 0..100 {
            lcd.clear();
            let Ok(()) = write_row(&mut lcd, "Oven  ", 1_795 + 7 * step);
            let Ok(()) = write_row(&mut lcd, "Fridge", 2 - 7 * step);
            lcd.flush().unwrap();
            board::CycleDelay.delay_ms(250);
        }
    }
}

fn write_row<W: uWrite>(out: &mut W, name: &str, tenths: i16) -> Result<(), W::Error> {
    uwrite!(out, "{}", name)?;
    write_tenths(out, tenths)?;
    uwrite!(out, " °C\n")
}
