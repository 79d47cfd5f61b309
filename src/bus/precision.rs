//! Waiting for long enough on a delay that may count a timer's ticks, or may be avr-hal's.
//!
//! avr-hal takes up to 26 cycles off each wait, for a call that inlining removes. That is 2 µs at
//! 8 MHz and 26 µs at 1 MHz, so no margin in microseconds suits every clock.

use embedded_hal::delay::DelayNs;

/// The longest tick that a delay may have.
pub(super) const TICK_NS: u32 = 1_000;

pub(super) const IS_AVR: bool = cfg!(target_arch = "avr");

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
    // A division outlasts a tick on a Cortex-M0, and a whole busy time on AVR. Both ways around it
    // make a long wait 0.7% longer, and avr-hal at 1 MHz needs 0.6%.
    if IS_AVR {
        let blocks = ns >> 10;
        return blocks + (blocks >> 5) + 3;
    }
    let beyond_first = ns.saturating_sub(1);
    let (blocks, rest_ns) = (beyond_first >> 16, beyond_first as u16);
    blocks * 66 + (rest_ns / TICK_NS as u16) as u32 + 2
}

/// Lets at least `ns` pass on any delay.
// On AVR, the call and the arithmetic take the cycles that avr-hal leaves out.
#[cfg_attr(target_arch = "avr", inline(never))]
pub(super) fn pause_on_ticks(delay: &mut impl DelayNs, ns: u32) {
    delay.delay_us(ticks_covering(ns));
}

/// Beyond this, what `pause_on_ticks` adds is less than what the steps' loop would.
const LONGEST_IN_STEPS_NS: u32 = 0x3FFF;

/// A short, exact wait on AVR. Given any argument but a constant, avr-hal's `delay_ns` would link
/// 1 KB of division, even into a program that never states an exact delay.
#[inline(always)]
fn pause_in_steps(delay: &mut impl DelayNs, mut ns: u16) {
    loop {
        delay.delay_ns(500);
        delay.delay_ns(500);
        if ns <= 1_000 {
            break;
        }
        ns -= 1_000;
    }
}

impl Precision {
    /// Lets at least `ns` pass.
    #[cfg_attr(target_arch = "avr", inline(always))]
    pub(super) fn pause(self, delay: &mut impl DelayNs, ns: u32) {
        match self {
            Self::Exact if !IS_AVR => delay.delay_ns(ns),
            Self::Exact if ns <= LONGEST_IN_STEPS_NS => pause_in_steps(delay, ns as u16),
            _ => pause_on_ticks(delay, ns),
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
