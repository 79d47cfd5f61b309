//! The planner: dirty marks in, batches of writes out. It touches no pin and knows no time.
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

mod batch;
mod cursor;
mod fill;
mod marks;

use crate::frame::Storage;
use crate::instruction::{MAX_CHIPS, PAGES, StartLine};
use crate::panel::{ChipSet, SelectTable};
use batch::Strobe;
pub(crate) use batch::{Batch, Writes};
use cursor::{Cursor, Registers, Settings};

/// How many calls of [`Planner::queue_refresh`] cover the picture.
pub(crate) const REFRESH_SLICES: u8 = 32;

/// An 8-bit core takes as long to plan a run as to send twenty bytes on GPIO, so it does better
/// with few long runs than with the fewest bytes. That takes 13% off the Uno's screen of text.
const IS_SMALL_CORE: bool = usize::BITS < 32;

/// How much a chip gets before it is the next one's turn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Order {
    /// One write, while the other chips are busy.
    ByWrite,
    /// One page. On a bus slower than the busy time, changing chips only costs bytes.
    ByPage,
}

/// What may be said of the module's RAM.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Ram {
    /// It holds garbage, so the glass is switched off until every byte is sent.
    Garbage,
    /// It may be wrong, so the glass is left as it is until every byte is sent.
    Doubtful,
    Painted,
}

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
    ram: Ram,
    /// The chips that have not been sent every byte since the last repaint began.
    unpainted: ChipSet,
    refresh_slice: u8,
    // What the user has asked for.
    on: bool,
    inverted: bool,
    start_line: StartLine,
    cursors: [Cursor; MAX_CHIPS],
    pub(crate) select: SelectTable,
}

/// Changing what has to be sent.
impl Planner {
    pub(crate) const fn new(select: SelectTable) -> Self {
        Self {
            order: Order::ByWrite,
            sharing: Sharing::Allowed,
            served: ChipSet::NONE,
            ram: Ram::Garbage,
            unpainted: ChipSet::NONE,
            refresh_slice: 0,
            on: true,
            inverted: false,
            start_line: StartLine::wrapping(0),
            cursors: [Cursor::NEW; MAX_CHIPS],
            select,
        }
    }

    pub(crate) fn is_on(&self) -> bool {
        self.on
    }

    pub(crate) fn set_on(&mut self, on: bool) {
        self.on = on;
        self.resend(Registers::ON_OFF);
    }

    pub(crate) fn is_inverted(&self) -> bool {
        self.inverted
    }

    pub(crate) fn set_inverted(&mut self, storage: &mut impl Storage, inverted: bool) {
        if core::mem::replace(&mut self.inverted, inverted) != inverted {
            mark_all(storage);
        }
    }

    /// Keeps the glass dark during the next repaint.
    pub(crate) fn hide_next_repaint(&mut self) {
        self.ram = Ram::Garbage;
    }

    /// Leaves the glass as it is during the next repaint.
    pub(crate) fn show_next_repaint(&mut self) {
        self.ram = Ram::Doubtful;
    }

    /// Sends every byte and register again.
    pub(crate) fn repaint<S: Storage>(&mut self, storage: &mut S) {
        mark_all(storage);
        self.rewind();
        self.unpainted = ChipSet::first(S::CHIPS);
        if self.ram == Ram::Painted {
            self.ram = Ram::Doubtful;
        }
        self.resend_every_register();
    }

    /// Sends every register again, and the next slice of RAM.
    pub(crate) fn queue_refresh<S: Storage>(&mut self, storage: &mut S) {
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
        self.resend_every_register();
    }

    pub(crate) fn resend_addresses(&mut self) {
        self.resend(Registers::ADDRESSES);
    }

    fn resend_every_register(&mut self) {
        self.resend(Registers::ADDRESSES.with(Registers::START_LINE));
        // Switching on waits for the end of the repaint. Switching off never waits.
        if !(self.on && self.ram == Ram::Doubtful) {
            self.resend(Registers::ON_OFF);
        }
    }

    fn resend(&mut self, registers: Registers) {
        for cursor in &mut self.cursors {
            cursor.resend(registers);
        }
    }

