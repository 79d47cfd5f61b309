//! Futures under a timeout in virtual time, as in `select(future, timer)`.

use std::future::Future;
use std::pin::pin;

use ks0108::sim::{Delay, Device, Module};

use super::poll_at_most;

/// A delay that can be dropped halfway. The simulator's passes all of its time in one poll.
pub struct Interruptible(pub Delay);

impl embedded_hal::delay::DelayNs for Interruptible {
    fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ns(ns);
    }
}

impl embedded_hal_async::delay::DelayNs for Interruptible {
    async fn delay_ns(&mut self, mut ns: u32) {
        while ns > 0 {
            let step_ns = ns.min(50_000);
            self.0.delay_ns(step_ns).await;
            ns -= step_ns;
        }
    }
}

/// Drops the future once `us` have passed.
pub fn within<D: Device, F: Future>(module: &Module<D>, us: u64, future: F) -> Option<F::Output> {
    let (mut future, end_ns) = (pin!(future), module.now_ns() + us * 1_000);
    while module.now_ns() < end_ns {
        if let Some(output) = poll_at_most(1, future.as_mut()) {
            return Some(output);
        }
    }
    None
}
