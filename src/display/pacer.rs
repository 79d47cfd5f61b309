//! Keeping each chip's busy time without a clock, by adding up the time that the bus must take.

use crate::instruction::MAX_CHIPS;

#[derive(Clone, Copy, Debug)]
pub(super) struct Pacer {
    /// For each chip, how long the bus must idle first if the next write is for it.
    owed_ns: [u16; MAX_CHIPS],
    write_ns: u16,
    /// The part of the busy time that one write does not cover.
    rest_ns: u16,
}

impl Pacer {
    pub(super) const NEW: Self = Self {
        owed_ns: [0; MAX_CHIPS],
        write_ns: 0,
        rest_ns: 0,
    };

    pub(super) fn set_times(&mut self, busy_ns: u16, write_ns: u32) {
        self.write_ns = u16::try_from(write_ns).unwrap_or(u16::MAX);
        self.rest_ns = busy_ns.saturating_sub(self.write_ns);
    }

    /// Whether a chip is still busy when the bus is free again.
    pub(super) fn gains_by_interleaving(&self) -> bool {
        self.rest_ns > 0
    }

    pub(super) fn assume_all_busy(&mut self) {
        self.owed_ns = [self.rest_ns; MAX_CHIPS];
    }

    /// Records a write to `chips`, of the first `count`, and returns the wait before it.
    #[inline(always)]
    pub(super) fn admit(&mut self, chips: u8, count: usize) -> u16 {
        const BITS: [u8; MAX_CHIPS] = [1, 2, 4, 8];
        let mut wait_ns = 0;
        for (owed_ns, bit) in self.owed_ns.iter().zip(BITS).take(count) {
            if chips & bit != 0 {
                wait_ns = wait_ns.max(*owed_ns);
            }
        }
        // No more than the busy time, or than one write where that is longer.
        let elapsed_ns = wait_ns.saturating_add(self.write_ns);
        for (owed_ns, bit) in self.owed_ns.iter_mut().zip(BITS).take(count) {
            *owed_ns = if chips & bit != 0 {
                self.rest_ns
            } else {
                owed_ns.saturating_sub(elapsed_ns)
            };
        }
        wait_ns
    }
}
