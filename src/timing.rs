//! The datasheets' times.

/// One pulse of E, in nanoseconds. These suit both controller families: 500 high is the
/// HD44780's need (the KS0108 asks for 450), 140 of set-up is the KS0108's.
pub(crate) mod strobe {
    /// From E falling until the other lines change. Covers the hold times and fills the cycle.
    pub(crate) const LEAD_NS: u32 = 360;
    pub(crate) const SETUP_NS: u32 = 140;
    /// Also covers the data set-up time and the read delay.
    pub(crate) const HIGH_NS: u32 = 500;
    pub(crate) const CYCLE_NS: u32 = LEAD_NS + SETUP_NS + HIGH_NS;
}

pub(crate) const RESET_LOW_NS: u32 = 1_000;

/// What fits in a `u32` of nanoseconds.
const LONGEST_RESET_WAIT_MS: u16 = 4_294;

/// How long a graphic module's chips need.
///
/// ```
/// # use ks0108::Timing;
/// let cold_store = Timing::DEFAULT.with_busy_ns(30_000);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Timing {
    pub(crate) busy_ns: u16,
    pub(crate) reset_wait_ms: u16,
}

impl Timing {
    /// 15 µs of busy time, which covers the usual chip clocks of 215 to 250 kHz, and 120 ms
    /// after reset. An adapter whose RST rises slowly may need 300 ms.
    pub const DEFAULT: Self = Self {
        busy_ns: 15_000,
        reset_wait_ms: 120,
    };

    /// 60 µs of busy time: three periods of the slowest clock that the datasheet allows.
    pub const WORST_CASE: Self = Self::DEFAULT.with_busy_ns(60_000);

    /// Sets the least time between two writes to one chip, from E falling to E falling.
    #[must_use]
    pub const fn with_busy_ns(mut self, ns: u16) -> Self {
        self.busy_ns = ns;
        self
    }

    /// Sets the wait after reset, at most 4294 ms. A chip whose RST rises slowly can read as
    /// ready before it listens, so polling does not replace this wait.
    #[must_use]
    pub const fn with_reset_wait_ms(mut self, ms: u16) -> Self {
        self.reset_wait_ms = if ms < LONGEST_RESET_WAIT_MS {
            ms
        } else {
            LONGEST_RESET_WAIT_MS
        };
        self
    }

    /// The least time between two writes to one chip.
    pub const fn busy_ns(self) -> u16 {
        self.busy_ns
    }

    /// The wait after reset.
    pub const fn reset_wait_ms(self) -> u16 {
        self.reset_wait_ms
    }
}

impl Default for Timing {
    fn default() -> Self {
        Self::DEFAULT
    }
}
