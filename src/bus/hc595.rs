//! The bus on 74HC595 shift registers.

use embedded_hal::delay::DelayNs;
use embedded_hal::spi::{ErrorType, SpiDevice};
use heapless::Vec;

use super::pin_map::{Goal, Layout, Light, Outputs, PinMap};
use super::precision::Precision;
use super::{Access, Bus, Wiring};
use crate::backlight::{Color, Polarity};
use crate::config::ConfigError;
use crate::timing::RESET_LOW_NS;
use crate::timing::strobe::{CYCLE_NS, HIGH_NS, LEAD_NS, SETUP_NS};

/// How the registers of an [`Hc595Bus`] are wired: two for an 8-bit bus, or one for a character
/// module's 4-bit bus. Bit 0 is QA.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Hc595(PinMap);

impl Hc595 {
    /// Our suggested wiring of two registers: CS1 on QB, CS2 on QC, RS on QD and E on QE of the
    /// control register, with R/W tied low and RST high.
    pub const COMMON: Self = Self(PinMap::new(4, 3).with_cs(&[1, 2]));

    /// The SPI side of Adafruit's I2C/SPI character backpack, which has one register: RS 1, E 2,
    /// D4 to D7 on 6 down to 3, backlight 7.
    pub const ADAFRUIT: Self = Self(
        PinMap::new(2, 1)
            .with_data([6, 5, 4, 3])
            .with_backlight(7, Polarity::ActiveHigh),
    );

    /// A board of two registers, with this map of the control register.
    ///
    /// # Errors
    ///
    /// If the map has a bit out of range or used twice, or data lines.
    pub const fn new(map: PinMap) -> Result<Self, ConfigError> {
        Self::checked(map, Layout::EightBit)
    }

    /// A board of one register, for a character module.
    ///
    /// # Errors
    ///
    /// If the map has a bit out of range or used twice, no data lines, or select or reset lines.
    pub const fn four_bit(map: PinMap) -> Result<Self, ConfigError> {
        Self::checked(map, Layout::FourBitOnOnePort)
    }

    const fn checked(map: PinMap, layout: Layout) -> Result<Self, ConfigError> {
        match map.mistake(layout) {
            None => Ok(Self(map)),
            Some(mistake) => Err(mistake),
        }
    }
}

/// A bus on one 74HC595 or two chained, in SPI mode 0 with the most significant bit first.
///
/// The device's chip select drives the latch clocks. Tie each register's OE low and its MR high.
/// Of two registers, the far one has the control lines, and D0 to D7 are QA to QH of the near one.
/// The bus is safe at any SPI clock, and on a delay whose waits end up to 1 µs early.
///
/// ```
/// use ks0108::bus::{Hc595, Hc595Bus};
/// # use embedded_hal::{delay::DelayNs, spi::SpiDevice};
/// # fn example(spi: impl SpiDevice, delay: impl DelayNs) {
/// let bus = Hc595Bus::new(spi, delay, Hc595::COMMON).with_clock_hz(8_000_000);
/// # }
/// ```
#[derive(Debug)]
pub struct Hc595Bus<S, D> {
    spi: S,
    // Not `Operation::DelayNs`, on which some `SpiDevice`s panic or round down.
    delay: D,
    precision: Precision,
    map: PinMap,
    shift_ns: u32,
    /// The outputs last sent.
    held: Outputs,
    light: Light,
}

/// Outputs to latch, each after its own wait.
type Latches = Vec<(u32, Outputs), 4>;

impl<S, D> Hc595Bus<S, D> {
    /// Takes the device and sends nothing yet.
    pub const fn new(spi: S, delay: D, board: Hc595) -> Self {
        Self {
            spi,
            delay,
            precision: Precision::Ticks,
            map: board.0,
            shift_ns: 0,
            // The registers cannot be read, and the module may be running.
            held: board.0.rst,
            light: Light::ON,
        }
    }

    /// States the SPI clock, so that the time spent shifting replaces waits. A real clock above
    /// the stated one loses writes; one below it is safe.
    #[must_use]
    pub fn with_clock_hz(mut self, hz: u32) -> Self {
        self.shift_ns = 1_000_000_000 / hz.max(1_000) * u8::BITS * self.registers() as u32;
        self
    }

