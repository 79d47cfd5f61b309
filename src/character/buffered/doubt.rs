//! What a dropped future leaves in doubt.

use core::ops::Range;

use super::Hd44780;
use super::glyphs::Glyphs;
use super::mirror::UNKNOWN;
use super::state::{FIRST_CELL, RAM_BYTES};
use crate::bus::Wiring;
use crate::call::{Driver, History};
use crate::character::controller::{Kind, Transfer, WakeUp};
use crate::character::instruction::Instruction;

/// What the unconfirmed transfers would change.
#[derive(Default)]
pub(crate) struct Doubt {
    ram: Range<u8>,
    shift: bool,
    /// The wake-up that one of them is part of.
    wake_up: Option<WakeUp>,
    /// The longest wait before or after any of them.
    wait_ns: u32,
}

impl Doubt {
    /// Adds the transfer that `lcd` is about to send.
    pub(super) fn add<B, G>(&mut self, transfer: Transfer, lcd: &Hd44780<B, G>) {
        const CLEAR: Transfer = Transfer::of(Instruction::Clear);
        match transfer.kind {
            Kind::Data => self.add_ram(lcd.mirror.index..lcd.mirror.index + 1),
            _ if transfer == CLEAR => self.add_ram(FIRST_CELL..RAM_BYTES),
            _ => {}
        }
        self.shift |= transfer.moves_text();
        if !lcd.recovery.steps_left.is_empty() {
            self.wake_up = Some(lcd.recovery.wake_up);
        }
        let busy_ns = lcd.controller.busy.ns(transfer.kind);
        self.wait_ns = self.wait_ns.max(lcd.controller.owed_ns).max(busy_ns);
    }

    /// Unlike a flush, the user may write in an entry mode that shifts the display.
    pub(super) fn add_users<B, G>(&mut self, instruction: Instruction, lcd: &Hd44780<B, G>) {
        self.add(Transfer::of(instruction), lcd);
        self.shift |= lcd.buffer.state.shift_on_write;
    }

    fn add_ram(&mut self, indices: Range<u8>) {
        self.ram = match self.ram.is_empty() {
            true => indices,
            false => self.ram.start.min(indices.start)..self.ram.end.max(indices.end),
        };
    }
}

impl<B: Wiring, G: Glyphs> Driver for Hd44780<B, G> {
    type Bus = B;
    type Unconfirmed = Doubt;

    fn bus(&mut self) -> &mut B {
        &mut self.controller.bus
    }

    fn history(&mut self) -> &mut History {
        &mut self.recovery.history
    }

    fn forget(&mut self, writes: Option<Doubt>) {
        self.recovery.needs_start = true;
        self.recovery.let_refresh_pass_wake_up();
        let Some(doubt) = writes else { return };
        self.controller.owe(doubt.wait_ns);
        self.mirror.forget(doubt.ram);
        if doubt.shift {
            self.mirror.shift = UNKNOWN;
        }
        // The controller may hold half a byte.
        self.queue_wake_up(doubt.wake_up.unwrap_or(WakeUp::Quick));
    }

    fn forget_everything(&mut self) {
        self.wake_again();
        self.forget_ram();
        self.recovery.must_restore = true;
    }
}

impl<B: Wiring, G: Glyphs> Hd44780<B, G> {
    /// For a call that keeps no account of its progress: a blocking one, or sleep.
    pub(super) fn end_retries(&mut self) {
        self.allow_for_leak();
        self.recovery.history = History::default();
    }
}
