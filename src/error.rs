//! What can go wrong while a module is driven.

use core::convert::Infallible;
use core::fmt;

use crate::instruction::{Column, Page};
use crate::panel::Chip;

/// A failed operation on a graphic or character module. `E` is the bus's error.
///
/// No drawing or text is lost: the next flush sends everything again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The bus failed.
    Bus(E),
    /// A polled chip never became ready. A character module has only the first.
    Timeout(Chip),
    /// The panel has fewer chips than that.
    NoSuchChip(Chip),
    /// The bus has fewer select lines than the panel's table.
    TooFewSelectLines,
    /// A graphic module needs eight data lines, and the bus has four.
    TooFewDataLines,
    /// The self-test found a fault.
    SelfTest(Diagnosis),
    /// The position is not on the character module's glass.
    OffScreen,
    /// The character module's RAM has no such address.
    NoSuchAddress,
    /// The character module's font has no room for that glyph.
    NoSuchGlyph,
    /// A value's own formatting failed within `write!`. Writing text never does.
    Format,
    /// The buffer for a stream cannot hold one busy time, and one word for each chip.
    BufferTooShort,
}

/// The fault that a self-test found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Diagnosis {
    /// No chip answers: every read gives a constant or noise.
    NoModule,
    /// This chip does not answer, though another does.
    ChipSilent(Chip),
    /// The chip reports that it is in reset.
    StuckInReset(Chip),
    /// The chip reports that it is busy, and takes no write.
    StuckBusy(Chip),
    /// The chip stays busy for longer than the display's [`Timing`](crate::Timing) allows.
    TooSlow(Chip),
    /// A data line keeps one level.
    DataLineStuck {
        /// 0 for D0, up to 7.
        line: u8,
        /// The level that it keeps.
        high: bool,
    },
    /// These two data lines always have the same level.
    DataLinesShorted(u8, u8),
    /// The select lines do not tell the chips apart as the panel's table says.
    SelectLines,
    /// The chips answer to the opposite levels of those in the panel's table.
    SelectPolarity,
    /// A byte of display RAM does not keep its value.
    BadRam {
        /// The chip that holds the byte.
        chip: Chip,
        /// Its page.
        page: Page,
        /// Its column within the chip.
        column: Column,
        /// The bits that read back wrong.
        bits: u8,
    },
}

/// Lets `?` follow both drawing, which cannot fail, and flushing in one function.
impl<E> From<Infallible> for Error<E> {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

/// Lets `?` follow `write!` on a console or a character module.
impl<E> From<fmt::Error> for Error<E> {
    fn from(_: fmt::Error) -> Self {
        Self::Format
    }
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            // HALs' errors have only `Debug`. They ignore the `-` flag; `PinError` answers it with
            // its sentence.
            Self::Bus(cause) => write!(f, "the bus failed: {cause:-?}"),
            Self::Timeout(chip) => write!(f, "{chip} never became ready; check power, RST and D7"),
            Self::NoSuchChip(chip) => write!(f, "the panel has no {chip}"),
            Self::TooFewSelectLines => f.write_str("the bus has fewer select lines than the panel"),
            Self::TooFewDataLines => f.write_str("a graphic module needs eight data lines"),
            Self::SelfTest(diagnosis) => write!(f, "self-test: {diagnosis}"),
            Self::OffScreen => f.write_str("the position is off the screen"),
            Self::NoSuchAddress => f.write_str("the controller's RAM has no such address"),
            Self::BufferTooShort => f.write_str("the buffer is too short for one round of writes"),
            Self::Format => f.write_str("a value could not be formatted"),
            Self::NoSuchGlyph => f.write_str("the font has no room for that glyph"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

impl fmt::Display for Diagnosis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NoModule => {
                f.write_str("reads give a constant or noise, so no chip answers; check power, E, R/W, any level \
                 shifter, and that the module is a KS0108")
            }
            Self::ChipSilent(chip) => write!(f, "{chip} does not answer; check its select line"),
            Self::StuckInReset(chip) => write!(f, "{chip} is held in reset; check RST"),
            Self::StuckBusy(chip) => write!(f, "{chip} is always busy; its clock may have stopped"),
            Self::TooSlow(chip) => {
                write!(f, "{chip} needs a longer busy time; set a slower Timing")
            }
            Self::DataLineStuck { line, high } => {
                write!(f, "D{line} is stuck {}", if high { "high" } else { "low" })
            }
            Self::DataLinesShorted(a, b) => write!(f, "D{a} and D{b} are shorted together"),
            Self::SelectLines => f.write_str(
                "the select lines do not tell the chips apart; check them and the panel's table",
            ),
            Self::SelectPolarity => f.write_str(
                "the select lines have the other polarity; swap 0 and 1 in the panel's table",
            ),
            Self::BadRam {
                chip,
                page,
                column,
                bits,
            } => write!(
                f,
                "{chip} has bad RAM at page {}, column {}, bits {bits:#010b}",
                page.get(),
                column.get()
            ),
        }
    }
}

impl core::error::Error for Diagnosis {}
