//! The planner: dirty marks in, batches of writes out.
//!
//! Each chip has a [`Cursor`] that says what the chip needs next. In a *round*, every chip with
//! work gets one write, so that their busy times overlap. A [`Batch`] is as many rounds as go by
//! before some chip's instruction or run ends. A flush is:
//!
//! ```text
//! begin;  while plan(batch) { send all of it, or its start;  advance }
//! ```
//!
//! It can stop after any `advance`. docs/architecture.md works through an example.

use super::batch::{Batch, Strobe};
use super::cursor::{Cursor, Move, Registers, Settings};
use super::{Order, Ram, Target, fill, marks};
use crate::coordinate::IS_SMALL_CORE;
use crate::frame::{Frame, Storage};
use crate::instruction::{MAX_CHIPS, PAGES, StartLine};
use crate::panel::ChipSet;

/// How many calls of [`Planner::queue_refresh`] cover the picture.
pub(crate) const REFRESH_SLICES: u8 = 32;

/// Whether the next round may go to all chips in one strobe, if they all need the same write.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Sharing {
    Allowed,
    /// The chips are within runs that differ. Their odd equal bytes would only cut the runs into
    /// short batches, which a small core pays for.
    InstructionsOnly,
    /// To meet again, the first chip must wait for the last, one strobe for each chip between.
    /// With three or four chips that could cost 10% of the time.
    NotInThisFlush,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Planner {
    order: Order,
    sharing: Sharing,
    /// The chips that have had their turn in this round.
    served: ChipSet,
    /// The chips that have not been sent every byte since the last repaint began.
    unpainted: ChipSet,
    refresh_slice: u8,
    start_line: StartLine,
    /// A bit for each page that the glass shows. The others keep their marks until it does.
    shown_pages: u8,
    cursors: [Cursor; MAX_CHIPS],
}

/// Changing what has to be sent.
impl Planner {
    pub(crate) const NEW: Self = Self {
        order: Order::ByWrite,
        sharing: Sharing::Allowed,
        served: ChipSet::NONE,
        unpainted: ChipSet::NONE,
        refresh_slice: 0,
        start_line: StartLine::wrapping(0),
        shown_pages: 0,
        cursors: [Cursor::NEW; MAX_CHIPS],
    };

    /// Sends every byte and register again.
    pub(crate) fn repaint<S: Storage>(&mut self, storage: &mut S, target: &mut Target) {
        mark_all(storage);
        self.rewind::<S>();
        self.unpainted = ChipSet::first(S::CHIPS);
        if target.ram == Ram::Painted {
            target.ram = Ram::Doubtful;
        }
        self.resend_every_register::<S>(target);
    }

    /// Sends every register again, and the next slice of RAM.
    pub(crate) fn queue_refresh<S: Storage>(&mut self, storage: &mut S, target: &Target) {
        const SLICES_PER_PAGE: usize = REFRESH_SLICES as usize / PAGES;
        const GROUPS_PER_SLICE: usize = 8 / SLICES_PER_PAGE;
        let slice = usize::from(self.refresh_slice);
        self.refresh_slice = (self.refresh_slice + 1) % REFRESH_SLICES;
        let strips = storage.strips_mut().1.iter_mut();
        for marks in strips
            .skip(slice / SLICES_PER_PAGE * S::CHIPS)
            .take(S::CHIPS)
        {
            marks[slice % SLICES_PER_PAGE * GROUPS_PER_SLICE..][..GROUPS_PER_SLICE].fill(0xFF);
        }
        self.resend_every_register::<S>(target);
    }

    pub(crate) fn resend_on_off<S: Storage>(&mut self) {
        self.resend::<S>(Registers::ON_OFF);
    }

    pub(crate) fn resend_addresses<S: Storage>(&mut self) {
        self.resend::<S>(Registers::ADDRESSES);
    }

    fn resend_every_register<S: Storage>(&mut self, target: &Target) {
        self.resend::<S>(Registers::ADDRESSES.with(Registers::START_LINE));
        // Switching on waits for the end of the repaint. Switching off never waits.
        if target.ram == Ram::Painted || !target.is_lit() {
            self.resend_on_off::<S>();
        }
    }

    fn resend<S: Storage>(&mut self, registers: Registers) {
        for cursor in &mut self.cursors[..S::CHIPS] {
            cursor.resend(registers);
        }
    }

    fn rewind<S: Storage>(&mut self) {
        self.cursors[..S::CHIPS].iter_mut().for_each(Cursor::rewind);
        self.start_together();
    }

    fn start_together(&mut self) {
        (self.sharing, self.served) = (Sharing::Allowed, ChipSet::NONE);
    }
}

