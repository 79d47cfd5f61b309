//! What the I2C expanders share: streaming many writes in one transfer.

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;
use heapless::Vec;

use super::pin_map::PinMap;
use super::{Access, Bus, Wiring};

const TRANSFER_BYTES: usize = 80;
/// A wait of more output changes than this ends the transfer and uses the delay.
const MOST_PADDING: u32 = 4;
/// The most bytes that one call adds: its padding or its three changes, of two bytes each.
const LONGEST_CALL: usize = MOST_PADDING as usize * 2;

pub type Message = Vec<u8, 3>;

/// The byte stream that one kind of expander needs.
#[diagnostic::on_unimplemented(message = "`{Self}` is neither `Mcp23017` nor `Pcf8574`")]
pub trait Expander {
    const FASTEST_CLOCK_HZ: u32;
    const FOUR_BIT: bool;
    /// What each streamed transfer begins with.
    const HEADER: &'static [u8];
    /// What to write before reading the control byte back; empty for a bare read.
    const READ_BACK: &'static [u8];
    const BYTES_PER_CHANGE: usize;

    fn map(&self) -> &PinMap;

    /// The bytes of one change of the outputs, of which the first `BYTES_PER_CHANGE` count.
    fn change(&self, control: u8, data: u8) -> [u8; 2];

    /// The transfers that configure the chip and take its outputs through `way_to_idle`.
    fn setup(&self, way_to_idle: [u8; 4]) -> impl Iterator<Item = Message>;
}

/// A bus on an I2C expander `X`: an [`Mcp23017`](super::Mcp23017) or a
/// [`Pcf8574`](super::Pcf8574).
///
/// It queues up to 80 bytes for each transfer. The time that they take on the wire counts toward
/// the busy time; the delay serves only for long waits and may be coarse.
///
/// ```
/// use ks0108::bus::{I2cBus, Mcp23017};
/// # use embedded_hal::{delay::DelayNs, i2c::I2c};
/// # fn example(i2c: impl I2c, delay: impl DelayNs) {
/// let bus = I2cBus::new(i2c, delay, 0x20, Mcp23017::GAMMON).with_clock_hz(400_000);
/// # }
/// ```
#[derive(Debug)]
pub struct I2cBus<I, D, X> {
    i2c: I,
    delay: D,
    expander: X,
    address: u8,
    change_ns: u32,
    queue: Vec<u8, TRANSFER_BYTES>,
    /// The outputs at the end of the queue.
    control: u8,
    data: u8,
    lit: bool,
}

impl<I, D, X: Expander> I2cBus<I, D, X> {
    /// Takes the device and sends nothing yet.
    ///
    /// `address` has seven bits: from 0x20 on an MCP23017, usually 0x27 on a PCF8574 backpack and
    /// 0x3F on a PCF8574A. The clock is taken to be the fastest in the expander's datasheet:
    /// 1.7 MHz for the MCP23017, 100 kHz for the PCF8574.
    pub fn new(i2c: I, delay: D, address: u8, expander: X) -> Self {
        let bus = Self {
            i2c,
            delay,
            expander,
            address,
            change_ns: 0,
            queue: Vec::new(),
            control: 0,
            data: 0,
            lit: true,
        };
        bus.with_clock_hz(X::FASTEST_CLOCK_HZ)
    }

    /// States the I2C clock. A real clock above the stated one loses writes; one below it is safe.
    #[must_use]
    pub fn with_clock_hz(mut self, hz: u32) -> Self {
        const CLOCKS_PER_BYTE: u32 = 9;
        let clock_ns = 1_000_000_000 / hz.clamp(1_000, 1_000_000_000);
        self.change_ns = clock_ns * CLOCKS_PER_BYTE * X::BYTES_PER_CHANGE as u32;
        self
    }

    /// Switches the backlight, if the board has one, at the next flush. It starts on.
    pub fn set_backlight(&mut self, on: bool) {
        self.lit = on;
    }

    /// Gives back the device and the delay.
    pub fn release(self) -> (I, D) {
        (self.i2c, self.delay)
    }

    fn push(&mut self, control: u8, data: u8) {
        (self.control, self.data) = (control, data);
        let header = if self.queue.is_empty() {
            X::HEADER
        } else {
            &[]
        };
        let change = self.expander.change(control, data);
        for byte in header.iter().chain(change.iter().take(X::BYTES_PER_CHANGE)) {
            // There is room: a queue that `is_nearly_full` is sent before the next call.
            let _ = self.queue.push(*byte);
        }
    }

    fn is_nearly_full(&self) -> bool {
        self.queue.len() + LONGEST_CALL > TRANSFER_BYTES
    }

    /// Fills a short wait with changes that change nothing. False if it is too long for that.
    fn enqueue_padding(&mut self, ns: u32) -> bool {
        let changes = ns.div_ceil(self.change_ns);
        if changes <= MOST_PADDING {
            (0..changes).for_each(|_| self.push(self.control, self.data));
        }
        changes <= MOST_PADDING
    }

