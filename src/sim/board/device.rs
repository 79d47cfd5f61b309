//! What the wires and the chips at their far end know of each other.

use std::vec::Vec;

use super::fault::Fault;
use super::violation::{Rule, Violation};
use super::wires::Levels;
use crate::sim::glass::Glass;

/// The least times of one strobe, in nanoseconds.
#[derive(Debug)]
pub struct Limits {
    pub(crate) cycle: u64,
    pub(crate) high: u64,
    pub(crate) low: u64,
    pub(crate) address_setup: u64,
    pub(crate) address_hold: u64,
    pub(crate) data_setup: u64,
    pub(crate) data_hold: u64,
    pub(crate) read_delay: u64,
    pub(crate) read_hold: u64,
}

/// A family of simulated modules: [`Graphic`](crate::sim::Graphic) or
/// [`Character`](crate::sim::Character). Name it to write one helper for both.
///
/// It is sealed: only this crate can implement it.
///
/// ```
/// use ks0108::sim::{Device, Module};
///
/// fn assert_clean<D: Device>(module: &Module<D>) {
///     assert_eq!(module.take_violations(), []);
/// }
/// assert_clean(&Module::wg12864a());
/// assert_clean(&Module::wh2004a());
/// ```
pub trait Device: 'static {
    #[doc(hidden)]
    fn limits(&self) -> &'static Limits;

    /// The lines that the module has.
    #[doc(hidden)]
    fn lines(&self) -> Levels;

    /// The data lines that may be left open.
    #[doc(hidden)]
    fn optional_lines(&self) -> Levels {
        0
    }

    /// The chips that these levels select, one bit each.
    #[doc(hidden)]
    fn selected(&self, levels: Levels) -> u8;

    /// E has fallen on a write. Returns the chips that took it.
    #[doc(hidden)]
    fn write(&mut self, bench: &mut Bench, levels: Levels) -> u8;

    /// What the module drives from `at_ns` on, in a read that has just begun.
    #[doc(hidden)]
    fn answer(&mut self, bench: &mut Bench, levels: Levels, at_ns: u64) -> Option<u8>;

    /// E has fallen on a read.
    #[doc(hidden)]
    fn end_read(&mut self, bench: &mut Bench, levels: Levels);

    #[doc(hidden)]
    fn set_reset(&mut self, _bench: &mut Bench, _low: bool) {}

    #[doc(hidden)]
    fn glass(&self, bench: &Bench) -> Glass;

    /// Puts garbage in every register and all RAM.
    #[doc(hidden)]
    fn scramble(&mut self, rng: &mut fastrand::Rng);

    /// Leaves the chips as they are at power-up.
    #[doc(hidden)]
    fn lose_power(&mut self, rng: &mut fastrand::Rng);
}

/// The clock and the record, which the wires and the chips share.
#[derive(Debug)]
pub struct Bench {
    pub(crate) now: u64,
    /// When the supply last came on.
    pub(crate) powered_at: u64,
    pub(crate) faults: Vec<Fault>,
    pub(crate) violations: Vec<Violation>,
    pub(crate) rng: fastrand::Rng,
    /// When the current strobe rose, unless E has been high since power-up.
    pub(crate) rose_at: Option<u64>,
    /// Noise is not the driver's fault, so it breaks no rule.
    pub(crate) muted: bool,
}

impl Bench {
    pub(super) fn new() -> Self {
        Self {
            now: 0,
            powered_at: 0,
            faults: Vec::new(),
            violations: Vec::new(),
            rng: fastrand::Rng::with_seed(0x0108),
            rose_at: None,
            muted: false,
        }
    }

    pub(crate) fn report(&mut self, rule: Rule, measured_ns: u64, limit_ns: u64) {
        if !self.muted {
            self.violations.push(Violation {
                rule,
                at_ns: self.now,
                measured_ns,
                limit_ns,
            });
        }
    }

    /// Reports `rule` unless `limit_ns` have passed since `since`.
    pub(crate) fn require(&mut self, rule: Rule, since: Option<u64>, limit_ns: u64) {
        if let Some(measured_ns) = since
            .map(|since| self.now - since)
            .filter(|ns| *ns < limit_ns)
        {
            self.report(rule, measured_ns, limit_ns);
        }
    }

    pub(crate) fn has(&self, fault: Fault) -> bool {
        self.faults.contains(&fault)
    }

    /// Whether chips that left reset at `since` are still losing writes.
    pub(crate) fn is_deaf_since(&self, since: u64) -> bool {
        let awake_ns = self.now - since;
        self.faults
            .iter()
            .any(|fault| matches!(fault, Fault::DeafAfterReset(ns) if awake_ns < *ns))
    }

    pub(super) fn distort(&self, levels: Levels) -> Levels {
        self.faults
            .iter()
            .fold(levels, |levels, fault| fault.distort(levels))
    }
}