    fn rewind(&mut self) {
        self.cursors.iter_mut().for_each(Cursor::rewind);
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
        storage: &mut S,
        start_line: StartLine,
        order: Order,
    ) {
        self.order = order;
        if core::mem::replace(&mut self.start_line, start_line) != start_line {
            self.resend(Registers::START_LINE);
        }
        storage.collect_marks();
        let marks = storage.strips_mut().1.as_flattened_mut();
        if marks.iter().all(|group| *group == 0) {
            return;
        }
        if IS_SMALL_CORE && order == Order::ByWrite {
            marks::widen_to_groups(marks);
        }
        let is_fresh_flush = !self.cursors[..S::CHIPS].iter().any(Cursor::has_run);
        let may_be_fill = S::PAGES == PAGES && self.select.reaches(ChipSet::first(S::CHIPS));
        if is_fresh_flush && may_be_fill && fill::merge_marks(storage, order) {
            // From the same place, the same marks give the same writes.
            self.rewind();
        }
        for (chip, cursor) in self.cursors[..S::CHIPS].iter_mut().enumerate() {
            if !cursor.has_run() {
                cursor.find_run(storage, chip);
            }
        }
    }

    /// Begins a flush of only what [`set_on`](Self::set_on) queued, and returns its writes.
    pub(crate) fn begin_on_off<S: Storage>(&mut self) -> usize {
        self.order = Order::ByWrite;
        self.start_together();
        let is_shared = self.select.reaches(ChipSet::first(S::CHIPS));
        if is_shared { 1 } else { S::CHIPS }
    }

    /// Puts the next writes in a new `batch`. False if the module is up to date.
    ///
    /// Returning the batch would copy it, which costs an AVR a fifth of a flush.
    pub(crate) fn plan<'a, S: Storage>(&mut self, storage: &'a S, batch: &mut Batch<'a>) -> bool {
        let working = self.working::<S>();
        if working.is_empty() {
            self.start_together();
            return false;
        }
        if working.without(self.served).is_empty() {
            self.served = ChipSet::NONE;
        }
        self.add_strobes(storage, working.without(self.served), batch);
        let is_new_round = self.served.is_empty();
        if is_new_round && self.share_strobe::<S>(batch) {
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
    fn add_strobes<'a, S: Storage>(&self, storage: &'a S, chips: ChipSet, batch: &mut Batch<'a>) {
        let settings = Settings {
            on: self.on && self.ram != Ram::Garbage,
            start_line: self.start_line,
        };
        batch.invert = if self.inverted { 0xFF } else { 0 };
        for (index, chip) in (0..S::CHIPS).zip(ChipSet::singles()) {
            if chips.overlaps(chip) {
                batch.push(Strobe {
                    chips: chip,
                    select: self.select.levels(chip),
                    writes: self.cursors[index].next_writes(storage, index, settings),
                });
            }
        }
    }

    /// Makes one strobe of the batch's, for as long as they are all the same. False if it cannot.
    fn share_strobe<S: Storage>(&mut self, batch: &mut Batch<'_>) -> bool {
        let chips = batch.chips;
        let has_instruction = batch.has_instruction();
        let is_allowed = match self.sharing {
            Sharing::Allowed => true,
            Sharing::InstructionsOnly => has_instruction,
            Sharing::NotInThisFlush => false,
        };
        let is_shared = is_allowed
            && self.select.reaches(chips)
            && batch.merge_strobes(self.select.levels(chips));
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
    pub(crate) fn advance<S: Storage>(&mut self, storage: &mut S, (chips, rounds): (ChipSet, u8)) {
        for (index, chip) in (0..S::CHIPS).zip(ChipSet::singles()) {
            if !chips.overlaps(chip) {
                continue;
            }
            let cursor = &mut self.cursors[index];
            let mut is_page_over = false;
            if cursor.advance(rounds) {
                if cursor.is_past_last_byte() {
                    self.unpainted = self.unpainted.without(chip);
                }
                is_page_over = !cursor.find_run(storage, index);
            }
            if is_page_over || self.order == Order::ByWrite {
                self.served = self.served.with(chip);
            }
        }
        if self.ram != Ram::Painted && self.unpainted.is_empty() {
            self.ram = Ram::Painted;
            self.resend(Registers::ON_OFF);
        }
    }
}

fn mark_all(storage: &mut impl Storage) {
    storage.strips_mut().1.as_flattened_mut().fill(0xFF);
}
