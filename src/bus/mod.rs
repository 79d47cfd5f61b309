//! The wirings between an MCU and a module, and the traits for adding your own.
//!
//! | Wiring | Bus | Modules |
//! |---|---|---|
//! | GPIO pins, or a port for the data lines | [`GpioBus`] | all |
//! | MCP23017 | [`I2cBus`] with [`Mcp23017`] | all |
//! | MCP23008 | [`I2cBus`] with [`Mcp23008`] | character |
//! | PCF8574 | [`I2cBus`] with [`Pcf8574`] | character |
//! | Two 74HC595 | [`Hc595Bus`] | all |
//! | One 74HC595 | [`Hc595Bus`] | character |
//!
//! [`Polled`] makes a display poll the busy flag of a readable bus instead of timing its writes.
//! A `&mut` of any bus is a bus too.

mod borrowed;
mod data;
mod expander;
mod gpio;
mod hc595;
mod i2c;
mod line;
mod map_error;
mod mcp23008;
mod mcp23017;
mod pcf8574;
mod pin_map;
mod pin_set;
mod pins;
mod polled;
mod precision;
mod sealed;

pub use data::{
    Bidirectional, BidirectionalPort, DataLines, DataPort, Direction, OpenDrain, ReadableLines,
};
pub use expander::Expander;
pub use gpio::GpioBus;
pub use hc595::{Hc595, Hc595Bus};
pub use i2c::I2cBus;
pub use line::{Line, PinError};
pub use map_error::MapError;
pub use mcp23008::Mcp23008;
pub use mcp23017::Mcp23017;
pub use pcf8574::Pcf8574;
pub use pin_map::PinMap;
pub use pin_set::PinSet;
pub use pins::{InputGroup, NoPin, OptionalPin, PinGroup, Pins};
pub use polled::Polled;

/// What RS addresses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Register {
    /// RS low: an instruction when written, the status when read.
    Instruction,
    /// RS high: display data.
    Data,
}

/// Where one strobe of E goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Access {
    /// The level of RS.
    pub register: Register,
    /// The levels of the select lines. Bit 0 is CS1.
    pub select: u8,
}

impl Access {
    /// An access with these fields.
    pub const fn new(register: Register, select: u8) -> Self {
        Self { register, select }
    }
}

/// What a display must know of a bus, blocking or async.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a bus",
    note = "wrap pins in `GpioBus`, an I2C device in `I2cBus` or an SPI device in `Hc595Bus`"
)]
pub trait Wiring {
    /// Why an operation failed.
    type Error;

    /// The least time from one fall of E to the next. It counts toward the chips' busy time, so
    /// too high a figure loses writes; zero is always safe.
    fn write_ns(&self) -> u32;

    /// The least time that each further write adds: `n` writes take at least
    /// [`write_ns`](Self::write_ns) and `n - 1` times this, besides the waits among them.
    ///
    /// It is above `write_ns` on a timer, which loses up to a tick once, not once for each write.
    fn further_write_ns(&self) -> u32 {
        self.write_ns()
    }

    /// How many select lines the bus drives.
    fn select_lines(&self) -> u8;

    /// Whether only D4 to D7 are wired. Such a bus moves the high four bits of each byte.
    fn is_four_bit(&self) -> bool {
        false
    }

    /// Whether the bus drives RST. If it says so, a graphic display allows for the wait after reset
    /// wherever the bus may have pulled RST low; true is always safe.
    fn drives_reset(&self) -> bool {
        true
    }
}

