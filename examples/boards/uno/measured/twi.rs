//! The ATmega's own I2C master, on A4 and A5 at 100 kHz, with a PCF8574 backpack on it.

use avr_device::atmega328p::{Peripherals, TWI};
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};
use ks0108::bus::{I2cBus, Pcf8574};
use ks0108_uno::CycleDelay;

// Bits of the control register: TWINT with TWEN, then TWEA, TWSTA and TWSTO.
const GO: u8 = 0x84;
const ACKNOWLEDGE: u8 = 0x40;
const START: u8 = 0x20;
const STOP: u8 = 0x10;

pub fn backpack() -> I2cBus<Twi, CycleDelay, Pcf8574> {
    let twi = Peripherals::take().unwrap().TWI;
    // SAFETY: every value is valid. The clock is 16 MHz / (16 + 2 * 72).
    twi.twbr().write(|w| unsafe { w.bits(72) });
    I2cBus::new(Twi(twi), CycleDelay, 0x27, Pcf8574::COMMON).with_clock_hz(100_000)
}

pub struct Twi(TWI);

impl Twi {
    fn control(&self, bits: u8) {
        // SAFETY: these are the bits above.
        self.0.twcr().write(|w| unsafe { w.bits(bits) });
    }

    fn step(&self, bits: u8) -> Result<(), ErrorKind> {
        self.control(bits);
        while self.0.twcr().read().twint().bit_is_clear() {}
        match self.0.twsr().read().bits() {
            // A start, an acknowledged address or byte, or a byte read.
            0x08 | 0x10 | 0x18 | 0x28 | 0x40 | 0x50 | 0x58 => Ok(()),
            _ => Err(ErrorKind::Other),
        }
    }

    fn send(&self, byte: u8) -> Result<(), ErrorKind> {
        // SAFETY: every value is valid.
        self.0.twdr().write(|w| unsafe { w.bits(byte) });
        self.step(GO)
    }

    /// Each operation has a start condition of its own, which suits the backpacks.
    fn perform(&self, address: u8, operation: &mut Operation) -> Result<(), ErrorKind> {
        self.step(GO | START)?;
        self.send(address << 1 | u8::from(matches!(operation, Operation::Read(_))))?;
        match operation {
            Operation::Write(bytes) => bytes.iter().try_for_each(|byte| self.send(*byte)),
            Operation::Read(bytes) => {
                for (later, byte) in (0..bytes.len()).rev().zip(bytes.iter_mut()) {
                    self.step(if later > 0 { GO | ACKNOWLEDGE } else { GO })?;
                    *byte = self.0.twdr().read().bits();
                }
                Ok(())
            }
        }
    }
}

impl ErrorType for Twi {
    type Error = ErrorKind;
}

impl I2c for Twi {
    fn transaction(&mut self, address: u8, operations: &mut [Operation]) -> Result<(), ErrorKind> {
        let outcome =
            (operations.iter_mut()).try_for_each(|operation| self.perform(address, operation));
        self.control(GO | STOP);
        while self.0.twcr().read().twsto().bit_is_set() {}
        outcome
    }
}
