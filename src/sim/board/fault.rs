//! What can be wrong with a simulated module or its wiring.

use crate::bus::Line;
use crate::panel::Chip;
use crate::sim::board::wires::{self, Levels};

/// A lasting fault, for [`Module::inject`](crate::sim::Module::inject).
///
/// The faults that name a chip apply to graphic modules only.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fault {
    /// No module is fitted.
    Absent,
    /// The line is high at both ends, whatever drives it.
    StuckHigh(Line),
    /// The line is low at both ends, whatever drives it.
    StuckLow(Line),
    /// The lines are joined, and low wins.
    Shorted(Line, Line),
    /// The wires of two lines change places.
    Swapped(Line, Line),
    /// Every read gives this byte, as behind a one-way level shifter.
    ReadsConstant(u8),
    /// The chip ignores the bus.
    DeadChip(Chip),
    /// The chip stays in reset.
    StuckInReset(Chip),
    /// The chip stays busy.
    StuckBusy(Chip),
    /// For this many nanoseconds after power-up or reset, the chips lose writes yet read as ready.
    DeafAfterReset(u64),
    /// On a graphic module, the column stays at 63 after a byte there, and the page counts up
    /// instead. The datasheet does not say that the column wraps, so a driver must work with this.
    ColumnDoesNotWrap,
    /// Some bits of one RAM byte keep one level.
    BadRam {
        /// The chip.
        chip: Chip,
        /// The page, 0 to 7.
        page: u8,
        /// The column within the chip, 0 to 63.
        column: u8,
        /// The bits that are stuck.
        bits: u8,
        /// Their level.
        high: bool,
    },
}

impl Fault {
    /// The levels at the far end of the wires.
    pub(crate) fn distort(self, levels: Levels) -> Levels {
        match self {
            Self::StuckHigh(line) => levels | wires::mask(line),
            Self::StuckLow(line) => levels & !wires::mask(line),
            Self::Shorted(a, b) => {
                let both = wires::mask(a) | wires::mask(b);
                if levels & both == both {
                    levels
                } else {
                    levels & !both
                }
            }
            Self::Swapped(a, b) => {
                let (a, b) = (wires::mask(a), wires::mask(b));
                if (levels & a == 0) == (levels & b == 0) {
                    levels
                } else {
                    levels ^ (a | b)
                }
            }
            _ => levels,
        }
    }
}

/// When a failing operation of a simulated pin, port, I2C or SPI device fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Failure {
    /// It has no effect.
    BeforeEffect,
    /// It has its effect, and reports an error all the same.
    AfterEffect,
}
