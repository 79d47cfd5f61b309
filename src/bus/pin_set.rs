//! All the pins of a parallel wiring behind one type parameter.

use embedded_hal::digital::OutputPin;

use super::data::DataLines;
use super::line::{Line, PinError};
use super::pins::{OptionalPin, PinGroup, Pins};
use super::sealed::Sealed;

/// RS's place in the control levels, above the select lines.
pub(super) const RS_BIT: u8 = 0x80;

/// Any [`Pins`] that a [`GpioBus`](super::GpioBus) can drive. It is sealed.
///
/// ```
/// use ks0108::bus::{GpioBus, PinSet};
///
/// fn on_a_cycle_counter<P: PinSet, D>(pins: P, delay: D) -> GpioBus<P, D> {
///     GpioBus::new(pins, delay).with_exact_delay()
/// }
/// ```
#[diagnostic::on_unimplemented(message = "`{Self}` is not a `ks0108::bus::Pins`")]
pub trait PinSet {
    /// The error type that the pins share.
    type Error;

    #[doc(hidden)]
    const SEALED: Sealed;
    #[doc(hidden)]
    const SELECT_LINES: u8;
    #[doc(hidden)]
    const FOUR_BIT: bool;
    #[doc(hidden)]
    const HAS_RST: bool;

    #[doc(hidden)]
    fn set_e(&mut self, high: bool) -> Result<(), PinError<Self::Error>>;
    #[doc(hidden)]
    fn set_rw(&mut self, high: bool) -> Result<(), PinError<Self::Error>>;
    #[doc(hidden)]
    fn set_rst(&mut self, high: bool) -> Result<(), PinError<Self::Error>>;
    #[doc(hidden)]
    fn set_control(&mut self, levels: u8, changed: u8) -> Result<(), PinError<Self::Error>>;
    #[doc(hidden)]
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
    const SEALED: Sealed = Sealed;
    const SELECT_LINES: u8 = Cs::COUNT;
    const FOUR_BIT: bool = Data::FOUR_BIT;
    const HAS_RST: bool = Rst::IS_WIRED;

    fn set_e(&mut self, high: bool) -> Result<(), PinError<E::Error>> {
        self.e.set(high).map_err(|cause| Line::E.failed(cause))
    }

    fn set_rw(&mut self, high: bool) -> Result<(), PinError<E::Error>> {
        self.rw.set(high).map_err(|cause| Line::Rw.failed(cause))
    }

    fn set_rst(&mut self, high: bool) -> Result<(), PinError<E::Error>> {
        self.rst.set(high).map_err(|cause| Line::Rst.failed(cause))
    }

    // It saves 5% of a frame on the Uno.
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

    fn data(&mut self) -> &mut impl DataLines<E::Error> {
        &mut self.data
    }
}
