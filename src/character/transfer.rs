//! One byte on its way to the controller: its strobes, and the waits between them.

use super::Hd44780;
use super::instruction::Instruction;
use super::panel::Timing;
use crate::bus::{Access, Register, Wiring};

pub(super) const E_CYCLE_NS: u32 = 1_200;

#[derive(Clone, Copy)]
pub(super) struct Transfer {
    register: Register,
    byte: u8,
    busy_ns: u32,
    /// One strobe on any bus, sent while the busy flag cannot be read yet.
    pub(super) is_blind: bool,
}

impl Transfer {
    pub(super) fn of(instruction: Instruction, timing: Timing) -> Self {
        let (register, busy_ns) = match instruction {
            Instruction::WriteData(_) => (Register::Data, timing.busy_ns),
            Instruction::Clear | Instruction::Home => (Register::Instruction, timing.clear_ns),
            _ => (Register::Instruction, timing.busy_ns),
        };
        Self {
            register,
            byte: instruction.code(),
            busy_ns,
            is_blind: false,
        }
    }

    pub(super) fn blind(byte: u8, busy_ns: u32) -> Self {
        Self {
            is_blind: true,
            ..Self::function_set(byte, busy_ns)
        }
    }

    pub(super) fn function_set(byte: u8, busy_ns: u32) -> Self {
        Self {
            register: Register::Instruction,
            byte,
            busy_ns,
            is_blind: false,
        }
    }
}

impl<B: Wiring, G> Hd44780<B, G> {
    /// The wait that makes E fall at least `ns` after it last did, if one is needed.
    pub(super) fn wait_for(&self, ns: u32) -> Option<u32> {
        ns.max(E_CYCLE_NS)
            .checked_sub(self.bus.write_ns())
            .filter(|ns| *ns > 0)
    }

    /// Each strobe of `transfer`, after its wait.
    pub(super) fn strobes(
        &mut self,
        transfer: Transfer,
    ) -> impl Iterator<Item = (Option<u32>, Access, u8)> + use<B, G> {
        let access = Access::new(transfer.register, 0);
        let first = (self.wait_for(self.busy_ns), access, transfer.byte);
        let second = (self.wait_for(0), access, transfer.byte << 4);
        self.busy_ns = transfer.busy_ns;
        [first, second]
            .into_iter()
            .take(1 + usize::from(self.bus.is_four_bit() && !transfer.is_blind))
    }
}
