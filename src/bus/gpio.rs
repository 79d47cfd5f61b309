//! The parallel bus on an MCU's own pins.
//!
//! Each `inline(always)` on the path of a write saves about 5% or more of a frame on the Uno.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

use super::data::{DataLines, ReadableLines};
use super::line::PinError;
use super::pin_set::{PinSet, RS_BIT};
use super::pins::Pins;
use super::precision::{IS_AVR, Precision, TICK_NS, pause_on_ticks, ticks_covering};
use super::{Access, Bus, ReadBus, Register, Wiring};
use crate::timing::RESET_LOW_NS;
use crate::timing::strobe::{CYCLE_NS, HIGH_NS, LEAD_NS, SETUP_NS};

/// Connects a module to the MCU's own [`Pins`]. It touches only the pins whose level changes.
///
/// Give it your HAL's own delay. Most of those end a little early, so the bus waits longer than the
/// datasheet asks. That covers any timer that ticks at least once a microsecond, and avr-hal's delay.
/// [`with_exact_delay`](Self::with_exact_delay) makes it faster on a delay that is never short.
///
/// ```
/// use ks0108::bus::{GpioBus, NoPin, Pins};
/// # let module = ks0108::sim::Module::wg12864a();
/// # let Pins { rs, e, cs: [cs1, cs2], data: [d0, d1, d2, d3, d4, d5, d6, d7], .. } = module.pins();
/// # let delay = module.delay();
///
/// let pins = Pins {
///     rs,
///     e,
///     cs: (cs1, cs2),
///     data: (d0, d1, d2, d3, d4, d5, d6, d7),
///     rw: NoPin,
///     rst: NoPin,
/// };
/// let bus = GpioBus::new(pins, delay);
/// ```
#[derive(Debug)]
pub struct GpioBus<P, D> {
    pins: P,
    delay: D,
    precision: Precision,
    cpu_ns: u16,
    held: Held,
}

/// The levels that the pins are known to have.
#[derive(Debug)]
struct Held {
    mode: Mode,
    control: u8,
    data: u8,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Mode {
    Unknown,
    Writing,
    Reading,
}

/// What one strobe asks of a delay that counts ticks.
const TICKED_CYCLE_NS: u32 =
    (ticks_covering(LEAD_NS) + ticks_covering(SETUP_NS) + ticks_covering(HIGH_NS)) * TICK_NS;

/// What each half of a strobe asks for on AVR. On avr-hal it lasts at least 1 µs at any clock.
const AVR_HALF_CYCLE_US: u32 = 3;
const AVR_LEAST_CYCLE_NS: u32 = 2_000;

impl<P: PinSet, D> GpioBus<P, D> {
    /// Takes the pins, at whatever levels they have, and touches none yet.
    pub const fn new(pins: P, delay: D) -> Self {
        Self {
            pins,
            delay,
            precision: Precision::Ticks,
            cpu_ns: 0,
            held: Held {
                mode: Mode::Unknown,
                // Any levels will do. Zeros would have AVR link `memset`.
                control: 0xFF,
                data: 0xFF,
            },
        }
    }

    /// Tells the driver how long its own code takes for one write on this MCU, at the least. A chip
    /// is busy during that time too, so the driver then waits so much less between writes. The
    /// pulses on E stay as long as they were.
    ///
    /// It has an effect only together with [`with_exact_delay`](Self::with_exact_delay), because
    /// a timer goes on ticking while the CPU works.
    ///
    /// The default, zero, is safe on any MCU. Too high a figure loses writes, so measure it again
    /// when the clock, the compiler or the optimisation level changes. The manual's `delays.md` says
    /// how.
    #[must_use]
    pub const fn with_cpu_time_ns(mut self, ns: u16) -> Self {
        self.cpu_ns = ns;
        self
    }

    /// Tells the driver that the delay's `delay_ns` never ends early, however short the wait. A write
    /// then takes 1 µs instead of 6.
    ///
    /// That is true of a loop that counts cycles, as in the Pico and Uno examples. It is not true of
    /// any HAL's timer, nor of avr-hal's `Delay`.
    #[must_use]
    pub const fn with_exact_delay(mut self) -> Self {
        self.precision = Precision::Exact;
        self
    }

    /// The delay, for waits of your own.
    pub fn delay_mut(&mut self) -> &mut D {
        &mut self.delay
    }

