//! A delay and an I2C master in software, for the 1 MHz clock that a new ATtiny85 has.

use avr_device::asm::nop5;
use avr_device::attiny85::PORTB;
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, NoAcknowledgeSource, Operation};

/// It is never short, and may take twice as long as it is asked to.
pub struct Delay;

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.delay_us(ns >> 9);
    }

    fn delay_us(&mut self, us: u32) {
        // A turn takes at least 18 cycles, which allows for a clock that is 10% fast.
        for _ in 0..us / 16 + 1 {
            nop5();
            nop5();
            nop5();
        }
    }
}

/// SDA on PB0 and SCL on PB2. A line is low as an output, and high through its pull-up as an input.
///
/// It stays below 100 kHz, and does not wait for a device that stretches the clock.
pub struct SoftI2c(PORTB);

impl SoftI2c {
    /// The port's outputs must be low, as they are after reset.
    pub fn new(port: PORTB) -> Self {
        Self(port)
    }

    // Here and below, the call and the return take the 5 µs that each level must last.
    #[inline(never)]
    fn set_sda(&mut self, high: bool) {
        self.0.ddrb().modify(|_, w| w.pb0().bit(!high));
    }

    #[inline(never)]
    fn set_scl(&mut self, high: bool) {
        self.0.ddrb().modify(|_, w| w.pb2().bit(!high));
    }

    /// Offers one bit, and returns the one that was on the line.
    fn clock(&mut self, bit: bool) -> bool {
        self.set_sda(bit);
        self.set_scl(true);
        let seen = self.0.pinb().read().pb0().bit();
        self.set_scl(false);
        seen
    }

    fn exchange(&mut self, byte: u8) -> u8 {
        (0..8).fold(byte, |bits, _| {
            bits << 1 | u8::from(self.clock(bits & 0x80 != 0))
        })
    }

    fn send(&mut self, byte: u8) -> Result<(), ErrorKind> {
        self.exchange(byte);
        match self.clock(true) {
            false => Ok(()),
            true => Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Unknown)),
        }
    }

    /// Each operation has a start condition of its own, which suits the backpacks.
    fn perform(&mut self, address: u8, operation: &mut Operation) -> Result<(), ErrorKind> {
        self.set_sda(true);
        self.set_scl(true);
        self.set_sda(false);
        self.set_scl(false);
        self.send(address << 1 | u8::from(matches!(operation, Operation::Read(_))))?;
        match operation {
            Operation::Write(bytes) => bytes.iter().try_for_each(|byte| self.send(*byte)),
            Operation::Read(bytes) => {
                let count = bytes.len();
                for (index, byte) in bytes.iter_mut().enumerate() {
                    *byte = self.exchange(0xFF);
                    self.clock(index + 1 == count);
                }
                Ok(())
            }
        }
    }
}

impl ErrorType for SoftI2c {
    type Error = ErrorKind;
}

impl I2c for SoftI2c {
    fn transaction(&mut self, address: u8, operations: &mut [Operation]) -> Result<(), ErrorKind> {
        let outcome =
            (operations.iter_mut()).try_for_each(|operation| self.perform(address, operation));
        self.set_sda(false);
        self.set_scl(true);
        self.set_sda(true);
        outcome
    }
}
