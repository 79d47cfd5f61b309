//! The wires between the MCU and a module: virtual time, edges, and the strobe's timing rules.

pub(super) mod fault;
pub(super) mod violation;
pub(super) mod wires;

use std::vec::Vec;

use crate::sim::board::fault::{Failure, Fault};
use crate::sim::board::violation::{Rule, Violation};
use crate::sim::board::wires::{CS, DATA, E, Levels, RS, RST, RW};
use crate::sim::mcu::hal::HalError;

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

/// What the wires need of the chips at their far end. Not nameable outside the crate.
pub trait Device: 'static {
    fn limits(&self) -> &'static Limits;

    /// The lines that the module has.
    fn lines(&self) -> Levels;

    /// The data lines that may be left open.
    fn optional_lines(&self) -> Levels {
        0
    }

    /// The chips that these levels select, one bit each.
    fn selected(&self, levels: Levels) -> u8;

    /// E has fallen on a write. Returns the chips that took it.
    fn write(&mut self, bench: &mut Bench, levels: Levels) -> u8;

    /// What the module drives from `at_ns` on, in a read that has just begun.
    fn answer(&mut self, bench: &mut Bench, levels: Levels, at_ns: u64) -> Option<u8>;

    /// E has fallen on a read.
    fn end_read(&mut self, bench: &mut Bench, levels: Levels);

    fn set_reset(&mut self, _bench: &mut Bench, _low: bool) {}

    /// Puts garbage in every register and all RAM.
    fn scramble(&mut self, rng: &mut fastrand::Rng);
}

/// The clock and the record, which the wires and the chips share.
#[derive(Debug)]
pub struct Bench {
    pub(crate) now: u64,
    pub(crate) faults: Vec<Fault>,
    pub(crate) violations: Vec<Violation>,
    pub(crate) rng: fastrand::Rng,
    /// When the current strobe rose, unless E has been high since power-up.
    pub(crate) rose_at: Option<u64>,
    /// Noise is not the driver's fault, so it breaks no rule.
    pub(crate) muted: bool,
}

impl Bench {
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

    fn distort(&self, levels: Levels) -> Levels {
        self.faults
            .iter()
            .fold(levels, |levels, fault| fault.distort(levels))
    }
}

/// One write strobe that selected a chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Strobe {
    /// When E fell.
    pub at_ns: u64,
    /// The chips selected, the first in bit 0.
    pub chips: u8,
    /// Those of them that took the write.
    pub accepted: u8,
    /// Whether RS was high.
    pub is_data: bool,
    /// The data lines. A 4-bit bus has its nibble in the high bits.
    pub byte: u8,
}

#[derive(Debug, Default)]
struct Edges {
    fell_at: Option<u64>,
    address_at: Option<u64>,
    data_at: Option<u64>,
    /// The ends of the last strobe that selected a chip, and of the last such write.
    hold_address_from: Option<u64>,
    hold_data_from: Option<u64>,
}

#[derive(Debug)]
pub(crate) struct Board<D: ?Sized> {
    pub(crate) bench: Bench,
    pub(crate) strobes: Vec<Strobe>,
    pub(crate) recording: Option<Vec<(u64, Levels)>>,
    /// The lines that something on the MCU's side is wired to.
    pub(crate) wired: Levels,
    pub(crate) operations: u64,
    pub(crate) failing: Option<(u64, Failure)>,
    /// The levels at the MCU's end and at the module's.
    pub(crate) asked: Levels,
    levels: Levels,
    /// The data lines that the MCU drives.
    driven: u8,
    edges: Edges,
    /// Whether the module has its outputs on, what they show, and their next change.
    answering: bool,
    answer: Option<u8>,
    next_answer: Option<(u64, Option<u8>)>,
    pub(crate) device: D,
}

