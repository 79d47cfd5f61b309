//! What the planner hands out: a round of strobes, repeated along the runs.

use crate::instruction::{Instruction, MAX_CHIPS};

/// Where a strobe's byte comes from: an index into the frame's bytes, which grows by one each
/// round, or an instruction's code beyond any frame. One bounds check thus tells which.
#[derive(Clone, Copy)]
pub(crate) struct Source(u16);

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Write {
    Instruction(u8),
    Data(u8),
}

impl Source {
    pub(super) const fn data(index: u16) -> Self {
        Self(index)
    }

    pub(super) const fn instruction(instruction: Instruction) -> Self {
        Self(0x4000 | instruction.code() as u16)
    }

    /// For how many rounds, up to `most`, the two give the same write.
    #[inline(never)]
    pub(super) fn equal_writes(self, other: Self, most: u8, frame: &[u8]) -> u8 {
        let mut round = 0;
        while round < most && self.write(round, frame) == other.write(round, frame) {
            round += 1;
        }
        round
    }

    /// An instruction has only round 0.
    #[inline(always)]
    pub(crate) fn write(self, round: u8, frame: &[u8]) -> Write {
        match frame.get(usize::from(self.0 + u16::from(round))) {
            Some(byte) => Write::Data(*byte),
            None => Write::Instruction(self.0 as u8),
        }
    }
}

/// One strobe of each round.
#[derive(Clone, Copy)]
#[repr(align(4))]
pub(crate) struct Slot {
    /// One bit a chip.
    pub(crate) chips: u8,

    pub(crate) source: Source,
}

/// Rounds in which the same chips get the same kind of write, so that sending them takes no
/// decisions. No chip is in two slots.
pub(crate) struct Burst {
    count: u8,
    pub(crate) rounds: u8,
    /// To be XORed into each data byte.
    pub(crate) invert: u8,
    slots: [Slot; MAX_CHIPS],
}

impl Burst {
    pub(crate) const EMPTY: Self = Self {
        count: 0,
        rounds: 0,
        invert: 0,
        slots: [Slot {
            chips: 0,

            source: Source(0),
        }; MAX_CHIPS],
    };

    pub(super) fn clear(&mut self) {
        self.count = 0;
    }

    pub(super) fn push(&mut self, slot: Slot) {
        self.slots[usize::from(self.count) % MAX_CHIPS] = slot;
        self.count += 1;
    }

    #[inline(always)]
    pub(crate) fn slots(&self) -> &[Slot] {
        &self.slots[..usize::from(self.count).min(MAX_CHIPS)]
    }

    #[inline(always)]
    pub(super) fn slots_mut(&mut self) -> &mut [Slot] {
        &mut self.slots[..usize::from(self.count).min(MAX_CHIPS)]
    }

    pub(crate) fn writes(&self) -> usize {
        usize::from(self.count) * usize::from(self.rounds)
    }
}
