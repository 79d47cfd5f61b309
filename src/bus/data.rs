//! The data lines: single pins or a port, write-only or readable.

use super::line::{Line, PinError};
use super::pins::{InputGroup, PinGroup};
use super::sealed::Sealed;

/// Data lines that are written at once. Any `FnMut(u8) -> Result<(), E>` is one.
///
/// ```
/// use ks0108::bus::DataPort;
/// # fn write_output_register(_: u8) {}
///
/// struct PortB;
///
/// impl DataPort for PortB {
///     type Error = core::convert::Infallible;
///
///     fn write(&mut self, byte: u8) -> Result<(), Self::Error> {
///         write_output_register(byte);
///         Ok(())
///     }
/// }
/// ```
pub trait DataPort {
    /// The same error type as the control pins have.
    type Error;

    /// Whether only D4 to D7 are wired. They stay in the high four bits of each byte.
    const FOUR_BIT: bool = false;

    /// Puts bit 0 on D0, and so on.
    ///
    /// # Errors
    ///
    /// If the hardware fails.
    fn write(&mut self, byte: u8) -> Result<(), Self::Error>;
}

#[diagnostic::do_not_recommend]
impl<E, F: FnMut(u8) -> Result<(), E>> DataPort for F {
    type Error = E;

    fn write(&mut self, byte: u8) -> Result<(), E> {
        self(byte)
    }
}

/// Who drives the data lines, seen from the MCU.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Direction {
    /// The module may drive them.
    Input,
    /// The MCU drives them.
    Output,
}

/// A port that can be turned around. Wrap it in [`Bidirectional`] to read through it.
///
/// This one is made of embassy-rp's `Flex<'static>`, and needs no pull-ups. On embassy-stm32,
/// `set_as_input` takes a `Pull` and `set_as_output` a `Speed`.
///
/// ```
/// use core::convert::Infallible;
/// use ks0108::bus::{Bidirectional, BidirectionalPort, DataPort, Direction};
/// # use ks0108::bus::{GpioBus, MapError, Pins};
/// # use ks0108::{Ks0108, Panel, sim::Flex};
///
/// /// D0 to D7.
/// struct FlexPort([Flex; 8]);
///
/// impl DataPort for FlexPort {
///     type Error = Infallible;
///
///     fn write(&mut self, byte: u8) -> Result<(), Infallible> {
///         for (bit, pin) in self.0.iter_mut().enumerate() {
///             if byte >> bit & 1 == 1 { pin.set_high() } else { pin.set_low() }
///         }
///         Ok(())
///     }
/// }
///
/// impl BidirectionalPort for FlexPort {
///     fn set_direction(&mut self, direction: Direction) -> Result<(), Infallible> {
///         for pin in &mut self.0 {
///             match direction {
///                 Direction::Input => pin.set_as_input(),
///                 Direction::Output => pin.set_as_output(),
///             }
///         }
///         Ok(())
///     }
///
///     fn read(&mut self) -> Result<u8, Infallible> {
///         Ok(self.0.iter().rev().fold(0, |byte, pin| byte << 1 | u8::from(pin.is_high())))
///     }
/// }
/// # let module = ks0108::sim::Module::wg12864a();
/// # let flex_pins = module.flex_pins();
///
/// let data = Bidirectional(FlexPort(flex_pins));
/// # let Pins { rs, e, cs, rw, rst, .. } = module.pins::<2, 8>();
/// # let pins = Pins { rs, e, cs, data: MapError::infallible(data), rw, rst };
/// # let mut display = Ks0108::new(GpioBus::new(pins, module.delay()), Panel::WG12864A);
/// # assert_eq!((display.self_test(), module.take_violations()), (Ok(()), vec![]));
/// ```
pub trait BidirectionalPort: DataPort {
    /// Turns all data pins into inputs or outputs.
    ///
    /// # Errors
    ///
    /// If the hardware fails.
    fn set_direction(&mut self, direction: Direction) -> Result<(), Self::Error>;

    /// The levels of the lines, D0 in bit 0.
    ///
    /// # Errors
    ///
    /// If the hardware fails.
    fn read(&mut self) -> Result<u8, Self::Error>;
}

/// Readable data lines on a [`BidirectionalPort`]. A 5 V module puts 5 V on them.
#[derive(Debug)]
pub struct Bidirectional<P>(pub P);

/// Readable data lines on a tuple or array of open-drain pins with pull-ups, each both an
/// `OutputPin` and an `InputPin`.
///
/// The compiler cannot tell whether a pin is open-drain, and push-pull pins would fight the module.
/// Pins that switch direction, such as Embassy's `Flex`, belong in a [`BidirectionalPort`].
#[derive(Debug)]
pub struct OpenDrain<G>(pub G);

