//! Finding out why a screen is blank, on a bus that can read.

use super::link::Failure;
use super::{Ks0108, Link, Scope};
use crate::bus::{Access, ReadBus, Register, Wiring};
use crate::error::{Diagnosis, Error};
use crate::frame::{Buffer, Storage};
use crate::instruction::{COLUMNS, Column, Instruction, MAX_CHIPS, PAGES, Page, Status};
use crate::key::Key;
use crate::panel::{Chip, ChipSet, SelectTable};
use crate::timing::Timing;

impl<B: Wiring, F: Buffer> Ks0108<B, F> {
    /// Tests the module and its wiring, then restores the picture. A banded frame holds none, so
    /// its glass stays blank until the next flush.
    ///
    /// It takes about 0.15 s a chip, after a reset, and tests only the RAM that the glass shows.
    /// Swapped select or data lines read back as they were written;
    /// [`TestImage`](crate::TestImage) shows those.
    ///
    /// ```
    /// use ks0108::{Diagnosis, Error, Ks0108, Panel, bus::GpioBus, sim};
    ///
    /// // The module selects on low, but the panel's table says high.
    /// let module = sim::Module::graphic("0x,x0")?;
    /// let bus = GpioBus::new(module.open_drain_pins::<2, 8>(), module.delay());
    /// let mut display = Ks0108::new(bus, Panel::WG12864A);
    /// assert_eq!(display.self_test(), Err(Error::SelfTest(Diagnosis::SelectPolarity)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::SelfTest`] with the first fault found, or any error of [`init`](Self::init).
    pub fn self_test(&mut self) -> Result<(), Error<B::Error>>
    where
        B: ReadBus,
    {
        self.prepare_init();
        self.connect().map_err(Failure::into_error)?;
        let mut probe = Probe {
            bus: &mut self.bus,
            table: self.target.select,
            chips: F::Storage::CHIPS,
        };
        let shown_pages = self.frame.frame(Key).view.shown_pages();
        let verdict = probe.run(shown_pages, (!B::POLLED).then_some(self.timing.busy_ns));
        let restored = if Self::IS_BANDED {
            Ok(())
        } else {
            self.send(Scope::All).map(drop).map_err(Failure::into_error)
        };
        if verdict.is_err() {
            // The repaint may not have landed; the next flush tries again.
            self.link = Link::Broken;
        }
        verdict.and(restored)
    }
}

type Outcome<T, B> = Result<T, Error<<B as Wiring>::Error>>;

/// Raw access at the slowest timing, which trusts neither the busy flag nor the configuration.
struct Probe<'a, B> {
    bus: &'a mut B,
    table: SelectTable,
    chips: usize,
}

const SLOW_NS: u32 = Timing::WORST_CASE.busy_ns as u32;

/// What comes back from walking a one and then a zero over the data lines.
struct Echo([u8; 16]);

const fn walking(step: usize) -> u8 {
    let one = 1 << (step % 8);
    if step % 16 < 8 { one } else { !one }
}

impl Echo {
    /// Bit `n` is the level that `line` had in step `n`.
    fn history(steps: impl DoubleEndedIterator<Item = u8>, line: u8) -> u16 {
        steps
            .rev()
            .fold(0, |bits, byte| bits << 1 | u16::from(byte >> line & 1))
    }

    fn of(&self, line: u8) -> u16 {
        Self::history(self.0.into_iter(), line)
    }

    fn is_right_on(&self, line: u8) -> bool {
        self.of(line) == Self::history((0..16).map(walking), line)
    }

    fn is_from_ram(&self) -> bool {
        (0..8).filter(|line| self.is_right_on(*line)).count() >= 2
    }

    fn line_fault(&self) -> Option<Diagnosis> {
        let mut wrong = (0..8).filter(|line| !self.is_right_on(*line));
        wrong.find_map(|line| match self.of(line) {
            levels @ (0 | u16::MAX) => Some(Diagnosis::DataLineStuck {
                line,
                high: levels != 0,
            }),
            levels => (0..8)
                .find(|other| *other != line && self.of(*other) == levels)
                .map(|other| Diagnosis::DataLinesShorted(line.min(other), line.max(other))),
        })
    }
}

