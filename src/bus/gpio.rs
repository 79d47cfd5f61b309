//! The parallel bus on an MCU's own pins.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

use super::data::{DataLines, ReadableLines};
use super::line::{Line, PinError};
use super::pins::{OptionalPin, PinGroup, Pins};
use super::{Access, Bus, ReadBus, Register, Wiring};
use crate::timing::RESET_LOW_NS;
use crate::timing::strobe::{CYCLE_NS, HIGH_NS, LEAD_NS, SETUP_NS};

/// A parallel bus on [`Pins`] and a delay. It touches only the pins whose level changes.
///
/// Each write asks for three delays of under 1 µs, so give it a delay that counts cycles. One that
/// rounds up to a timer tick is slower, and safe only if it never ends early.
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

/// RS's place in [`Held::control`], above the select lines.
const RS_BIT: u8 = 0x80;

impl<P: PinSet, D> GpioBus<P, D> {
    /// Takes the pins, at whatever levels they have, and touches none yet.
    pub const fn new(pins: P, delay: D) -> Self {
        Self {
            pins,
            delay,
            cpu_ns: 0,
            held: Held {
                mode: Mode::Unknown,
                control: 0,
                data: 0,
            },
        }
    }

    /// States the least time that a write takes on this MCU beyond the delays it asks for. That
    /// time then counts toward the chips' busy time; the set-up and pulse times never rely on it.
    ///
    /// The default, zero, is safe on any MCU. Too high a figure loses writes, so measure it again
    /// when the clock, compiler or optimisation level changes.
    #[must_use]
    pub const fn with_cpu_time_ns(mut self, ns: u16) -> Self {
        self.cpu_ns = ns;
        self
    }

    /// States that the delay is exact to the nanosecond, as a cycle-counting loop is.
    #[must_use]
    pub const fn with_exact_delay(self) -> Self {
        self
    }

    /// Gives back the pins and the delay.
    pub fn release(self) -> (P, D) {
        (self.pins, self.delay)
    }
}

/// [`Pins`] behind one type parameter.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a `ks0108::bus::Pins`")]
pub trait PinSet {
    type Error;
    const SELECT_LINES: u8;
    const FOUR_BIT: bool;

    fn set_e(&mut self, high: bool) -> Result<(), PinError<Self::Error>>;
    fn set_rw(&mut self, high: bool) -> Result<(), PinError<Self::Error>>;
    fn set_rst(&mut self, high: bool) -> Result<(), PinError<Self::Error>>;
    fn set_control(&mut self, levels: u8, changed: u8) -> Result<(), PinError<Self::Error>>;
    fn data(&mut self) -> &mut impl DataLines<Self::Error>;
}

impl<Rs, E, Cs, Data, Rw, Rst> PinSet for Pins<Rs, E, Cs, Data, Rw, Rst>
where
    E: OutputPin,
    Rs: OutputPin<Error = E::Error>,
    Cs: PinGroup<E::Error>,
    Data: DataLines<E::Error>,
    Rw: OptionalPin<E::Error>,
    Rst: OptionalPin<E::Error>,
{
    type Error = E::Error;
    const SELECT_LINES: u8 = Cs::COUNT;
    const FOUR_BIT: bool = Data::FOUR_BIT;

    #[inline(always)]
    fn set_e(&mut self, high: bool) -> Result<(), PinError<E::Error>> {
        self.e.set(high).map_err(|cause| Line::E.failed(cause))
    }

    fn set_rw(&mut self, high: bool) -> Result<(), PinError<E::Error>> {
        self.rw.set(high).map_err(|cause| Line::Rw.failed(cause))
    }

    fn set_rst(&mut self, high: bool) -> Result<(), PinError<E::Error>> {
        self.rst.set(high).map_err(|cause| Line::Rst.failed(cause))
    }

    #[inline(always)]
    fn set_control(&mut self, levels: u8, changed: u8) -> Result<(), PinError<E::Error>> {
        if changed & RS_BIT != 0 {
            let high = levels & RS_BIT != 0;
            self.rs.set(high).map_err(|cause| Line::Rs.failed(cause))?;
        }
        self.cs
            .set_changed(levels, changed)
            .map_err(|(index, cause)| Line::Cs(index + 1).failed(cause))
    }

    #[inline(always)]
    fn data(&mut self) -> &mut impl DataLines<E::Error> {
        &mut self.data
    }
}

