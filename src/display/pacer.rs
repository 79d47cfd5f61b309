//! Keeping each chip's busy time without a clock, by adding up the time that the bus must take.

use crate::bus::Wiring;
use crate::coordinate::IS_SMALL_CORE;
use crate::flush::{Batch, Order};
use crate::instruction::MAX_CHIPS;
use crate::panel::ChipSet;
use crate::timing::Timing;

/// For a small core, keeping account of each chip would take longer than the waits that it saves.
const ACCOUNTS: usize = if IS_SMALL_CORE { 0 } else { MAX_CHIPS };

#[derive(Clone, Copy, Debug)]
pub(super) struct Pacer {
    /// For each chip, how long the bus must idle first if the next write is for it.
    due_ns: [u16; ACCOUNTS],
    /// The part of the busy time that the chip's own next write does not cover.
    rest_ns: u16,
    /// What a write to another chip takes off that.
    other_write_ns: u16,
}

/// The waits before a batch's first round, and before each later one. The strobes of a round
/// follow each other at once.
#[derive(Clone, Copy)]
pub(super) struct Waits {
    pub(super) first_ns: u16,
    pub(super) later_ns: u16,
}

impl Pacer {
    /// Takes all chips to be at rest.
    pub(super) fn new(timing: Timing, bus: &impl Wiring) -> Self {
        let narrow = |ns: u32| u16::try_from(ns).unwrap_or(u16::MAX);
        let rest_ns = timing.busy_ns.saturating_sub(narrow(bus.write_ns()));
        Self {
            due_ns: [0; ACCOUNTS],
            rest_ns,
            other_write_ns: narrow(bus.further_write_ns()),
        }
    }

    pub(super) fn take_all_as_busy(&mut self) {
        self.due_ns = [self.rest_ns; ACCOUNTS];
    }

    /// Taking turns by the write pays only if a chip is still busy when the bus is free again.
    pub(super) fn best_order(&self) -> Order {
        if self.rest_ns > 0 {
            Order::ByWrite
        } else {
            Order::ByPage
        }
    }

    /// The waits for rounds of that many strobes, whatever was written before them.
    pub(super) fn waits_for(&self, strobes: u8) -> Waits {
        let less_one_write = |ns: u16, _| ns.saturating_sub(self.other_write_ns);
        Waits {
            first_ns: self.rest_ns,
            later_ns: (1..strobes).fold(self.rest_ns, less_one_write),
        }
    }

    /// Books a batch on a panel of that many chips.
    pub(super) fn book(&mut self, batch: &Batch<'_>, chips: usize) -> Waits {
        let Some(due_ns) = self.due_ns.get_mut(..chips) else {
            return self.waits_for(batch.strobes().len() as u8);
        };
        let is_shared = batch.strobes().len() == 1;
        let step_ns = if is_shared { 0 } else { self.other_write_ns };

        // Each chip gains the strobes that come before its own, here and in the next round.
        let (mut first_ns, mut before_ns, mut last_ns) = (0, 0u16, 0);
        for (due_ns, chip) in due_ns.iter().zip(ChipSet::singles()) {
            if batch.chips.overlaps(chip) {
                first_ns = first_ns.max(due_ns.saturating_sub(before_ns));
                (last_ns, before_ns) = (before_ns, before_ns.saturating_add(step_ns));
            }
        }
        // A chip that is left out rests meanwhile, and for a whole busy time with a second round.
        let rested_ns = match batch.rounds {
            1 => first_ns.saturating_add(self.other_write_ns),
            _ => u16::MAX,
        };
        let mut after_ns = last_ns;
        for (due_ns, chip) in due_ns.iter_mut().zip(ChipSet::singles()) {
            if batch.chips.overlaps(chip) {
                *due_ns = self.rest_ns.saturating_sub(after_ns);
                after_ns = after_ns.saturating_sub(step_ns);
            } else {
                *due_ns = due_ns.saturating_sub(rested_ns);
            }
        }
        Waits {
            first_ns,
            later_ns: self.rest_ns.saturating_sub(last_ns),
        }
    }
}