impl<B: ReadBus> Probe<'_, B> {
    fn run(&mut self, shown_pages: u8, busy_ns: Option<u16>) -> Outcome<(), B> {
        for chip in Chip::first(self.chips) {
            self.instruct(self.levels(chip), Instruction::DisplayOn(false))?;
        }
        match self.check_chips_and_selects() {
            Err(Error::SelfTest(
                Diagnosis::NoModule | Diagnosis::ChipSilent(_) | Diagnosis::SelectLines,
            )) if self.passes_with_other_polarity()? => {
                return Err(Error::SelfTest(Diagnosis::SelectPolarity));
            }
            outcome => outcome?,
        }
        for chip in Chip::first(self.chips) {
            self.check_ram(chip, shown_pages)?;
            if let Some(busy_ns) = busy_ns {
                self.check_speed(chip, busy_ns)?;
            }
        }
        Ok(())
    }

    fn passes_with_other_polarity(&mut self) -> Outcome<bool, B> {
        let mut other = Probe {
            bus: &mut *self.bus,
            table: self.table.inverted(),
            chips: self.chips,
        };
        match other.check_chips_and_selects() {
            Ok(()) => Ok(true),
            Err(Error::SelfTest(_)) => Ok(false),
            Err(error) => Err(error),
        }
    }

    fn check_chips_and_selects(&mut self) -> Outcome<(), B> {
        let mut silent = [None; MAX_CHIPS];
        for (chip, silent) in Chip::first(self.chips).zip(&mut silent) {
            *silent = (!self.answers(chip)?).then_some(chip);
        }
        let fault = match silent.iter().flatten().next() {
            None if self.selects_as_the_table_says()? => return Ok(()),
            None => Diagnosis::SelectLines,
            Some(chip) if silent.iter().flatten().count() < self.chips => {
                Diagnosis::ChipSilent(*chip)
            }
            Some(_) if self.answers_at_any_levels()? => Diagnosis::SelectLines,
            Some(_) => Diagnosis::NoModule,
        };
        Err(Error::SelfTest(fault))
    }

    /// False if nothing is there; an error if something is, but faulty.
    fn answers(&mut self, chip: Chip) -> Outcome<bool, B> {
        let select = self.levels(chip);
        let echo = self.echo(select)?;
        let fault = if echo.is_from_ram() {
            echo.line_fault()
        } else {
            let status = Status(self.read(select, Register::Instruction)?);
            // A bus that reads the same whatever is asked has no chip behind it.
            let is_constant = echo.0.iter().all(|byte| *byte == status.0);
            match status {
                _ if is_constant || !status.is_well_formed() => return Ok(false),
                _ if status.is_in_reset() => Some(Diagnosis::StuckInReset(chip)),
                _ if status.is_busy() => Some(Diagnosis::StuckBusy(chip)),
                _ => return Ok(false),
            }
        };
        fault.map_or(Ok(true), |fault| Err(Error::SelfTest(fault)))
    }

    fn answers_at_any_levels(&mut self) -> Outcome<bool, B> {
        for select in 0..1 << self.table.lines {
            if self.echo(select)?.is_from_ram() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A bad line may garble the addresses. A whole page is written, so that a chip whose column
    /// wraps gives the pattern back even then.
    fn echo(&mut self, select: u8) -> Outcome<Echo, B> {
        self.seek(select, 0)?;
        for column in 0..COLUMNS {
            self.write(select, Register::Data, walking(column))?;
        }
        self.seek(select, 0)?;
        self.read(select, Register::Data)?;
        let mut copies = [[0; 16]; 3];
        for byte in copies.as_flattened_mut() {
            *byte = self.read(select, Register::Data)?;
        }
        // A majority of three, so that one bad RAM cell is not taken for a bad line.
        let [a, b, c] = copies;
        Ok(Echo(core::array::from_fn(|i| {
            a[i] & b[i] | b[i] & c[i] | a[i] & c[i]
        })))
    }

    /// Each set of chips that the table can reach, and no other chip, must take a write to it.
    fn selects_as_the_table_says(&mut self) -> Outcome<bool, B> {
        const BYTES: usize = 3;
        for chips in ChipSet::subsets(self.chips) {
            if !self.table.reaches(chips) {
                continue;
            }
            let alone = Chip::first(self.chips).map(|chip| (ChipSet::only(chip), 0x00));
            for (chips, byte) in alone.chain([(chips, 0xFF)]) {
                let select = self.table.levels(chips);
                self.seek(select, 0)?;
                (0..BYTES).try_for_each(|_| self.write(select, Register::Data, byte))?;
            }
            for chip in Chip::first(self.chips) {
                let select = self.levels(chip);
                self.seek(select, 0)?;
                self.read(select, Register::Data)?;
                // By majority again, so that bad RAM is reported as such.
                let mut ones = 0;
                for _ in 0..BYTES {
                    ones += self.read(select, Register::Data)?.count_ones() as usize;
                }
                if (ones > BYTES * 4) != chips.overlaps(ChipSet::only(chip)) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn check_ram(&mut self, chip: Chip, shown_pages: u8) -> Outcome<(), B> {
        let pages = (0..PAGES as u8).filter(|page| shown_pages >> page & 1 != 0);
        let select = self.levels(chip);
        for flip in [0x00, 0xFF] {
            // It differs between any two pages, and any two columns, so aliased addresses show.
            let pattern = |page: u8, column: u8| column.wrapping_add(page.wrapping_mul(67)) ^ flip;
            for page in pages.clone() {
                self.seek(select, page)?;
                for column in 0..COLUMNS as u8 {
                    self.write(select, Register::Data, pattern(page, column))?;
                }
            }
            for page in pages.clone() {
                self.seek(select, page)?;
                self.read(select, Register::Data)?;
                for column in 0..COLUMNS as u8 {
                    let bits = self.read(select, Register::Data)? ^ pattern(page, column);
                    if bits != 0 {
                        let (page, column) = (Page::wrapping(page), Column::wrapping(column));
                        return Err(Error::SelfTest(Diagnosis::BadRam {
                            chip,
                            page,
                            column,
                            bits,
                        }));
                    }
                }
            }
        }
        Ok(())
    }

    fn check_speed(&mut self, chip: Chip, busy_ns: u16) -> Outcome<(), B> {
        let select = self.levels(chip);
        self.seek(select, 0)?;
        self.write(select, Register::Data, 0)?;
        self.bus.wait(busy_ns.into()).map_err(Error::Bus)?;
        let access = Access::new(Register::Instruction, select);
        if Status(self.bus.read(access).map_err(Error::Bus)?).is_busy() {
            return Err(Error::SelfTest(Diagnosis::TooSlow(chip)));
        }
        Ok(())
    }

    fn levels(&self, chip: Chip) -> u8 {
        self.table.levels(ChipSet::only(chip))
    }

    fn seek(&mut self, select: u8, page: u8) -> Outcome<(), B> {
        self.instruct(select, Instruction::Page(Page::wrapping(page)))?;
        self.instruct(select, Instruction::Column(Column::wrapping(0)))
    }

    fn instruct(&mut self, select: u8, instruction: Instruction) -> Outcome<(), B> {
        self.write(select, Register::Instruction, instruction.code())
    }

    fn write(&mut self, select: u8, register: Register, byte: u8) -> Outcome<(), B> {
        self.bus.wait(SLOW_NS).map_err(Error::Bus)?;
        self.bus
            .write(Access::new(register, select), byte)
            .map_err(Error::Bus)
    }

    fn read(&mut self, select: u8, register: Register) -> Outcome<u8, B> {
        self.bus.wait(SLOW_NS).map_err(Error::Bus)?;
        self.bus
            .read(Access::new(register, select))
            .map_err(Error::Bus)
    }
}
