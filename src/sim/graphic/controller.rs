//! The KS0108, decoded from its datasheet.

use std::vec::Vec;

use crate::config::ConfigError;
use crate::panel::Chip;
use crate::sim::board::fault::Fault;
use crate::sim::board::violation::Rule;
use crate::sim::board::wires::{CS, CS_SHIFT, Levels, RS};
use crate::sim::board::{Bench, Device, Limits};
use crate::sim::glass::Glass;

const LIMITS: Limits = Limits {
    cycle: 1_000,
    high: 450,
    low: 450,
    address_setup: 140,
    address_hold: 10,
    data_setup: 200,
    data_hold: 10,
    read_delay: 320,
    read_hold: 20,
};
const RESET_PULSE_NS: u64 = 1_000;
const USUAL_BUSY_NS: u64 = 15_000;
pub(super) const NAMES: [Chip; 4] = [Chip::First, Chip::Second, Chip::Third, Chip::Fourth];

/// A graphic module's chips. See [`Module::graphic`](crate::sim::Module::graphic).
#[derive(Debug)]
pub struct Graphic {
    pub(super) controllers: Vec<Controller>,
    select_lines: usize,
    pub(super) width: usize,
    pub(super) height: usize,
    /// Since when RST has been low, and whether its fall was seen.
    reset: Option<(u64, bool)>,
    reset_ended_at: u64,
}

/// The registers of one KS0108.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct GraphicRegisters {
    /// Whether its part of the glass is on.
    pub on: bool,
    /// The RAM row at the top.
    pub start_line: u8,
    /// The X address.
    pub page: u8,
    /// The Y address.
    pub column: u8,
}

#[derive(Debug)]
pub(super) struct Controller {
    name: Chip,
    /// The select lines that it watches, and the levels that it wants on them.
    watched: Levels,
    wanted: Levels,
    ram: [[u8; 64]; 8],
    pub(super) registers: GraphicRegisters,
    latch: u8,
    pub(super) busy_ns: u64,
    written_at: Option<u64>,
}

impl Controller {
    fn new(name: Chip, entry: &str) -> Result<Self, ConfigError> {
        let (mut watched, mut wanted) = (0, 0);
        for (index, symbol) in entry.chars().enumerate() {
            let (watches, wants) = match symbol {
                '0' if index < 4 => (1, 0),
                '1' if index < 4 => (1, 1),
                'x' | 'X' if index < 4 => (0, 0),
                _ => return Err(ConfigError::SelectSyntax),
            };
            watched |= watches << CS_SHIFT << index;
            wanted |= wants << CS_SHIFT << index;
        }
        Ok(Self {
            name,
            watched,
            wanted,
            ram: [[0; 64]; 8],
            registers: GraphicRegisters {
                on: false,
                start_line: 0,
                page: 0,
                column: 0,
            },
            latch: 0,
            busy_ns: USUAL_BUSY_NS,
            written_at: None,
        })
    }

    fn is_selected(&self, levels: Levels) -> bool {
        levels & self.watched == self.wanted
    }

    fn listens(&self, bench: &Bench, levels: Levels) -> bool {
        self.is_selected(levels) && !bench.has(Fault::DeadChip(self.name))
    }

    fn is_busy(&self, bench: &Bench, at_ns: u64) -> bool {
        self.written_at
            .is_some_and(|since| at_ns - since < self.busy_ns)
            || bench.has(Fault::StuckBusy(self.name))
    }

    fn reset(&mut self) {
        self.registers.on = false;
        self.registers.start_line = 0;
    }

    fn stored(&self, faults: &[Fault], page: u8, column: u8) -> u8 {
        let byte = self.ram[usize::from(page)][usize::from(column)];
        faults.iter().fold(byte, |byte, fault| match *fault {
            Fault::BadRam {
                chip,
                page: p,
                column: c,
                bits,
                high,
            } if (chip, p, c) == (self.name, page, column) => {
                if high {
                    byte | bits
                } else {
                    byte & !bits
                }
            }
            _ => byte,
        })
    }

    /// Counts past the byte that was written or read.
    fn step(&mut self, bench: &Bench) {
        let registers = &mut self.registers;
        if registers.column == 63 && bench.has(Fault::ColumnDoesNotWrap) {
            registers.page = (registers.page + 1) % 8;
        } else {
            registers.column = (registers.column + 1) % 64;
        }
    }

    fn execute(&mut self, bench: &Bench, is_data: bool, byte: u8) {
        let registers = &mut self.registers;
        match byte {
            _ if is_data => {
                self.ram[usize::from(registers.page)][usize::from(registers.column)] = byte;
                self.step(bench);
            }
            0b0011_1110..=0b0011_1111 => registers.on = byte & 1 != 0,
            0b0100_0000..=0b0111_1111 => registers.column = byte & 63,
            0b1011_1000..=0b1011_1111 => registers.page = byte & 7,
            0b1100_0000..=0b1111_1111 => registers.start_line = byte & 63,
            _ => {}
        }
    }
}

