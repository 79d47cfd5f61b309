//! The blocking loop, polling, and reads.

use super::Hd44780;
use super::instruction::{Instruction, Status};
use super::sequence::{E_CYCLE_NS, Job};
use super::state::Scope;
use crate::bus::{Access, Bus, ReadBus, Register};
use crate::error::Error;
use crate::panel::Chip;

/// Five times the slowest Clear.
const TIMEOUT_NS: u32 = 20_000_000;
const ADDRESS_SETTLE_NS: u32 = 8_000;

impl<B: Bus> Hd44780<B> {
    /// Waits out the module's power-up, brings it to a known state from any other, and sends the
    /// buffer. This takes about 60 ms. A flush without it does the same first.
    ///
    /// # Errors
    ///
    /// If the bus fails, or a polled module times out.
    pub fn init(&mut self) -> Result<(), Error<B::Error>> {
        self.in_step = false;
        self.flush()
    }

    /// Restores text, glyphs, cursor and modes, whatever happened to the module. For this
    /// controller that takes a whole [`init`](Self::init), during which the glass blinks.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn recover(&mut self) -> Result<(), Error<B::Error>> {
        self.init()
    }

    /// Sends the cells and glyph rows that differ from what the module holds, in address order.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn flush(&mut self) -> Result<(), Error<B::Error>> {
        let job = self.job(Scope::Visible);
        self.send(job)
    }

    /// Switches the glass on or off at once. The text is kept, and flushes still update it.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn set_display_on(&mut self, on: bool) -> Result<(), Error<B::Error>> {
        self.wanted.on = on;
        let job = self.job(Scope::Switch);
        self.send(job)
    }

    /// Flushes, and then sends one instruction. The buffer follows it, so text and recovery go on
    /// from its result, even if the bus failed.
    ///
    /// # Errors
    ///
    /// [`Error::NoSuchAddress`], which changes nothing, or as for [`init`](Self::init).
    pub fn execute(&mut self, instruction: Instruction) -> Result<(), Error<B::Error>> {
        let job = self.job_ending_in(instruction)?;
        self.send(job)
    }

    fn send(&mut self, mut job: Job) -> Result<(), Error<B::Error>> {
        if job.needs_start() {
            self.bus.start(false).map_err(Error::Bus)?;
        }
        while let Some(transfer) = self.next_transfer(&mut job) {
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
        self.finish()
    }

    fn finish(&mut self) -> Result<(), Error<B::Error>> {
        self.bus.finish().map_err(Error::Bus)?;
        self.in_step = true;
        Ok(())
    }

    /// On a polled bus, replaces the wait that is owed.
    fn poll_until_ready(&mut self) -> Result<(), Error<B::Error>> {
        if !B::POLLED {
            return Ok(());
        }
        for _ in 0..TIMEOUT_NS / E_CYCLE_NS {
            if !Status(self.read_byte(B::poll, Register::Instruction, 0)?).is_busy() {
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
        after_ns: u32,
    ) -> Result<u8, Error<B::Error>> {
        let four_bit = self.bus.is_four_bit();
        let mut strobe = |after_ns| {
            if let Some(ns) = self.wait_for(after_ns) {
                self.bus.wait(ns).map_err(Error::Bus)?;
            }
            read(&mut self.bus, Access::new(register, 0)).map_err(Error::Bus)
        };
        let high = strobe(after_ns)?;
        Ok(if four_bit {
            high & 0xF0 | strobe(0)? >> 4
        } else {
            high
        })
    }
}

impl<B: ReadBus> Hd44780<B> {
    /// Reads the status as it is now, without flushing or waiting for the controller.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn read_status(&mut self) -> Result<Status, Error<B::Error>> {
        if !self.in_step {
            self.init()?;
        }
        self.in_step = false;
        let status = self.read_byte(B::read, Register::Instruction, 0)?;
        self.finish().map(|()| Status(status))
    }

    /// Flushes, lets the address counter settle, and reads it.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn read_address(&mut self) -> Result<u8, Error<B::Error>> {
        let job = self.job(Scope::Exact);
        self.send(job)?;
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
        self.wanted.apply(
            Instruction::ShiftCursor(self.wanted.cursor_moves),
            &self.panel,
        );
        (self.shown, self.busy_ns) = (self.wanted, self.panel.timing.busy_ns);
        Ok(byte)
    }

    fn read_when_ready(&mut self, register: Register) -> Result<u8, Error<B::Error>> {
        self.in_step = false;
        self.poll_until_ready()?;
        // Waits run to E's fall, but the answer is fixed soon after its rise.
        let after_ns = self.busy_ns.saturating_add(ADDRESS_SETTLE_NS + E_CYCLE_NS);
        let byte = self.read_byte(B::read, register, after_ns)?;
        self.busy_ns = 0;
        self.finish().map(|()| byte)
    }
}
