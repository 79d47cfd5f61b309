//! One chip's stream of writes.
//!
//! A lane sweeps the pages in a circle, and each page's columns in a circle from wherever the
//! chip's Y address stands. So it sets an address only to jump over clean bytes, and no part of
//! the picture waits for more than one sweep.

use super::Write;
use crate::frame::{Store, StripMarks};
use crate::instruction::{COLUMNS, Column, Instruction, PAGES, Page};

const WIDTH: u8 = COLUMNS as u8;
const OWES_PAGE: u8 = 1;
const OWES_COLUMN: u8 = 2;

#[derive(Clone, Copy, Debug)]
pub(super) struct Lane {
    /// The next write, while `run` is not zero.
    pub(super) head: Write,
    /// The chips that took this one's last write with it.
    pub(super) mates: u8,
    /// The pages that have not been sent whole since the last repaint began.
    pub(super) unpainted: u8,
    /// Set when a visit to a page ends, even if the sweep comes back to the same page.
    pub(super) moved_on: bool,
    page: u8,
    column: u8,
    /// The index of this chip's strip of `page` in the storage.
    strip: u8,
    /// How many bytes from `column` on are taken off the dirty marks but not yet written.
    run: u8,
    /// How many columns after the run this visit to the page has yet to look at.
    unvisited: u8,
    /// The address registers that do not hold `page` and `column`.
    owed: u8,
}

impl Lane {
    pub(super) const NEW: Self = Self {
        head: Write::data(0),
        mates: 0,
        unpainted: 0,
        moved_on: false,
        page: 0,
        column: 0,
        strip: 0,
        run: 0,
        unvisited: 0,
        owed: 0,
    };

    pub(super) fn forget_addresses(&mut self) {
        self.owed = OWES_PAGE | OWES_COLUMN;
    }

    /// For when every byte has just been marked dirty.
    pub(super) fn begin_repaint(&mut self) {
        self.forget_addresses();
        self.unpainted = 0xFF;
        self.run = 0;
        self.unvisited = WIDTH;
    }

    pub(super) fn is_between_sweeps(&self) -> bool {
        self.run == 0
    }

    /// Moves to where `other` stands, so that equal pictures give equal streams.
    pub(super) fn follow(&mut self, other: &Self) {
        (self.page, self.column, self.owed) = (other.page, other.column, other.owed);
    }

    /// The address registers that differ from `other`'s must be set on both chips.
    pub(super) fn owe_differences(&mut self, other: &Self) {
        self.owed |= other.owed;
        self.owed |= if self.page == other.page {
            0
        } else {
            OWES_PAGE
        };
        self.owed |= if self.column == other.column {
            0
        } else {
            OWES_COLUMN
        };
    }

    /// Works out `head`, and says whether there is one.
    #[inline(always)]
    pub(super) fn look_ahead<S: Store>(&mut self, storage: &mut S, chip: u8, invert: u8) -> bool {
        if self.run == 0 && !self.take_run(storage, chip) {
            return false;
        }
        self.head = if self.owed == 0 {
            let strip = storage.strips().get(usize::from(self.strip));
            Write::data(strip.map_or(0, |strip| strip[usize::from(self.column % WIDTH)]) ^ invert)
        } else if self.owed & OWES_PAGE != 0 {
            Write::instruction(Instruction::Page(Page::wrapping(self.page)))
        } else {
            Write::instruction(Instruction::Column(Column::wrapping(self.column)))
        };
        true
    }

    /// Steps past `head`.
    #[inline(always)]
    pub(super) fn advance(&mut self) {
        if self.owed == 0 {
            self.column = (self.column + 1) % WIDTH;
            self.run -= 1;
        } else {
            self.owed &= self.owed - 1;
        }
    }

    /// Takes the next run of dirty bytes off the marks.
    #[inline(never)]
    fn take_run<S: Store>(&mut self, storage: &mut S, chip: u8) -> bool {
        let mut page = self.page;
        // The current page comes up again last, for what was drawn behind the sweep.
        for _ in 0..=PAGES {
            if let Some(first) = storage.first_strip(page) {
                let strip = first + usize::from(chip);
                let marks = storage.strips_mut().1.get_mut(strip);
                if marks.is_some_and(|marks| self.take_run_in(marks)) {
                    self.owed |= if page == self.page { 0 } else { OWES_PAGE };
                    (self.page, self.strip) = (page, strip as u8);
                    return true;
                }
                // A band's marks stay clear once it is sent, so an empty visit ends its painting.
                self.unpainted &= !(1 << page);
            }
            page = (page + 1) % PAGES as u8;
            (self.unvisited, self.moved_on) = (WIDTH, true);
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
