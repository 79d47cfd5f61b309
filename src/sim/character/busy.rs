//! How long a character controller is busy.

use std::vec::Vec;

use crate::sim::board::violation::{Rule, Violation};

pub(crate) const POWER_UP_NS: u64 = 40_000_000;
/// How long the first two instructions after power-up take.
pub(crate) const WAKING_NS: [u64; 2] = [4_100_000, 100_000];

/// What a controller can be busy with.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Work {
    ClearOrHome,
    /// A function set for eight bits, with which initialisation begins.
    WakeUp,
    Other,
}

impl Work {
    pub(crate) fn of_write(is_data: bool, byte: u8) -> Self {
        match (is_data, byte) {
            (false, 0x01..=0x03) => Self::ClearOrHome,
            (false, 0x30..=0x3F) => Self::WakeUp,
            _ => Self::Other,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct BusyTimes {
    pub(crate) instruction_ns: u64,
    pub(crate) clear_ns: u64,
}

impl BusyTimes {
    /// An HD44780 at 270 kHz.
    pub(crate) const NOMINAL: Self = Self {
        instruction_ns: 37_000,
        clear_ns: 1_520_000,
    };
    pub(crate) const SLOWEST_ST7066U: Self = Self {
        instruction_ns: 62_000,
        clear_ns: 2_200_000,
    };
    pub(crate) const SLOWEST_SPLC780D1: Self = Self {
        instruction_ns: 100_000,
        clear_ns: 4_100_000,
    };

    pub(crate) fn of(self, work: Work) -> u64 {
        match work {
            Work::ClearOrHome => self.clear_ns,
            Work::WakeUp | Work::Other => self.instruction_ns,
        }
    }
}

/// Holds each wait that a typical controller accepts against what the slowest one needs.
///
/// Replaying on the slowest would not do: after its first lost nibble it decodes nonsense.
#[derive(Debug)]
pub(crate) struct Margins {
    slowest: BusyTimes,
    waits_begun: usize,
    /// When the current wait began, and how long the slowest controller needs.
    wait: Option<(u64, u64)>,
    short_waits: Vec<Violation>,
}

impl Margins {
    pub(crate) fn new(slowest: BusyTimes) -> Self {
        Self {
            slowest,
            waits_begun: 0,
            wait: None,
            short_waits: Vec::new(),
        }
    }

    pub(crate) fn begin_wait(&mut self, now: u64, work: Work) {
        // A capture that opens with the wake-up sequence may show a cold start.
        let waking = WAKING_NS.get(self.waits_begun);
        let waking_ns = waking.filter(|_| work == Work::WakeUp).unwrap_or(&0);
        self.wait = Some((now, self.slowest.of(work).max(*waking_ns)));
        self.waits_begun += 1;
    }

    /// The driver has seen that the chip is ready, so it would have waited for a slower one too.
    pub(crate) fn cancel_wait(&mut self) {
        self.wait = None;
    }

    pub(crate) fn end_wait(&mut self, now: u64, rule: Rule) {
        let wait = self.wait.take().map(|(since, limit_ns)| Violation {
            rule,
            at_ns: now,
            measured_ns: now - since,
            limit_ns,
        });
        self.short_waits
            .extend(wait.filter(|wait| wait.measured_ns < wait.limit_ns));
    }

    pub(crate) fn take_short_waits(&mut self) -> Vec<Violation> {
        core::mem::take(&mut self.short_waits)
    }
}
