//! Waiting for long enough on a delay that may count a timer's ticks.

use embedded_hal::delay::DelayNs;

/// The longest tick that a delay may have.
pub(super) const TICK_NS: u32 = 1_000;

/// What a bus may assume of its delay.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Precision {
    /// Only `delay_us` is trusted, from 2 µs up, and a run of waits may end one tick early. HALs'
    /// `delay_ns` round down to a wait that never ends, or take nanoseconds for microseconds.
    Ticks,
    /// `delay_ns` never ends early.
    Exact,
}

/// The ticks to ask for so that at least `ns` pass.
pub(super) const fn ticks_covering(ns: u32) -> u32 {
    let beyond_first = ns.saturating_sub(1);
    // On a Cortex-M0, a 16-bit division is a multiplication, and a 32-bit one outlasts a tick.
    if beyond_first <= u16::MAX as u32 {
        (beyond_first as u16 / TICK_NS as u16) as u32 + 2
    } else {
        beyond_first / TICK_NS + 2
    }
}

impl Precision {
    /// Lets at least `ns` pass.
    pub(super) fn pause(self, delay: &mut impl DelayNs, ns: u32) {
        match self {
            Self::Ticks => delay.delay_us(ticks_covering(ns)),
            Self::Exact => delay.delay_ns(ns),
        }
    }

    #[cfg(feature = "async")]
    pub(super) async fn pause_async(
        self,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
        ns: u32,
    ) {
        match self {
            Self::Ticks => delay.delay_us(ticks_covering(ns)).await,
            Self::Exact => delay.delay_ns(ns).await,
        }
    }
}
