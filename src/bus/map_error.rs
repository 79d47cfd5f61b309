//! Pins of different error types on one bus.

use core::convert::Infallible;

use embedded_hal::digital::{self, ErrorType, OutputPin};

use super::data::{DataLines, ReadableLines};
use super::line::PinError;
use super::pins::PinGroup;
use super::sealed::Sealed;

/// Gives a pin, the select lines or the data lines the error type `To` instead of `From`.
///
/// All [`Pins`](super::Pins) of a bus need one error type. Here RST is on a port expander, whose
/// pin can fail, and the MCU's own pins, which cannot, take on its error:
///
/// ```
/// use ks0108::bus::{GpioBus, MapError, NoPin, Pins};
/// # use core::convert::Infallible;
/// # use embedded_hal::{delay::DelayNs, digital::OutputPin};
/// # fn example<P: OutputPin<Error = Infallible>>(
/// #     rs: P, e: P, cs: [P; 2], data: [P; 8], expander_pin: ks0108::sim::Pin, delay: impl DelayNs,
/// # ) {
///
/// let pins = Pins {
///     rs: MapError::infallible(rs),
///     e: MapError::infallible(e),
///     cs: MapError::infallible(cs),
///     data: MapError::infallible(data),
///     rw: NoPin,
///     rst: expander_pin,
/// };
/// let bus = GpioBus::new(pins, delay);
/// # }
/// ```
#[derive(Debug)]
pub struct MapError<T, From, To> {
    inner: T,
    map: fn(From) -> To,
}

impl<T, From, To> MapError<T, From, To> {
    /// Passes each error of `inner` through `map`, such as a variant of your own error enum.
    pub const fn new(inner: T, map: fn(From) -> To) -> Self {
        Self { inner, map }
    }

    /// Gives back what it wraps.
    pub fn release(self) -> T {
        self.inner
    }
}

impl<T, To> MapError<T, Infallible, To> {
    /// Gives pins that cannot fail whichever error type the others have.
    pub const fn infallible(inner: T) -> Self {
        Self::new(inner, |never| match never {})
    }
}

impl<T, From, To: digital::Error> ErrorType for MapError<T, From, To> {
    type Error = To;
}

impl<T: OutputPin, To: digital::Error> OutputPin for MapError<T, T::Error, To> {
    fn set_low(&mut self) -> Result<(), To> {
        self.inner.set_low().map_err(self.map)
    }

    fn set_high(&mut self) -> Result<(), To> {
        self.inner.set_high().map_err(self.map)
    }
}

impl<T: PinGroup<From>, From, To> PinGroup<To> for MapError<T, From, To> {
    const SEALED: Sealed = Sealed;
    const COUNT: u8 = T::COUNT;

    fn set_changed(&mut self, levels: u8, changed: u8) -> Result<(), (u8, To)> {
        let outcome = self.inner.set_changed(levels, changed);
        outcome.map_err(|(index, cause)| (index, (self.map)(cause)))
    }
}

impl<T: DataLines<From>, From, To> DataLines<To> for MapError<T, From, To> {
    const SEALED: Sealed = Sealed;
    const FOUR_BIT: bool = T::FOUR_BIT;

    fn acquire(&mut self) -> Result<(), PinError<To>> {
        self.inner.acquire().map_err(|error| error.map(self.map))
    }

    fn put(&mut self, byte: u8, changed: u8) -> Result<(), PinError<To>> {
        self.inner
            .put(byte, changed)
            .map_err(|error| error.map(self.map))
    }
}

impl<T: ReadableLines<From>, From, To> ReadableLines<To> for MapError<T, From, To> {
    fn let_go(&mut self) -> Result<(), PinError<To>> {
        self.inner.let_go().map_err(|error| error.map(self.map))
    }

    fn sample(&mut self) -> Result<u8, PinError<To>> {
        self.inner.sample().map_err(|error| error.map(self.map))
    }
}
