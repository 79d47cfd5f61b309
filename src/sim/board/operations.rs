//! The MCU's operations on its pins and devices: their count, and what gets in their way.

use core::fmt;

use embedded_hal::{digital, i2c, spi};

use super::fault::Failure;

/// The error of an operation chosen with [`Module::fail_operation`](crate::sim::Module::fail_operation),
/// or of an I2C transfer to another address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct HalError;

impl fmt::Display for HalError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("simulated hardware failure")
    }
}

impl core::error::Error for HalError {}

impl digital::Error for HalError {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl i2c::Error for HalError {
    fn kind(&self) -> i2c::ErrorKind {
        i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Unknown)
    }
}

impl spi::Error for HalError {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

#[derive(Debug, Default)]
pub(crate) struct Operations {
    pub(crate) count: u64,
    /// The count at which one fails.
    pub(crate) failing: Option<(u64, Failure)>,
    pub(crate) interrupts: Option<Interrupts>,
}

#[derive(Debug)]
pub(crate) struct Interrupts {
    pub(crate) rng: fastrand::Rng,
    pub(crate) one_in: u32,
    pub(crate) longest_ns: u64,
}

impl Operations {
    /// Says how this operation fails, if it does.
    pub(super) fn count_one(&mut self) -> Option<Failure> {
        let failing = self.failing.take_if(|(at, _)| *at == self.count);
        self.count += 1;
        failing.map(|(_, failure)| failure)
    }

    /// The length of the interrupt that comes now, if one does.
    pub(super) fn interrupt_ns(&mut self) -> Option<u64> {
        let Interrupts {
            rng,
            one_in,
            longest_ns,
        } = self.interrupts.as_mut()?;
        (rng.u32(..*one_in) == 0).then(|| rng.u64(..=*longest_ns))
    }
}