/// A blocking bus. It keeps the set-up, pulse and hold times; the display keeps the busy time.
///
/// ```
/// use ks0108::bus::{Access, Bus, Register, Wiring};
/// # use core::convert::Infallible;
/// # fn sleep_ns(_: u32) {}
/// # fn drain_fifo() {}
/// # fn push(_: u16) {}
///
/// /// A PIO program that strobes each word of its FIFO out in 1 µs.
/// struct Pio;
///
/// impl Wiring for Pio {
///     type Error = Infallible;
///     fn write_ns(&self) -> u32 { 1_000 }
///     fn select_lines(&self) -> u8 { 2 }
/// }
///
/// impl Bus for Pio {
///     fn start(&mut self, _reset: bool) -> Result<(), Infallible> {
///         drain_fifo();
///         Ok(())
///     }
///
///     fn wait(&mut self, ns: u32) -> Result<(), Infallible> {
///         drain_fifo();
///         sleep_ns(ns);
///         Ok(())
///     }
///
///     fn write(&mut self, access: Access, byte: u8) -> Result<(), Infallible> {
///         let rs = u8::from(access.register == Register::Data);
///         push(u16::from_be_bytes([access.select << 1 | rs, byte]));
///         Ok(())
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a blocking bus",
    note = "wrap pins in `GpioBus`, an I2C device in `I2cBus` or an SPI device in `Hc595Bus`",
    note = "with an async delay or device, call the `_async` methods"
)]
pub trait Bus: Wiring {
    /// Brings the lines from any state to idle, E first, and drops queued writes. If `reset` is
    /// set and RST is wired, holds it low meanwhile, for at least 1 µs.
    ///
    /// It is called before the first write, after each failure and for each background refresh.
    /// Without `reset` it must not disturb a module that is running.
    ///
    /// # Errors
    ///
    /// If the hardware fails.
    fn start(&mut self, reset: bool) -> Result<(), Self::Error>;

    /// Puts off the next strobe: its E falls at least `ns` plus [`Wiring::write_ns`] after the last.
    ///
    /// # Errors
    ///
    /// If the hardware fails.
    fn wait(&mut self, ns: u32) -> Result<(), Self::Error>;

    /// Writes one byte, or queues it.
    ///
    /// # Errors
    ///
    /// If the hardware fails.
    fn write(&mut self, access: Access, byte: u8) -> Result<(), Self::Error>;

    /// Sends whatever is queued. It ends each flush.
    ///
    /// # Errors
    ///
    /// If the hardware fails.
    fn finish(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Brings every line from any state to low, so that none feeds a module whose supply is cut,
    /// and switches a backpack's backlight off. It drops queued writes.
    /// [`start`](Self::start) is called before the next write.
    ///
    /// Override it in a bus of your own: the default only brings the lines to idle.
    ///
    /// # Errors
    ///
    /// If the hardware fails.
    fn sleep(&mut self) -> Result<(), Self::Error> {
        self.start(false)
    }

    /// Set by [`Polled`] alone: writes are paced by `poll` instead of by time.
    #[doc(hidden)]
    const POLLED: bool = false;

    /// Reads the status of a `POLLED` bus. Any other never reads as ready.
    #[doc(hidden)]
    fn poll(&mut self, _access: Access) -> Result<u8, Self::Error> {
        Ok(0xFF)
    }
}

/// A bus that can also read.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot read from the module",
    note = "a `GpioBus` reads if R/W is wired and `data` is `OpenDrain(..)` or `Bidirectional(..)`"
)]
pub trait ReadBus: Bus {
    /// Reads one byte with one strobe. It never drives the data lines while the module does.
    ///
    /// # Errors
    ///
    /// If the hardware fails.
    fn read(&mut self, access: Access) -> Result<u8, Self::Error>;
}

/// The async form of [`Bus`], with the same contract. After a dropped future, `start` is called
/// next.
#[cfg(feature = "async")]
#[expect(
    async_fn_in_trait,
    reason = "as in embedded-hal-async, futures need not be Send"
)]
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an async bus",
    note = "its delay, and its I2C or SPI device, must implement the embedded-hal-async traits"
)]
pub trait AsyncBus: Wiring {
    /// Whether a dropped future can only leave writes out, never garble one. If so, the next
    /// flush carries on; if not, it sends the whole picture.
    const CANCEL_SAFE: bool = false;

    /// See [`Bus::start`].
    async fn start(&mut self, reset: bool) -> Result<(), Self::Error>;

    /// See [`Bus::wait`].
    async fn wait(&mut self, ns: u32) -> Result<(), Self::Error>;

    /// See [`Bus::write`].
    async fn write(&mut self, access: Access, byte: u8) -> Result<(), Self::Error>;

    /// See [`Bus::finish`].
    async fn finish(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }

    /// See [`Bus::sleep`].
    async fn sleep(&mut self) -> Result<(), Self::Error> {
        self.start(false).await
    }

    /// Whether some write has not reached the module yet. A bus that queues and is
    /// [cancel-safe](Self::CANCEL_SAFE) must override this.
    fn has_queued_writes(&self) -> bool {
        false
    }
}
