//! Keeping each chip's busy time without a clock, by adding up the time that the bus must take.

use crate::bus::Wiring;
use crate::flush::{Batch, Order};
use crate::instruction::MAX_CHIPS;
use crate::panel::ChipSet;
use crate::timing::Timing;

#[derive(Clone, Copy, Debug)]
pub(super) struct Pacer {
    /// For each chip, how long the bus must idle first if the next write is for it.
    due_ns: [u16; MAX_CHIPS],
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
    /// Takes all chips to have just been written to.
    pub(super) fn new(timing: Timing, bus: &impl Wiring) -> Self {
        let narrow = |ns: u32| u16::try_from(ns).unwrap_or(u16::MAX);
        let rest_ns = timing.busy_ns.saturating_sub(narrow(bus.write_ns()));
        Self {
            due_ns: [rest_ns; MAX_CHIPS],
            rest_ns,
            other_write_ns: narrow(bus.further_write_ns()),
        }
    }

    /// Taking turns by the write pays only if a chip is still busy when the bus is free again.
    pub(super) fn best_order(&self) -> Order {
        if self.rest_ns > 0 {
            Order::ByWrite
        } else {
            Order::ByPage
        }
    }

    /// Books a batch on a panel of that many chips.
    pub(super) fn book(&mut self, batch: &Batch<'_>, chips: usize) -> Waits {
        let (mut first_ns, mut later_ns) = (0, self.rest_ns);
        let mut served = ChipSet::NONE;
        // Strobe by strobe, as if there were no wait. What a chip then lacks is the wait.
        for strobe in &batch.strobes {
            for (due_ns, chip) in self.due_ns[..chips].iter_mut().zip(ChipSet::singles()) {
                if strobe.chips.overlaps(chip) {
                    first_ns = first_ns.max(core::mem::replace(due_ns, self.rest_ns));
                } else {
                    *due_ns = due_ns.saturating_sub(self.other_write_ns);
                }
            }
            if !served.is_empty() {
                later_ns = later_ns.saturating_sub(self.other_write_ns);
            }
            served = served.with(strobe.chips);
        }
        // The other chips rest during the waits too. A second round comes a whole busy time later.
        let rested_ns = if batch.rounds > 1 { u16::MAX } else { first_ns };
        for (due_ns, chip) in self.due_ns[..chips].iter_mut().zip(ChipSet::singles()) {
            if !served.overlaps(chip) {
                *due_ns = due_ns.saturating_sub(rested_ns);
            }
        }
        Waits { first_ns, later_ns }
    }
}