    /// Gives back the pins and the delay.
    pub fn release(self) -> (P, D) {
        (self.pins, self.delay)
    }
}

fn control_levels(access: Access) -> u8 {
    match access.register {
        Register::Instruction => access.select & !RS_BIT,
        Register::Data => access.select | RS_BIT,
    }
}

impl<P: PinSet, D> GpioBus<P, D> {
    /// Sets R/W, RS and the select lines for a write, and returns the data lines that must change.
    #[inline(always)]
    fn present_control(&mut self, access: Access, byte: u8) -> Result<u8, PinError<P::Error>> {
        let control = control_levels(access);
        let mut changed = (control ^ self.held.control, byte ^ self.held.data);
        if self.held.mode != Mode::Writing {
            self.pins.set_rw(false)?;
            self.pins.data().acquire()?;
            self.held.mode = Mode::Writing;
            changed = (0xFF, 0xFF);
        }
        (self.held.control, self.held.data) = (control, byte);
        self.pins.set_control(control, changed.0)?;
        Ok(changed.1)
    }

    /// Sets every line but E for a write.
    #[inline(always)]
    fn present(&mut self, access: Access, byte: u8) -> Result<(), PinError<P::Error>> {
        let changed = self.present_control(access, byte)?;
        self.pins.data().put(byte, changed)
    }

    fn begin_halt(&mut self, reset: bool) -> Result<(), PinError<P::Error>> {
        self.held.mode = Mode::Unknown;
        // In reset, the fall of an E that started high cannot be taken as a write.
        if reset {
            self.pins.set_rst(false)
        } else {
            Ok(())
        }
    }

    fn lower_all_but_e(&mut self) -> Result<(), PinError<P::Error>> {
        self.present(Access::new(Register::Instruction, 0), 0)
    }
}

impl<P: PinSet, D> Wiring for GpioBus<P, D> {
    type Error = PinError<P::Error>;

    fn write_ns(&self) -> u32 {
        match self.precision {
            Precision::Ticks if IS_AVR => AVR_LEAST_CYCLE_NS,
            Precision::Ticks => TICKED_CYCLE_NS - TICK_NS,
            Precision::Exact => CYCLE_NS + u32::from(self.cpu_ns),
        }
    }

    fn further_write_ns(&self) -> u32 {
        match self.precision {
            Precision::Ticks if !IS_AVR => TICKED_CYCLE_NS,
            _ => self.write_ns(),
        }
    }

    fn select_lines(&self) -> u8 {
        P::SELECT_LINES
    }

    fn is_four_bit(&self) -> bool {
        P::FOUR_BIT
    }

    fn drives_reset(&self) -> bool {
        P::HAS_RST
    }
}

/// The pause that serves for a wait of `ns`. The tick that a timer may lack is already left out
/// of `write_ns`, and a pause would allow for it a second time.
fn pause_for_wait(precision: Precision, ns: u32) -> u32 {
    match precision {
        Precision::Ticks => ns.saturating_sub(TICK_NS),
        Precision::Exact => ns,
    }
}

impl<P: PinSet, D: DelayNs> GpioBus<P, D> {
    fn pause(&mut self, ns: u32) {
        self.precision.pause(&mut self.delay, ns);
    }

    /// Work between two pauses is free while it fits in a tick, so the data lines get a turn of
    /// their own. They count only when E falls.
    fn write_on_ticks(&mut self, access: Access, byte: u8) -> Result<(), PinError<P::Error>> {
        self.delay.delay_us(const { ticks_covering(LEAD_NS) });
        let changed = self.present_control(access, byte)?;
        self.delay.delay_us(const { ticks_covering(SETUP_NS) });
        self.pins.data().put(byte, changed)?;
        self.pins.set_e(true)?;
        self.delay.delay_us(const { ticks_covering(HIGH_NS) });
        self.pins.set_e(false)
    }

    /// An AVR's shortest instruction outlasts the hold times, so the lines may change at once, and
    /// both precisions share that code.
    #[inline(always)]
    fn write_on_avr(&mut self, access: Access, byte: u8) -> Result<(), PinError<P::Error>> {
        self.present(access, byte)?;
        if self.precision == Precision::Exact {
            self.delay.delay_ns(LEAD_NS + SETUP_NS);
            self.pins.set_e(true)?;
            self.delay.delay_ns(HIGH_NS);
        } else {
            self.delay.delay_us(AVR_HALF_CYCLE_US);
            self.pins.set_e(true)?;
            self.delay.delay_us(AVR_HALF_CYCLE_US);
        }
        self.pins.set_e(false)
    }

    /// Ends a strobe that was left open.
    fn halt(&mut self, reset: bool) -> Result<(), PinError<P::Error>> {
        self.begin_halt(reset)?;
        self.rare_pause(HIGH_NS);
        self.pins.set_e(false)?;
        self.rare_pause(RESET_LOW_NS);
        Ok(())
    }

