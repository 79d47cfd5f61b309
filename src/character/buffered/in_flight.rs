//! The async loop, and what dropping its future leaves in doubt.
//!
//! A call sends as the blocking one does, in whole waits and long bus transfers. Only the call
//! after a dropped one takes small steps, so that it gains something however soon it is dropped too.

use core::ops::Range;

use super::Hd44780;
use super::glyphs::Glyphs;
use super::mirror::UNKNOWN;
use super::plan::{Plan, Scope};
use super::recovery::Restart;
use super::state::{FIRST_CELL, RAM_BYTES};
use crate::bus::AsyncBus;
use crate::character::controller::{Kind, Transfer, WakeUp};
use crate::character::instruction::Instruction;
use crate::error::Error;

/// See [`InFlight::stagger`]. It is no multiple of a timer's tick.
const STAGGER_NS: u32 = 1_030_000;
const MOST_STAGGERS: u8 = 32;

/// One async call. Dropping it makes the driver forget just what may not have arrived.
pub(super) struct InFlight<'a, B: AsyncBus, G: Glyphs> {
    lcd: &'a mut Hd44780<B, G>,
    /// The user's instruction, until the buffer has followed it.
    instruction: Option<Instruction>,
    doing: Doing,
    doubt: Option<Doubt>,
}

#[derive(Clone, Copy, PartialEq)]
enum Doing {
    Waiting,
    Writing,
    StartingOrFinishing,
    Done,
}

/// What the transfers that are not known to have arrived would change.
#[derive(Default)]
struct Doubt {
    ram: Range<u8>,
    shift: bool,
    /// The wake-up that one of them is part of.
    wake_up: Option<WakeUp>,
    /// The longest wait before or after any of them.
    wait_ns: u32,
}

impl<'a, B: AsyncBus, G: Glyphs> InFlight<'a, B, G> {
    pub(super) fn new(lcd: &'a mut Hd44780<B, G>, instruction: Option<Instruction>) -> Self {
        Self {
            lcd,
            instruction,
            doing: Doing::StartingOrFinishing,
            doubt: None,
        }
    }

    pub(super) async fn run(&mut self, scope: Scope) -> Result<(), Error<B::Error>> {
        let mut plan = self.lcd.plan(scope);
        let result = self.send(&mut plan).await.map_err(Error::Bus);
        self.doing = Doing::Done;
        self.lcd.conclude(plan.scope, result)
    }

    async fn send(&mut self, plan: &mut Plan) -> Result<(), B::Error> {
        if core::mem::take(&mut self.lcd.recovery.needs_start) {
            self.lcd.controller.bus.start(false).await?;
        }
        while let Some(transfer) = self.lcd.next_transfer(plan) {
            self.wait().await?;
            self.add_doubt(transfer, false);
            self.lcd.note_sent(transfer);
            self.write(transfer).await?;
        }
        if let Some(instruction) = self.instruction {
            self.wait().await?;
            self.add_doubt(Transfer::of(instruction), true);
            self.instruction = None;
            self.lcd.buffer.follow(instruction);
            self.lcd.note_executed(instruction);
            self.write(Transfer::of(instruction)).await?;
        }
        self.finish().await
    }

    async fn wait(&mut self) -> Result<(), B::Error> {
        self.doing = Doing::Waiting;
        if self.lcd.recovery.was_dropped {
            self.lcd.controller.wait_in_pieces().await?;
        }
        self.lcd.controller.wait_async().await?;
        if self.has_all_arrived() {
            self.doubt = None;
        }
        Ok(())
    }

    async fn write(&mut self, transfer: Transfer) -> Result<(), B::Error> {
        self.doing = Doing::Writing;
        self.lcd.controller.write_async(transfer).await?;
        if self.lcd.recovery.was_dropped {
            self.finish().await?;
        } else if self.has_all_arrived() {
            self.doubt = None;
        }
        Ok(())
    }

    async fn finish(&mut self) -> Result<(), B::Error> {
        self.doing = Doing::StartingOrFinishing;
        self.lcd.controller.bus.finish().await?;
        self.doubt = None;
        Ok(())
    }

    /// Only a cancel-safe bus must say what it has queued.
    fn has_all_arrived(&self) -> bool {
        B::CANCEL_SAFE && !self.lcd.controller.bus.has_queued_writes()
    }

    fn add_doubt(&mut self, transfer: Transfer, is_users: bool) {
        const CLEAR: Transfer = Transfer::of(Instruction::Clear);
        let lcd = &*self.lcd;
        let doubt = self.doubt.get_or_insert_default();
        let ram = match transfer.kind {
            Kind::Data => lcd.mirror.index..lcd.mirror.index + 1,
            _ if transfer == CLEAR => FIRST_CELL..RAM_BYTES,
            _ => 0..0,
        };
        if doubt.ram.is_empty() {
            doubt.ram = ram;
        } else if !ram.is_empty() {
            doubt.ram = doubt.ram.start.min(ram.start)..doubt.ram.end.max(ram.end);
        }
        doubt.shift |= is_users || transfer.moves_text();
        if !lcd.recovery.steps_left.is_empty() {
            doubt.wake_up = Some(lcd.recovery.wake_up);
        }
        let busy_ns = lcd.controller.busy.ns(transfer.kind);
        doubt.wait_ns = doubt.wait_ns.max(lcd.controller.owed_ns).max(busy_ns);
    }

    /// The module has had some first part of the doubtful transfers, and perhaps half of the next.
    fn forget(&mut self, doubt: Doubt) {
        let lcd = &mut *self.lcd;
        lcd.controller.owe(doubt.wait_ns);
        lcd.mirror.forget(doubt.ram);
        if doubt.shift {
            lcd.mirror.shift = UNKNOWN;
        }
        let wake_up = doubt.wake_up.unwrap_or(WakeUp::Quick);
        lcd.queue_wake_up(wake_up);
        if wake_up != WakeUp::Quick {
            self.stagger();
        }
    }

    /// The module may have had any strobe at all.
    fn forget_everything(&mut self, doubt: Doubt) {
        let lcd = &mut *self.lcd;
        lcd.controller.owe(doubt.wait_ns);
        lcd.wake_again(doubt.wake_up == Some(WakeUp::Cold) || lcd.recovery.is_cold());
        lcd.forget_ram();
        lcd.recovery.unfinished.get_or_insert(Restart::Recover);
        self.stagger();
    }

    /// Under a fixed timeout, each attempt would be dropped at the same strobe. So each waits a
    /// little longer than the last before it begins, until the timeout falls in a wait instead.
    fn stagger(&mut self) {
        let (recovery, owed_ns) = (&mut self.lcd.recovery, &mut self.lcd.controller.owed_ns);
        *owed_ns = owed_ns.saturating_add(u32::from(recovery.setbacks) * STAGGER_NS);
        recovery.setbacks = (recovery.setbacks + 1) % MOST_STAGGERS;
    }
}

impl<B: AsyncBus, G: Glyphs> Drop for InFlight<'_, B, G> {
    fn drop(&mut self) {
        if let Some(instruction) = self.instruction {
            self.lcd.buffer.follow(instruction);
        }
        if self.doing == Doing::Done {
            return;
        }
        self.lcd.recovery.note_dropped();
        match self.doubt.take() {
            None if B::CANCEL_SAFE || self.doing == Doing::Waiting => {}
            Some(_) if self.doing != Doing::Writing && self.has_all_arrived() => {}
            Some(doubt) if B::CANCEL_SAFE => self.forget(doubt),
            doubt => self.forget_everything(doubt.unwrap_or_default()),
        }
    }
}
