//! One byte on its way to the controller.

use super::E_CYCLE_NS;
use crate::bus::{Access, Register};
use crate::character::instruction::Instruction;
use crate::character::panel::Timing;

/// "Over 4.1 ms" and "over 100 µs".
const FIRST_STROBE_NS: u32 = 4_200_000;
const SECOND_STROBE_NS: u32 = 110_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::character) struct Transfer {
    pub kind: Kind,
    pub byte: u8,
}

/// How a byte is sent. The low two bits are its place in [`BusyTimes`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::character) enum Kind {
    Data = 0,
    Instruction = 4,
    ClearOrHome = 5,
    /// This and those below are one strobe on any bus, sent while the busy flag cannot be read.
    Strobe = 8,
    /// It may complete a half-sent byte, even a Home, or be the first after power-up.
    FirstStrobe = 10,
    SecondStrobe = 11,
}

impl Transfer {
    pub const fn new(kind: Kind, byte: u8) -> Self {
        Self { kind, byte }
    }

    #[inline]
    pub const fn of(instruction: Instruction) -> Self {
        let kind = match instruction {
            Instruction::WriteData(_) => Kind::Data,
            Instruction::Clear | Instruction::Home => Kind::ClearOrHome,
            _ => Kind::Instruction,
        };
        Self::new(kind, instruction.code())
    }

    /// Whether it is a Clear, a Home or a display shift.
    #[cfg(feature = "async")]
    pub fn moves_text(self) -> bool {
        matches!(
            (self.kind, self.byte),
            (Kind::ClearOrHome, _) | (Kind::Instruction, 0x18..0x20)
        )
    }

    pub(super) fn is_one_strobe(self) -> bool {
        self.kind as u8 >= Kind::Strobe as u8
    }

    pub(super) fn access(self) -> Access {
        match self.kind {
            Kind::Data => Access::new(Register::Data, 0),
            _ => Access::new(Register::Instruction, 0),
        }
    }
}

/// How long each [`Kind`] keeps the controller busy. It is worked out once, since comparing 32-bit
/// numbers takes much flash on AVR.
#[derive(Debug)]
pub(in crate::character) struct BusyTimes([u32; 4]);

impl BusyTimes {
    #[inline(always)]
    pub fn new(timing: Timing) -> Self {
        let usual = timing.busy_ns.max(E_CYCLE_NS);
        let clear = timing.clear_ns.max(E_CYCLE_NS);
        Self([
            usual,
            clear,
            FIRST_STROBE_NS.max(clear).max(usual),
            SECOND_STROBE_NS.max(usual),
        ])
    }

    pub fn ns(&self, kind: Kind) -> u32 {
        self.0[kind as usize % 4]
    }
}
