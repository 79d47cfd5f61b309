//! The async loop over the planner.

use crate::bus::{AsyncBus, Wiring};
use crate::display::{Ks0108, Link, Progress, Scope};
use crate::error::Error;
use crate::flush::{Batch, Order, Planner, Ram};
use crate::frame::{Buffer, Key, Storage, StripMarks};
use crate::instruction::{MAX_CHIPS, PAGES};

impl<B: AsyncBus, F: Buffer> Ks0108<B, F> {
    pub(super) async fn send_async(&mut self, scope: Scope) -> Result<Progress, Error<B::Error>> {
        self.connect_async().await?;
        // It stays so if the future is leaked, or dropped on a bus that is not cancel-safe.
        self.link = Link::Garbled;
        self.allow_for_drop();
        let budget = self.begin(scope).unwrap_or(usize::MAX);
        let mut flush = Flush {
            display: self,
            checkpoint: None,
        };
        let outcome = flush.write_batches(budget).await;
        flush.checkpoint = None;
        let progress = flush.display.checked(outcome)?;
        flush.display.link = Link::Ready;
        Ok(progress)
    }
}

/// A flush in progress. If the future is dropped, the display goes back to the checkpoint.
struct Flush<'a, B: Wiring, F: Buffer> {
    display: &'a mut Ks0108<B, F>,
    checkpoint: Option<Checkpoint>,
}

/// The plan as it stood when every write before it had reached the module.
struct Checkpoint {
    planner: Planner,
    ram: Ram,
    marks: [StripMarks; MAX_CHIPS * PAGES],
}

impl<B: AsyncBus, F: Buffer> Flush<'_, B, F> {
    fn save(&mut self) {
        // Whatever the bus has queued before the first write is none of the plan.
        let is_confirmed = self.checkpoint.is_none() || !self.display.bus.has_queued_writes();
        if B::CANCEL_SAFE && is_confirmed {
            let held = self.display.frame.frame_mut(Key).storage.strips_mut().1;
            let mut marks = [StripMarks::default(); MAX_CHIPS * PAGES];
            marks[..held.len()].copy_from_slice(held);
            self.checkpoint = Some(Checkpoint {
                planner: self.display.planner,
                ram: self.display.target.ram,
                marks,
            });
        }
    }

    async fn write_batches(&mut self, mut budget: usize) -> Result<Progress, B::Error> {
        // A round at a time, because a dropped future goes back to the start of a batch.
        let longest = match self.display.pacer.best_order() {
            Order::ByWrite => F::Storage::CHIPS,
            Order::ByPage => 1,
        };
        let mut batches = 0u8;
        let progress = loop {
            self.save();
            let display = &mut *self.display;
            let mut batch = Batch::new();
            let storage = &display.frame.frame(Key).storage;
            if !display.planner.plan(storage, &display.target, &mut batch) {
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
                    display.bus.write(strobe.access, strobe.byte(round)).await?;
                }
                wait_ns = waits.later_ns;
            }
            display.advance(batch.end());
            batches = batches.saturating_add(1);
            if display.resume.confirms_early(batches) {
                display.send_queued().await?;
            }
        };
        self.display.bus.finish().await?;
        Ok(progress)
    }
}

impl<B: Wiring, F: Buffer> Drop for Flush<'_, B, F> {
    fn drop(&mut self) {
        if let Some(checkpoint) = &self.checkpoint {
            self.display.planner = checkpoint.planner;
            self.display.target.ram = checkpoint.ram;
            let marks = self.display.frame.frame_mut(Key).storage.strips_mut().1;
            marks.copy_from_slice(&checkpoint.marks[..marks.len()]);
            self.display.link = Link::Unsure;
        }
    }
}
