//! The datasheets' rules, by name.

use core::fmt;

/// A rule of the module's interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// From one rise of E to the next.
    ECycle,
    /// How long E is high.
    EHigh,
    /// How long E is low.
    ELow,
    /// RS, R/W and the select lines are stable before E rises.
    AddressSetup,
    /// They stay so until after E has fallen.
    AddressHold,
    /// Written data is stable before E falls.
    DataSetup,
    /// It stays so until after E has fallen.
    DataHold,
    /// Read data is sampled no sooner than it is valid.
    ReadDelay,
    /// No write reaches a busy chip. Such a write is lost.
    WriteWhileBusy,
    /// No data is read from a busy chip. Such a read does not move on.
    ReadWhileBusy,
    /// How long RST is low.
    ResetPulse,
    /// Only the status is read while RST is low. A write is lost.
    AccessInReset,
    /// A character module is left alone after power-up. A write is lost.
    PowerUpWait,
    /// A character module's busy flag is read only after three strobes of initialisation.
    ReadBeforeInit,
    /// A character module's RAM is read only after its address is set.
    ReadWithoutAddress,
    /// Only one side, and only one chip, drives the data lines.
    Contention,
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::ECycle => "E cycle",
            Self::EHigh => "E high",
            Self::ELow => "E low",
            Self::AddressSetup => "address set-up",
            Self::AddressHold => "address hold",
            Self::DataSetup => "data set-up",
            Self::DataHold => "data hold",
            Self::ReadDelay => "read delay",
            Self::WriteWhileBusy => "write while busy",
            Self::ReadWhileBusy => "read while busy",
            Self::ResetPulse => "reset pulse",
            Self::AccessInReset => "access in reset",
            Self::PowerUpWait => "power-up wait",
            Self::ReadBeforeInit => "status read before initialisation",
            Self::ReadWithoutAddress => "read without an address",
            Self::Contention => "bus contention",
        })
    }
}

/// One breach of a [`Rule`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Violation {
    /// The rule.
    pub rule: Rule,
    /// The virtual time since power-up.
    pub at_ns: u64,
    /// The time that was given. Zero for a rule that is not about a time.
    pub measured_ns: u64,
    /// The least time allowed. Zero for a rule that is not about a time.
    pub limit_ns: u64,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {} ns", self.rule, self.at_ns)?;
        if self.limit_ns > 0 {
            write!(f, ": {} ns, limit {} ns", self.measured_ns, self.limit_ns)?;
        }
        Ok(())
    }
}
