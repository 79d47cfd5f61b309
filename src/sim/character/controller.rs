//! The HD44780 family, decoded from its datasheets.

use std::vec::Vec;

use super::busy::{BusyTimes, Margins, POWER_UP_NS, WAKING_NS, Work};
use super::dots;
use super::face::Face;
use crate::sim::board::violation::Rule;
use crate::sim::board::wires::{DATA, E, Levels, RS, RW};
use crate::sim::board::{Bench, Device, Limits};
use crate::sim::glass::Glass;

/// The strictest of the family's limits, at 3.3 V and 5 V.
const LIMITS: Limits = Limits {
    cycle: 1_200,
    high: 500,
    low: 0,
    address_setup: 60,
    address_hold: 20,
    data_setup: 195,
    data_hold: 10,
    read_delay: 360,
    read_hold: 5,
};
const ADDRESS_SETTLE_NS: u64 = 8_000;
/// After this many instructions the chip has woken up, and can be read.
const WAKING_INSTRUCTIONS: usize = 3;
const BUSY_FLAG: Levels = 0x80;
/// D0 to D3, which the chip pulls up.
pub(crate) const LOW_NIBBLE: Levels = 0x0F;

/// The registers of a character module.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct CharacterRegisters {
    /// The interface is four bits wide.
    pub four_bit: bool,
    /// Two-line mode.
    pub two_lines: bool,
    /// The 5x10 font.
    pub tall_font: bool,
    /// The glass is on.
    pub on: bool,
    /// The underline cursor shows.
    pub cursor: bool,
    /// The cursor's cell blinks.
    pub blink: bool,
    /// The address counts down.
    pub decrement: bool,
    /// Writing shifts the display.
    pub shift_on_write: bool,
    /// How many cells the display is shifted to the left, below 80.
    pub shift: u8,
    /// The address counter.
    pub address: u8,
    /// Whether it points into CGRAM.
    pub in_cgram: bool,
}

/// A character module's controller. See [`Module::character`](crate::sim::Module::character).
#[derive(Debug)]
pub struct Character {
    pub(crate) face: Face,
    pub(crate) registers: CharacterRegisters,
    pub(crate) ddram: [u8; 128],
    pub(crate) cgram: [u8; 64],
    pub(crate) busy: BusyTimes,
    /// Only a typical module, which stands for a real one in a capture, has these.
    pub(crate) margins: Option<Margins>,
    /// Until when the chip is deaf after power-up.
    deaf_until_ns: u64,
    /// The last instruction's start, its duration, and the address before it.
    running: (u64, u64, u8),
    executed: usize,
    /// The high half of a byte on a 4-bit interface, written or read.
    half: Option<u8>,
    address_is_fresh: bool,
}

impl Character {
    pub(crate) fn new(face: Face) -> Self {
        let mut chip = Self {
            face,
            registers: CharacterRegisters::default(),
            ddram: [0; 128],
            cgram: [0; 64],
            busy: BusyTimes::SLOWEST_ST7066U,
            margins: None,
            deaf_until_ns: POWER_UP_NS,
            running: (0, 0, 0),
            executed: 0,
            half: None,
            address_is_fresh: false,
        };
        // The power-on reset, which would clear the RAM, fails if the supply rises slowly.
        chip.scramble(&mut fastrand::Rng::with_seed(44780));
        (chip.registers, chip.half) = (CharacterRegisters::default(), None);
        chip
    }

    /// As after a power-on reset that worked, long ago.
    fn wake(&mut self) {
        (self.deaf_until_ns, self.executed) = (0, WAKING_INSTRUCTIONS);
        self.ddram.fill(b' ');
    }

    pub(crate) fn become_typical(&mut self) {
        self.wake();
        let slowest = core::mem::replace(&mut self.busy, BusyTimes::NOMINAL);
        self.margins.get_or_insert(Margins::new(slowest));
    }

    pub(crate) fn initialise(&mut self, four_bit: bool) {
        self.wake();
        self.half = None;
        self.registers = CharacterRegisters {
            four_bit,
            two_lines: self.face.has_second_line(),
            on: true,
            ..CharacterRegisters::default()
        };
    }

