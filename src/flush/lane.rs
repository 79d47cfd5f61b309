//! One chip's stream of writes.
//!
//! A lane sweeps the pages in a circle, and each page's columns in a circle from wherever the
//! chip's Y address stands. So it sets an address only to jump over clean bytes, and no part of
//! the picture waits for more than one sweep.

use super::burst::Source;
use crate::frame::{Store, StripMarks};
use crate::instruction::{COLUMNS, Column, Instruction, PAGES, Page, StartLine};

pub(super) const ANY_CHIP: u8 = 0xFF;
const WIDTH: u8 = COLUMNS as u8;
// The registers that a chip must be told, in the order of sending.
pub(super) const OWES_SWITCH: u8 = 1;
pub(super) const OWES_START_LINE: u8 = 2;
const OWES_PAGE: u8 = 4;
const OWES_COLUMN: u8 = 8;
pub(super) const OWES_ADDRESSES: u8 = OWES_PAGE | OWES_COLUMN;

/// The registers that all chips have in common.
#[derive(Clone, Copy, Debug)]
pub(super) struct Settings {
    pub(super) on: bool,
    pub(super) start_line: u8,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Lane {
    /// The chips with which this one may share its next write.
    pub(super) mates: u8,
    /// The pages that have not been sent whole since the last repaint began.
    pub(super) unpainted: u8,
    page: u8,
    column: u8,
    /// The index of this chip's strip of `page` in the storage.
    strip: u8,
    /// How many bytes from `column` on are taken off the dirty marks but not yet written.
    run: u8,
    /// How many columns after the run this visit to the page has yet to look at.
    unvisited: u8,
    /// The registers that the chip must be told. Addresses wait until there is a run.
    pub(super) owed: u8,
}

impl Lane {
    pub(super) const NEW: Self = Self {
        mates: 0,
        unpainted: 0,
        page: 0,
        column: 0,
        strip: 0,
        run: 0,
        unvisited: 0,
        owed: 0,
    };

    /// For when every byte has just been marked dirty.
    pub(super) fn begin_repaint(&mut self) {
        self.unpainted = 0xFF;
        self.run = 0;
        self.unvisited = WIDTH;
    }

    pub(super) fn has_run(&self) -> bool {
        self.run > 0
    }

    pub(super) fn has_work(&self) -> bool {
        self.run | self.owed & !OWES_ADDRESSES != 0
    }

    /// Goes to the top left, where the chip must then be sent.
    pub(super) fn rewind(&mut self) {
        (self.page, self.column, self.unvisited) = (0, 0, WIDTH);
    }

    /// The next writes, which follow each other with no decision between, and their number.
    #[inline(never)]
    pub(super) fn head(&self, settings: Settings) -> (Source, u8) {
        let instruction = if self.owed == 0 {
            let start = u16::from(self.strip) * u16::from(WIDTH) + u16::from(self.column);
            return (Source::data(start), self.run.min(WIDTH - self.column));
        } else if self.owed & OWES_SWITCH != 0 {
            Instruction::DisplayOn(settings.on)
        } else if self.owed & OWES_START_LINE != 0 {
            Instruction::StartLine(StartLine::wrapping(settings.start_line))
        } else if self.owed & OWES_PAGE != 0 {
            Instruction::Page(Page::wrapping(self.page))
        } else {
            Instruction::Column(Column::wrapping(self.column))
        };
        (Source::instruction(instruction), 1)
    }

    /// Steps past `writes` of the head. True if that ends an instruction or a run.
    pub(super) fn advance(&mut self, writes: u8) -> bool {
        if self.owed == 0 {
            self.column = (self.column + writes) % WIDTH;
            self.run -= writes;
            self.run == 0
        } else {
            self.owed &= self.owed - 1;
            true
        }
    }

    /// Takes the next run of dirty bytes, if there is one, off the marks. True if it belongs to the
    /// same visit to a page as the last.
    #[inline(never)]
    pub(super) fn take_run<S: Store>(&mut self, storage: &mut S, chip: u8) -> bool {
        let mut page = self.page;
        // The current page comes up again last, for what was drawn behind the sweep.
        for visit in 0..PAGES as u8 + 1 {
            if let Some(first) = storage.first_strip(page) {
                let strip = first + usize::from(chip);
                let marks = storage.strips_mut().1.get_mut(strip);
                if marks.is_some_and(|marks| self.take_run_in(marks)) {
                    self.owed |= if page == self.page { 0 } else { OWES_PAGE };
                    (self.page, self.strip) = (page, strip as u8);
                    return visit == 0;
                }
                self.unpainted &= !(1 << page);
            }
            page = (page + 1) % PAGES as u8;
            self.unvisited = WIDTH;
        }
        false
    }

    #[inline(always)]
    fn take_run_in(&mut self, marks: &mut StripMarks) -> bool {
        let (mut column, mut left, mut run) = (self.column, self.unvisited, 0);

        while left > 0 {
            let group = &mut marks[usize::from(column % WIDTH / 8)];
            // Eight columns at a time where they are all alike.
            let whole = column % 8 == 0 && left >= 8 && (*group == 0 || *group == 0xFF);
            let (mask, step) = if whole {
                (0xFF, 8)
            } else {
                (1 << (column % 8), 1)
            };
            if *group & mask != 0 {
                *group &= !mask;
                run += step;
            } else if run > 0 {
                break;
            }

            column += step;
            left -= step;
        }
        if run > 0 {
            let start = (column - run) % WIDTH;
            self.owed |= if start == self.column { 0 } else { OWES_COLUMN };
            (self.column, self.run, self.unvisited) = (start, run, left);
        }
        run > 0
    }
}
