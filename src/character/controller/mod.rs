//! The lower layer, which talks to the controller: nibbles, busy times and waking up. It knows
//! nothing of text, or of what the module holds.

#[cfg(feature = "async")]
mod asynch;
mod read;
mod transfer;
mod wake;

pub(super) use transfer::{BusyTimes, Kind, Transfer};
pub(super) use wake::WakeUp;

use super::panel::Timing;
use crate::bus::{Bus, Wiring};
use crate::error::Error;

/// "Over 40 ms".
pub(super) const POWER_UP_NS: u32 = 50_000_000;
/// A supply that has only just come back may take 100 ms more to rise.
pub(super) const LATE_POWER_UP_NS: u32 = POWER_UP_NS + 100_000_000;

const E_CYCLE_NS: u32 = 1_200;

/// A controller on its bus.
#[derive(Debug)]
// The bus may be large, and AVR reaches only the first 64 bytes of a struct cheaply.
#[repr(C)]
pub(super) struct Controller<B> {
    /// How long after the last strobe the next may come. It is never below `E_CYCLE_NS`.
    pub owed_ns: u32,
    pub busy: BusyTimes,
    pub bus: B,
}

impl<B: Wiring> Controller<B> {
    /// For a module that may have only just got its supply.
    #[inline(always)]
    pub fn new(bus: B, timing: Timing) -> Self {
        Self {
            owed_ns: POWER_UP_NS,
            busy: BusyTimes::new(timing),
            bus,
        }
    }

    /// Puts off the next strobe by at least `ns`.
    pub fn owe(&mut self, ns: u32) {
        self.owed_ns = self.owed_ns.max(ns);
    }

    /// What the bus must wait before the next strobe, beyond the time that the strobe takes.
    pub fn wait_ns(&self) -> Option<u32> {
        let write_ns = self.bus.write_ns();
        (self.owed_ns > write_ns).then(|| self.owed_ns - write_ns)
    }

    fn has_second_strobe(&self, transfer: Transfer) -> bool {
        self.bus.is_four_bit() && !transfer.is_one_strobe()
    }

    /// An error may mean that the module lost power, and is only now waking.
    fn note<T, E>(&mut self, result: Result<T, E>) -> Result<T, E> {
        result.inspect_err(|_| self.owed_ns = LATE_POWER_UP_NS)
    }
}

/// Only the small inlined functions return an [`Error`]. So on a bus that cannot fail, the
/// compiler sees that no caller has anything to check.
impl<B: Bus> Controller<B> {
    #[inline]
    pub fn start(&mut self) -> Result<(), Error<B::Error>> {
        let started = self.bus.start(false);
        self.note(started).map_err(Error::Bus)
    }

    /// Waits until the controller is ready, and sends a byte, or queues it until `finish`.
    #[inline(always)]
    pub fn send(&mut self, transfer: Transfer) -> Result<(), Error<B::Error>> {
        if B::POLLED && !transfer.is_one_strobe() {
            let polled = self.poll_until_ready();
            self.note(polled)?;
        }
        self.write(transfer).map_err(Error::Bus)
    }

    #[inline]
    pub fn finish(&mut self) -> Result<(), Error<B::Error>> {
        let finished = self.bus.finish();
        self.note(finished).map_err(Error::Bus)
    }

    #[inline(never)]
    fn write(&mut self, transfer: Transfer) -> Result<(), B::Error> {
        self.strobe(transfer)?;
        if self.has_second_strobe(transfer) {
            self.strobe(Transfer::new(transfer.kind, transfer.byte << 4))?;
        }
        self.owed_ns = self.busy.ns(transfer.kind);
        Ok(())
    }

    /// A bus may inline all of a wait and a write, so each is called from only this place.
    #[inline(never)]
    fn strobe(&mut self, transfer: Transfer) -> Result<(), B::Error> {
        let wait_ns = self.wait_ns();
        self.owed_ns = E_CYCLE_NS;
        let waited = wait_ns.map_or(Ok(()), |ns| self.bus.wait(ns));
        let written = waited.and_then(|()| self.bus.write(transfer.access(), transfer.byte));
        self.note(written)
    }
}
