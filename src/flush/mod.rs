//! The planner: dirty state in, (chips, writes) out. It touches no pin and knows no time, and can
//! stop after any write.

mod burst;
mod lane;
mod rounds;
mod twins;

use crate::frame::Store;
use crate::instruction::PAGES;
use crate::panel::SelectTable;

pub(crate) use burst::{Burst, Slot, Write};
use lane::{ANY_CHIP, Lane, OWES_ADDRESSES, OWES_START_LINE, OWES_SWITCH, Settings};
use rounds::Rounds;

/// How many calls of [`Planner::queue_refresh`] cover the picture.
pub(crate) const REFRESH_SLICES: u8 = 32;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Planner {
    /// XORed into each data byte.
    invert: u8,
    off: bool,
    /// The RAM may hold garbage, so the glass stays dark until it is painted.
    hiding: bool,
    repainting: bool,
    start_line: u8,

    refresh_slice: u8,
    rounds: Rounds,
    pub(crate) select: SelectTable,
}

const fn all_chips<S: Store>() -> u8 {
    (1 << S::CHIPS) - 1
}

impl Planner {
    pub(crate) const fn new(select: SelectTable) -> Self {
        Self {
            invert: 0,
            off: false,
            hiding: true,
            repainting: false,
            start_line: 0,

            refresh_slice: 0,
            rounds: Rounds::NEW,
            select,
        }
    }

    fn lanes<S: Store>(&mut self) -> &mut [Lane] {
        &mut self.rounds.lanes[..S::CHIPS]
    }

    /// Keeps the glass dark during the next repaint.
    pub(crate) fn hide_until_painted(&mut self) {
        self.hiding = true;
    }

    /// Assumes nothing of the module any more.
    pub(crate) fn repaint<S: Store>(&mut self, storage: &mut S) {
        mark_all(storage);
        self.lanes::<S>().iter_mut().for_each(Lane::begin_repaint);
        self.repainting = true;
        self.rounds.restart();
        self.owe_all_registers::<S>();
    }

    /// The round goes on, or a call before every bounded flush would starve the later chips.
    #[inline(never)]
    fn owe<S: Store>(&mut self, registers: u8) {
        for lane in self.lanes::<S>() {
            (lane.owed, lane.mates) = (lane.owed | registers, ANY_CHIP);
        }
        self.rounds.active = all_chips::<S>();
    }

    /// Switching on has to wait for the end of a repaint; switching off never waits.
    fn owe_all_registers<S: Store>(&mut self) {
        let waits = self.repainting && !self.off && !self.hiding;
        self.owe::<S>(OWES_ADDRESSES | OWES_START_LINE | if waits { 0 } else { OWES_SWITCH });
    }

    pub(crate) fn forget_addresses(&mut self) {
        self.rounds
            .lanes
            .iter_mut()
            .for_each(|lane| lane.owed |= OWES_ADDRESSES);
    }

    pub(crate) fn set_on<S: Store>(&mut self, on: bool) {
        self.off = !on;
        self.owe::<S>(OWES_SWITCH);
    }

    /// Begins the round that sends what [`set_on`](Self::set_on) queued, and returns its writes.
    pub(crate) fn begin_switch<S: Store>(&mut self) -> usize {
        self.rounds.restart();
        self.rounds.interleaved = true;
        self.select.strobes_to_reach(all_chips::<S>())
    }

    pub(crate) fn set_inverted<S: Store>(&mut self, storage: &mut S, inverted: bool) {
        let invert = if inverted { 0xFF } else { 0 };
        if core::mem::replace(&mut self.invert, invert) != invert {
            mark_all(storage);
        }
    }

    /// Sends every register again, and the next slice of RAM.
    pub(crate) fn queue_refresh<S: Store>(&mut self, storage: &mut S) {
        const SLICES_PER_PAGE: usize = REFRESH_SLICES as usize / PAGES;
        const GROUPS_PER_SLICE: usize = 8 / SLICES_PER_PAGE;
        let slice = usize::from(self.refresh_slice);
        self.refresh_slice = (self.refresh_slice + 1) % REFRESH_SLICES;
        let page = storage
            .strips_mut()
            .1
            .iter_mut()
            .skip(slice / SLICES_PER_PAGE * S::CHIPS);
        for marks in page.take(S::CHIPS) {
            marks[slice % SLICES_PER_PAGE * GROUPS_PER_SLICE..][..GROUPS_PER_SLICE].fill(0xFF);
        }
        self.owe_all_registers::<S>();
    }

    /// Takes in what was drawn since the last call of [`next`](Self::next).
    pub(crate) fn begin<S: Store>(&mut self, storage: &mut S, start_line: u8, interleaved: bool) {
        storage.collect_marks();
        self.rounds.interleaved = interleaved;
        self.rounds.active = all_chips::<S>();
        if core::mem::replace(&mut self.start_line, start_line) != start_line {
            self.owe::<S>(OWES_START_LINE);
        }
        let is_between_runs = !self.lanes::<S>().iter().any(Lane::has_run);
        let may_be_twins = S::PAGES > 1 && is_between_runs && self.select.reaches(all_chips::<S>());
        if may_be_twins && twins::merge_marks(storage, interleaved) {
            // From one place, equal marks give equal streams.
            self.lanes::<S>().iter_mut().for_each(Lane::rewind);
            self.owe::<S>(OWES_ADDRESSES);
            self.rounds.restart();
        }
    }

    pub(crate) fn has_work(&self) -> bool {
        self.rounds.active != 0
    }

    /// Puts the next writes, at most `budget`, in `burst`. False if there are none.
    #[cfg_attr(target_arch = "avr", inline(never))]
    pub(crate) fn next<S: Store>(
        &mut self,
        storage: &mut S,
        budget: usize,
        burst: &mut Burst,
    ) -> bool {
        self.rounds.refill(storage);
        if self.repainting && self.lanes::<S>().iter().all(|lane| lane.unpainted == 0) {
            (self.repainting, self.hiding) = (false, false);
            self.owe::<S>(OWES_SWITCH);
        }
        if budget == 0 || !self.has_work() {
            return false;
        }
        let settings = Settings {
            on: !self.off && !self.hiding,
            start_line: self.start_line,
        };
        burst.clear();
        burst.invert = self.invert;
        self.rounds
            .plan(storage, &self.select, settings, budget, burst);
        true
    }
}

fn mark_all<S: Store>(storage: &mut S) {
    storage.strips_mut().1.as_flattened_mut().fill(0xFF);
}
