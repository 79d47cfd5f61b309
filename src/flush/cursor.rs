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

/// The registers that all chips have in common.
#[derive(Clone, Copy)]
pub(super) struct Settings {
    pub(super) on: bool,
    pub(super) start_line: StartLine,
}

impl Registers {
    const NONE: Self = Self(0);
    // In the order of sending.
    pub(super) const ON_OFF: Self = Self(1);
    pub(super) const START_LINE: Self = Self(2);
    const PAGE: Self = Self(4);
    const COLUMN: Self = Self(8);
    const SETTINGS: Self = Self::ON_OFF.with(Self::START_LINE);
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

    /// The instruction that sets the first of them, of which there is at least one.
    fn first_instruction(self, settings: Settings, page: u8, column: u8) -> u8 {
        let instruction = if self.overlaps(Self::ON_OFF) {
            Instruction::DisplayOn(settings.on)
        } else if self.overlaps(Self::START_LINE) {
            Instruction::StartLine(settings.start_line)
        } else if self.overlaps(Self::PAGE) {
            Instruction::Page(Page::wrapping(page))
        } else {
            Instruction::Column(Column::wrapping(column))
        };
        instruction.code()
    }
}

/// How far a cursor went for its next run.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Move {
    /// It stayed in its page, and did not go back.
    Along,
    ToLaterPage,
    /// It began another sweep, or found no run.
    PastLastPage,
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
        self.has_run() || self.unsent.overlaps(Registers::SETTINGS)
    }

    /// What the chip needs next, if it [has work](Self::has_work).
    pub(super) fn next_writes<'a, S: Storage>(
        &self,
        storage: &'a S,
        chip: usize,
        settings: Settings,
    ) -> Writes<'a> {
        match self.unsent {
            Registers::NONE => Writes::Data(self.run(storage, chip).unwrap_or(&[])),
            unsent => {
                Writes::Instruction(unsent.first_instruction(settings, self.page, self.column))
            }
        }
    }

    fn run<'a, S: Storage>(&self, storage: &'a S, chip: usize) -> Option<&'a [u8]> {
        let strip = storage
            .strips()
            .get(usize::from(self.page) * S::CHIPS + chip)?;
        strip.get(self.column.into()..self.end.into())
    }

    /// Steps past `count` of the next writes. True if that ends the run.
    pub(super) fn advance(&mut self, count: u8) -> bool {
        if self.unsent == Registers::NONE {
            self.column += count;
            if self.column == COLUMNS as u8 {
                // The datasheet does not say which address follows the last column.
                self.resend(Registers::ADDRESSES);
            }
            !self.has_run()
        } else {
            self.unsent = self.unsent.without_first();
            false
        }
    }

    /// Moves on to the next run in the shown pages, if there is one.
    pub(super) fn find_run<S: Storage>(
        &mut self,
        storage: &mut S,
        chip: usize,
        shown_pages: u8,
    ) -> Move {
        let (mut page, mut from, mut moved) = (self.page, self.column, Move::Along);
        let mut is_shown = shown_pages.rotate_right(page.into());
        // The current page comes up again last, for what was drawn behind the cursor.
        for _ in 0..PAGES as u8 + 1 {
            let marks = storage
                .strips_mut()
                .1
                .get_mut(usize::from(page) * S::CHIPS + chip);
            let marks = marks.filter(|_| is_shown & 1 != 0);
            if let Some(run) = marks.and_then(|marks| take_run(marks, from)) {
                if page != self.page {
                    self.resend(Registers::PAGE);
                }
                if run.start != self.column {
                    self.resend(Registers::COLUMN);
                }
                (self.page, self.column, self.end) = (page, run.start, run.end);
                return moved;
            }
            (page, from, is_shown) = ((page + 1) % PAGES as u8, 0, is_shown.rotate_right(1));
            if page == 0 {
                moved = Move::PastLastPage;
            } else if moved == Move::Along {
                moved = Move::ToLaterPage;
            }
        }
        moved
    }
}