    fn enqueue(&mut self, access: Access, byte: u8) {
        let map = *self.expander.map();
        let control = map.control(access, self.lit);
        // RS and CS must not change together with E.
        if control != self.control {
            self.push(control, byte);
        }
        self.push(control | map.e, byte);
        self.push(control, byte);
    }

    fn enqueue_backlight(&mut self) {
        let control = self.expander.map().lighting(self.control, self.lit);
        if control != self.control {
            self.push(control, self.data);
        }
    }

    fn restart_from(&mut self, held: u8, reset: bool) -> [u8; 4] {
        let way = self.expander.map().way_to_idle(held, reset, self.lit);
        self.queue.clear();
        self.control = way[3];
        way
    }
}

impl<I: embedded_hal::i2c::ErrorType, D, X: Expander> Wiring for I2cBus<I, D, X> {
    type Error = I::Error;

    fn write_ns(&self) -> u32 {
        2 * self.change_ns
    }

    fn select_lines(&self) -> u8 {
        self.expander.map().select_lines()
    }

    fn is_four_bit(&self) -> bool {
        X::FOUR_BIT
    }
}

impl<I: I2c, D, X> I2cBus<I, D, X> {
    fn send(&mut self) -> Result<(), I::Error> {
        if !self.queue.is_empty() {
            self.i2c.write(self.address, &self.queue)?;
            self.queue.clear();
        }
        Ok(())
    }
}

impl<I: I2c, D: DelayNs, X: Expander> Bus for I2cBus<I, D, X> {
    fn start(&mut self, reset: bool) -> Result<(), I::Error> {
        // A broken transfer may have left E high, and it must fall with the other lines unchanged.
        let mut held = [0];
        match X::READ_BACK {
            [] => self.i2c.read(self.address, &mut held)?,
            register => self.i2c.write_read(self.address, register, &mut held)?,
        }
        let way = self.restart_from(held[0], reset);
        for message in self.expander.setup(way) {
            self.i2c.write(self.address, &message)?;
        }
        Ok(())
    }

    fn wait(&mut self, ns: u32) -> Result<(), I::Error> {
        let is_padded = self.enqueue_padding(ns);
        if !is_padded || self.is_nearly_full() {
            self.send()?;
        }
        if !is_padded {
            self.delay.delay_ns(ns);
        }
        Ok(())
    }

    fn write(&mut self, access: Access, byte: u8) -> Result<(), I::Error> {
        self.enqueue(access, byte);
        if self.is_nearly_full() {
            self.send()
        } else {
            Ok(())
        }
    }

    fn finish(&mut self) -> Result<(), I::Error> {
        self.enqueue_backlight();
        self.send()
    }
}

#[cfg(feature = "async")]
mod asynch {
    use embedded_hal_async::delay::DelayNs;
    use embedded_hal_async::i2c::I2c;

    use super::{Access, Expander, I2cBus};
    use crate::bus::AsyncBus;

    impl<I: I2c, D, X> I2cBus<I, D, X> {
        async fn send_async(&mut self) -> Result<(), I::Error> {
            if !self.queue.is_empty() {
                self.i2c.write(self.address, &self.queue).await?;
                self.queue.clear();
            }
            Ok(())
        }
    }

    impl<I: I2c, D: DelayNs, X: Expander> AsyncBus for I2cBus<I, D, X> {
        // E rises only once the other lines are right, so any prefix of the stream is harmless.
        const CANCEL_SAFE: bool = true;

        async fn start(&mut self, reset: bool) -> Result<(), I::Error> {
            let mut held = [0];
            match X::READ_BACK {
                [] => self.i2c.read(self.address, &mut held).await?,
                register => {
                    self.i2c
                        .write_read(self.address, register, &mut held)
                        .await?
                }
            }
            let way = self.restart_from(held[0], reset);
            for message in self.expander.setup(way) {
                self.i2c.write(self.address, &message).await?;
            }
            Ok(())
        }

        async fn wait(&mut self, ns: u32) -> Result<(), I::Error> {
            let is_padded = self.enqueue_padding(ns);
            if !is_padded || self.is_nearly_full() {
                self.send_async().await?;
            }
            if !is_padded {
                self.delay.delay_ns(ns).await;
            }
            Ok(())
        }

        async fn write(&mut self, access: Access, byte: u8) -> Result<(), I::Error> {
            self.enqueue(access, byte);
            if self.is_nearly_full() {
                self.send_async().await
            } else {
                Ok(())
            }
        }

        async fn finish(&mut self) -> Result<(), I::Error> {
            self.enqueue_backlight();
            self.send_async().await
        }

        fn has_queued_writes(&self) -> bool {
            !self.queue.is_empty()
        }
    }
}