impl<D: Device> Board<D> {
    pub(crate) fn new(device: D, levels: Levels) -> Self {
        Self {
            bench: Bench {
                now: 0,
                faults: Vec::new(),
                violations: Vec::new(),
                rng: fastrand::Rng::with_seed(0x0108),
                rose_at: None,
                muted: false,
            },
            strobes: Vec::new(),
            recording: None,
            wired: 0,
            operations: 0,
            failing: None,
            asked: levels,
            levels,
            driven: 0,
            edges: Edges::default(),
            answering: false,
            answer: None,
            next_answer: None,
            device,
        }
    }
}

impl<D: Device + ?Sized> Board<D> {
    pub(crate) fn advance(&mut self, ns: u64) {
        let end = self.bench.now.saturating_add(ns);
        if let Some((at, answer)) = self.next_answer.take_if(|(at, _)| *at <= end) {
            (self.bench.now, self.answer) = (at, answer);
            self.record();
        }
        self.bench.now = end;
    }

    /// Counts one HAL operation, and fails it if it is the chosen one.
    pub(crate) fn operate<T>(
        &mut self,
        effect: impl FnOnce(&mut Self) -> T,
    ) -> Result<T, HalError> {
        let failure = self.failing.take_if(|(at, _)| *at == self.operations);
        self.operations += 1;
        match failure {
            None => Ok(effect(self)),
            Some((_, Failure::BeforeEffect)) => Err(HalError),
            Some((_, Failure::AfterEffect)) => {
                effect(self);
                Err(HalError)
            }
        }
    }

    /// Gives lines the levels that they had at power-up, with no edge.
    pub(crate) fn preset(&mut self, mask: Levels, levels: Levels) {
        self.asked = self.asked & !mask | levels & mask;
        let before = core::mem::replace(&mut self.levels, self.bench.distort(self.asked));
        if (before ^ self.levels) & RST != 0 {
            self.bench.muted = true;
            self.device
                .set_reset(&mut self.bench, self.levels & RST == 0);
            self.bench.muted = false;
        }
        self.record();
    }

    /// Changes the lines in `mask` at one instant. Of them, the MCU drives the data lines `driven`.
    pub(crate) fn drive(&mut self, mask: Levels, levels: Levels, driven: u8) {
        self.asked = self.asked & !mask | levels & mask;
        let newly_driven = driven & mask as u8 & !self.driven;
        self.driven = self.driven & !mask as u8 | driven & mask as u8;
        let target = self.bench.distort(self.asked);
        // Of edges at one instant, a fall of E comes first and a rise last.
        if self.levels & !target & E != 0 {
            self.levels &= !E;
            self.fall();
        }
        if newly_driven != 0 && (self.answering || self.answer.is_some()) {
            self.bench.report(Rule::Contention, 0, 0);
        }
        self.change_others(target & !E | self.levels & E);
        if target & !self.levels & E != 0 {
            self.levels |= E;
            self.rise();
        }
        self.record();
    }

    fn selects_a_chip(&self) -> bool {
        self.device.selected(self.levels) != 0 && !self.bench.has(Fault::Absent)
    }

    fn change_others(&mut self, levels: Levels) {
        let changed = (self.levels ^ levels) & self.device.lines();
        let was_selected = self.selects_a_chip();
        self.levels = levels;
        let (limits, now) = (self.device.limits(), Some(self.bench.now));
        if changed & (RS | RW | CS) != 0 {
            if levels & E == 0 {
                self.bench.require(
                    Rule::AddressHold,
                    self.edges.hold_address_from,
                    limits.address_hold,
                );
            } else if was_selected || self.selects_a_chip() {
                self.bench.report(Rule::AddressHold, 0, limits.address_hold);
            }
            self.edges.address_at = now;
        }
        if changed & DATA != 0 {
            self.bench
                .require(Rule::DataHold, self.edges.hold_data_from, limits.data_hold);
            self.edges.data_at = now;
        }
        if changed & RST != 0 {
            self.device.set_reset(&mut self.bench, levels & RST == 0);
        }
    }

