//! One rule for futures that may be dropped at any await:
//!
//! > What a call asks for counts from its first poll. What it sends counts once the bus has
//! > confirmed it. Every call sends the difference.
//!
//! docs/architecture.md says what follows from that for each driver, and why retries end.

use core::future::poll_fn;
use core::task::Poll;

use crate::bus::{AsyncBus, Wiring};

/// The longest that a retry waits without counting it, at first and at most.
const FIRST_PIECE_NS: u32 = 125_000;
const LONGEST_PIECE_NS: u32 = 1_000_000;

/// A driver that keeps track of what its module holds.
pub(crate) trait Driver {
    type Bus: Wiring;
    /// A note of the writes that the bus has yet to confirm.
    type Unconfirmed;

    fn bus(&mut self) -> &mut Self::Bus;

    fn history(&mut self) -> &mut History;

    /// The lines are in doubt, and only some first part of these writes has arrived.
    fn forget(&mut self, writes: Option<Self::Unconfirmed>);

    /// Any strobe at all may have arrived.
    fn forget_everything(&mut self);

    /// A future that was leaked has had no chance to say what it sent.
    fn allow_for_leak(&mut self) {
        if self.history().is_running {
            self.forget_everything();
        }
    }
}

/// The calls that discard all progress, because anything may have happened to the module.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Restart {
    Init,
    Recover,
    TakeOver,
}

/// What has happened since a call last ended.
#[derive(Debug, Default)]
pub(crate) struct History {
    is_running: bool,
    has_drop: bool,
    /// How many of the drops left writes in doubt.
    setbacks: u8,
    /// The last two restarts that were called, the later one second.
    restarts: [Option<Restart>; 2],
}

impl History {
    /// Whether a restart that is called now must start over. The second does, since the module may
    /// have lost power after the first was dropped. If later ones did, none would end under a
    /// timeout.
    pub(crate) fn starts_over(&mut self, restart: Restart) -> bool {
        let is_third = self.restarts == [Some(restart); 2];
        self.restarts = [self.restarts[1], Some(restart)];
        !is_third
    }
}

/// One async call. If it is dropped before its [`end`](Self::end), the driver forgets what the bus
/// has not confirmed.
pub(crate) struct Call<'a, D: Driver<Bus: AsyncBus>> {
    pub(crate) driver: &'a mut D,
    /// Each write must be noted here before it is awaited.
    pub(crate) unconfirmed: Option<D::Unconfirmed>,
    /// Whether it is in a wait with nothing unconfirmed, where no bus moves a line.
    is_resting: bool,
    piece_ns: u32,
}

type Outcome<T, D> = Result<T, <<D as Driver>::Bus as Wiring>::Error>;

impl<'a, D: Driver<Bus: AsyncBus>> Call<'a, D> {
    pub(crate) fn begin(driver: &'a mut D) -> Self {
        driver.allow_for_leak();
        driver.history().is_running = true;
        Self {
            driver,
            unconfirmed: None,
            is_resting: false,
            piece_ns: FIRST_PIECE_NS,
        }
    }

    pub(crate) fn end(&mut self) {
        *self.driver.history() = History::default();
    }

    /// Whether it follows a dropped call. It may then have little time too, so it should take small
    /// steps and have each one confirmed.
    pub(crate) fn is_retry(&mut self) -> bool {
        self.driver.history().has_drop
    }

    pub(crate) fn setbacks(&mut self) -> u8 {
        self.driver.history().setbacks
    }

    /// Has the bus send all that it has queued.
    pub(crate) async fn confirm(&mut self) -> Outcome<(), D> {
        self.driver.bus().finish().await?;
        self.unconfirmed = None;
        Ok(())
    }

    /// Counts all writes so far as confirmed if the bus happens to have none queued. Only a
    /// cancel-safe bus must tell.
    pub(crate) fn confirm_if_sent(&mut self) {
        if D::Bus::CANCEL_SAFE && !self.driver.bus().has_queued_writes() {
            self.unconfirmed = None;
        }
    }

    pub(crate) async fn wait(&mut self, ns: u32) -> Outcome<(), D> {
        self.is_resting = self.unconfirmed.is_none();
        self.driver.bus().wait(ns).await?;
        self.is_resting = false;
        Ok(())
    }

    /// Waits, and then yields. So a timeout that falls in the wait drops the call before its next
    /// write, even if the delay itself never yields.
    pub(crate) async fn pause(&mut self, ns: u32) -> Outcome<(), D> {
        self.wait(ns).await?;
        self.is_resting = self.unconfirmed.is_none();
        let mut has_yielded = false;
        let once = poll_fn(|context| {
            if core::mem::replace(&mut has_yielded, true) {
                return Poll::Ready(());
            }
            context.waker().wake_by_ref();
            Poll::Pending
        });
        once.await;
        self.is_resting = false;
        Ok(())
    }

    /// Waits for the next piece of a long wait, and returns how much of `left_ns` has passed.
    pub(crate) async fn wait_a_piece(&mut self, left_ns: u32) -> Outcome<u32, D> {
        let ns = match self.is_retry() {
            true => left_ns.min(self.piece_ns),
            false => left_ns,
        };
        self.piece_ns = LONGEST_PIECE_NS.min(2 * self.piece_ns);
        self.wait(ns).await?;
        // A wait that is only queued has not passed yet.
        self.confirm().await?;
        Ok(ns)
    }
}

impl<D: Driver<Bus: AsyncBus>> Drop for Call<'_, D> {
    fn drop(&mut self) {
        let history = self.driver.history();
        if !history.is_running {
            return;
        }
        let may_be_torn = !D::Bus::CANCEL_SAFE && !self.is_resting;
        let is_setback = may_be_torn || self.unconfirmed.is_some();
        history.setbacks = history.setbacks.wrapping_add(is_setback.into());
        (history.is_running, history.has_drop) = (false, true);
        self.driver.forget(self.unconfirmed.take());
        if may_be_torn {
            self.driver.forget_everything();
        }
    }
}