/// What the data lines can be: a tuple or array of eight or four `OutputPin`s, a [`DataPort`],
/// [`OpenDrain`] or [`Bidirectional`], whose error is `E`. It is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the data lines",
    label = "`data` must be 8 pins (or 4, for a character module), or a port",
    note = "give a tuple or array of exactly 8 or 4 `OutputPin`s, or a `DataPort`",
    note = "their error must be `{E}`, like that of the E pin; `MapError` gives pins another"
)]
pub trait DataLines<E> {
    #[doc(hidden)]
    const SEALED: Sealed;
    #[doc(hidden)]
    const FOUR_BIT: bool;

    /// Takes the lines back after a read.
    #[doc(hidden)]
    fn acquire(&mut self) -> Result<(), PinError<E>> {
        Ok(())
    }

    #[doc(hidden)]
    fn put(&mut self, byte: u8, changed: u8) -> Result<(), PinError<E>>;
}

/// [`DataLines`] that can be read: [`OpenDrain`] or [`Bidirectional`]. It is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read",
    note = "wrap the data lines in `OpenDrain(..)` or `Bidirectional(..)`"
)]
pub trait ReadableLines<E>: DataLines<E> {
    #[doc(hidden)]
    fn let_go(&mut self) -> Result<(), PinError<E>>;

    #[doc(hidden)]
    fn sample(&mut self) -> Result<u8, PinError<E>>;
}

#[diagnostic::do_not_recommend]
impl<P: DataPort> DataLines<P::Error> for P {
    const SEALED: Sealed = Sealed;
    const FOUR_BIT: bool = <P as DataPort>::FOUR_BIT;

    fn put(&mut self, byte: u8, _changed: u8) -> Result<(), PinError<P::Error>> {
        self.write(byte).map_err(port_failed)
    }
}

impl<P: BidirectionalPort> DataLines<P::Error> for Bidirectional<P> {
    const SEALED: Sealed = Sealed;
    const FOUR_BIT: bool = <P as DataPort>::FOUR_BIT;

    fn acquire(&mut self) -> Result<(), PinError<P::Error>> {
        self.0.set_direction(Direction::Output).map_err(port_failed)
    }

    fn put(&mut self, byte: u8, changed: u8) -> Result<(), PinError<P::Error>> {
        self.0.put(byte, changed)
    }
}

impl<P: BidirectionalPort> ReadableLines<P::Error> for Bidirectional<P> {
    fn let_go(&mut self) -> Result<(), PinError<P::Error>> {
        self.0.set_direction(Direction::Input).map_err(port_failed)
    }

    fn sample(&mut self) -> Result<u8, PinError<P::Error>> {
        self.0.read().map_err(port_failed)
    }
}

fn port_failed<E>(cause: E) -> PinError<E> {
    Line::DataPort.failed(cause)
}

macro_rules! data_pins {
    ($($(#[$attribute:meta])* [$($generic:ident)+] $group:ty;)+) => {$(
        $(#[$attribute])*
        impl<E, $($generic),+> DataLines<E> for $group
        where
            Self: PinGroup<E>,
        {
            const SEALED: Sealed = Sealed;
            const FOUR_BIT: bool = Self::COUNT == 4;

            fn put(&mut self, byte: u8, changed: u8) -> Result<(), PinError<E>> {
                let lowest = 8 - Self::COUNT;
                self.set_changed(byte >> lowest, changed >> lowest)
                    .map_err(|(index, cause)| Line::Data(lowest + index).failed(cause))
            }
        }
    )+};
}

data_pins! {
    [P] [P; 4];
    [P] [P; 8];
    [D4 D5 D6 D7] (D4, D5, D6, D7);
    [D0 D1 D2 D3 D4 D5 D6 D7] (D0, D1, D2, D3, D4, D5, D6, D7);
    // Seven pins are no `PinGroup`, so these never apply. Without them the compiler would try the
    // closure's impl alone, and report that the pins are not a closure.
    #[doc(hidden)] #[diagnostic::do_not_recommend] [P] [P; 7];
    #[doc(hidden)] #[diagnostic::do_not_recommend] [D0 D1 D2 D3 D4 D5 D6] (D0, D1, D2, D3, D4, D5, D6);
}

impl<E, G: DataLines<E>> DataLines<E> for OpenDrain<G> {
    const SEALED: Sealed = Sealed;
    const FOUR_BIT: bool = G::FOUR_BIT;

    fn put(&mut self, byte: u8, changed: u8) -> Result<(), PinError<E>> {
        self.0.put(byte, changed)
    }
}

impl<E, G: DataLines<E> + InputGroup<E>> ReadableLines<E> for OpenDrain<G> {
    fn let_go(&mut self) -> Result<(), PinError<E>> {
        self.0.put(0xFF, 0xFF)
    }

    fn sample(&mut self) -> Result<u8, PinError<E>> {
        let lowest = 8 - G::COUNT;
        match self.0.levels() {
            Ok(levels) => Ok(levels << lowest),
            Err((index, cause)) => Err(Line::Data(lowest + index).failed(cause)),
        }
    }
}
