//! Names for a module's lines.

use core::fmt;

/// One of a module's input lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Line {
    /// The strobe.
    E,
    /// Register select, also called D/I.
    Rs,
    /// Read or write.
    Rw,
    /// Reset, active low.
    Rst,
    /// A select line, numbered as printed: `Cs(1)` is CS1.
    Cs(u8),
    /// A data line, D0 to D7.
    Data(u8),
    /// All data lines, when they are one port.
    DataPort,
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::E => f.write_str("E"),
            Self::Rs => f.write_str("RS"),
            Self::Rw => f.write_str("RW"),
            Self::Rst => f.write_str("RST"),
            Self::Cs(number) => write!(f, "CS{number}"),
            Self::Data(number) => write!(f, "D{number}"),
            Self::DataPort => f.write_str("the data port"),
        }
    }
}

/// The error of a [`GpioBus`](super::GpioBus): which pin failed, and what the HAL said.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct PinError<E> {
    /// The line that the pin drives.
    pub line: Line,
    /// The HAL's error.
    pub cause: E,
}

impl Line {
    pub(super) fn failed<E>(self, cause: E) -> PinError<E> {
        PinError { line: self, cause }
    }
}

impl<E> PinError<E> {
    pub(super) fn map<To>(self, map: fn(E) -> To) -> PinError<To> {
        self.line.failed(map(self.cause))
    }
}

impl<E: fmt::Debug> fmt::Debug for PinError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // `Error` knows only that its cause is `Debug`, and asks for the sentence with `{:-?}`.
        if f.sign_minus() {
            return fmt::Display::fmt(self, f);
        }
        f.debug_struct("PinError")
            .field("line", &self.line)
            .field("cause", &self.cause)
            .finish()
    }
}

impl<E: fmt::Debug> fmt::Display for PinError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} failed: {:?}", self.line, self.cause)
    }
}

impl<E: fmt::Debug> core::error::Error for PinError<E> {}
