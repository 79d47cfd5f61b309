//! What the planner hands out: rounds of strobes that can be sent with no further decision.

use heapless::Vec;

use crate::bus::{Access, Register};
use crate::instruction::MAX_CHIPS;
use crate::panel::ChipSet;

/// What a chip needs next: an instruction, or the rest of a run.
#[derive(Clone, Copy)]
pub(crate) enum Writes<'a> {
    Instruction(u8),
    Data(&'a [u8]),
}

impl Writes<'_> {
    fn len(self) -> u8 {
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
    pub(super) select: u8,
    pub(crate) writes: Writes<'a>,
}

/// Rounds that each give the same chips one write: with one strobe for all of them, or with a
/// strobe each, from the left.
pub(crate) struct Batch<'a> {
    strobes: Vec<Strobe<'a>, MAX_CHIPS>,
    pub(crate) chips: ChipSet,
    pub(crate) rounds: u8,
    /// XORed into each data byte.
    pub(crate) invert: u8,
}

impl<'a> Batch<'a> {
    pub(crate) const fn new() -> Self {
        Self {
            strobes: Vec::new(),
            chips: ChipSet::NONE,
            rounds: u8::MAX,
            invert: 0,
        }
    }

    pub(crate) fn strobes(&self) -> &[Strobe<'a>] {
        &self.strobes
    }

    /// What one strobe puts on the bus in one round.
    pub(crate) fn write(&self, strobe: &Strobe<'_>, round: u8) -> (Access, u8) {
        let (register, byte) = match strobe.writes {
            Writes::Instruction(code) => (Register::Instruction, code),
            Writes::Data(bytes) => {
                let byte = bytes.get(usize::from(round)).copied().unwrap_or(0);
                (Register::Data, byte ^ self.invert)
            }
        };
        (Access::new(register, strobe.select), byte)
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
        self.rounds = self.rounds.min(strobe.writes.len());
        // There is room for every chip.
        let _ = self.strobes.push(strobe);
    }

    pub(super) fn has_instruction(&self) -> bool {
        let is_instruction = |strobe: &Strobe<'_>| matches!(strobe.writes, Writes::Instruction(_));
        self.strobes.iter().any(is_instruction)
    }

    /// Keeps the first strobe alone, for all of its writes.
    pub(super) fn keep_first_strobe(&mut self) {
        self.strobes.truncate(1);
        if let Some(first) = self.strobes.first() {
            (self.chips, self.rounds) = (first.chips, first.writes.len());
        }
    }

    /// Keeps the leading rounds in which all strobes carry the same write, as one strobe with
    /// these levels. False, and no change, if the first round already differs.
    pub(super) fn merge_strobes(&mut self, select: u8) -> bool {
        let [first, others @ ..] = &mut self.strobes[..] else {
            return false;
        };
        let equal_rounds = others.iter().fold(self.rounds, |rounds, other| {
            rounds.min(first.writes.common_len(other.writes))
        });
        if equal_rounds > 0 {
            (first.chips, first.select, self.rounds) = (self.chips, select, equal_rounds);
            self.strobes.truncate(1);
        }
        equal_rounds > 0
    }
}
