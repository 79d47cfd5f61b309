//! The blocking calls.

use super::Hd44780;
use super::glyphs::Glyphs;
use super::mirror::address_of;
use super::plan::{Plan, Scope};
use crate::bus::{Bus, ReadBus, Register};
use crate::character::controller::Transfer;
use crate::character::instruction::{Instruction, Status};
use crate::error::Error;

impl<B: Bus, G: Glyphs> Hd44780<B, G> {
    /// Initialises the module, whatever state it is in, and sends the buffer. This takes about 60 ms,
    /// most of which lets the module power up. You need not call it, because the first flush does
    /// the same.
    ///
    /// # Errors
    ///
    /// If the bus fails, or a polled module times out.
    #[doc(alias = "begin", alias = "reset")]
    pub fn init(&mut self) -> Result<(), Error<B::Error>> {
        self.prepare_init();
        self.update(Scope::Exact)
    }

    /// Restores text, glyphs, cursor and modes, whatever happened to the module, in about 70 ms.
    /// Unlike [`init`](Self::init), it neither clears the glass nor switches it off on the way.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn recover(&mut self) -> Result<(), Error<B::Error>> {
        self.prepare_recovery();
        self.update(Scope::Exact)
    }

    /// Adopts a module that is already running, say after the MCU's deep sleep. Call it in place of
    /// [`init`](Self::init); it takes as long. The screen does not blink: it keeps its old text
    /// until the next flush, which overwrites every cell with the buffer.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn take_over(&mut self) -> Result<(), Error<B::Error>> {
        self.prepare_take_over();
        self.update(Scope::Switch)
    }

    /// Switches a working module's glass off and leaves every line low, so that none feeds the
    /// module once you cut its supply. The next flush waits 150 ms for the supply to rise, and
    /// restores everything.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init). Some line may then be high, so call it again.
    pub fn sleep(&mut self) -> Result<(), Error<B::Error>> {
        let darkened = if self.recovery.is_cold() {
            Ok(())
        } else {
            self.update(Scope::Dark)
        };
        self.assume_unpowered();
        darkened.and(self.controller.bus.sleep().map_err(Error::Bus))
    }

    /// Sends the cells and glyph rows that differ from what the module holds, in address order.
    ///
    /// An error may mean that the module lost power. So the flush after one waits 150 ms, in case
    /// the module wakes late, initialises it, and sends everything.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn flush(&mut self) -> Result<(), Error<B::Error>> {
        self.update(Scope::Visible)
    }

    /// Switches the glass on or off at once. The text is kept, and flushes still update it. After
    /// [`sleep`](Self::sleep) or an error, it restores everything as a flush does.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    #[doc(alias = "display", alias = "noDisplay", alias = "set_display")]
    pub fn set_display_on(&mut self, on: bool) -> Result<(), Error<B::Error>> {
        self.buffer.state.on = on;
        self.update(Scope::Switch)
    }

    /// Flushes, and then sends one instruction. The buffer follows it, so text and recovery go on
    /// from its result, even if the bus failed.
    ///
    /// # Errors
    ///
    /// [`Error::NoSuchAddress`], which changes nothing, or as for [`init`](Self::init).
    #[doc(alias = "command")]
    pub fn execute(&mut self, instruction: Instruction) -> Result<(), Error<B::Error>> {
        instruction.check(&self.buffer.panel.layout)?;
        #[cfg(feature = "async")]
        self.end_retries();
        let mut plan = self.plan(Scope::Exact);
        let flushed = self.send(&mut plan);
        self.buffer.follow(instruction);
        let result = flushed.and_then(|()| {
            self.controller.send(Transfer::of(instruction))?;
            self.note_executed(instruction);
            self.controller.finish()
        });
        self.conclude(plan.scope, result)
    }

    fn update(&mut self, scope: Scope) -> Result<(), Error<B::Error>> {
        #[cfg(feature = "async")]
        self.end_retries();
        let mut plan = self.plan(scope);
        let result = self.send(&mut plan).and_then(|()| self.controller.finish());
        self.conclude(plan.scope, result)
    }

    fn send(&mut self, plan: &mut Plan) -> Result<(), Error<B::Error>> {
        if core::mem::take(&mut self.recovery.needs_start) {
            self.controller.start()?;
        }
        while let Some(transfer) = self.next_transfer(plan) {
            self.note_sent(transfer);
            self.controller.send(transfer)?;
        }
        Ok(())
    }
}

impl<B: ReadBus, G: Glyphs> Hd44780<B, G> {
    /// Reads the status as it is now, without flushing or waiting for the controller.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn read_status(&mut self) -> Result<Status, Error<B::Error>> {
        if self.recovery.needs_start {
            self.update(Scope::Switch)?;
        }
        let result = self.controller.read_now(Register::Instruction);
        self.conclude(Scope::Switch, result).map(Status)
    }

    /// Flushes, lets the address counter settle, and reads it.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn read_address(&mut self) -> Result<u8, Error<B::Error>> {
        self.update(Scope::Exact)?;
        let result = self.controller.read_when_ready(Register::Instruction);
        Ok(Status(self.conclude(Scope::Switch, result)?).address())
    }

    /// Flushes, and reads the DDRAM or CGRAM byte at the address counter, which then moves on.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn read_data(&mut self) -> Result<u8, Error<B::Error>> {
        // Only setting the address loads the controller's output register.
        self.execute(address_of(
            self.buffer.state.index(),
            &self.buffer.panel.layout,
        ))?;
        let result = self.controller.read_when_ready(Register::Data);
        let byte = self.conclude(Scope::Switch, result)?;
        let step = Instruction::ShiftCursor(self.buffer.state.cursor_moves);
        self.buffer.follow(step);
        self.note_executed(step);
        Ok(byte)
    }
}