    pub(crate) fn codes(&self) -> Vec<Vec<u8>> {
        let r = self.registers;
        let shown = |address: &u8| match (r.two_lines, address) {
            _ if !r.on => b' ',
            (true, _) => {
                self.ddram[usize::from((address & 0x40) + (address % 0x40 + r.shift) % 40)]
            }
            // One-line mode scans only the first line's commons.
            (false, 0x40..) => b' ',
            (false, _) => self.ddram[usize::from((address + r.shift) % 80)],
        };
        let rows = self.face.rows().iter();
        rows.map(|row| row.iter().map(shown).collect()).collect()
    }

    /// Whether the chip can take a strobe now.
    fn is_free(&mut self, bench: &mut Bench, if_busy: Rule) -> bool {
        let (since, duration, _) = self.running;
        let (rule, since, duration) = match bench.now - bench.powered_at < self.deaf_until_ns {
            true => (Rule::PowerUpWait, bench.powered_at, self.deaf_until_ns),
            false => (if_busy, since, duration),
        };
        // An E that has been high since power-up has to come down somehow.
        if bench.rose_at.is_some() {
            bench.require(rule, Some(since), duration);
        }
        let is_free = bench.now - since >= duration;
        if let (Some(margins), true) = (&mut self.margins, is_free) {
            margins.end_wait(bench.now, if_busy);
        }
        is_free
    }

    /// An MCU's pins float until its program starts, so a capture often begins with E high. What
    /// the other lines do until E has come down is not the driver's doing.
    fn forgive_open_strobe(&self, bench: &mut Bench) {
        if self.margins.is_some() && bench.rose_at.is_none() {
            bench.violations.clear();
        }
    }

    /// In a capture, the data lines hold the real module's answer, which outranks our guess.
    fn believe_status(&mut self, levels: Levels) {
        let shows_ready = self.half.is_none() && levels & BUSY_FLAG == 0;
        if let (Some(margins), true) = (&mut self.margins, shows_ready) {
            margins.cancel_wait();
            self.running.1 = 0;
        }
    }

    /// Collects the halves of a byte. Returns it once it is whole.
    fn assemble(&mut self, lines: u8) -> Option<u8> {
        if !self.registers.four_bit {
            return Some(lines);
        }
        let high = self.half.take();
        if high.is_none() {
            self.half = Some(lines & 0xF0);
        }
        Some(high? | lines >> 4)
    }

    fn begin_work(&mut self, bench: &Bench, work: Work) {
        if let (Some(margins), Some(_)) = (&mut self.margins, bench.rose_at) {
            margins.begin_wait(bench.now, work);
        }
        let duration = self.busy.of(work);
        let duration = WAKING_NS
            .get(self.executed)
            .map_or(duration, |ns| duration.max(*ns));
        self.running = (bench.now, duration, self.registers.address);
        self.executed += 1;
    }

    fn cell(&mut self) -> &mut u8 {
        let address = usize::from(self.registers.address);
        if self.registers.in_cgram {
            &mut self.cgram[address % 64]
        } else {
            &mut self.ddram[address]
        }
    }

    fn step_address(&mut self, down: bool) {
        let CharacterRegisters {
            address,
            in_cgram,
            two_lines,
            ..
        } = self.registers;
        let stepped = if down {
            address.wrapping_sub(1)
        } else {
            address + 1
        };
        self.registers.address = match (two_lines, stepped) {
            _ if in_cgram => stepped % 64,
            (true, 0x28) if !down => 0x40,
            (true, 0x3F) if down => 0x27,
            (true, 0x68) | (false, 0x50) if !down => 0x00,
            (true, 0xFF) => 0x67,
            (false, 0xFF) => 0x4F,
            _ => stepped % 128,
        };
    }

    fn shift_display(&mut self, right: bool) {
        self.registers.shift = (self.registers.shift + if right { 79 } else { 1 }) % 80;
    }

    fn write_data(&mut self, byte: u8) {
        *self.cell() = byte;
        let CharacterRegisters {
            decrement,
            shift_on_write,
            in_cgram,
            ..
        } = self.registers;
        self.step_address(decrement);
        if shift_on_write && !in_cgram {
            self.shift_display(decrement);
        }
        self.address_is_fresh = false;
    }