#[inline(always)]
fn control_levels(access: Access) -> u8 {
    match access.register {
        Register::Instruction => access.select & !RS_BIT,
        Register::Data => access.select | RS_BIT,
    }
}

impl<P: PinSet, D> GpioBus<P, D> {
    /// Sets every line but E for a write.
    #[inline(always)]
    fn present(&mut self, access: Access, byte: u8) -> Result<(), PinError<P::Error>> {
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
        self.pins.data().put(byte, changed.1)
    }

    fn begin_start(&mut self, reset: bool) -> Result<(), PinError<P::Error>> {
        self.held.mode = Mode::Unknown;
        // In reset, the fall of an E that started high cannot be taken as a write.
        if reset {
            self.pins.set_rst(false)
        } else {
            Ok(())
        }
    }
}

impl<P: PinSet, D> Wiring for GpioBus<P, D> {
    type Error = PinError<P::Error>;

    fn write_ns(&self) -> u32 {
        CYCLE_NS + u32::from(self.cpu_ns)
    }

    fn select_lines(&self) -> u8 {
        P::SELECT_LINES
    }

    fn is_four_bit(&self) -> bool {
        P::FOUR_BIT
    }
}

impl<P: PinSet, D: DelayNs> Bus for GpioBus<P, D> {
    fn start(&mut self, reset: bool) -> Result<(), Self::Error> {
        self.begin_start(reset)?;
        self.delay.delay_ns(HIGH_NS);
        self.pins.set_e(false)?;
        self.delay.delay_ns(RESET_LOW_NS);
        self.pins.set_rst(true)
    }

    #[inline(always)]
    fn wait(&mut self, ns: u32) -> Result<(), Self::Error> {
        self.delay.delay_ns(ns);
        Ok(())
    }

    #[inline(always)]
    fn write(&mut self, access: Access, byte: u8) -> Result<(), Self::Error> {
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
}

impl<Rs, E, Cs, Data, Rw, Rst, D> ReadBus for GpioBus<Pins<Rs, E, Cs, Data, Rw, Rst>, D>
where
    Pins<Rs, E, Cs, Data, Rw, Rst>: PinSet<Error = Rw::Error>,
    Data: ReadableLines<Rw::Error>,
    Rw: OutputPin,
    D: DelayNs,
{
    fn read(&mut self, access: Access) -> Result<u8, Self::Error> {
        self.delay.delay_ns(LEAD_NS);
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
        self.delay.delay_ns(SETUP_NS);
        self.pins.set_e(true)?;
        self.delay.delay_ns(HIGH_NS);
        let sample = self.pins.data.sample();
        // Even after a failed sample, so that the module lets go of the lines.
        self.pins.set_e(false)?;
        sample
    }
}

#[cfg(feature = "async")]
impl<P: PinSet, D: embedded_hal_async::delay::DelayNs> super::AsyncBus for GpioBus<P, D> {
    const CANCEL_SAFE: bool = true;

    async fn start(&mut self, reset: bool) -> Result<(), Self::Error> {
        self.begin_start(reset)?;
        self.delay.delay_ns(HIGH_NS).await;
        self.pins.set_e(false)?;
        self.delay.delay_ns(RESET_LOW_NS).await;
        self.pins.set_rst(true)
    }

    async fn wait(&mut self, ns: u32) -> Result<(), Self::Error> {
        self.delay.delay_ns(ns).await;
        Ok(())
    }

    async fn write(&mut self, access: Access, byte: u8) -> Result<(), Self::Error> {
        self.delay.delay_ns(LEAD_NS).await;
        self.present(access, byte)?;
        self.delay.delay_ns(SETUP_NS).await;
        self.pins.set_e(true)?;
        self.delay.delay_ns(HIGH_NS).await;
        self.pins.set_e(false)
    }

    async fn finish(&mut self) -> Result<(), Self::Error> {
        self.held.mode = Mode::Unknown;
        Ok(())
    }
}
