//! The ways in which real HALs' delays differ from an exact one.

/// A kind of delay that counts a timer's ticks, for [`Module::timer`](crate::sim::Module::timer).
///
/// Each is modelled on the source of the HALs that it names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Timer {
    /// `delay_ns` rounds down to microseconds, and a wait of zero lasts until the 32-bit counter
    /// wraps, 71 minutes later. This is nrf-hal's `Timer`.
    RoundsDown,
    /// `delay_ns` takes its argument as microseconds, and a wait of one microsecond takes no time.
    /// This is the timer `Delay` of stm32f1xx-hal and stm32f4xx-hal.
    NanosAsMicros,
    /// A wait is rounded up to ticks of a free-running counter and ends on a tick, so up to one
    /// tick early. This is rp2040-hal's `Timer`, embassy-time's `Delay` and esp-hal's.
    EndsOnTick {
        /// The length of a tick. Zero counts as one.
        tick_ns: u32,
    },
}

/// What the argument of a `DelayNs` method counts, in nanoseconds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Unit {
    Nanosecond = 1,
    Microsecond = 1_000,
    Millisecond = 1_000_000,
}

impl Unit {
    pub(super) fn ns(self, count: u32) -> u64 {
        self as u64 * u64::from(count)
    }
}

impl Timer {
    /// Every kind, with a tick of 1 µs.
    pub const ALL: &'static [Self] = &[
        Self::RoundsDown,
        Self::NanosAsMicros,
        Self::EndsOnTick { tick_ns: 1_000 },
    ];

    /// How long a wait that begins at `now` really lasts.
    pub(super) fn lasts_ns(self, now: u64, count: u32, unit: Unit) -> u64 {
        match self {
            Self::RoundsDown => match unit.ns(count) / 1_000 {
                0 => 1_000 << 32,
                us => 1_000 * us,
            },
            Self::NanosAsMicros => match unit {
                Unit::Millisecond => unit.ns(count),
                _ if count == 1 => 0,
                _ => Unit::Microsecond.ns(count),
            },
            Self::EndsOnTick { tick_ns } => {
                let tick_ns = u64::from(tick_ns.max(1));
                let whole_ticks_ns = unit.ns(count).next_multiple_of(tick_ns);
                whole_ticks_ns.saturating_sub(now % tick_ns)
            }
        }
    }
}