    fn execute(&mut self, byte: u8) {
        let bit = |index: u8| byte >> index & 1 != 0;
        let r = &mut self.registers;
        match byte {
            0x00 => {}
            0x01..=0x03 => {
                (r.address, r.in_cgram, r.shift) = (0, false, 0);
                if byte == 0x01 {
                    self.ddram.fill(0x20);
                    r.decrement = false;
                }
                self.address_is_fresh = false;
            }
            0x04..=0x07 => (r.decrement, r.shift_on_write) = (!bit(1), bit(0)),
            0x08..=0x0F => (r.on, r.cursor, r.blink) = (bit(2), bit(1), bit(0)),
            0x10..=0x17 => self.step_address(!bit(2)),
            0x18..=0x1F => self.shift_display(bit(2)),
            0x20..=0x3F => (r.four_bit, r.two_lines, r.tall_font) = (!bit(4), bit(3), bit(2)),
            0x40..=0xFF => {
                r.in_cgram = !bit(7);
                r.address = byte & if r.in_cgram { 0x3F } else { 0x7F };
                self.address_is_fresh = true;
            }
        }
    }
}

impl Device for Character {
    fn limits(&self) -> &'static Limits {
        &LIMITS
    }

    fn lines(&self) -> Levels {
        DATA | E | RS | RW
    }

    fn optional_lines(&self) -> Levels {
        LOW_NIBBLE
    }

    fn selected(&self, _levels: Levels) -> u8 {
        1
    }

    fn write(&mut self, bench: &mut Bench, levels: Levels) -> u8 {
        self.forgive_open_strobe(bench);
        if !self.is_free(bench, Rule::WriteWhileBusy) {
            return 0;
        }
        if let Some(byte) = self.assemble(levels as u8) {
            let is_data = levels & RS != 0;
            self.begin_work(bench, Work::of_write(is_data, byte));
            if is_data {
                self.write_data(byte)
            } else {
                self.execute(byte)
            }
        }
        1
    }

    fn answer(&mut self, bench: &mut Bench, levels: Levels, at_ns: u64) -> Option<u8> {
        let (since, duration, old_address) = self.running;
        let byte = if self.executed < WAKING_INSTRUCTIONS {
            bench.report(Rule::ReadBeforeInit, 0, 0);
            bench.rng.u8(..)
        } else if levels & RS == 0 {
            let settled = at_ns - since >= duration.saturating_add(ADDRESS_SETTLE_NS);
            u8::from(at_ns - since < duration) << 7
                | if settled {
                    self.registers.address
                } else {
                    old_address
                }
        } else if self.address_is_fresh {
            *self.cell()
        } else {
            bench.report(Rule::ReadWithoutAddress, 0, 0);
            bench.rng.u8(..)
        };
        Some(if self.registers.four_bit && self.half.is_some() {
            byte << 4
        } else {
            byte
        })
    }

    fn end_read(&mut self, bench: &mut Bench, levels: Levels) {
        let is_data = levels & RS != 0;
        self.forgive_open_strobe(bench);
        if !is_data {
            self.believe_status(levels);
        } else if !self.is_free(bench, Rule::ReadWhileBusy) {
            return;
        }
        if self.assemble(0).is_some() && is_data {
            self.begin_work(bench, Work::Other);
            self.step_address(self.registers.decrement);
        }
    }

    fn glass(&self, _: &Bench) -> Glass {
        let is_tall = self.registers.tall_font && !self.registers.two_lines;
        dots::glass(&self.codes(), &self.face, &self.cgram, is_tall)
    }

    fn scramble(&mut self, rng: &mut fastrand::Rng) {
        rng.fill(&mut self.ddram);
        rng.fill(&mut self.cgram);
        for instruction in [
            0x04 | rng.u8(..4),
            0x08 | rng.u8(..8),
            0x20 | rng.u8(..32),
            rng.u8(0x40..),
        ] {
            self.execute(instruction);
        }
        self.registers.shift = rng.u8(..80);
        self.half = (self.registers.four_bit && rng.bool()).then(|| rng.u8(..) & 0xF0);
    }

    fn lose_power(&mut self, rng: &mut fastrand::Rng) {
        self.scramble(rng);
        (self.registers, self.half) = (CharacterRegisters::default(), None);
        (self.running, self.executed, self.address_is_fresh) = ((0, 0, 0), 0, false);
        self.deaf_until_ns = POWER_UP_NS;
    }
}
