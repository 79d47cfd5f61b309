//! The strobes of one call, in order and with their waits. The blocking and async loops send them.

use super::Hd44780;
use super::instruction::{Instruction, function_set};
use super::state::{GLYPH_BYTES, PLAIN_ENTRY, Scope, State};
use crate::bus::{Access, Register, Wiring};
use crate::error::Error;

/// "Over 40 ms". It follows each failure too, which may have been a loss of power.
const POWER_UP_NS: u32 = 50_000_000;
/// "Over 4.1 ms" and "over 100 µs".
const FIRST_STROBE_NS: u32 = 4_200_000;
const SECOND_STROBE_NS: u32 = 110_000;
pub(super) const E_CYCLE_NS: u32 = 1_200;

/// What one call sends: initialisation if needed, the way to `goal`, and then `last`.
pub(super) struct Job {
    /// How far initialisation has got.
    waking: Option<u8>,
    goal: State,
    scope: Scope,
    last: Option<Instruction>,
}

#[derive(Clone, Copy)]
pub(super) struct Transfer {
    register: Register,
    byte: u8,
    busy_ns: u32,
    /// One strobe on any bus, sent while the busy flag cannot be read yet.
    pub(super) is_blind: bool,
}

impl Job {
    pub(super) fn needs_start(&self) -> bool {
        self.waking.is_some()
    }
}

impl<B: Wiring> Hd44780<B> {
    /// The module counts as out of step from here until the job is done.
    pub(super) fn job(&mut self, scope: Scope) -> Job {
        let in_step = core::mem::replace(&mut self.in_step, false);
        if !in_step {
            self.busy_ns = POWER_UP_NS;
        }
        Job {
            waking: (!in_step).then_some(0),
            goal: self.wanted,
            scope: if in_step { scope } else { Scope::Exact },
            last: None,
        }
    }

    /// The buffer takes the instruction at once, so that a failure cannot lose it.
    pub(super) fn job_ending_in(
        &mut self,
        instruction: Instruction,
    ) -> Result<Job, Error<B::Error>> {
        match instruction {
            Instruction::CgramAddress(GLYPH_BYTES..) => return Err(Error::NoSuchAddress),
            Instruction::DdramAddress(address) if self.panel.cell_of(address).is_none() => {
                return Err(Error::NoSuchAddress);
            }
            _ => {}
        }
        let job = Job {
            last: Some(instruction),
            ..self.job(Scope::Exact)
        };
        self.wanted.apply(instruction, &self.panel);
        self.wrapped_from = None;
        Ok(job)
    }

    pub(super) fn next_transfer(&mut self, job: &mut Job) -> Option<Transfer> {
        if let Some(index) = job.waking {
            let transfer = self.waking_transfer(index);
            job.waking = transfer.map(|_| index + 1);
            self.shown = State::CLEARED;
            if transfer.is_some() {
                return transfer;
            }
        }
        let Some(instruction) = self.shown.next_toward(&job.goal, job.scope, &self.panel) else {
            let last = job.last.take()?;
            job.goal.apply(last, &self.panel);
            self.shown = job.goal;
            return Some(self.transfer(last));
        };
        self.shown.apply(instruction, &self.panel);
        Some(self.transfer(instruction))
    }

    /// Initialisation by instruction. Three 8-bit function sets bring the controller to 8-bit mode
    /// from any state; the first may complete a half-sent byte, even a Return Home.
    fn waking_transfer(&self, index: u8) -> Option<Transfer> {
        let (timing, four_bit) = (self.panel.timing, self.bus.is_four_bit());
        let function = |byte, busy_ns: u32, is_blind| Transfer {
            register: Register::Instruction,
            byte,
            busy_ns: busy_ns.max(timing.busy_ns),
            is_blind,
        };
        let [eight_bits, four_bits] =
            [false, true].map(|four_bit| function_set(four_bit, false, false));
        Some(match index + u8::from(index >= 3 && !four_bit) {
            0 => function(eight_bits, FIRST_STROBE_NS.max(timing.clear_ns), true),
            1 => function(eight_bits, SECOND_STROBE_NS, true),
            2 => function(eight_bits, 0, true),
            3 => function(four_bits, 0, true),
            4 => function(
                function_set(four_bit, self.panel.has_two_lines(), self.panel.tall_font),
                0,
                false,
            ),
            5 => self.transfer(State::CLEARED.control()),
            6 => self.transfer(Instruction::Clear),
            7 => self.transfer(PLAIN_ENTRY),
            _ => return None,
        })
    }

    fn transfer(&self, instruction: Instruction) -> Transfer {
        let timing = self.panel.timing;
        let (register, busy_ns) = match instruction {
            Instruction::WriteData(_) => (Register::Data, timing.busy_ns),
            Instruction::Clear | Instruction::Home => (Register::Instruction, timing.clear_ns),
            _ => (Register::Instruction, timing.busy_ns),
        };
        Transfer {
            register,
            byte: instruction.code(),
            busy_ns,
            is_blind: false,
        }
    }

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
    ) -> impl Iterator<Item = (Option<u32>, Access, u8)> + use<B> {
        let Transfer {
            register,
            byte,
            busy_ns,
            is_blind,
        } = transfer;
        let access = Access::new(register, 0);
        let first = (self.wait_for(self.busy_ns), access, byte);
        let second = (self.wait_for(0), access, byte << 4);
        self.busy_ns = busy_ns;
        [first, second]
            .into_iter()
            .take(1 + usize::from(self.bus.is_four_bit() && !is_blind))
    }
}
