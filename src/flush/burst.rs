//! What the planner hands out: a round of strobes, repeated along the runs.

use crate::instruction::MAX_CHIPS;

/// Where a strobe's byte comes from.
#[derive(Clone, Copy)]
pub(crate) enum Source {
    Instruction(u8),
    /// An index into the frame's bytes, which grows by one each round.
    Data(u16),
}

/// One strobe of each round.
#[derive(Clone, Copy)]
pub(crate) struct Slot {
    /// One bit a chip, and the levels that select them.
    pub(crate) chips: u8,
    pub(crate) select: u8,
    pub(crate) source: Source,
}

/// Rounds in which the same chips get the same kind of write, so that sending them takes no
/// decisions. No chip is in two slots.
pub(crate) struct Burst {
    slots: [Slot; MAX_CHIPS],
    count: u8,
    pub(crate) rounds: u8,
    /// XORed into each data byte.
    pub(super) invert: u8,
}

impl Burst {
    pub(crate) const EMPTY: Self = Self {
        slots: [Slot {
            chips: 0,
            select: 0,
            source: Source::Instruction(0),
        }; MAX_CHIPS],
        count: 0,
        rounds: 0,
        invert: 0,
    };

    pub(crate) fn clear(&mut self) {
        (self.count, self.rounds) = (0, 1);
    }

    pub(crate) fn push(&mut self, slot: Slot) {
        self.slots[usize::from(self.count) % MAX_CHIPS] = slot;
        self.count += 1;
    }

    #[inline(always)]
    pub(crate) fn slots(&self) -> &[Slot] {
        self.slots.get(..self.count.into()).unwrap_or(&[])
    }

    pub(crate) fn writes(&self) -> usize {
        usize::from(self.count) * usize::from(self.rounds)
    }

    #[inline(always)]
    pub(crate) fn byte(&self, slot: &Slot, round: u8, frame: &[u8]) -> u8 {
        match slot.source {
            Source::Instruction(code) => code,
            Source::Data(start) => {
                let byte = frame.get(usize::from(start) + usize::from(round));
                byte.map_or(0, |byte| byte ^ self.invert)
            }
        }
    }
}
