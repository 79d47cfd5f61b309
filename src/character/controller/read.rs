//! Polling the busy flag, and reading.

use super::{Controller, E_CYCLE_NS, Kind};
use crate::bus::{Access, Bus, ReadBus, Register};
use crate::character::instruction::Status;
use crate::error::Error;
use crate::panel::Chip;

/// Five times the slowest Clear.
const TIMEOUT_NS: u32 = 20_000_000;
const ADDRESS_SETTLE_NS: u32 = 8_000;

impl<B: Bus> Controller<B> {
    /// On a polled bus, replaces the wait that is owed.
    pub(super) fn poll_until_ready(&mut self) -> Result<(), Error<B::Error>> {
        if !B::POLLED {
            return Ok(());
        }
        for _ in 0..TIMEOUT_NS / E_CYCLE_NS {
            if !Status(self.read_byte(B::poll, Register::Instruction)?).is_busy() {
                self.owed_ns = E_CYCLE_NS;
                return Ok(());
            }
        }
        Err(Error::Timeout(Chip::First))
    }

    /// Reads at once, and leaves what is owed as it is.
    fn read_byte(
        &mut self,
        read: impl Fn(&mut B, Access) -> Result<u8, B::Error>,
        register: Register,
    ) -> Result<u8, Error<B::Error>> {
        let four_bit = self.bus.is_four_bit();
        let mut strobe = || {
            let ns = E_CYCLE_NS.saturating_sub(self.bus.write_ns());
            if ns > 0 {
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

impl<B: ReadBus> Controller<B> {
    pub fn read_now(&mut self, register: Register) -> Result<u8, Error<B::Error>> {
        let byte = self.read_byte(B::read, register)?;
        self.finish()?;
        Ok(byte)
    }

    /// Reads once the controller is ready and its address counter has settled.
    pub fn read_when_ready(&mut self, register: Register) -> Result<u8, Error<B::Error>> {
        self.poll_until_ready()?;
        // The answer is fixed as E rises, so no part of the strobe counts toward this wait.
        let ns =
            core::mem::replace(&mut self.owed_ns, E_CYCLE_NS).saturating_add(ADDRESS_SETTLE_NS);
        self.bus.wait(ns).map_err(Error::Bus)?;
        if register == Register::Data {
            self.owed_ns = self.busy.ns(Kind::Data);
        }
        self.read_now(register)
    }
}