    /// States that the delay is exact to the nanosecond, as for
    /// [`GpioBus::with_exact_delay`](super::GpioBus::with_exact_delay).
    #[must_use]
    pub const fn with_exact_delay(mut self) -> Self {
        self.precision = Precision::Exact;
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
    pub fn release(self) -> (S, D) {
        (self.spi, self.delay)
    }

    fn registers(&self) -> usize {
        if self.map.is_four_bit() { 1 } else { 2 }
    }

    fn latches_to(&self, goal: Goal) -> Latches {
        // E is never raised here: the transaction that was to raise it may have failed.
        let way = self.map.way_to(goal, self.held & !self.map.e, self.light);
        Latches::from_iter(way.map(|outputs| (RESET_LOW_NS, outputs)))
    }

    fn write_latches(&self, access: Access, byte: u8) -> Latches {
        let outputs = self.map.presenting(access, byte, self.light);
        let beyond_shifting = |ns: u32| ns.saturating_sub(self.shift_ns);
        let low_ns = beyond_shifting(LEAD_NS + SETUP_NS);
        let raised = outputs | self.map.e;
        let fall = (beyond_shifting(HIGH_NS), outputs);
        if self.map.needs_set_up(self.held, outputs) {
            Latches::from_iter([(low_ns, outputs), (beyond_shifting(SETUP_NS), raised), fall])
        } else {
            Latches::from_iter([(low_ns, raised), fall])
        }
    }

    fn backlight_latches(&self) -> Latches {
        let outputs = self.map.lighting(self.held, self.light);
        Latches::from_iter((outputs != self.held).then_some((0, outputs)))
    }
}

impl<S: ErrorType, D> Wiring for Hc595Bus<S, D> {
    type Error = S::Error;

    fn write_ns(&self) -> u32 {
        CYCLE_NS.max(2 * self.shift_ns)
    }

    fn select_lines(&self) -> u8 {
        self.map.select_lines()
    }

    fn is_four_bit(&self) -> bool {
        self.map.is_four_bit()
    }

    fn drives_reset(&self) -> bool {
        self.map.rst != 0
    }
}

impl<S: SpiDevice, D: DelayNs> Hc595Bus<S, D> {
    fn latch(&mut self, latches: Latches) -> Result<(), S::Error> {
        for (wait_ns, outputs) in latches {
            if wait_ns > 0 {
                self.precision.pause(&mut self.delay, wait_ns);
            }
            self.held = outputs;
            self.spi.write(&outputs.to_le_bytes()[..self.registers()])?;
        }
        Ok(())
    }
}

impl<S: SpiDevice, D: DelayNs> Bus for Hc595Bus<S, D> {
    fn start(&mut self, reset: bool) -> Result<(), S::Error> {
        self.latch(self.latches_to(Goal::of_start(reset)))
    }

    fn wait(&mut self, ns: u32) -> Result<(), S::Error> {
        self.precision.pause(&mut self.delay, ns);
        Ok(())
    }

    fn write(&mut self, access: Access, byte: u8) -> Result<(), S::Error> {
        self.latch(self.write_latches(access, byte))
    }

    fn finish(&mut self) -> Result<(), S::Error> {
        self.latch(self.backlight_latches())
    }

    fn sleep(&mut self) -> Result<(), S::Error> {
        self.latch(self.latches_to(Goal::Asleep))
    }
}

#[cfg(feature = "async")]
mod asynch {
    use embedded_hal_async::delay::DelayNs;
    use embedded_hal_async::spi::SpiDevice;

    use super::{Access, Goal, Hc595Bus, Latches};
    use crate::bus::AsyncBus;

    impl<S: SpiDevice, D: DelayNs> Hc595Bus<S, D> {
        async fn latch_async(&mut self, latches: Latches) -> Result<(), S::Error> {
            for (wait_ns, outputs) in latches {
                if wait_ns > 0 {
                    self.precision.pause_async(&mut self.delay, wait_ns).await;
                }
                self.held = outputs;
                let (bytes, registers) = (outputs.to_le_bytes(), self.registers());
                self.spi.write(&bytes[..registers]).await?;
            }
            Ok(())
        }
    }

    /// Not cancel-safe: a device that is dropped halfway latches its bits out of place.
    impl<S: SpiDevice, D: DelayNs> AsyncBus for Hc595Bus<S, D> {
        async fn start(&mut self, reset: bool) -> Result<(), S::Error> {
            self.latch_async(self.latches_to(Goal::of_start(reset)))
                .await
        }

        async fn wait(&mut self, ns: u32) -> Result<(), S::Error> {
            self.precision.pause_async(&mut self.delay, ns).await;
            Ok(())
        }

        async fn write(&mut self, access: Access, byte: u8) -> Result<(), S::Error> {
            self.latch_async(self.write_latches(access, byte)).await
        }

        async fn finish(&mut self) -> Result<(), S::Error> {
            self.latch_async(self.backlight_latches()).await
        }

        async fn sleep(&mut self) -> Result<(), S::Error> {
            self.latch_async(self.latches_to(Goal::Asleep)).await
        }
    }
}
