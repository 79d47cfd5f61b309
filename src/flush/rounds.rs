//! Putting the chips' streams together into bursts.
//!
//! In each round every chip with work gets one write, so their busy times overlap; on a bus slower
//! than the busy time it gets one page instead. Chips whose next writes are equal share a strobe.

use super::burst::{Burst, Slot, Source};
use super::lane::{Found, Lane};
use crate::frame::Store;
use crate::instruction::MAX_CHIPS;
use crate::panel::SelectTable;

/// Within a run, it takes this many equal bytes to be worth ending a burst for.
const SHORTEST_JOIN: u8 = 4;

#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(super) struct Rounds {
    /// The chips that may have work, and those of them that this round has not served.
    pub(super) active: u8,
    waiting: u8,
    /// Rounds until chips that have drifted apart may share a strobe again. Joining makes the
    /// first wait for the last, a bus cycle for each chip between; spacing the joins keeps that
    /// loss under 4%.
    cooldown: u8,
    pub(super) interleaved: bool,
    pub(super) lanes: [Lane; MAX_CHIPS],
}

impl Rounds {
    pub(super) const NEW: Self = Self {
        active: 0,
        waiting: 0,
        cooldown: 0,
        interleaved: false,
        lanes: [Lane::NEW; MAX_CHIPS],
    };

    pub(super) fn restart(&mut self) {
        (self.waiting, self.cooldown) = (0, 0);
    }

    /// Gives each active lane a run, or finds that it has none.
    pub(super) fn refill<S: Store>(&mut self, storage: &mut S) {
        let mut bit = 1;
        for (chip, lane) in (0..S::CHIPS as u8).zip(&mut self.lanes) {
            if self.active & bit != 0 && !lane.has_run() {
                let found = lane.take_run(storage, chip);
                if found == Found::Nowhere {
                    self.active &= !bit;
                }
                if found == Found::Nowhere || (found == Found::InALaterVisit && !self.interleaved) {
                    self.waiting &= !bit;
                }
            }
            bit <<= 1;
        }
    }

    /// Fills an empty `burst` with 1 to `budget` writes. Some lane must be active. The writes do
    /// not depend on where budgets cut the bursts.
    pub(super) fn plan<S: Store>(
        &mut self,
        storage: &S,
        select: &SelectTable,
        budget: usize,
        burst: &mut Burst,
    ) {
        let is_new_round = self.waiting == 0;
        if is_new_round {
            self.waiting = self.active;
        }
        let may_join = is_new_round && self.cooldown == 0;
        let frame = storage.strips().as_flattened();
        let most_slots = if self.interleaved { budget } else { 1 };
        let (mut unplaced, mut rounds) = (self.waiting, u8::MAX);

        let (mut lanes, mut bit) = (&self.lanes[..S::CHIPS], 1u8);
        while let [leader, others @ ..] = lanes {
            if unplaced & bit != 0 && burst.slots().len() < most_slots {
                let (source, length) = leader.head();
                rounds = rounds.min(length);
                let (mut chips, mut other_bit) = (bit, bit);
                for other in others {
                    other_bit <<= 1;
                    if unplaced & other_bit == 0 || !select.reaches(chips | other_bit) {
                        continue;
                    }
                    let (equal, apart) = compare((source, length), other.head(), frame);
                    let are_mates = leader.mates & other_bit != 0;
                    if equal > 0 && (are_mates || may_join) {
                        chips |= other_bit;
                        rounds = rounds.min(equal);
                        if !are_mates {
                            self.cooldown = 2 * (S::CHIPS as u8 - 1);
                        }
                    } else if self.interleaved {
                        rounds = rounds.min(apart);
                    }
                }
                unplaced &= !chips;
                burst.push(Slot {
                    chips,
                    select: select.levels(chips),
                    source,
                });
            }
            (lanes, bit) = (others, bit << 1);
        }

        burst.rounds = rounds;
        if self.interleaved {
            if is_new_round {
                self.cooldown = self.cooldown.max(rounds);
            }
            if !is_new_round || unplaced != 0 {
                burst.rounds = 1;
            }
            self.waiting = unplaced;
        }
        while burst.writes() > budget {
            burst.rounds /= 2;
        }
        if !self.interleaved {
            self.cooldown = 0;
        } else if unplaced == 0 {
            self.cooldown = self.cooldown.saturating_sub(burst.rounds);
        }
        self.advance::<S>(burst);
    }

    fn advance<S: Store>(&mut self, burst: &Burst) {
        for slot in burst.slots() {
            let mut bit = 1;
            for lane in &mut self.lanes[..S::CHIPS] {
                if slot.chips & bit != 0 {
                    lane.mates = slot.chips;
                    lane.advance(burst.rounds);
                }
                bit <<= 1;
            }
        }
    }
}

/// For how many writes two heads are equal; and if they stay apart, after how many a stretch worth
/// joining begins.
#[inline(never)]
fn compare(first: (Source, u8), second: (Source, u8), frame: &[u8]) -> (u8, u8) {
    let length = first.1.min(second.1);
    let (first, second) = match (first.0, second.0) {
        (Source::Data(first), Source::Data(second)) => (usize::from(first), usize::from(second)),
        (Source::Instruction(first), Source::Instruction(second)) => {
            return ((first == second).into(), 1);
        }
        _ => return (0, 1),
    };
    let bytes = |start: usize| frame.get(start..start + usize::from(length)).unwrap_or(&[]);
    let (mut equal, mut streak) = (0, 0);
    for (at, (a, b)) in (0..length).zip(bytes(first).iter().zip(bytes(second))) {
        if a != b {
            streak = 0;
            if equal > 0 {
                break;
            }
        } else if equal == at {
            equal += 1;
        } else {
            streak += 1;
            if streak == SHORTEST_JOIN {
                return (0, at + 1 - SHORTEST_JOIN);
            }
        }
    }
    // Equal heads that may not join yet are looked at again after one round.
    (equal, if equal > 0 { 1 } else { length })
}
