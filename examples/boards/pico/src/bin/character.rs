//! A counter and a custom glyph on a WH2004A, over four data lines.
#![no_std]
#![no_main]

use core::fmt::Write;

use embedded_hal::delay::DelayNs;
use ks0108::character::{Glyph, Hd44780, Panel};
use ks0108_pico as board;

const BELL: Glyph = Glyph::new(0).unwrap();

#[rp2040_hal::entry]
fn main() -> ! {
    let mut lcd = Hd44780::new(board::character_bus(board::start()), Panel::WH2004A);
    lcd.init().unwrap();
    lcd.define_glyph(BELL, &[0x04, 0x0E, 0x0E, 0x0E, 0x1F, 0x00, 0x04])
        .unwrap();
    loop {
        for count in 0..=u16::MAX {
            lcd.clear();
            write!(
                lcd,
                "ks0108 on a Pico {BELL}\n\nShunt 470 µΩ\nCount {count}"
            )
            .unwrap();
            lcd.flush().unwrap();
            board::CycleDelay.delay_ms(250);
        }
    }
}
