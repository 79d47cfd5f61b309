//! What the planner hands out: rounds of strobes that can be sent with no further decision.

use heapless::Vec;

use crate::bus::Register;
use crate::instruction::MAX_CHIPS;
use crate::panel::ChipSet;

/// What a chip needs next: an instruction, or the rest of a run.
#[derive(Clone, Copy)]
pub(crate) enum Writes<'a> {
    Instruction(u8),
    Data(&'a [u8]),
}

impl Writes<'_> {
    pub(super) fn len(self) -> u8 {
        match self {
            Self::Instruction(_) => 1,
            Self::Data(bytes) => bytes.len() as u8,
        }
    }

    /// For how many writes the two are the same.
    fn common_len(self, other: Self) -> u8 {
        match (self, other) {
            (Self::Instruction(ours), Self::Instruction(theirs)) => (ours == theirs).into(),
            (Self::Data(ours), Self::Data(theirs)) => {
                let pairs = ours.iter().zip(theirs);
                pairs.take_while(|(our, their)| our == their).count() as u8
            }
            _ => 0,
        }
    }
}

/// One pulse of E in each round of a batch.
#[derive(Clone, Copy)]
pub(crate) struct Strobe<'a> {
    pub(crate) chips: ChipSet,
    /// The levels of the select lines that reach `chips`.
    pub(crate) select: u8,
    pub(crate) writes: Writes<'a>,
}

/// Rounds that each give the same chips one write, in the same order.
pub(crate) struct Batch<'a> {
    pub(crate) strobes: Vec<Strobe<'a>, MAX_CHIPS>,
    pub(crate) rounds: u8,
    /// XORed into each data byte.
    pub(crate) invert: u8,
}

/// What the planner must be told of a batch that went out.
#[derive(Clone, Copy)]
pub(crate) struct Sent {
    pub(super) chips: ChipSet,
    pub(super) rounds: u8,
}

impl Batch<'_> {
    /// The register and byte of one strobe in one round.
    pub(crate) fn write(&self, strobe: &Strobe<'_>, round: u8) -> (Register, u8) {
        match strobe.writes {
            Writes::Instruction(code) => (Register::Instruction, code),
            Writes::Data(bytes) => {
                let byte = bytes.get(usize::from(round)).copied().unwrap_or(0);
                (Register::Data, byte ^ self.invert)
            }
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.strobes.len() * usize::from(self.rounds)
    }

    /// Shortens the batch to at most `writes`, which is not zero.
    pub(crate) fn truncate(&mut self, writes: usize) {
        // Halving, because small cores cannot divide. The next batch takes up the rest.
        while self.len() > writes && self.rounds > 1 {
            self.rounds /= 2;
        }
        self.strobes.truncate(writes);
    }

    pub(super) fn has_instruction(&self) -> bool {
        let is_instruction = |strobe: &Strobe<'_>| matches!(strobe.writes, Writes::Instruction(_));
        self.strobes.iter().any(is_instruction)
    }

    /// Keeps the leading rounds in which all strobes carry the same write, as one strobe to
    /// `chips`. False, and no change, if the first round already differs.
    pub(super) fn merge(&mut self, chips: ChipSet, select: u8) -> bool {
        let [first, others @ ..] = &mut self.strobes[..] else {
            return false;
        };
        let equal_rounds = others.iter().fold(self.rounds, |rounds, other| {
            rounds.min(first.writes.common_len(other.writes))
        });
        if equal_rounds > 0 {
            (first.chips, first.select, self.rounds) = (chips, select, equal_rounds);
            self.strobes.truncate(1);
        }
        equal_rounds > 0
    }

    /// Ends the borrow of the frame.
    pub(crate) fn into_sent(self) -> Sent {
        let chips = self.strobes.iter().map(|strobe| strobe.chips);
        Sent {
            chips: chips.fold(ChipSet::NONE, ChipSet::with),
            rounds: self.rounds,
        }
    }
}
