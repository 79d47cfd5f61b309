//! The planner: dirty state in, (chips, write) out. It touches no pin and knows no time, and can
//! stop after any write.
//!
//! It works in rounds. In each, every chip with work gets one write, so their busy times overlap;
//! on a bus slower than the busy time it gets one page instead. Chips whose next writes are equal
//! share a strobe.

mod lane;
mod twins;

use crate::frame::Store;
use crate::instruction::{Instruction, MAX_CHIPS, PAGES, StartLine};
use crate::panel::SelectTable;
use lane::Lane;

/// How many calls of [`Planner::queue_refresh`] cover the picture.
pub(crate) const REFRESH_SLICES: u8 = 32;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Write {
    pub(crate) is_data: bool,
    pub(crate) byte: u8,
}

impl Write {
    pub(crate) const fn data(byte: u8) -> Self {
        Self {
            is_data: true,
            byte,
        }
    }

    pub(crate) const fn instruction(instruction: Instruction) -> Self {
        Self {
            is_data: false,
            byte: instruction.code(),
        }
    }
}

/// A write and its chips, one bit each.
#[derive(Clone, Copy)]
pub(crate) struct Step {
    pub(crate) chips: u8,
    pub(crate) write: Write,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Planner {
    lanes: [Lane; MAX_CHIPS],
    pub(crate) select: SelectTable,
    /// The chips that have work, and those of them that this round has not served.
    active: u8,
    waiting: u8,
    /// Rounds until chips that have drifted apart may share a strobe again.
    cooldown: u8,
    interleaved: bool,
    /// XORed into each data byte.
    invert: u8,
    on: bool,
    /// The RAM may hold garbage, so the glass stays dark until it is painted.
    hiding: bool,
    repainting: bool,
    start_line: u8,
    /// The chips that have not been told whether they are on, and their start line.
    owed_switch: u8,
    owed_start_line: u8,
    refresh_slice: u8,
}

const fn all_chips<S: Store>() -> u8 {
    (1 << S::CHIPS) - 1
}

impl Planner {
    pub(crate) const fn new(select: SelectTable) -> Self {
        Self {
            lanes: [Lane::NEW; MAX_CHIPS],
            select,
            active: 0,
            waiting: 0,
            cooldown: 0,
            interleaved: true,
            invert: 0,
            on: true,
            hiding: true,
            repainting: false,
            start_line: 0,
            owed_switch: 0,
            owed_start_line: 0,
            refresh_slice: 0,
        }
    }

    /// Keeps the glass dark during the next repaint.
    pub(crate) fn hide_until_painted(&mut self) {
        self.hiding = true;
    }

    /// Assumes nothing of the module any more.
    pub(crate) fn repaint<S: Store>(&mut self, storage: &mut S) {
        mark_all(storage);
        self.lanes
            .iter_mut()
            .take(S::CHIPS)
            .for_each(Lane::begin_repaint);
        (self.repainting, self.waiting, self.cooldown) = (true, 0, 0);
        self.owed_start_line = all_chips::<S>();
        self.owe_switch::<S>();
    }

    /// Switching on has to wait for the end of a repaint; switching off never waits.
    fn owe_switch<S: Store>(&mut self) {
        let waits = self.repainting && self.on && !self.hiding;
        self.owed_switch = if waits { 0 } else { all_chips::<S>() };
    }

    pub(crate) fn forget_addresses(&mut self) {
        self.lanes.iter_mut().for_each(Lane::forget_addresses);
    }

    pub(crate) fn set_on(&mut self, on: bool) {
        self.on = on;
    }

    /// Puts the on-state first in line, and returns how many steps it takes.
    pub(crate) fn begin_switch<S: Store>(&mut self) -> usize {
        self.owed_switch = all_chips::<S>();
        let (mut owed, mut steps) = (self.owed_switch, 0);
        while owed != 0 {
            owed &= !self.select.first_group(owed);
            steps += 1;
        }
        steps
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
        self.forget_addresses();
        self.owed_start_line = all_chips::<S>();
        self.owe_switch::<S>();
    }

    /// Takes in what was drawn since the last call of [`next`](Self::next).
    pub(crate) fn begin<S: Store>(&mut self, storage: &mut S, start_line: u8, interleaved: bool) {
        storage.collect_marks();
        if core::mem::replace(&mut self.start_line, start_line) != start_line {
            self.owed_start_line = all_chips::<S>();
        }
        self.interleaved = interleaved;
        self.line_up_twins(storage);
        self.active = 0;
        for (chip, lane) in (0..S::CHIPS as u8).zip(&mut self.lanes) {
            self.active |= u8::from(lane.look_ahead(storage, chip, self.invert)) << chip;
            lane.moved_on = false;
        }
        self.waiting &= self.active;
        self.end_repaint_if_painted::<S>();
    }

