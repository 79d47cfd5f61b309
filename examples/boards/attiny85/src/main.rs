//! A counter on a 16x2 module with an I2C backpack, with no buffer.
#![no_std]
#![no_main]

mod board;

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::ErrorKind;
use ks0108::Error;
use ks0108::bus::{I2cBus, Pcf8574};
use ks0108::character::{Glyph, Hd44780Direct, Panel};
use panic_halt as _;
use ufmt::uwrite;

use board::{Delay, SoftI2c};

type Lcd = Hd44780Direct<I2cBus<SoftI2c, Delay, Pcf8574>>;

/// A backpack with a PCF8574A answers at 0x3F.
const ADDRESS: u8 = 0x27;
const BELL: Glyph = Glyph::new(0).unwrap();

#[avr_device::entry]
fn main() -> ! {
    let device = avr_device::attiny85::Peripherals::take().unwrap();
    let bus = I2cBus::new(SoftI2c::new(device.PORTB), Delay, ADDRESS, Pcf8574::COMMON);
    let mut lcd = Hd44780Direct::new(bus, Panel::GENERIC_16X2);
    let mut count = 0;
    loop {
        // It returns only after an error, such as a loose wire. Starting again mends the module.
        let _ = run(&mut lcd, &mut count);
        Delay.delay_ms(500);
    }
}

fn run(lcd: &mut Lcd, count: &mut u16) -> Result<(), Error<ErrorKind>> {
    lcd.init()?;
    lcd.define_glyph(BELL, &[0x04, 0x0E, 0x0E, 0x0E, 0x1F, 0x00, 0x04])?;
    lcd.write_str("ATtiny85 ")?;
    lcd.write_code(BELL.get())?;
    loop {
        lcd.set_cursor(0, 1)?;
        // The spaces cover what a longer number left. On AVR, `write!` can print garbage.
        uwrite!(lcd, "{}    ", *count)?;
        *count = count.wrapping_add(1);
        Delay.delay_ms(250);
    }
}
