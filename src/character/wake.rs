//! Bringing a controller from any state to a known one.

use super::instruction::{Instruction, function_set};
use super::panel::Panel;
use super::state::{PLAIN_ENTRY, State};
use super::transfer::Transfer;

/// "Over 4.1 ms" and "over 100 µs".
const FIRST_STROBE_NS: u32 = 4_200_000;
const SECOND_STROBE_NS: u32 = 110_000;

/// One step of waking. There are two ways through them. The cold one is the datasheet's
/// initialisation, which blanks the glass; the warm one leaves the glass as it is.
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// Only on the warm way, and four data lines. The datasheet's nibbles 3, 3 would pair up as a
    /// function set for one line, and darken the second. The nibbles 3, 8, 8, 3, 8 pair up as one
    /// for two lines and as harmless addresses, whichever half of a byte the controller expects.
    Align(u8),
    /// Three of these bring the controller to 8-bit mode from any state.
    EightBits(u8),
    FourBits,
    Function,
    Off,
    Clear,
    Home,
    Entry,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Way {
    Cold,
    Warm,
    /// The warm way without its Home, which would undo a shift of the text on show.
    InterfaceOnly,
}

/// The longest that a strobe can keep an upset controller busy. It may complete a half-sent byte,
/// even a Return Home, or be the first after power-up.
pub(super) fn longest_busy_ns(panel: &Panel) -> u32 {
    let timing = panel.timing;
    FIRST_STROBE_NS.max(timing.clear_ns).max(timing.busy_ns)
}

impl Step {
    pub(super) fn first(way: Way, four_bit: bool) -> Self {
        if four_bit && way != Way::Cold {
            Self::Align(0)
        } else {
            Self::EightBits(0)
        }
    }

    pub(super) fn next(self, way: Way, four_bit: bool) -> Option<Self> {
        Some(match (self, way) {
            (Self::Align(sent @ ..4), _) => Self::Align(sent + 1),
            (Self::Align(_), _) => Self::EightBits(0),
            (Self::EightBits(sent @ ..2), _) => Self::EightBits(sent + 1),
            (Self::EightBits(_), _) if four_bit => Self::FourBits,
            (Self::EightBits(_) | Self::FourBits, _) => Self::Function,
            (Self::Function, Way::Cold) => Self::Off,
            (Self::Function, Way::Warm) => Self::Home,
            (Self::Off, _) => Self::Clear,
            (Self::Clear | Self::Home, _) => Self::Entry,
            (Self::Function, Way::InterfaceOnly) | (Self::Entry, _) => return None,
        })
    }

    pub(super) fn transfer(self, way: Way, four_bit: bool, panel: &Panel) -> Transfer {
        let timing = panel.timing;
        let blind_ns = |sent| match sent {
            0 => longest_busy_ns(panel),
            1 => SECOND_STROBE_NS.max(timing.busy_ns),
            _ => timing.busy_ns,
        };
        let function = |four_bit| function_set(four_bit, panel.has_two_lines(), panel.tall_font);
        let interface = |four_bit| match way {
            Way::Cold => function_set(four_bit, false, false),
            Way::Warm | Way::InterfaceOnly => function(four_bit),
        };
        match self {
            Self::Align(sent @ (0 | 3)) => Transfer::blind(0x30, blind_ns(sent)),
            Self::Align(sent) => Transfer::blind(0x80, blind_ns(sent)),
            Self::EightBits(sent) => Transfer::blind(interface(false), blind_ns(sent)),
            Self::FourBits => Transfer::blind(interface(true), timing.busy_ns),
            Self::Function => Transfer::function_set(function(four_bit), timing.busy_ns),
            Self::Off => Transfer::of(State::CLEARED.control(), timing),
            Self::Clear => Transfer::of(Instruction::Clear, timing),
            Self::Home => Transfer::of(Instruction::Home, timing),
            Self::Entry => Transfer::of(PLAIN_ENTRY, timing),
        }
    }
}