    /// A pause whose flash matters more than its length.
    fn rare_pause(&mut self, ns: u32) {
        if IS_AVR {
            pause_on_ticks(&mut self.delay, ns);
        } else {
            self.pause(ns);
        }
    }
}

impl<P: PinSet, D: DelayNs> Bus for GpioBus<P, D> {
    fn start(&mut self, reset: bool) -> Result<(), Self::Error> {
        self.halt(reset)?;
        self.pins.set_rst(true)
    }

    #[inline(always)]
    fn wait(&mut self, ns: u32) -> Result<(), Self::Error> {
        match self.precision {
            _ if IS_AVR => self.precision.pause(&mut self.delay, ns),
            Precision::Ticks => self.pause(pause_for_wait(Precision::Ticks, ns)),
            Precision::Exact => self.delay.delay_ns(ns),
        }
        Ok(())
    }

    #[inline(always)]
    fn write(&mut self, access: Access, byte: u8) -> Result<(), Self::Error> {
        if IS_AVR {
            return self.write_on_avr(access, byte);
        }
        if self.precision == Precision::Ticks {
            return self.write_on_ticks(access, byte);
        }
        self.delay.delay_ns(LEAD_NS);
        self.present(access, byte)?;
        self.delay.delay_ns(SETUP_NS);
        self.pins.set_e(true)?;
        self.delay.delay_ns(HIGH_NS);
        self.pins.set_e(false)
    }

    /// Forgets the levels, so that another module may share the lines between flushes.
    fn finish(&mut self) -> Result<(), Self::Error> {
        self.held.mode = Mode::Unknown;
        Ok(())
    }

    fn sleep(&mut self) -> Result<(), Self::Error> {
        self.halt(true)?;
        self.lower_all_but_e()
    }
}

impl<Rs, E, Cs, Data, Rw, Rst, D> ReadBus for GpioBus<Pins<Rs, E, Cs, Data, Rw, Rst>, D>
where
    Pins<Rs, E, Cs, Data, Rw, Rst>: PinSet<Error = Rw::Error>,
    Data: ReadableLines<Rw::Error>,
    Rw: OutputPin,
    D: DelayNs,
{
    fn read(&mut self, access: Access) -> Result<u8, Self::Error> {
        self.pause(LEAD_NS);
        let control = control_levels(access);
        let mut changed = control ^ self.held.control;
        if self.held.mode != Mode::Reading {
            self.pins.data.let_go()?;
            self.pins.set_rw(true)?;
            self.held.mode = Mode::Reading;
            changed = 0xFF;
        }
        self.held.control = control;
        self.pins.set_control(control, changed)?;
        self.pause(SETUP_NS);
        self.pins.set_e(true)?;
        self.pause(HIGH_NS);
        let sample = self.pins.data.sample();
        // Even after a failed sample, so that the module lets go of the lines.
        self.pins.set_e(false)?;
        sample
    }
}

#[cfg(feature = "async")]
mod asynch {
    use embedded_hal_async::delay::DelayNs;

    use super::{Access, GpioBus, Mode, PinError, PinSet, pause_for_wait};
    use super::{HIGH_NS, LEAD_NS, RESET_LOW_NS, SETUP_NS};
    use crate::bus::AsyncBus;

    impl<P: PinSet, D: DelayNs> GpioBus<P, D> {
        async fn pause_async(&mut self, ns: u32) {
            self.precision.pause_async(&mut self.delay, ns).await;
        }

        async fn halt_async(&mut self, reset: bool) -> Result<(), PinError<P::Error>> {
            self.begin_halt(reset)?;
            self.pause_async(HIGH_NS).await;
            self.pins.set_e(false)?;
            self.pause_async(RESET_LOW_NS).await;
            Ok(())
        }
    }

    impl<P: PinSet, D: DelayNs> AsyncBus for GpioBus<P, D> {
        const CANCEL_SAFE: bool = true;

        async fn start(&mut self, reset: bool) -> Result<(), Self::Error> {
            self.halt_async(reset).await?;
            self.pins.set_rst(true)
        }

        async fn wait(&mut self, ns: u32) -> Result<(), Self::Error> {
            self.pause_async(pause_for_wait(self.precision, ns)).await;
            Ok(())
        }

        async fn write(&mut self, access: Access, byte: u8) -> Result<(), Self::Error> {
            self.pause_async(LEAD_NS).await;
            self.present(access, byte)?;
            self.pause_async(SETUP_NS).await;
            self.pins.set_e(true)?;
            self.pause_async(HIGH_NS).await;
            self.pins.set_e(false)
        }

        async fn finish(&mut self) -> Result<(), Self::Error> {
            self.held.mode = Mode::Unknown;
            Ok(())
        }

        async fn sleep(&mut self) -> Result<(), Self::Error> {
            self.halt_async(true).await?;
            self.lower_all_but_e()
        }
    }
}
