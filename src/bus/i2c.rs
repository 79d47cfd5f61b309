//! The bus on an I2C expander, which streams many writes in one transfer.

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;
use heapless::Vec;

use super::expander::Expander;
use super::pin_map::{Goal, Light, Outputs};
use super::precision::ticks_covering;
use super::{Access, Bus, Wiring};
use crate::backlight::Color;

const TRANSFER_BYTES: usize = 80;
/// A wait of more output changes than this ends the transfer and uses the delay.
const MOST_PADDING: u32 = 4;
/// The most bytes that one call adds: its padding or its three changes, of two bytes each.
const LONGEST_CALL: usize = MOST_PADDING as usize * 2;
/// One tick of a 32,768 Hz timer. The delay is used so seldom that allowing for it costs little.
const SPARE_US: u32 = 31;

/// A bus on an I2C expander `X`: an [`Mcp23017`](super::Mcp23017), an
/// [`Mcp23008`](super::Mcp23008) or a [`Pcf8574`](super::Pcf8574).
///
/// It queues up to 80 bytes for each transfer. The time that they take on the wire counts toward
/// the busy time. The delay serves only for long waits, and its tick may be as long as 31 µs.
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
    /// Every write is sent from here, because some controllers' DMA cannot read flash.
    queue: Vec<u8, TRANSFER_BYTES>,
    /// The outputs at the end of the queue.
    held: Outputs,
    light: Light,
}

impl<I, D, X: Expander> I2cBus<I, D, X> {
    /// Takes the device and sends nothing yet.
    ///
    /// `address` has seven bits: from 0x20 on an MCP23017 or MCP23008, usually 0x27 on a PCF8574
    /// backpack and 0x3F on a PCF8574A. The bus is right at any clock up to 1.7 MHz on the MCPs,
    /// and up to 400 kHz on the PCF8574.
    pub fn new(i2c: I, delay: D, address: u8, expander: X) -> Self {
        let bus = Self {
            i2c,
            delay,
            expander,
            address,
            change_ns: 0,
            queue: Vec::new(),
            held: 0,
            light: Light::ON,
        };
        bus.with_clock_hz(X::CHIP.fastest_clock_hz)
    }

    /// States the I2C clock. A real clock above the stated one loses writes; one below it is safe.
    #[must_use]
    pub fn with_clock_hz(mut self, hz: u32) -> Self {
        const CLOCKS_PER_BYTE: u32 = 9;
        let clock_ns = 1_000_000_000 / hz.clamp(1_000, 1_000_000_000);
        self.change_ns = clock_ns * CLOCKS_PER_BYTE * X::CHIP.ports as u32;
        self
    }

    /// Switches the backlight, if the board has one, at the next flush. It starts on.
    pub fn set_backlight(&mut self, on: bool) {
        self.light.on = on;
    }

    /// Whether the backlight is set to be on.
    pub fn is_backlight_on(&self) -> bool {
        self.light.on
    }

    /// Sets the colour that a three-colour backlight has while it is on, from the next flush.
    /// It starts white.
    pub fn set_backlight_color(&mut self, color: Color) {
        self.light.color = color;
    }

    /// The colour that the backlight is set to.
    pub fn backlight_color(&self) -> Color {
        self.light.color
    }

    /// The delay, for waits of your own.
    pub fn delay_mut(&mut self) -> &mut D {
        &mut self.delay
    }

    /// Gives back the device and the delay.
    pub fn release(self) -> (I, D) {
        (self.i2c, self.delay)
    }
}

/// Filling the queue.
impl<I, D, X: Expander> I2cBus<I, D, X> {
    fn push_bytes(&mut self, bytes: &[u8]) {
        // There is room: a queue that `is_nearly_full` is sent before the next call.
        let _ = self.queue.extend_from_slice(bytes);
    }

    fn is_nearly_full(&self) -> bool {
        self.queue.len() + LONGEST_CALL > TRANSFER_BYTES
    }

    /// Queues one change of the outputs. Of two ports, E's comes second.
    fn push(&mut self, outputs: Outputs) {
        self.held = outputs;
        let is_b_first = X::CHIP.ports == 2 && self.expander.map().e <= 0xFF;
        if let (Some(registers), true) = (X::CHIP.registers, self.queue.is_empty()) {
            self.push_bytes(&[registers.latch + u8::from(is_b_first)]);
        }
        let bytes = if is_b_first {
            outputs.to_be_bytes()
        } else {
            outputs.to_le_bytes()
        };
        self.push_bytes(&bytes[..X::CHIP.ports]);
    }

    /// Fills a short wait with changes that change nothing. False if it is too long for that.
    fn enqueue_padding(&mut self, ns: u32) -> bool {
        let is_short = ns <= MOST_PADDING * self.change_ns;
        // Counting up, because a division takes 1 KB of an AVR's flash.
        let mut padded_ns = 0;
        while is_short && padded_ns < ns {
            self.push(self.held);
            padded_ns += self.change_ns;
        }
        is_short
    }

    fn enqueue_write(&mut self, access: Access, byte: u8) {
        let map = self.expander.map();
        let (outputs, e) = (map.presenting(access, byte, self.light), map.e);
        if map.needs_set_up(self.held, outputs) {
            self.push(outputs);
        }
        self.push(outputs | e);
        self.push(outputs);
    }

    fn enqueue_backlight(&mut self) {
        let outputs = self.expander.map().lighting(self.held, self.light);
        if outputs != self.held {
            self.push(outputs);
        }
    }

