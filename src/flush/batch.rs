//! What the planner hands out: rounds of strobes that can be sent with no further decision.

use heapless::Vec;

use super::Target;
use crate::bus::{Access, Register};
use crate::instruction::MAX_CHIPS;
use crate::panel::ChipSet;

/// What a chip needs next: an instruction, or the rest of a run.
#[derive(Clone, Copy)]
pub(super) enum Writes<'a> {
    Instruction(u8),
    Data(&'a [u8]),
}

/// One pulse of E in each round of a batch.
#[derive(Clone, Copy)]
pub(crate) struct Strobe<'a> {
    pub(crate) chips: ChipSet,
    pub(crate) access: Access,
    /// A byte for each round. An instruction has none.
    pub(crate) bytes: &'a [u8],
    /// What is sent for a byte of zero, or for none. So the inner loop treats instructions, data
    /// and inverted data alike.
    pub(crate) blank: u8,
}

impl<'a> Strobe<'a> {
    pub(super) fn new(chips: ChipSet, writes: Writes<'a>, target: &Target) -> Self {
        let (register, bytes, blank) = match writes {
            Writes::Instruction(code) => (Register::Instruction, &[][..], code),
            Writes::Data(bytes) => (Register::Data, bytes, target.invert()),
        };
        let access = Access::new(register, target.select.levels(chips));
        Self {
            chips,
            access,
            bytes,
            blank,
        }
    }

    /// What it puts on the data lines in that round.
    pub(crate) fn byte(&self, round: u8) -> u8 {
        self.bytes.get(usize::from(round)).copied().unwrap_or(0) ^ self.blank
    }

    fn rounds(&self) -> u8 {
        (self.bytes.len() as u8).max(1)
    }

    /// For how many of the first `rounds` the two make the same write.
    fn equal_rounds(&self, other: &Self, rounds: u8) -> u8 {
        let is_same_register = self.access.register == other.access.register;
        let differs = |round: &u8| !is_same_register || self.byte(*round) != other.byte(*round);
        (0..rounds).find(differs).unwrap_or(rounds)
    }
}

/// Rounds that each give the same chips one write: with one strobe for all of them, or with a
/// strobe each, from the left.
pub(crate) struct Batch<'a> {
    strobes: Vec<Strobe<'a>, MAX_CHIPS>,
    pub(crate) chips: ChipSet,
    pub(crate) rounds: u8,
}

impl<'a> Batch<'a> {
    pub(crate) const fn new() -> Self {
        Self {
            strobes: Vec::new(),
            chips: ChipSet::NONE,
            rounds: u8::MAX,
        }
    }

    pub(crate) fn strobes(&self) -> &[Strobe<'a>] {
        &self.strobes
    }

    /// Shortens the batch to at most `most` writes, which is not zero, and returns its writes.
    pub(crate) fn shorten_to(&mut self, most: usize) -> usize {
        loop {
            let writes = self.strobes.len() * usize::from(self.rounds);
            if writes <= most {
                return writes;
            } else if self.rounds > 1 {
                // Halving, because small cores cannot divide. The next batch takes up the rest.
                self.rounds /= 2;
            } else if let Some(last) = self.strobes.pop() {
                self.chips = self.chips.without(last.chips);
            }
        }
    }

    /// The chips and rounds to tell the planner of, once the batch is sent.
    pub(crate) fn end(self) -> (ChipSet, u8) {
        (self.chips, self.rounds)
    }

    /// Adds a strobe to each round, and drops the rounds that it has no write for.
    pub(super) fn push(&mut self, strobe: Strobe<'a>) {
        self.chips = self.chips.with(strobe.chips);
        self.rounds = self.rounds.min(strobe.rounds());
        // There is room for every chip.
        let _ = self.strobes.push(strobe);
    }

    pub(super) fn has_instruction(&self) -> bool {
        let is_instruction = |strobe: &Strobe<'_>| strobe.access.register == Register::Instruction;
        self.strobes.iter().any(is_instruction)
    }

    /// Keeps the first strobe alone, for all of its writes.
    pub(super) fn keep_first_strobe(&mut self) {
        self.strobes.truncate(1);
        if let Some(first) = self.strobes.first() {
            (self.chips, self.rounds) = (first.chips, first.rounds());
        }
    }

    /// Keeps the leading rounds in which all strobes carry the same write, as one strobe with
    /// these levels. False, and no change, if the first round already differs.
    pub(super) fn merge_strobes(&mut self, select: u8) -> bool {
        let [first, others @ ..] = &mut self.strobes[..] else {
            return false;
        };
        let equal_rounds = others.iter().fold(self.rounds, |rounds, other| {
            first.equal_rounds(other, rounds)
        });
        if equal_rounds > 0 {
            (first.chips, first.access.select, self.rounds) = (self.chips, select, equal_rounds);
            self.strobes.truncate(1);
        }
        equal_rounds > 0
    }
}
