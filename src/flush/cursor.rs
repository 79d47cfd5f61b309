//! One chip's place in the flush.
//!
//! A cursor sweeps its chip's 512 bytes in a circle, page after page, and stops at each run of
//! dirty ones. The chip's address registers follow it, so they are set only where it jumps. It
//! carries on from where the last flush left it, so no byte waits for more than one sweep.

use super::batch::Writes;
use super::marks::take_run;
use crate::frame::Storage;
use crate::instruction::{COLUMNS, Column, Instruction, PAGES, Page, StartLine};

/// Some of a chip's four registers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Registers(u8);

impl Registers {
    const NONE: Self = Self(0);
    // In the order of sending.
    pub(super) const ON_OFF: Self = Self(1);
    pub(super) const START_LINE: Self = Self(2);
    const PAGE: Self = Self(4);
    const COLUMN: Self = Self(8);
    pub(super) const ADDRESSES: Self = Self::PAGE.with(Self::COLUMN);

    pub(super) const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    const fn overlaps(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    const fn without_first(self) -> Self {
        Self(self.0 & self.0.wrapping_sub(1))
    }
}

/// The registers that all chips have in common.
#[derive(Clone, Copy)]
pub(super) struct Settings {
    pub(super) on: bool,
    pub(super) start_line: StartLine,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor {
    page: u8,
    /// `column..end` is what is left of the run. Its marks are already cleared.
    column: u8,
    end: u8,
    /// The registers that the chip has yet to be told. Addresses wait until there is a run.
    unsent: Registers,
}

impl Cursor {
    pub(super) const NEW: Self = Self {
        page: 0,
        column: 0,
        end: 0,
        unsent: Registers::NONE,
    };

    pub(super) fn resend(&mut self, registers: Registers) {
        self.unsent = self.unsent.with(registers);
    }

    /// Drops the run and goes to the top left.
    pub(super) fn rewind(&mut self) {
        (self.page, self.column, self.end) = (0, 0, 0);
        self.resend(Registers::ADDRESSES);
    }

    pub(super) fn has_run(&self) -> bool {
        self.column < self.end
    }

    pub(super) fn has_work(&self) -> bool {
        let settings = Registers::ON_OFF.with(Registers::START_LINE);
        self.has_run() || self.unsent.overlaps(settings)
    }

    pub(super) fn is_past_last_byte(&self) -> bool {
        (self.page, self.column) == (PAGES as u8 - 1, COLUMNS as u8)
    }

    /// What the chip needs next, if it [has work](Self::has_work).
    pub(super) fn next_writes<'a, S: Storage>(
        &self,
        storage: &'a S,
        chip: usize,
        settings: Settings,
    ) -> Writes<'a> {
        let instruction = if self.unsent == Registers::NONE {
            return Writes::Data(self.run(storage, chip).unwrap_or(&[]));
        } else if self.unsent.overlaps(Registers::ON_OFF) {
            Instruction::DisplayOn(settings.on)
        } else if self.unsent.overlaps(Registers::START_LINE) {
            Instruction::StartLine(settings.start_line)
        } else if self.unsent.overlaps(Registers::PAGE) {
            Instruction::Page(Page::wrapping(self.page))
        } else {
            Instruction::Column(Column::wrapping(self.column))
        };
        Writes::Instruction(instruction.code())
    }

    fn run<'a, S: Storage>(&self, storage: &'a S, chip: usize) -> Option<&'a [u8]> {
        let strip = storage
            .strips()
            .get(storage.first_strip(self.page)? + chip)?;
        strip.get(self.column.into()..self.end.into())
    }

    /// Steps past `count` of the next writes. True if that ends the run.
    pub(super) fn advance(&mut self, count: u8) -> bool {
        if self.unsent == Registers::NONE {
            self.column += count;
            !self.has_run()
        } else {
            self.unsent = self.unsent.without_first();
            false
        }
    }

    /// Moves on to the next run, if there is one. True if it lies further along the same page.
    pub(super) fn find_run<S: Storage>(&mut self, storage: &mut S, chip: usize) -> bool {
        let mut from = self.column;
        // The current page comes up again last, for what was drawn behind the cursor.
        for pages_on in 0..PAGES as u8 + 1 {
            let page = (self.page + pages_on) % PAGES as u8;
            let strip = storage.first_strip(page).map(|first| first + chip);
            let marks = strip.and_then(|strip| storage.strips_mut().1.get_mut(strip));
            if let Some(run) = marks.and_then(|marks| take_run(marks, from)) {
                if page != self.page {
                    self.resend(Registers::PAGE);
                }
                // The chip's column register wraps by itself.
                if run.start != self.column % COLUMNS as u8 {
                    self.resend(Registers::COLUMN);
                }
                (self.page, self.column, self.end) = (page, run.start, run.end);
                return pages_on == 0;
            }
            from = 0;
        }
        false
    }
}