    fn line_up_twins<S: Store>(&mut self, storage: &mut S) {
        let Some((leader, others)) = self.lanes[..S::CHIPS].split_first_mut() else {
            return;
        };
        let possible = S::PAGES > 1
            && self.select.reaches(all_chips::<S>())
            && leader.is_between_sweeps()
            && others.iter().all(Lane::is_between_sweeps);
        if possible && twins::merge_marks(storage, self.interleaved) {
            others
                .iter()
                .for_each(|other| leader.owe_differences(other));
            others.iter_mut().for_each(|other| other.follow(leader));
            (self.waiting, self.cooldown) = (0, 0);
        }
    }

    fn end_repaint_if_painted<S: Store>(&mut self) {
        if self.repainting
            && self.lanes[..S::CHIPS]
                .iter()
                .all(|lane| lane.unpainted == 0)
        {
            (self.repainting, self.hiding) = (false, false);
            self.owe_switch::<S>();
        }
    }

    pub(crate) fn has_work(&self) -> bool {
        self.active | self.owed_switch | self.owed_start_line != 0
    }

    /// The next write of the on-state or the start line.
    fn next_setting(&mut self) -> Option<Step> {
        let (owed, instruction) = if self.owed_switch != 0 {
            (
                &mut self.owed_switch,
                Instruction::DisplayOn(self.on && !self.hiding),
            )
        } else if self.owed_start_line != 0 {
            (
                &mut self.owed_start_line,
                Instruction::StartLine(StartLine::wrapping(self.start_line)),
            )
        } else {
            return None;
        };
        let chips = self.select.first_group(*owed);
        *owed &= !chips;
        Some(Step {
            chips,
            write: Write::instruction(instruction),
        })
    }

    #[inline(always)]
    pub(crate) fn next<S: Store>(&mut self, storage: &mut S) -> Option<Step> {
        if self.owed_switch | self.owed_start_line != 0 {
            return self.next_setting();
        }
        if self.waiting == 0 {
            self.begin_round::<S>();
        }
        let step = self.choose::<S>()?;
        let mut bit = 1;
        for (chip, lane) in (0..S::CHIPS as u8).zip(&mut self.lanes) {
            if step.chips & bit != 0 {
                lane.mates = step.chips;
                lane.advance();
                if !lane.look_ahead(storage, chip, self.invert) {
                    self.active &= !bit;
                }
                if self.interleaved || core::mem::take(&mut lane.moved_on) {
                    self.waiting &= !bit;
                }
            }
            bit <<= 1;
        }
        self.waiting &= self.active;
        if self.active == 0 {
            self.end_repaint_if_painted::<S>();
        }
        Some(step)
    }

    /// Lets chips with equal heads join up. Joining makes the first wait for the last, a bus
    /// cycle for each chip between them; spacing the joins keeps that loss under 4%.
    #[inline(always)]
    fn begin_round<S: Store>(&mut self) {
        self.waiting = self.active;
        if self.cooldown > 0 {
            self.cooldown -= 1;
            return;
        }
        for later in 1..S::CHIPS {
            for earlier in 0..later {
                let pair = 1 << earlier | 1 << later;
                if self.lanes[earlier].head == self.lanes[later].head
                    && self.active & pair == pair
                    && self.lanes[earlier].mates & pair != pair
                {
                    self.lanes[earlier].mates |= pair;
                    self.cooldown = if self.interleaved {
                        2 * S::CHIPS as u8 - 3
                    } else {
                        0
                    };
                }
            }
        }
    }

    /// The first waiting chip's write, for it and for those of its mates that need the same.
    #[inline(always)]
    fn choose<S: Store>(&self) -> Option<Step> {
        let lanes = || self.lanes.iter().zip([1u8, 2, 4, 8]).take(S::CHIPS);
        let (lane, leader) = lanes().find(|(_, bit)| self.waiting & bit != 0)?;
        let mates = lane.mates & self.waiting & !leader;
        let mut chips = leader;
        if mates != 0 {
            let alike = lanes().filter(|(other, _)| other.head == lane.head);
            chips = self
                .select
                .first_group(leader | mates & alike.fold(0, |all, (_, bit)| all | bit));
        }
        Some(Step {
            chips,
            write: lane.head,
        })
    }
}

fn mark_all<S: Store>(storage: &mut S) {
    storage.strips_mut().1.as_flattened_mut().fill(0xFF);
}
