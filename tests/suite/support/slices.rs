//! Futures under a timeout in virtual time, as in `select(future, timer)`.

use std::future::Future;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use ks0108::sim::{Delay, Device, Module};

/// Polls at most `polls` times, then drops the future.
pub fn poll_at_most<F: Future>(polls: usize, future: F) -> Option<F::Output> {
    let mut future = pin!(future);
    (0..polls).find_map(|_| {
        match future
            .as_mut()
            .poll(&mut Context::from_waker(Waker::noop()))
        {
            Poll::Ready(output) => Some(output),
            Poll::Pending => None,
        }
    })
}

pub fn block_on<F: Future>(future: F) -> F::Output {
    poll_at_most(10_000_000, future).expect("the future never finished")
}

/// A delay that can be dropped halfway. The simulator's passes all of its time in one poll.
pub struct Interruptible {
    pub delay: Delay,
    pub step_ns: u32,
}

impl Interruptible {
    pub fn new(delay: Delay) -> Self {
        let step_ns = 50_000;
        Self { delay, step_ns }
    }
}

impl embedded_hal::delay::DelayNs for Interruptible {
    fn delay_ns(&mut self, ns: u32) {
        self.delay.delay_ns(ns);
    }
}

impl embedded_hal_async::delay::DelayNs for Interruptible {
    async fn delay_ns(&mut self, mut ns: u32) {
        while ns > 0 {
            let step_ns = ns.min(self.step_ns);
            self.delay.delay_ns(step_ns).await;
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