    /// Queues all but the last step from the outputs that were read back, and returns that.
    fn enqueue_way_to(&mut self, goal: Goal, read_back: [u8; 2]) -> Outputs {
        let held = Outputs::from_le_bytes(read_back);
        let [steps @ .., last] = self.expander.map().way_to(goal, held, self.light);
        steps.into_iter().for_each(|step| self.push(step));
        last
    }

    fn enqueue_directions(&mut self) {
        if let Some(registers) = X::CHIP.registers {
            let inputs = !self.expander.map().driven();
            self.push_bytes(&[registers.direction]);
            self.push_bytes(&inputs.to_le_bytes()[..X::CHIP.ports]);
        }
    }
}

fn microseconds_covering(ns: u32) -> u32 {
    ticks_covering(ns) + SPARE_US - 1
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
        self.expander.map().is_four_bit()
    }

    fn drives_reset(&self) -> bool {
        self.expander.map().rst != 0
    }
}

impl<I: I2c, D, X: Expander> I2cBus<I, D, X> {
    fn send(&mut self) -> Result<(), I::Error> {
        if !self.queue.is_empty() {
            self.i2c.write(self.address, &self.queue)?;
            self.queue.clear();
        }
        Ok(())
    }

    /// Sets the chip up from any state, and takes its outputs to `goal`.
    fn restart(&mut self, goal: Goal) -> Result<(), I::Error> {
        self.queue.clear();
        // A broken transfer may have left E high, and it must fall with the other lines unchanged.
        let mut held = [0; 2];
        let read_back = &mut held[..X::CHIP.ports];
        // A read comes first: some controllers send no STOP for a dropped write, and would
        // continue it with the next.
        self.i2c.read(self.address, read_back)?;
        if let Some(registers) = X::CHIP.registers {
            for setting in registers.settings {
                self.push_bytes(setting);
                self.send()?;
            }
            self.push_bytes(&[registers.latch]);
            self.i2c.write_read(self.address, &self.queue, read_back)?;
            self.queue.clear();
        }
        let last = self.enqueue_way_to(goal, held);
        self.send()?;
        // Only now do the pins become outputs, so that they start at known levels.
        self.enqueue_directions();
        self.send()?;
        self.push(last);
        self.send()
    }
}

impl<I: I2c, D: DelayNs, X: Expander> Bus for I2cBus<I, D, X> {
    fn start(&mut self, reset: bool) -> Result<(), I::Error> {
        self.restart(Goal::of_start(reset))
    }

    fn wait(&mut self, ns: u32) -> Result<(), I::Error> {
        let is_padded = self.enqueue_padding(ns);
        if !is_padded || self.is_nearly_full() {
            self.send()?;
        }
        if !is_padded {
            self.delay.delay_us(microseconds_covering(ns));
        }
        Ok(())
    }

    fn write(&mut self, access: Access, byte: u8) -> Result<(), I::Error> {
        self.enqueue_write(access, byte);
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

    fn sleep(&mut self) -> Result<(), I::Error> {
        self.restart(Goal::Asleep)
    }
}

#[cfg(feature = "async")]
mod asynch {
    use embedded_hal_async::delay::DelayNs;
    use embedded_hal_async::i2c::I2c;

    use super::{Access, Expander, Goal, I2cBus, microseconds_covering};
    use crate::bus::AsyncBus;

    impl<I: I2c, D, X: Expander> I2cBus<I, D, X> {
        async fn send_async(&mut self) -> Result<(), I::Error> {
            if !self.queue.is_empty() {
                self.i2c.write(self.address, &self.queue).await?;
                self.queue.clear();
            }
            Ok(())
        }

        /// The transfers of `restart`.
        async fn restart_async(&mut self, goal: Goal) -> Result<(), I::Error> {
            self.queue.clear();
            let mut held = [0; 2];
            let read_back = &mut held[..X::CHIP.ports];
            self.i2c.read(self.address, read_back).await?;
            if let Some(registers) = X::CHIP.registers {
                for setting in registers.settings {
                    self.push_bytes(setting);
                    self.send_async().await?;
                }
                self.push_bytes(&[registers.latch]);
                self.i2c
                    .write_read(self.address, &self.queue, read_back)
                    .await?;
                self.queue.clear();
            }
            let last = self.enqueue_way_to(goal, held);
            self.send_async().await?;
            self.enqueue_directions();
            self.send_async().await?;
            self.push(last);
            self.send_async().await
        }
    }

    impl<I: I2c, D: DelayNs, X: Expander> AsyncBus for I2cBus<I, D, X> {
        // E rises only once the other lines are right, so any prefix of the stream is harmless.
        const CANCEL_SAFE: bool = true;

        async fn start(&mut self, reset: bool) -> Result<(), I::Error> {
            self.restart_async(Goal::of_start(reset)).await
        }

        async fn wait(&mut self, ns: u32) -> Result<(), I::Error> {
            let is_padded = self.enqueue_padding(ns);
            if !is_padded || self.is_nearly_full() {
                self.send_async().await?;
            }
            if !is_padded {
                self.delay.delay_us(microseconds_covering(ns)).await;
            }
            Ok(())
        }

        async fn write(&mut self, access: Access, byte: u8) -> Result<(), I::Error> {
            self.enqueue_write(access, byte);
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

        async fn sleep(&mut self) -> Result<(), I::Error> {
            self.restart_async(Goal::Asleep).await
        }

        fn has_queued_writes(&self) -> bool {
            !self.queue.is_empty()
        }
    }
}
