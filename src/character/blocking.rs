//! The blocking loop, polling, and reads.

use super::Hd44780;
use super::glyphs::Glyphs;
use super::instruction::{Instruction, Status};
use super::job::{Call, Job};
use super::state::Scope;
use super::transfer::E_CYCLE_NS;
use crate::bus::{Access, Bus, ReadBus, Register};
use crate::error::Error;
use crate::panel::Chip;

/// Five times the slowest Clear.
const TIMEOUT_NS: u32 = 20_000_000;
const ADDRESS_SETTLE_NS: u32 = 8_000;

impl<B: Bus, G: Glyphs> Hd44780<B, G> {
    /// Waits out the module's power-up, brings it to a known state from any other, and sends the
    /// buffer. This takes about 60 ms. A flush without it does the same first.
    ///
    /// # Errors
    ///
    /// If the bus fails, or a polled module times out.
    #[doc(alias = "begin", alias = "reset")]
    pub fn init(&mut self) -> Result<(), Error<B::Error>> {
        self.call(Call::Init)
    }

    /// Restores text, glyphs, cursor and modes, whatever happened to the module, in about 70 ms.
    /// Unlike [`init`](Self::init), it neither clears the glass nor switches it off on the way.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn recover(&mut self) -> Result<(), Error<B::Error>> {
        self.call(Call::Recover)
    }

    /// Adopts a module that is already running, say after the MCU's deep sleep. Call it in place of
    /// [`init`](Self::init); it takes as long. The glass never goes dark: it keeps its old text
    /// until the next flush, which overwrites every cell with the buffer.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn take_over(&mut self) -> Result<(), Error<B::Error>> {
        self.call(Call::TakeOver)
    }

    /// Switches a working module's glass off and leaves every line low, so that none feeds the
    /// module once you cut its supply. The next flush waits 150 ms for the supply to rise, and
    /// restores everything.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init). Some line may then be high, so call it again.
    pub fn sleep(&mut self) -> Result<(), Error<B::Error>> {
        let darken = self.job_before_sleep();
        let darkened = darken.map_or(Ok(()), |mut job| self.run(&mut job));
        let lowered = self.bus.sleep().map_err(Error::Bus);
        darkened.and(lowered)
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
        self.call(Call::Update(Scope::Visible))
    }

    /// Switches the glass on or off at once. The text is kept, and flushes still update it.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    #[doc(alias = "display", alias = "noDisplay", alias = "set_display")]
    pub fn set_display_on(&mut self, on: bool) -> Result<(), Error<B::Error>> {
        self.wanted.on = on;
        self.call(Call::Update(Scope::Switch))
    }

    /// Flushes, and then sends one instruction. The buffer follows it, so text and recovery go on
    /// from its result, even if the bus failed.
    ///
    /// # Errors
    ///
    /// [`Error::NoSuchAddress`], which changes nothing, or as for [`init`](Self::init).
    #[doc(alias = "command")]
    pub fn execute(&mut self, instruction: Instruction) -> Result<(), Error<B::Error>> {
        let mut job = self.job_ending_in(instruction)?;
        self.send(&mut job)
    }

    fn call(&mut self, call: Call) -> Result<(), Error<B::Error>> {
        let mut job = self.job(call);
        self.send(&mut job)
    }

    fn send(&mut self, job: &mut Job) -> Result<(), Error<B::Error>> {
        let result = self.run(job);
        self.conclude(result, job.outcome)
    }

    fn run(&mut self, job: &mut Job) -> Result<(), Error<B::Error>> {
        if job.needs_start {
            self.bus.start(false).map_err(Error::Bus)?;
        }
        while let Some(transfer) = self.next_transfer(job) {
            if !transfer.is_blind {
                self.poll_until_ready()?;
            }
            for (wait, access, byte) in self.strobes(transfer) {
                if let Some(ns) = wait {
                    self.bus.wait(ns).map_err(Error::Bus)?;
                }
                self.bus.write(access, byte).map_err(Error::Bus)?;
            }
        }
        self.bus.finish().map_err(Error::Bus)
    }

    /// On a polled bus, replaces the wait that is owed.
    fn poll_until_ready(&mut self) -> Result<(), Error<B::Error>> {
        if !B::POLLED {
            return Ok(());
        }
        for _ in 0..TIMEOUT_NS / E_CYCLE_NS {
            if !Status(self.read_byte(B::poll, Register::Instruction)?).is_busy() {
                self.busy_ns = 0;
                return Ok(());
            }
        }
        Err(Error::Timeout(Chip::First))
    }

    fn read_byte(
        &mut self,
        read: impl Fn(&mut B, Access) -> Result<u8, B::Error>,
        register: Register,
    ) -> Result<u8, Error<B::Error>> {
        let four_bit = self.bus.is_four_bit();
        let mut strobe = || {
            if let Some(ns) = self.wait_for(0) {
                self.bus.wait(ns).map_err(Error::Bus)?;
            }
            read(&mut self.bus, Access::new(register, 0)).map_err(Error::Bus)
        };
        let high = strobe()?;
        Ok(if four_bit {
            high & 0xF0 | strobe()? >> 4
        } else {
            high
        })
    }
}

impl<B: ReadBus, G: Glyphs> Hd44780<B, G> {
    /// Reads the status as it is now, without flushing or waiting for the controller.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn read_status(&mut self) -> Result<Status, Error<B::Error>> {
        if !self.is_awake() {
            self.flush()?;
        }
        let result = self.read_now(Register::Instruction);
        self.conclude(result, self.link).map(Status)
    }

    /// Flushes, lets the address counter settle, and reads it.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn read_address(&mut self) -> Result<u8, Error<B::Error>> {
        self.call(Call::Update(Scope::Exact))?;
        self.read_when_ready(Register::Instruction)
            .map(|status| Status(status).address())
    }

    /// Flushes, and reads the DDRAM or CGRAM byte at the address counter, which then moves on.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn read_data(&mut self) -> Result<u8, Error<B::Error>> {
        // Only setting the address loads the controller's output register.
        self.execute(self.wanted.address(&self.panel))?;
        let byte = self.read_when_ready(Register::Data)?;
        let step = Instruction::ShiftCursor(self.wanted.cursor_moves);
        self.wanted.apply(step, &self.panel);
        self.shown.apply(step, &self.panel);
        self.busy_ns = self.panel.timing.busy_ns;
        Ok(byte)
    }

    fn read_when_ready(&mut self, register: Register) -> Result<u8, Error<B::Error>> {
        let result = self.settle().and_then(|()| self.read_now(register));
        self.conclude(result, self.link)
    }

    /// The answer is fixed as E rises, so no part of the strobe counts toward this wait.
    fn settle(&mut self) -> Result<(), Error<B::Error>> {
        self.poll_until_ready()?;
        let ns = core::mem::take(&mut self.busy_ns).saturating_add(ADDRESS_SETTLE_NS);
        self.bus.wait(ns).map_err(Error::Bus)
    }

    fn read_now(&mut self, register: Register) -> Result<u8, Error<B::Error>> {
        let byte = self.read_byte(B::read, register)?;
        self.bus.finish().map_err(Error::Bus)?;
        Ok(byte)
    }
}