/// Sending it.
impl Planner {
    /// Takes in what was drawn since the last flush.
    pub(crate) fn begin<S: Storage>(
        &mut self,
        frame: &mut Frame<S>,
        target: &Target,
        order: Order,
    ) {
        let Frame { storage, view, .. } = frame;
        let start_line = StartLine::wrapping(view.start_line);
        (self.order, self.shown_pages) = (order, view.shown_pages());
        if core::mem::replace(&mut self.start_line, start_line) != start_line {
            self.resend::<S>(Registers::START_LINE);
        }
        storage.collect_marks();
        let marks = storage.strips_mut().1;
        if marks.as_flattened().iter().all(|group| *group == 0) {
            return;
        }
        // Such a core takes as long to plan a run as to send twenty bytes on GPIO.
        if IS_SMALL_CORE && order == Order::ByWrite {
            marks::widen(marks);
        }
        let is_fresh_flush = !self.cursors[..S::CHIPS].iter().any(Cursor::has_run);
        let may_be_fill = is_fresh_flush && target.reaches_all(S::CHIPS);
        if may_be_fill && fill::merge_marks(storage, self.shown_pages, order) {
            // From the same place, the same marks give the same writes.
            self.rewind::<S>();
        }
        for (chip, cursor) in self.cursors[..S::CHIPS].iter_mut().enumerate() {
            if !cursor.has_run() {
                cursor.find_run(storage, chip, self.shown_pages);
            }
        }
    }

    /// Begins a flush of only the instruction that switches the glass, and returns its writes.
    pub(crate) fn begin_on_off<S: Storage>(&mut self, target: &Target) -> usize {
        self.order = Order::ByWrite;
        self.start_together();
        let is_shared = target.reaches_all(S::CHIPS);
        if is_shared { 1 } else { S::CHIPS }
    }

    /// Puts the next writes in a new `batch`. False if the module is up to date.
    ///
    /// Returning the batch would copy it, which costs an AVR a fifth of a flush.
    pub(crate) fn plan<'a, S: Storage>(
        &mut self,
        storage: &'a S,
        target: &Target,
        batch: &mut Batch<'a>,
    ) -> bool {
        let working = self.working::<S>();
        if working.is_empty() {
            self.start_together();
            return false;
        }
        if working.without(self.served).is_empty() {
            self.served = ChipSet::NONE;
        }
        self.add_strobes(storage, target, working.without(self.served), batch);
        let is_new_round = self.served.is_empty();
        if is_new_round && self.share_strobe::<S>(target, batch) {
            return true;
        }
        match self.order {
            Order::ByWrite if is_new_round => {}
            Order::ByWrite => batch.rounds = 1,
            Order::ByPage => batch.keep_first_strobe(),
        }
        true
    }

    fn working<S: Storage>(&self) -> ChipSet {
        let chips = self.cursors[..S::CHIPS].iter().zip(ChipSet::singles());
        let working = chips.filter(|(cursor, _)| cursor.has_work());
        working.fold(ChipSet::NONE, |all, (_, chip)| all.with(chip))
    }

    /// One strobe for each of `chips`.
    fn add_strobes<'a, S: Storage>(
        &self,
        storage: &'a S,
        target: &Target,
        chips: ChipSet,
        batch: &mut Batch<'a>,
    ) {
        let settings = Settings {
            on: target.is_lit(),
            start_line: self.start_line,
        };
        for (index, chip) in (0..S::CHIPS).zip(ChipSet::singles()) {
            if chips.overlaps(chip) {
                let writes = self.cursors[index].next_writes(storage, index, settings);
                batch.push(Strobe::new(chip, writes, target));
            }
        }
    }

    /// Makes one strobe of the batch's, for as long as they are all the same. False if it cannot.
    fn share_strobe<S: Storage>(&mut self, target: &Target, batch: &mut Batch<'_>) -> bool {
        let chips = batch.chips;
        let has_instruction = batch.has_instruction();
        let is_allowed = match self.sharing {
            Sharing::Allowed => true,
            Sharing::InstructionsOnly => has_instruction,
            Sharing::NotInThisFlush => false,
        };
        let is_shared = is_allowed
            && target.select.reaches(chips)
            && batch.merge_strobes(target.select.levels(chips));
        self.sharing = if !is_shared && S::CHIPS > 2 && self.order == Order::ByWrite {
            Sharing::NotInThisFlush
        } else if is_shared || has_instruction {
            Sharing::Allowed
        } else {
            Sharing::InstructionsOnly
        };
        is_shared
    }

    /// Steps past what was sent of the last plan.
    pub(crate) fn advance<S: Storage>(
        &mut self,
        storage: &mut S,
        target: &mut Target,
        (chips, rounds): (ChipSet, u8),
    ) {
        for (index, chip) in (0..S::CHIPS).zip(ChipSet::singles()) {
            if !chips.overlaps(chip) {
                continue;
            }
            let cursor = &mut self.cursors[index];
            let moved = match cursor.advance(rounds) {
                true => cursor.find_run(storage, index, self.shown_pages),
                false => Move::Along,
            };
            if moved == Move::PastLastPage {
                self.unpainted = self.unpainted.without(chip);
            }
            if moved != Move::Along || self.order == Order::ByWrite {
                self.served = self.served.with(chip);
            }
        }
        if target.ram != Ram::Painted && self.unpainted.is_empty() {
            target.ram = Ram::Painted;
            self.resend_on_off::<S>();
        }
    }
}

pub(crate) fn mark_all(storage: &mut impl Storage) {
    storage.strips_mut().1.as_flattened_mut().fill(0xFF);
}
