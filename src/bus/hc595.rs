//! Two chained 74HC595 shift registers.

use embedded_hal::delay::DelayNs;
use embedded_hal::spi::{ErrorType, SpiDevice};
use heapless::Vec;

use super::pin_map::PinMap;
use super::{Access, Bus, Wiring};
use crate::config::ConfigError;
use crate::timing::RESET_LOW_NS;
use crate::timing::strobe::{CYCLE_NS, HIGH_NS, LEAD_NS, SETUP_NS};

/// How the control register of an [`Hc595Bus`] is wired. Bit 0 is QA.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Hc595(PinMap);

impl Hc595 {
    /// CS1 on QB, CS2 on QC, RS on QD, E on QE; R/W tied low and RST high.
    pub const COMMON: Self = Self(PinMap::new(4, 3).with_cs(&[1, 2]));

    /// A board with this map of the control register.
    ///
    /// # Errors
    ///
    /// If the map has a bit out of range or used twice, or data lines.
    pub const fn new(map: PinMap) -> Result<Self, ConfigError> {
        match map.mistake(false) {
            None => Ok(Self(map)),
            Some(mistake) => Err(mistake),
        }
    }
}

/// A bus on two chained 74HC595, in SPI mode 0 with the most significant bit first.
///
/// The device's chip select drives both latch clocks. The control byte is sent first, so it ends
/// in the far register, and D0 to D7 are QA to QH of the near one. It is safe at any SPI clock.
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
    // Not `Operation::DelayNs`, on which some `SpiDevice`s panic.
    delay: D,
    map: PinMap,
    shift_ns: u32,
    /// The control and data bytes last sent.
    held: [u8; 2],
    lit: bool,
}

/// Control and data bytes to latch, each pair after its own wait.
type Latches = Vec<(u32, [u8; 2]), 4>;

impl<S, D> Hc595Bus<S, D> {
    /// Takes the device and sends nothing yet.
    pub const fn new(spi: S, delay: D, board: Hc595) -> Self {
        Self {
            spi,
            delay,
            map: board.0,
            shift_ns: 0,
            held: [board.0.rst, 0],
            lit: true,
        }
    }

    /// States the SPI clock, so that the time spent shifting replaces waits. A real clock above
    /// the stated one loses writes; one below it is safe.
    #[must_use]
    pub fn with_clock_hz(mut self, hz: u32) -> Self {
        self.shift_ns = 1_000_000_000 / hz.max(1_000) * u16::BITS;
        self
    }

    /// Switches the backlight, if the board has one, at the next flush. It starts on.
    pub fn set_backlight(&mut self, on: bool) {
        self.lit = on;
    }

    /// Gives back the device and the delay.
    pub fn release(self) -> (S, D) {
        (self.spi, self.delay)
    }

    fn start_latches(&self, reset: bool) -> Latches {
        let [control, data] = self.held;
        // E is never raised here: the transaction that was to raise it may have failed.
        let way = self.map.way_to_idle(control & !self.map.e, reset, self.lit);
        Latches::from_iter(way.map(|control| (RESET_LOW_NS, [control, data])))
    }

    fn write_latches(&self, access: Access, byte: u8) -> Latches {
        let control = self.map.control(access, self.lit);
        let beyond_shifting = |ns: u32| ns.saturating_sub(self.shift_ns);
        let low_ns = beyond_shifting(LEAD_NS + SETUP_NS);
        let raised = [control | self.map.e, byte];
        let fall = (beyond_shifting(HIGH_NS), [control, byte]);
        if control == self.held[0] {
            Latches::from_iter([(low_ns, raised), fall])
        } else {
            let set_up = (low_ns, [control, byte]);
            Latches::from_iter([set_up, (beyond_shifting(SETUP_NS), raised), fall])
        }
    }

    fn backlight_latches(&self) -> Latches {
        let [held, data] = self.held;
        let control = self.map.lighting(held, self.lit);
        (control != held)
            .then_some((0, [control, data]))
            .into_iter()
            .collect()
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
}

impl<S: SpiDevice, D: DelayNs> Hc595Bus<S, D> {
    fn latch(&mut self, latches: Latches) -> Result<(), S::Error> {
        for (wait_ns, bytes) in latches {
            if wait_ns > 0 {
                self.delay.delay_ns(wait_ns);
            }
            self.held = bytes;
            self.spi.write(&bytes)?;
        }
        Ok(())
    }
}

impl<S: SpiDevice, D: DelayNs> Bus for Hc595Bus<S, D> {
    fn start(&mut self, reset: bool) -> Result<(), S::Error> {
        self.latch(self.start_latches(reset))
    }

    fn wait(&mut self, ns: u32) -> Result<(), S::Error> {
        self.delay.delay_ns(ns);
        Ok(())
    }

    fn write(&mut self, access: Access, byte: u8) -> Result<(), S::Error> {
        self.latch(self.write_latches(access, byte))
    }

    fn finish(&mut self) -> Result<(), S::Error> {
        self.latch(self.backlight_latches())
    }
}

#[cfg(feature = "async")]
mod asynch {
    use embedded_hal_async::delay::DelayNs;
    use embedded_hal_async::spi::SpiDevice;

    use super::{Access, Hc595Bus, Latches};
    use crate::bus::AsyncBus;

    impl<S: SpiDevice, D: DelayNs> Hc595Bus<S, D> {
        async fn latch_async(&mut self, latches: Latches) -> Result<(), S::Error> {
            for (wait_ns, bytes) in latches {
                if wait_ns > 0 {
                    self.delay.delay_ns(wait_ns).await;
                }
                self.held = bytes;
                self.spi.write(&bytes).await?;
            }
            Ok(())
        }
    }

    /// Not cancel-safe: a device that is dropped between the two bytes latches them out of place.
    impl<S: SpiDevice, D: DelayNs> AsyncBus for Hc595Bus<S, D> {
        async fn start(&mut self, reset: bool) -> Result<(), S::Error> {
            self.latch_async(self.start_latches(reset)).await
        }

        async fn wait(&mut self, ns: u32) -> Result<(), S::Error> {
            self.delay.delay_ns(ns).await;
            Ok(())
        }

        async fn write(&mut self, access: Access, byte: u8) -> Result<(), S::Error> {
            self.latch_async(self.write_latches(access, byte)).await
        }

        async fn finish(&mut self) -> Result<(), S::Error> {
            self.latch_async(self.backlight_latches()).await
        }
    }
}
