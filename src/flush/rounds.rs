//! Putting the chips' streams together into bursts.
//!
//! In each round every chip with work gets one write, so their busy times overlap; on a bus slower
//! than the busy time it gets one page instead. Chips whose next writes are equal share a strobe.

use super::burst::{Burst, Slot};
use super::lane::{ANY_CHIP, Lane, Settings};
use crate::frame::Store;
use crate::instruction::MAX_CHIPS;
use crate::panel::{SelectTable, chip_bits};

#[derive(Clone, Copy, Debug)]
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

    /// Gives each lane that may have a run its next, and finds out which have work.
    pub(super) fn refill<S: Store>(&mut self, storage: &mut S) {
        for (chip, (lane, bit)) in (0..S::CHIPS as u8).zip(self.lanes.iter_mut().zip(chip_bits())) {
            if self.active & bit != 0 && !lane.has_run() {
                if !lane.take_run(storage, chip) && !self.interleaved {
                    self.waiting &= !bit;
                }
                if !lane.has_work() {
                    self.active &= !bit;
                }
            }
        }
        self.waiting &= self.active;
    }

    /// Fills an empty `burst` with 1 to `budget` writes. Some lane must be active. Cutting bursts
    /// between rounds changes none of the writes.
    pub(super) fn plan<S: Store>(
        &mut self,
        storage: &S,
        select: &SelectTable,
        settings: Settings,
        budget: usize,
        burst: &mut Burst,
    ) {
        let is_new_round = self.waiting == 0;
        if is_new_round {
            self.waiting = self.active;
        }
        let frame = storage.strips().as_flattened();
        let most_slots = if self.interleaved { budget } else { 1 };
        let (mut unplaced, mut rounds) = (self.waiting, u8::MAX);
        // The chips that any later one may join.
        let mut open = 0;

        'lanes: for (lane, bit) in self.lanes[..S::CHIPS].iter().zip(chip_bits()) {
            if unplaced & bit == 0 {
                continue;
            }
            let (source, length) = lane.head(settings);
            let length = length.min(rounds);
            if lane.mates == ANY_CHIP && self.interleaved {
                open |= bit;
            }
            for slot in burst.slots_mut() {
                let may_join = (lane.mates | open) & slot.chips == slot.chips;
                if may_join && select.reaches(slot.chips | bit) {
                    let equal = slot.source.equal_writes(source, length, frame);
                    if equal > 0 {
                        (slot.chips, unplaced, rounds) = (slot.chips | bit, unplaced & !bit, equal);
                        continue 'lanes;
                    }
                }
            }
            if burst.slots().len() < most_slots {
                burst.push(Slot { chips: bit, source });
                (unplaced, rounds) = (unplaced & !bit, length);
            }
        }

        let is_part_of_a_round = self.interleaved && (!is_new_round || unplaced != 0);
        burst.rounds = if is_part_of_a_round { 1 } else { rounds };
        while burst.writes() > budget {
            burst.rounds /= 2;
        }
        if self.interleaved {
            self.waiting = unplaced;
        }
        self.advance::<S>(burst, unplaced);
    }

    /// A chip may join others where one of its runs or instructions begins. Within a run it could
    /// save a few strobes, but on a small core each new burst costs more than that.
    fn advance<S: Store>(&mut self, burst: &Burst, unplaced: u8) {
        // Two chips lose little enough by joining that they need no cooldown.
        let spaces_joins = S::CHIPS > 2 && self.interleaved;
        if spaces_joins && unplaced == 0 {
            self.cooldown = self.cooldown.saturating_sub(burst.rounds);
        }
        let may_join = !spaces_joins || self.cooldown == 0;
        for (lane, bit) in self.lanes[..S::CHIPS].iter_mut().zip(chip_bits()) {
            if let Some(slot) = burst.slots().iter().find(|slot| slot.chips & bit != 0) {
                lane.mates = slot.chips;
                if lane.advance(burst.rounds) && may_join {
                    lane.mates = ANY_CHIP;
                    if spaces_joins {
                        self.cooldown = 2 * (S::CHIPS as u8 - 1);
                    }
                }
            } else if unplaced & bit != 0 {
                lane.mates &= unplaced;
            }
        }
    }
}
