//! The wires between the MCU and a module: virtual time, edges, and the strobe's timing rules.

mod device;
pub(super) mod fault;
pub(super) mod operations;
pub(super) mod violation;
pub(super) mod wires;

use std::vec::Vec;

pub use device::{Bench, Device, Limits};
use fault::{Failure, Fault};
use operations::{HalError, Operations};
use violation::Rule;
use wires::{CS, DATA, E, Levels, RS, RST, RW};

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
    /// Those of them that it drives high.
    pub(crate) held_high: Levels,
    pub(crate) operations: Operations,
    has_supply: bool,
    /// The levels at the MCU's end and at the module's.
    pub(crate) asked: Levels,
    pub(crate) levels: Levels,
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
            bench: Bench::new(),
            strobes: Vec::new(),
            recording: None,
            wired: 0,
            held_high: 0,
            operations: Operations::default(),
            has_supply: true,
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
        let failure = self.operations.count_one();
        self.maybe_interrupt();
        let outcome = (failure != Some(Failure::BeforeEffect)).then(|| effect(self));
        self.maybe_interrupt();
        outcome.filter(|_| failure.is_none()).ok_or(HalError)
    }

    fn maybe_interrupt(&mut self) {
        if let Some(ns) = self.operations.interrupt_ns() {
            self.advance(ns);
        }
    }

    pub(crate) fn cut_supply(&mut self) {
        self.has_supply = false;
        (self.answering, self.answer, self.next_answer) = (false, None, None);
        self.device.lose_power(&mut self.bench.rng);
        self.record();
    }

    pub(crate) fn restore_supply(&mut self) {
        if !core::mem::replace(&mut self.has_supply, true) {
            (self.bench.powered_at, self.bench.rose_at) = (self.bench.now, None);
        }
    }

    /// The backpack on `lines` has been without power, and they now have these levels. Of them,
    /// it holds `held_high` up.
    pub(crate) fn power_up_backpack(&mut self, lines: Levels, levels: Levels, held_high: Levels) {
        self.preset(lines, 0);
        self.preset(lines, levels);
        self.held_high = self.held_high & !lines | held_high;
        self.bench.rose_at = None;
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
        self.held_high = self.held_high & !mask | levels & mask;
        self.set_levels(mask, levels, driven);
    }

    /// The MCU stops driving the data lines in `mask`, which then hold noise.
    pub(crate) fn let_float(&mut self, mask: Levels) {
        self.held_high &= !mask;
        let noise = self.bench.rng.u16(..);
        self.set_levels(mask, noise, 0);
    }

    fn set_levels(&mut self, mask: Levels, levels: Levels, driven: u8) {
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
        self.has_supply && self.device.selected(self.levels) != 0 && !self.bench.has(Fault::Absent)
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
        let accepted = if self.bench.is_deaf_since(self.bench.powered_at) {
            0
        } else {
            self.device.write(&mut self.bench, self.levels)
        };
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
            self.set_levels(mask, !self.asked, self.driven);
        }
        self.advance(WIDTH_NS);
        self.bench.muted = false;
    }

    pub(crate) fn record(&mut self) {
        let on_the_wires = self
            .answer
            .map_or(self.levels, |byte| self.levels & !DATA | Levels::from(byte));
        if let Some(recording) = &mut self.recording {
            if matches!(recording.last(), Some((at, _)) if *at == self.bench.now) {
                recording.pop();
            }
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
