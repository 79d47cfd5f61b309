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
    // A 32-bit division outlasts a tick on a Cortex-M0, and takes 1 KB of an AVR's flash. So each
    // 65,536 ns count as 66 ticks, which makes a long wait 0.7% longer.
    let beyond_first = ns.saturating_sub(1);
    let (blocks, rest_ns) = (beyond_first >> 16, beyond_first as u16);
    blocks * 66 + (rest_ns / TICK_NS as u16) as u32 + 2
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
