//! Why a description of the hardware is refused.

use core::fmt;

/// A panel, pin map, stream or character geometry that cannot work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ConfigError {
    /// A select table is not made of equally long entries of one to four `0`, `1` or `x`.
    SelectSyntax,
    /// A select table does not have one entry for each of one to four chips.
    ChipCount,
    /// No state of the select lines reaches some chip without reaching another.
    AmbiguousSelect,
    /// The width does not end within the last chip of a single row.
    Width,
    /// A pin map names a bit that its chip lacks, or more than four select lines.
    PinOutOfRange,
    /// A pin map uses one bit twice.
    PinUsedTwice,
    /// A pin map lacks lines that this backpack needs, or has lines that it cannot drive.
    WrongLines,
    /// A character module's rows are empty, overlap or lie outside the controller's RAM.
    Geometry,
    /// The 5x10 font was asked of a controller in two-line mode.
    FontNeedsOneLine,
    /// A stream's word lacks D0 to D7, RS or E, or has a line or a bit that does not exist.
    StreamLines,
    /// A stream's word lasts less than 1 µs.
    WordTooShort,
    /// The height is not 1 to 64, or the chips are stacked.
    Height,
}

impl ConfigError {
    pub(crate) const fn message(self) -> &'static str {
        match self {
            Self::SelectSyntax => {
                "a select table needs equally long entries of one to four 0, 1 or x, as in 1x,x1"
            }
            Self::ChipCount => "a select table needs one entry for each of one to four chips",
            Self::AmbiguousSelect => "the select table cannot address each chip alone",
            Self::Width => "the width must end within the last chip of a single row",
            Self::Height => "the height must be 1 to 64, on a single row of chips",
            Self::PinOutOfRange => {
                "a pin map takes only bits that its chip has, and at most four select lines"
            }
            Self::PinUsedTwice => "the pin map uses one bit twice",
            Self::WrongLines => "the pin map does not have the lines that this backpack drives",
            Self::StreamLines => "a stream needs D0 to D7, RS and E, each on one of bits 0 to 15",
            Self::WordTooShort => "a stream's word must last at least 1,000 ns",
            Self::Geometry => "the rows are empty, overlap or lie outside the controller's RAM",
            Self::FontNeedsOneLine => "the 5x10 font works in one-line mode only",
        }
    }
}

impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl core::error::Error for ConfigError {}
