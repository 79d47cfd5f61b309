//! The writes of a banded frame, which sends every byte and so needs no planner.
//!
//! Each chip goes through the same numbered steps for each band: the page, the column and 64 bytes.
//! The first band and the last also set the other registers, so every frame heals the whole module.

use super::fill::are_alike;
use super::{Order, Target};
use crate::bus::{Access, Register};
use crate::frame::Storage;
use crate::instruction::{COLUMNS, Column, Instruction, Page, StartLine};
use crate::panel::ChipSet;

const SWITCH_OFF: u8 = 0;
const SET_START_LINE: u8 = 1;
const SET_PAGE: u8 = 2;
const SET_COLUMN: u8 = 3;
const FIRST_BYTE: u8 = 4;
const SWITCH_ON: u8 = FIRST_BYTE + COLUMNS as u8;

/// What a chip gets: the steps `first..end`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Steps {
    first: u8,
    end: u8,
}

impl Steps {
    pub(crate) fn of_band(is_first: bool, is_last: bool, target: &Target) -> Self {
        let first = match is_first {
            true if target.is_lit() => SET_START_LINE,
            true => SWITCH_OFF,
            false => SET_PAGE,
        };
        let end = SWITCH_ON + u8::from(is_last && target.on);
        Self { first, end }
    }

    /// Only the instruction that switches the glass.
    pub(crate) fn on_off(target: &Target) -> Self {
        let first = if target.is_lit() {
            SWITCH_ON
        } else {
            SWITCH_OFF
        };
        Self {
            first,
            end: first + 1,
        }
    }
}

/// A place in the writes of one band.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Band {
    pub(crate) page: u8,
    /// One for each chip, or one in all if the chips get the same writes in the same strobes.
    pub(crate) turns: u8,
    turn: u8,
    steps: Steps,
    step: u8,
    /// Where the bytes of this turn begin: zero, unless they were interrupted.
    column: u8,
}

impl Band {
    /// The start of the band that `storage` holds.
    pub(crate) fn new<S: Storage>(storage: &S, steps: Steps, target: &Target) -> Self {
        let is_shared = target.reaches_all(S::CHIPS)
            && (steps.end - steps.first == 1 || are_alike(storage.strips()));
        Self {
            page: storage.band().unwrap_or(0),
            turns: if is_shared { 1 } else { S::CHIPS as u8 },
            turn: 0,
            steps,
            step: steps.first,
            column: 0,
        }
    }

    /// Goes on from where an earlier pass over this band was interrupted, addresses first.
    #[cfg(feature = "async")]
    pub(crate) fn skip_to(&mut self, earlier: Self, order: Order) {
        if order == Order::ByPage {
            (self.turns, self.turn) = (self.turns.max(earlier.turns), earlier.turn);
        }
        (self.step, self.column) = match earlier.step {
            step @ ..FIRST_BYTE => (step.min(SET_PAGE).max(self.step), earlier.column),
            step @ FIRST_BYTE..SWITCH_ON => (SET_PAGE, step - FIRST_BYTE),
            // The glass may have been switched since, so the band may end a step sooner or later.
            _ if self.steps.end > SWITCH_ON => (SWITCH_ON, 0),
            _ => (SET_PAGE, COLUMNS as u8 - 1),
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
        let strip = &storage.strips()[usize::from(self.turn) % S::CHIPS];
        if let Some(byte) = strip.get(usize::from(self.step.wrapping_sub(FIRST_BYTE))) {
            return (Access::new(Register::Data, select), byte ^ target.invert());
        }
        let instruction = match self.step {
            SET_START_LINE => Instruction::StartLine(StartLine::wrapping(0)),
            SET_PAGE => Instruction::Page(Page::wrapping(self.page)),
            SET_COLUMN => Instruction::Column(Column::wrapping(self.column)),
            step => Instruction::DisplayOn(step != SWITCH_OFF),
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
        } else if self.step + 1 == self.steps.end {
            (self.turn, self.step) = (self.turn + 1, self.steps.first);
        } else {
            self.next_step();
        }
        true
    }

    fn next_step(&mut self) {
        if self.step == SET_COLUMN {
            self.step += core::mem::take(&mut self.column);
        }
        self.step += 1;
    }
}