impl Graphic {
    pub(super) fn new(select_table: &str) -> Result<Self, ConfigError> {
        let table = select_table.replace(' ', "");
        let entries: Vec<&str> = table.split(',').collect();
        let select_lines = entries[0].len();
        if entries.len() > NAMES.len() {
            return Err(ConfigError::ChipCount);
        }
        if select_lines == 0 || entries.iter().any(|entry| entry.len() != select_lines) {
            return Err(ConfigError::SelectSyntax);
        }
        let controllers = NAMES
            .into_iter()
            .zip(&entries)
            .map(|(name, entry)| Controller::new(name, entry));
        let mut device = Self {
            controllers: controllers.collect::<Result<_, _>>()?,
            select_lines,
            width: 64 * entries.len(),
            height: usize::MAX,
            reset: None,
            reset_ended_at: 0,
        };
        device.lose_power(&mut fastrand::Rng::with_seed(12864));
        Ok(device)
    }

    /// Lets each selected chip that is free do `action`, and returns those chips.
    fn access(
        &mut self,
        bench: &mut Bench,
        levels: Levels,
        if_busy: Rule,
        action: impl Fn(&mut Controller, &Bench),
    ) -> u8 {
        if let Some((since, _)) = self.reset {
            // Resetting first is the right way to end a strobe that was left open.
            if bench.rose_at.is_some_and(|rose_at| rose_at > since) {
                bench.report(Rule::AccessInReset, 0, 0);
            }
            return 0;
        }
        if bench.is_deaf_since(self.reset_ended_at) {
            return 0;
        }
        let (mut accepted, mut too_soon) = (0, None);
        for (index, chip) in self.controllers.iter_mut().enumerate() {
            if !chip.listens(bench, levels) || bench.has(Fault::StuckInReset(chip.name)) {
                continue;
            }
            if chip.is_busy(bench, bench.now) {
                too_soon = too_soon.max(chip.written_at.map(|since| (since, chip.busy_ns)));
                continue;
            }
            action(chip, bench);
            accepted |= 1 << index;
        }
        if let Some((since, busy_ns)) = too_soon {
            bench.require(if_busy, Some(since), busy_ns);
        }
        accepted
    }
}

impl Device for Graphic {
    fn limits(&self) -> &'static Limits {
        &LIMITS
    }

    fn lines(&self) -> Levels {
        !CS | ((1 << self.select_lines) - 1) << CS_SHIFT
    }

    fn selected(&self, levels: Levels) -> u8 {
        let chips = self.controllers.iter().rev();
        chips.fold(0, |bits, chip| {
            bits << 1 | u8::from(chip.is_selected(levels))
        })
    }

    fn write(&mut self, bench: &mut Bench, levels: Levels) -> u8 {
        self.access(bench, levels, Rule::WriteWhileBusy, |chip, bench| {
            chip.execute(bench, levels & RS != 0, levels as u8);
            chip.written_at = Some(bench.now);
        })
    }

    fn answer(&mut self, bench: &mut Bench, levels: Levels, at_ns: u64) -> Option<u8> {
        let mut answers = Vec::new();
        for chip in &self.controllers {
            if !chip.listens(bench, levels) {
                continue;
            }
            let in_reset = self.reset.is_some() || bench.has(Fault::StuckInReset(chip.name));
            answers.push(if levels & RS == 0 {
                let off = in_reset || !chip.registers.on;
                u8::from(chip.is_busy(bench, at_ns)) << 7
                    | u8::from(off) << 5
                    | u8::from(in_reset) << 4
            } else {
                chip.latch
            });
        }
        if answers.len() > 1 {
            bench.report(Rule::Contention, 0, 0);
        }
        answers.into_iter().reduce(|a, b| a & b)
    }

    fn end_read(&mut self, bench: &mut Bench, levels: Levels) {
        if levels & RS != 0 {
            self.access(bench, levels, Rule::ReadWhileBusy, |chip, bench| {
                let GraphicRegisters { page, column, .. } = chip.registers;
                chip.latch = chip.stored(&bench.faults, page, column);
                chip.step(bench);
            });
        }
    }

    fn set_reset(&mut self, bench: &mut Bench, low: bool) {
        if low {
            self.reset = Some((bench.now, !bench.muted));
            for chip in &mut self.controllers {
                chip.reset();
                (chip.registers.page, chip.registers.column) =
                    (bench.rng.u8(..8), bench.rng.u8(..64));
            }
        } else if let Some((since, seen)) = self.reset.take() {
            bench.require(Rule::ResetPulse, seen.then_some(since), RESET_PULSE_NS);
            self.reset_ended_at = bench.now;
        }
    }

    fn glass(&self, bench: &Bench) -> Glass {
        let across = self.width.div_ceil(64);
        let height = (64 * self.controllers.len().div_ceil(across)).min(self.height);
        Glass::from_fn(self.width, height, |x, y| {
            let chip = self.controllers.get(y / 64 * across + x / 64);
            chip.is_some_and(|chip| {
                let row = (y as u8 % 64 + chip.registers.start_line) % 64;
                let byte = chip.stored(&bench.faults, row / 8, (x % 64) as u8);
                chip.registers.on
                    && byte >> (row % 8) & 1 != 0
                    && !bench.has(Fault::StuckInReset(chip.name))
            })
        })
    }

    fn scramble(&mut self, rng: &mut fastrand::Rng) {
        for chip in &mut self.controllers {
            rng.fill(chip.ram.as_flattened_mut());
            chip.latch = rng.u8(..);
            chip.registers = GraphicRegisters {
                on: rng.bool(),
                start_line: rng.u8(..64),
                page: rng.u8(..8),
                column: rng.u8(..64),
            };
        }
    }

    fn lose_power(&mut self, rng: &mut fastrand::Rng) {
        self.scramble(rng);
        self.controllers.iter_mut().for_each(Controller::reset);
    }
}
