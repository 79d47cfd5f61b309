//! Keeping each chip's busy time without a clock, by adding up the time that the bus must take.

use crate::flush::Burst;
use crate::instruction::MAX_CHIPS;
use crate::panel::chip_bits;

#[derive(Clone, Copy, Debug)]
pub(super) struct Pacer {
    /// For each chip, how long the bus must idle first if the next write is for it.
    owed_ns: [u16; MAX_CHIPS],
    write_ns: u16,
    /// The part of the busy time that one write does not cover.
    rest_ns: u16,
}

/// The waits before the first strobe of a burst's first round, and of each later one. The other
/// strobes of a round follow at once.
#[derive(Clone, Copy)]
pub(super) struct Waits {
    pub(super) first_ns: u16,
    pub(super) later_ns: u16,
}

impl Pacer {
    /// Takes all chips to have just been written to.
    pub(super) fn new(busy_ns: u16, write_ns: u32) -> Self {
        let write_ns = u16::try_from(write_ns).unwrap_or(u16::MAX);
        let rest_ns = busy_ns.saturating_sub(write_ns);
        Self {
            owed_ns: [rest_ns; MAX_CHIPS],
            write_ns,
            rest_ns,
        }
    }

    /// Whether a chip is still busy when the bus is free again.
    pub(super) fn gains_by_interleaving(&self) -> bool {
        self.rest_ns > 0
    }

    /// Books a burst on a panel of that many chips.
    #[inline(always)]
    pub(super) fn admit(&mut self, burst: &Burst, chips: usize) -> Waits {
        // Slot by slot, as if the first round had no wait; what a chip then lacks is the wait.
        let (mut first_ns, mut later_ns) = (0, self.rest_ns);
        let mut served = 0;
        for slot in burst.slots() {
            for (owed_ns, bit) in self.owed_ns[..chips].iter_mut().zip(chip_bits()) {
                if slot.chips & bit == 0 {
                    *owed_ns = owed_ns.saturating_sub(self.write_ns);
                } else {
                    first_ns = first_ns.max(core::mem::replace(owed_ns, self.rest_ns));
                }
            }
            later_ns = if served == 0 {
                later_ns
            } else {
                later_ns.saturating_sub(self.write_ns)
            };
            served |= slot.chips;
        }
        // The other chips rest during the waits too. A second round comes a whole busy time later.
        let waited_ns = if burst.rounds > 1 { u16::MAX } else { first_ns };
        for (owed_ns, bit) in self.owed_ns[..chips].iter_mut().zip(chip_bits()) {
            if served & bit == 0 {
                *owed_ns = owed_ns.saturating_sub(waited_ns);
            }
        }
        Waits { first_ns, later_ns }
    }
}
