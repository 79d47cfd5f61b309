//! The async loop over the planner.

use super::link::Start;
use super::{Drawn, Ks0108, Link, Progress, Scope, WholeBuffer};
use crate::bus::{AsyncBus, Wiring};
use crate::error::Error;
use crate::flush::{Batch, Order, Planner};
use crate::frame::{Buffer, Key, Storage, StripMarks, Surface};
use crate::instruction::{MAX_CHIPS, PAGES};

/// A flush in progress. If the future is dropped, the display goes back to the checkpoint.
struct Flush<'a, B: Wiring, F: Buffer> {
    display: &'a mut Ks0108<B, F>,
    checkpoint: Option<Checkpoint>,
}

/// The plan as it stood when every write before it had reached the module.
struct Checkpoint {
    planner: Planner,
    marks: [StripMarks; MAX_CHIPS * PAGES],
}

impl<B: AsyncBus, F: Buffer> Flush<'_, B, F> {
    fn save(&mut self) {
        if B::CANCEL_SAFE && !self.display.bus.has_queued_writes() {
            let held = self.display.frame.frame_mut(Key).storage.strips_mut().1;
            let mut marks = [StripMarks::default(); MAX_CHIPS * PAGES];
            marks[..held.len()].copy_from_slice(held);
            let planner = self.display.planner;
            self.checkpoint = Some(Checkpoint { planner, marks });
        }
    }

    async fn write_batches(&mut self, mut budget: usize) -> Result<Progress, B::Error> {
        // A round at a time, because a dropped future goes back to the start of a batch.
        let longest = match self.display.pacer.best_order() {
            Order::ByWrite => F::Storage::CHIPS,
            Order::ByPage => 1,
        };
        let progress = loop {
            self.save();
            let display = &mut *self.display;
            let mut batch = Batch::new();
            if !display
                .planner
                .plan(&display.frame.frame(Key).storage, &mut batch)
            {
                break Progress::Done;
            }
            if budget == 0 {
                break Progress::Pending;
            }
            budget -= batch.shorten_to(budget.min(longest));
            let waits = display.pacer.book(&batch, F::Storage::CHIPS);
            let mut wait_ns = waits.first_ns;
            for round in 0..batch.rounds {
                if wait_ns > 0 {
                    display.bus.wait(wait_ns.into()).await?;
                }
                for strobe in batch.strobes() {
                    let (access, byte) = batch.write(strobe, round);
                    display.bus.write(access, byte).await?;
                }
                wait_ns = waits.later_ns;
            }
            display.advance(batch.end());
        };
        self.display.bus.finish().await?;
        Ok(progress)
    }
}

impl<B: Wiring, F: Buffer> Drop for Flush<'_, B, F> {
    fn drop(&mut self) {
        if let Some(checkpoint) = &self.checkpoint {
            self.display.planner = checkpoint.planner;
            let marks = self.display.frame.frame_mut(Key).storage.strips_mut().1;
            marks.copy_from_slice(&checkpoint.marks[..marks.len()]);
            self.display.link = Link::Unsure;
        }
    }
}

/// These send the same writes as their blocking namesakes, and give the same errors.
///
/// Any of the futures may be dropped at any await: nothing is lost, and the next call mends the
/// bus. On a [cancel-safe](AsyncBus::CANCEL_SAFE) bus it carries on where this one stopped.
impl<B: AsyncBus, F: Buffer> Ks0108<B, F> {
    /// See [`init`](Self::init).
    pub async fn init_async(&mut self) -> Result<(), Error<B::Error>> {
        self.prepare_init();
        self.flush_with_async(|_| ()).await
    }

    /// See [`take_over`](Self::take_over).
    pub async fn take_over_async(&mut self) -> Result<(), Error<B::Error>> {
        self.prepare_take_over();
        self.send_async(Scope::AtMost(0)).await.map(drop)
    }

    /// See [`sleep`](Self::sleep).
    pub async fn sleep_async(&mut self) -> Result<(), Error<B::Error>> {
        self.prepare_init();
        self.bus.sleep().await.map_err(Error::Bus)
    }

    /// See [`set_display_on`](Self::set_display_on).
    pub async fn set_display_on_async(&mut self, on: bool) -> Result<(), Error<B::Error>> {
        self.planner.set_on(on);
        self.send_async(Scope::OnOff).await.map(drop)
    }

    /// See [`flush_with`](Self::flush_with).
    pub async fn flush_with_async<R: Drawn>(
        &mut self,
        mut draw: impl FnMut(&mut Surface<'_, F::Storage>) -> R,
    ) -> Result<(), Error<B::Error>> {
        for band in Self::bands() {
            draw(&mut self.begin_band(band));
            self.send_async(Scope::ALL).await?;
        }
        Ok(())
    }

    async fn send_async(&mut self, scope: Scope) -> Result<Progress, Error<B::Error>> {
        if let Some(Start { reset, wait_ns }) = self.start_needed()? {
            let outcome = match self.bus.start(reset).await {
                Ok(()) => self.bus.wait(wait_ns).await,
                failure => failure,
            };
            self.started(outcome)?;
        }
        // It stays so if the future is leaked, or dropped on a bus that is not cancel-safe.
        self.link = Link::Broken;
        let budget = self.begin(scope);
        let mut flush = Flush {
            display: self,
            checkpoint: None,
        };
        let outcome = flush.write_batches(budget).await;
        flush.checkpoint = None;
        let progress = outcome.map_err(Error::Bus)?;
        flush.display.link = Link::Ready;
        Ok(progress)
    }
}

// The bound is on each method, because only there does the compiler show its advice.
impl<B: AsyncBus, F: Buffer> Ks0108<B, F> {
    /// See [`flush`](Self::flush). Dropping the future loses nothing.
    pub async fn flush_async(&mut self) -> Result<(), Error<B::Error>>
    where
        F: WholeBuffer,
    {
        self.send_async(Scope::ALL).await.map(drop)
    }

    /// See [`flush_at_most`](Self::flush_at_most).
    pub async fn flush_at_most_async(&mut self, writes: usize) -> Result<Progress, Error<B::Error>>
    where
        F: WholeBuffer,
    {
        self.send_async(Scope::AtMost(writes)).await
    }

    /// See [`recover`](Self::recover).
    pub async fn recover_async(&mut self) -> Result<(), Error<B::Error>>
    where
        F: WholeBuffer,
    {
        self.prepare_recovery();
        self.flush_async().await
    }
}
