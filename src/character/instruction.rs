//! The HD44780's instruction table.

use core::fmt;

use super::layout::{GLYPH_BYTES, Layout};
use crate::error::Error;

/// The five dots of a glyph's row.
pub(super) const GLYPH_DOTS: u8 = 0x1F;

/// What text is normally written in.
pub(super) const PLAIN_ENTRY: Instruction = Instruction::EntryMode {
    cursor_moves: Side::Right,
    shift_display: false,
};

pub(super) const GLASS_OFF: Instruction = Instruction::DisplayControl {
    on: false,
    cursor: CursorStyle::Hidden,
};

/// A direction along a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Side {
    /// Toward lower addresses.
    Left,
    /// Toward higher addresses.
    Right,
}

/// How the cursor shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum CursorStyle {
    /// Not at all.
    #[default]
    Hidden = 0b00,
    /// Its cell blinks.
    Blink = 0b01,
    /// Its cell is underlined.
    Underline = 0b10,
    /// Both.
    UnderlineAndBlink = 0b11,
}

/// A row of the datasheet's instruction table, for [`Hd44780::execute`](super::Hd44780::execute)
/// and [`Hd44780Direct::execute`](super::Hd44780Direct::execute).
///
/// Function set is not among them, since the chip takes it only during initialisation: the
/// [`Panel`](super::Panel) and the bus decide it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Instruction {
    /// Fills DDRAM with spaces, goes home, and makes the cursor move right. Slow.
    Clear,
    /// Sets address 0 and undoes the display shift. Slow.
    #[doc(alias = "return_home")]
    Home,
    /// Sets what follows each character, text included.
    #[doc(alias = "autoscroll", alias = "leftToRight", alias = "rightToLeft")]
    EntryMode {
        /// Where the cursor goes.
        cursor_moves: Side,
        /// Whether the display shifts the other way, so that the cursor seems to stand still.
        shift_display: bool,
    },
    /// Switches the glass and the cursor.
    DisplayControl {
        /// Whether the glass is on.
        on: bool,
        /// How the cursor shows.
        cursor: CursorStyle,
    },
    /// Moves the address counter by one.
    #[doc(alias = "shift_cursor")]
    ShiftCursor(Side),
    /// Moves the text by one cell; each line is a ring.
    #[doc(
        alias = "scrollDisplayLeft",
        alias = "scrollDisplayRight",
        alias = "shift_display"
    )]
    ShiftDisplay(Side),
    /// Points into the glyph RAM, 00 to 3F.
    CgramAddress(u8),
    /// Points into the text RAM: 00 to 27 and 40 to 67, or 00 to 4F in one-line mode.
    DdramAddress(u8),
    /// Writes a byte at the address counter. Of a glyph row, only the five low bits are kept.
    WriteData(u8),
}

impl Instruction {
    #[inline]
    pub(super) const fn code(self) -> u8 {
        const fn is_right(side: Side) -> u8 {
            matches!(side, Side::Right) as u8
        }
        match self {
            Self::Clear => 0x01,
            Self::Home => 0x02,
            Self::EntryMode {
                cursor_moves,
                shift_display,
            } => 0x04 | is_right(cursor_moves) << 1 | shift_display as u8,
            Self::DisplayControl { on, cursor } => 0x08 | (on as u8) << 2 | cursor as u8,
            Self::ShiftCursor(side) => 0x10 | is_right(side) << 2,
            Self::ShiftDisplay(side) => 0x18 | is_right(side) << 2,
            Self::CgramAddress(address) => 0x40 | address,
            Self::DdramAddress(address) => 0x80 | address,
            Self::WriteData(byte) => byte,
        }
    }

    /// Refuses an address that the RAM lacks.
    pub(super) fn check<E>(self, layout: &Layout) -> Result<(), Error<E>> {
        match self {
            Self::CgramAddress(GLYPH_BYTES..) => Err(Error::NoSuchAddress),
            Self::DdramAddress(address) if !layout.has_address(address) => {
                Err(Error::NoSuchAddress)
            }
            _ => Ok(()),
        }
    }
}

/// What the controller answers to a status read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Status(pub(super) u8);

impl Status {
    /// The controller is still working on its last write.
    pub const fn is_busy(self) -> bool {
        self.0 & 0x80 != 0
    }

    /// The address counter, which lags by up to 8 µs after busy clears.
    pub const fn address(self) -> u8 {
        self.0 & 0x7F
    }
}

/// One of the eight custom glyphs. It formats as a private-use character, U+E000 to U+E007, that
/// both drivers show as the glyph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Glyph(u8);

impl Glyph {
    const FIRST_CHAR: u32 = 0xE000;

    /// Returns `None` if `value` is above 7.
    pub const fn new(value: u8) -> Option<Self> {
        if value < 8 { Some(Self(value)) } else { None }
    }

    /// The value as a number.
    pub const fn get(self) -> u8 {
        self.0
    }

    /// The glyph that formats as this character.
    pub(super) fn from_code(code: u32) -> Option<Self> {
        (code & !7 == Self::FIRST_CHAR).then_some(Self(code as u8))
    }

    /// The glyph that formats as the first character of this UTF-8 text.
    pub(super) fn from_utf8(text: &[u8]) -> Option<Self> {
        match text {
            [0xEE, 0x80, last, ..] => Self::new(last & 0x3F),
            _ => None,
        }
    }
}

impl fmt::Display for Glyph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(
            &char::from_u32(Self::FIRST_CHAR + u32::from(self.0)).ok_or(fmt::Error)?,
            f,
        )
    }
}
