//! The writes of a banded frame, which sends every byte and so needs no planner.
//!
//! Each chip goes through the same steps for each band: the page, the column and 64 bytes. The
//! first band and the last also set the other registers, so every frame heals the whole module.

use super::fill::are_alike;
use super::{Order, Target};
use crate::bus::{Access, Register};
use crate::frame::Storage;
use crate::instruction::{COLUMNS, Column, Instruction, Page, StartLine};
use crate::panel::ChipSet;

/// One of the writes that a chip can get, numbered in the order of sending. As an enum it would
/// cost an AVR 100 bytes of flash and a millisecond for each frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Step(u8);

impl Step {
    const DARKEN: Self = Self(0);
    const START_LINE: Self = Self(1);
    const PAGE: Self = Self(2);
    const COLUMN: Self = Self(3);
    const FIRST_BYTE: Self = Self(4);
    const LAST_BYTE: Self = Self::byte(COLUMNS as u8 - 1);
    /// Switches the glass on or off, as the user wants it.
    const SWITCH: Self = Self::LAST_BYTE.next();

    const fn byte(column: u8) -> Self {
        Self(Self::FIRST_BYTE.0 + column)
    }

    /// The column, if this step is a byte.
    fn column(self) -> Option<u8> {
        Some(self.0.wrapping_sub(Self::FIRST_BYTE.0)).filter(|column| *column < COLUMNS as u8)
    }

    const fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

/// The steps that each chip goes through: `first..end`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Steps {
    first: Step,
    end: Step,
}

impl Steps {
    pub(crate) fn of_band(is_first: bool, is_last: bool, target: &Target) -> Self {
        let first = match is_first {
            true if target.is_lit() => Step::START_LINE,
            true => Step::DARKEN,
            false => Step::PAGE,
        };
        let end = if is_last {
            Step::SWITCH.next()
        } else {
            Step::LAST_BYTE.next()
        };
        Self { first, end }
    }

    /// Only the instruction that switches the glass, which stays off over garbage.
    pub(crate) fn on_off(target: &Target) -> Self {
        let first = if target.is_lit() {
            Step::SWITCH
        } else {
            Step::DARKEN
        };
        Self {
            first,
            end: first.next(),
        }
    }

    pub(crate) fn has_bytes(self) -> bool {
        self.first.next() != self.end
    }
}

/// A place in the writes of one band.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Band {
    pub(crate) page: u8,
    /// One for each chip, or one in all if the chips get the same writes in the same strobes.
    pub(crate) turns: u8,
    turn: u8,
    pub(crate) steps: Steps,
    step: Step,
    /// Where the bytes of this turn begin: zero, unless they were interrupted.
    first_column: u8,
}

impl Band {
    /// The start of the band that `storage` holds.
    pub(crate) fn new<S: Storage>(storage: &S, steps: Steps, target: &Target) -> Self {
        let is_shared =
            target.reaches_all(S::CHIPS) && (!steps.has_bytes() || are_alike(storage.strips()));
        Self {
            page: storage.band().unwrap_or(0),
            turns: if is_shared { 1 } else { S::CHIPS as u8 },
            turn: 0,
            steps,
            step: steps.first,
            first_column: 0,
        }
    }

    /// Goes on from where an earlier pass over this band was interrupted, addresses first.
    #[cfg(feature = "async")]
    pub(crate) fn skip_to(&mut self, earlier: Self, order: Order) {
        if order == Order::ByPage {
            (self.turns, self.turn) = (self.turns.max(earlier.turns), earlier.turn);
        }
        (self.step, self.first_column) = match (earlier.step, earlier.step.column()) {
            (_, Some(column)) => (Step::PAGE, column),
            (Step::PAGE | Step::COLUMN, _) => (Step::PAGE, earlier.first_column),
            (step, None) => (step.max(self.step), 0),
        };
    }

    pub(crate) fn is_sent(&self) -> bool {
        self.step == self.steps.end
    }

    /// The chips that the next write is for.
    pub(crate) fn chips<S: Storage>(&self) -> ChipSet {
        let turn = usize::from(self.turn) % S::CHIPS;
        match self.turns {
            1 => ChipSet::first(S::CHIPS),
            _ if turn == 0 => ChipSet::first(1),
            _ => ChipSet::first(turn + 1).without(ChipSet::first(turn)),
        }
    }

    pub(crate) fn next_write<S: Storage>(&self, storage: &S, target: &Target) -> (Access, u8) {
        let select = target.select.levels(self.chips::<S>());
        if let Some(column) = self.step.column() {
            // Four chips have 256 columns, so an AVR needs only a byte for this.
            let x = self.turn % S::CHIPS as u8 * COLUMNS as u8 + column;
            let byte = storage.strips().as_flattened()[usize::from(x)] ^ target.invert();
            return (Access::new(Register::Data, select), byte);
        }
        let instruction = match self.step {
            Step::START_LINE => Instruction::StartLine(StartLine::wrapping(0)),
            Step::PAGE => Instruction::Page(Page::wrapping(self.page)),
            Step::COLUMN => Instruction::Column(Column::wrapping(self.first_column)),
            step => Instruction::DisplayOn(target.on && step != Step::DARKEN),
        };
        (
            Access::new(Register::Instruction, select),
            instruction.code(),
        )
    }

    /// Steps past one write. True if the next may be for a chip that is still busy.
    pub(crate) fn advance(&mut self, order: Order) -> bool {
        let is_last_turn = self.turn + 1 == self.turns;
        if is_last_turn {
            self.next_step();
            if order == Order::ByWrite {
                self.turn = 0;
            }
        } else if order == Order::ByWrite {
            self.turn += 1;
            return false;
        } else if self.step.next() == self.steps.end {
            (self.turn, self.step) = (self.turn + 1, self.steps.first);
        } else {
            self.next_step();
        }
        true
    }

    fn next_step(&mut self) {
        self.step = match self.step {
            Step::COLUMN => Step::byte(core::mem::take(&mut self.first_column)),
            step => step.next(),
        };
    }
}