    fn rise(&mut self) {
        let limits = self.device.limits();
        let last_rise = self.bench.rose_at.replace(self.bench.now);
        if !self.selects_a_chip() {
            return;
        }
        self.bench.require(Rule::ECycle, last_rise, limits.cycle);
        self.bench
            .require(Rule::ELow, self.edges.fell_at, limits.low);
        self.bench.require(
            Rule::AddressSetup,
            self.edges.address_at,
            limits.address_setup,
        );
        if self.levels & RW != 0 {
            let valid_at = self.bench.now.saturating_add(limits.read_delay);
            let answer = self.device.answer(&mut self.bench, self.levels, valid_at);
            self.answering = answer.is_some();
            self.next_answer = Some((valid_at, answer));
            if self.answering && self.driven != 0 {
                self.bench.report(Rule::Contention, 0, 0);
            }
        }
    }

    fn fall(&mut self) {
        let (limits, now) = (self.device.limits(), self.bench.now);
        self.edges.fell_at = Some(now);
        if core::mem::take(&mut self.answering) {
            self.next_answer = Some((now.saturating_add(limits.read_hold), None));
        }
        if !self.selects_a_chip() {
            return;
        }
        self.bench
            .require(Rule::EHigh, self.bench.rose_at, limits.high);
        self.edges.hold_address_from = Some(now);
        if self.levels & RW != 0 {
            return self.device.end_read(&mut self.bench, self.levels);
        }
        self.bench
            .require(Rule::DataSetup, self.edges.data_at, limits.data_setup);
        self.edges.hold_data_from = Some(now);
        let accepted = self.device.write(&mut self.bench, self.levels);
        self.strobes.push(Strobe {
            at_ns: now,
            chips: self.device.selected(self.levels),
            accepted,
            is_data: self.levels & RS != 0,
            byte: self.levels as u8,
        });
    }

    /// The data lines at the MCU's end. Undriven, they are high if `pulled_up` and else noise.
    pub(crate) fn sample(&mut self, pulled_up: bool) -> u8 {
        if self.answering {
            self.bench.require(
                Rule::ReadDelay,
                self.bench.rose_at,
                self.device.limits().read_delay,
            );
        }
        let level = match self.answer {
            Some(answer) => answer,
            None if pulled_up && !self.answering => 0xFF,
            None => self.bench.rng.u8(..),
        };
        let level = level & !self.driven | self.asked as u8 & self.driven;
        let constant = self.bench.faults.iter().find_map(|fault| match fault {
            Fault::ReadsConstant(byte) => Some(*byte),
            _ => None,
        });
        constant.unwrap_or(self.bench.distort(self.asked & !DATA | Levels::from(level)) as u8)
    }

    /// Flips a line and flips it back, as noise would.
    pub(crate) fn glitch(&mut self, mask: Levels) {
        const WIDTH_NS: u64 = 2_000;
        self.bench.muted = true;
        for _ in 0..2 {
            self.advance(WIDTH_NS);
            self.drive(mask, !self.asked, self.driven);
        }
        self.advance(WIDTH_NS);
        self.bench.muted = false;
    }

    pub(crate) fn record(&mut self) {
        let on_the_wires = self
            .answer
            .map_or(self.levels, |byte| self.levels & !DATA | Levels::from(byte));
        if let Some(recording) = &mut self.recording {
            recording.pop_if(|(at, _)| *at == self.bench.now);
            if recording
                .last()
                .is_none_or(|(_, levels)| *levels != on_the_wires)
            {
                recording.push((self.bench.now, on_the_wires));
            }
        }
    }

    /// The lines to record: a 4-bit wiring leaves out D0 to D3.
    pub(crate) fn recorded_lines(&self) -> Levels {
        self.device.lines() & !(self.device.optional_lines() & !self.wired)
    }
}
