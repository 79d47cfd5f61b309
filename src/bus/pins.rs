//! The pins of a parallel wiring, of any mix of types.

use embedded_hal::digital::{InputPin, OutputPin};

use super::sealed::Sealed;

/// Stands for a line that the MCU does not drive: R/W tied low, RST tied high, or the select
/// lines that a character module lacks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct NoPin;

/// The pins of a [`GpioBus`](super::GpioBus).
///
/// They may all be of different types, as long as they have one error type; if they do not, see
/// [`MapError`](super::MapError). If they are all of one type `P`, as with a HAL's erased pins,
/// the type is just `Pins<P>`.
#[derive(Debug)]
pub struct Pins<Rs, E = Rs, Cs = [Rs; 2], Data = [Rs; 8], Rw = Rs, Rst = Rs> {
    /// Register select, also called D/I.
    pub rs: Rs,
    /// The strobe.
    pub e: E,
    /// CS1, CS2, …: a tuple or array of one to four pins, or [`NoPin`].
    pub cs: Cs,
    /// D0 to D7, or D4 to D7 of a character module: a tuple or array of pins, a
    /// [`DataPort`](super::DataPort) or a closure. To read too, [`OpenDrain`](super::OpenDrain)
    /// or [`Bidirectional`](super::Bidirectional).
    pub data: Data,
    /// A pin, or [`NoPin`] if R/W is tied low.
    pub rw: Rw,
    /// A pin, or [`NoPin`] if RST is tied high.
    pub rst: Rst,
}

/// What R/W and RST can be: [`NoPin`], or an `OutputPin` whose error is `E`. It is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither `NoPin` nor an `OutputPin` whose error is `{E}`",
    note = "`MapError` gives a pin another error type"
)]
pub trait OptionalPin<E> {
    #[doc(hidden)]
    const SEALED: Sealed;
    #[doc(hidden)]
    const IS_WIRED: bool;

    #[doc(hidden)]
    fn set(&mut self, high: bool) -> Result<(), E>;
}

impl<E> OptionalPin<E> for NoPin {
    const SEALED: Sealed = Sealed;
    const IS_WIRED: bool = false;

    fn set(&mut self, _high: bool) -> Result<(), E> {
        Ok(())
    }
}

impl<P: OutputPin> OptionalPin<P::Error> for P {
    const SEALED: Sealed = Sealed;
    const IS_WIRED: bool = true;

    fn set(&mut self, high: bool) -> Result<(), P::Error> {
        if high {
            self.set_high()
        } else {
            self.set_low()
        }
    }
}

/// What the select lines can be: [`NoPin`], or a tuple or array of `OutputPin`s whose error is
/// `E`. It is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a tuple or array of `OutputPin`s whose error is `{E}`",
    note = "write a single select pin as `[cs]`, and none as `NoPin`",
    note = "`MapError` gives pins another error type"
)]
pub trait PinGroup<E> {
    #[doc(hidden)]
    const SEALED: Sealed;
    #[doc(hidden)]
    const COUNT: u8;

    /// The pins stand for the low bits of a byte. An error comes with the index of its pin.
    #[doc(hidden)]
    fn set_changed(&mut self, levels: u8, changed: u8) -> Result<(), (u8, E)>;
}

/// A [`PinGroup`] whose pins are `InputPin`s too. It is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read, because its pins are not all `InputPin`s"
)]
pub trait InputGroup<E>: PinGroup<E> {
    #[doc(hidden)]
    fn levels(&mut self) -> Result<u8, (u8, E)>;
}

impl<E> PinGroup<E> for NoPin {
    const SEALED: Sealed = Sealed;
    const COUNT: u8 = 0;

    fn set_changed(&mut self, _levels: u8, _changed: u8) -> Result<(), (u8, E)> {
        Ok(())
    }
}

macro_rules! pin_groups {
    ($($count:literal: $($pin:ident $index:tt)+;)+) => {$(
        impl<E, $($pin: OutputPin<Error = E>),+> PinGroup<E> for ($($pin,)+) {
            const SEALED: Sealed = Sealed;
            const COUNT: u8 = $count;

            fn set_changed(&mut self, levels: u8, changed: u8) -> Result<(), (u8, E)> {
                $(if changed & (1 << $index) != 0 {
                    self.$index.set(levels & (1 << $index) != 0).map_err(|e| ($index, e))?;
                })+
                Ok(())
            }
        }

        impl<E, $($pin: OutputPin<Error = E> + InputPin),+> InputGroup<E> for ($($pin,)+) {
            fn levels(&mut self) -> Result<u8, (u8, E)> {
                Ok(0 $(| u8::from(self.$index.is_high().map_err(|e| ($index, e))?) << $index)+)
            }
        }

        impl<P: OutputPin> PinGroup<P::Error> for [P; $count] {
            const SEALED: Sealed = Sealed;
            const COUNT: u8 = $count;

            fn set_changed(&mut self, levels: u8, changed: u8) -> Result<(), (u8, P::Error)> {
                <($(pin_groups!(@borrowed $pin),)+)>::from(self.each_mut()).set_changed(levels, changed)
            }
        }

        impl<P: OutputPin + InputPin> InputGroup<P::Error> for [P; $count] {
            fn levels(&mut self) -> Result<u8, (u8, P::Error)> {
                <($(pin_groups!(@borrowed $pin),)+)>::from(self.each_mut()).levels()
            }
        }
    )+};
    (@borrowed $pin:ident) => { &mut P };
}

pin_groups! {
    1: P0 0;
    2: P0 0 P1 1;
    3: P0 0 P1 1 P2 2;
    4: P0 0 P1 1 P2 2 P3 3;
    8: P0 0 P1 1 P2 2 P3 3 P4 4 P5 5 P6 6 P7 7;
}
