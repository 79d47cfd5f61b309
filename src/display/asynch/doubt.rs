//! What a dropped future leaves in doubt, and how the next call gets going.

use super::bands::Bookmark;
use super::whole::Checkpoint;
use crate::bus::{AsyncBus, Wiring};
use crate::call::{Call, Driver, History};
use crate::display::Ks0108;
use crate::display::link::{Failure, Link, MILLISECOND_NS, Start};
use crate::error::Error;
use crate::frame::Buffer;

/// What dropped calls leave for the next, beyond what the planner keeps.
#[derive(Debug, Default)]
pub(in crate::display) struct Retries {
    pub(super) history: History,
    /// Whether any future of this display has ever been dropped.
    pub(super) has_had_drop: bool,
    /// What has passed of the current millisecond of the wait after reset.
    waited_ns: u32,
    pub(super) bookmark: Option<Bookmark>,
}

impl Retries {
    pub(in crate::display) fn forget_progress(&mut self) {
        (self.waited_ns, self.bookmark) = (0, None);
    }
}

/// The place before the unconfirmed writes.
#[expect(clippy::large_enum_variant, reason = "there is no allocator")]
pub(crate) enum Place {
    Whole(Checkpoint),
    Banded(Option<Bookmark>),
}

impl<B: Wiring, F: Buffer> Driver for Ks0108<B, F> {
    type Bus = B;
    type Unconfirmed = Place;

    fn bus(&mut self) -> &mut B {
        &mut self.bus
    }

    fn history(&mut self) -> &mut History {
        &mut self.retries.history
    }

    fn forget(&mut self, writes: Option<Place>) {
        self.link = self.link.max(Link::Unsure);
        self.retries.has_had_drop = true;
        match writes {
            Some(Place::Whole(checkpoint)) => checkpoint.restore(self),
            Some(Place::Banded(bookmark)) => self.retries.bookmark = bookmark,
            None => {}
        }
    }

    fn forget_everything(&mut self) {
        self.link = self.link.max(match self.bus.drives_reset() {
            true => Link::Torn,
            false => Link::Garbled,
        });
    }
}

impl<B: Wiring, F: Buffer> Ks0108<B, F> {
    /// For a call that keeps no account of its progress: a blocking one, or sleep.
    pub(in crate::display) fn end_retries(&mut self) {
        self.allow_for_leak();
        self.retries.history = History::default();
        self.retries.forget_progress();
    }
}

pub(super) type Outcome<T, B> = Result<T, Failure<<B as Wiring>::Error>>;

impl<B: AsyncBus, F: Buffer> Call<'_, Ks0108<B, F>> {
    pub(super) async fn start_bus(&mut self) -> Outcome<(), B> {
        if let Some(Start { reset }) = self.driver.prepare_start()? {
            self.driver.bus.start(reset).await?;
            self.confirm().await?;
            self.driver.link = Link::Ready;
        }
        Ok(())
    }

    /// Starts the bus and waits for the module, if they need that.
    pub(super) async fn connect(&mut self) -> Outcome<(), B> {
        self.start_bus().await?;
        while self.driver.waking_ms > 0 {
            let left_ns = MILLISECOND_NS - self.driver.retries.waited_ns;
            self.driver.retries.waited_ns += self.wait_a_piece(left_ns).await?;
            if self.driver.retries.waited_ns == MILLISECOND_NS {
                self.driver.retries.waited_ns = 0;
                self.driver.waking_ms -= 1;
            }
        }
        Ok(())
    }

    /// Follows the `count`th write or round of a loop. A retry ends its first transfers early.
    pub(super) async fn end_step(&mut self, count: u8) -> Outcome<(), B> {
        if self.is_retry() && matches!(count, 4 | 8 | 16) {
            self.confirm().await?;
        }
        self.confirm_if_sent();
        Ok(())
    }

    pub(super) fn conclude<T>(&mut self, outcome: Outcome<T, B>) -> Result<T, Error<B::Error>> {
        self.end();
        if outcome.is_err() {
            self.driver.link = self.driver.link.max(Link::Broken);
        }
        outcome.map_err(Failure::into_error)
    }
}
