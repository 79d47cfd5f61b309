//! The async loop over the planner.

use core::convert::Infallible;

use super::{Ks0108, Link, Progress, Scope, strobe};
use crate::bus::{AsyncBus, Wiring};
use crate::error::Error;
use crate::flush::{Burst, Planner};
use crate::frame::{Buffer, Key, Store, StripMarks, Surface, WholeStorage};
use crate::instruction::{MAX_CHIPS, PAGES};

/// The plan as it stood when every write before it had reached the module. If the future is
/// dropped, the display goes back to it.
struct Checkpoint<'a, B: Wiring, F: Buffer> {
    display: &'a mut Ks0108<B, F>,
    planner: Planner,
    marks: [StripMarks; MAX_CHIPS * PAGES],
    armed: bool,
}

impl<B: Wiring, F: Buffer> Checkpoint<'_, B, F> {
    fn save(&mut self) {
        self.planner = self.display.planner;
        let marks = self.display.frame.frame_mut(Key).storage.strips_mut().1;
        self.marks[..marks.len()].copy_from_slice(marks);
    }
}

impl<B: Wiring, F: Buffer> Drop for Checkpoint<'_, B, F> {
    fn drop(&mut self) {
        if self.armed {
            self.display.planner = self.planner;
            let marks = self.display.frame.frame_mut(Key).storage.strips_mut().1;
            marks.copy_from_slice(&self.marks[..marks.len()]);
            self.display.link = Link::Interrupted;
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
        self.planner.hide_until_painted();
        self.link = Link::Cold;
        self.flush_with_async(|_| Ok(())).await
    }

    /// See [`set_display_on`](Self::set_display_on).
    pub async fn set_display_on_async(&mut self, on: bool) -> Result<(), Error<B::Error>> {
        self.planner.set_on::<F::Storage>(on);
        self.send_async(Scope::Switch).await
    }

    /// See [`flush_with`](Self::flush_with).
    pub async fn flush_with_async(
        &mut self,
        mut draw: impl FnMut(&mut Surface<'_, F::Storage>) -> Result<(), Infallible>,
    ) -> Result<(), Error<B::Error>> {
        for band in Self::bands() {
            draw(&mut self.begin_band(band))?;
            self.send_async(Scope::ALL).await?;
        }
        Ok(())
    }

    async fn send_async(&mut self, scope: Scope) -> Result<(), Error<B::Error>> {
        if let Some((reset, settle_ns)) = self.start_needed()? {
            let outcome = match self.bus.start(reset).await {
                Ok(()) => self.bus.wait(settle_ns).await,
                failure => failure,
            };
            self.started(outcome)?;
        }
        // It stays so if the future is leaked, or dropped on a bus that is not cancel-safe.
        self.link = Link::Broken;
        let writes = self.begin_scope(scope);
        let mut checkpoint = Checkpoint {
            planner: self.planner,
            display: self,
            marks: [[0; _]; _],
            armed: B::CANCEL_SAFE,
        };
        let outcome = Self::write_bursts(&mut checkpoint, writes).await;
        checkpoint.armed = false;
        outcome.map_err(Error::Bus)?;
        checkpoint.display.link = Link::Ready;
        Ok(())
    }

    async fn write_bursts(
        checkpoint: &mut Checkpoint<'_, B, F>,
        mut budget: usize,
    ) -> Result<(), B::Error> {
        let mut burst = Burst::EMPTY;
        checkpoint.save();
        // One round at a time, because a dropped future goes back to the start of a burst.
        let most = if checkpoint.display.pacer.gains_by_interleaving() {
            F::Storage::CHIPS
        } else {
            1
        };
        while let Some(waits) = checkpoint.display.next_burst(budget.min(most), &mut burst) {
            budget -= burst.writes();
            let display = &mut *checkpoint.display;
            let frame = display.frame.frame(Key).storage.strips().as_flattened();
            let mut wait_ns = waits.first_ns;
            for round in 0..burst.rounds {
                if wait_ns > 0 {
                    display.bus.wait(wait_ns.into()).await?;
                }
                for slot in burst.slots() {
                    let (access, byte) =
                        strobe(slot, &display.planner.select, round, frame, burst.invert);
                    display.bus.write(access, byte).await?;
                }
                wait_ns = waits.later_ns;
            }
            if B::CANCEL_SAFE && !display.bus.has_queued_writes() {
                checkpoint.save();
            }
        }
        checkpoint.display.bus.finish().await
    }
}

// The bound is on each method, because only there does the compiler show its advice.
impl<B: AsyncBus, F: Buffer> Ks0108<B, F> {
    /// See [`flush`](Self::flush). Dropping the future loses nothing.
    pub async fn flush_async(&mut self) -> Result<(), Error<B::Error>>
    where
        F::Storage: WholeStorage,
    {
        self.send_async(Scope::ALL).await
    }

    /// See [`flush_at_most`](Self::flush_at_most).
    pub async fn flush_at_most_async(&mut self, writes: usize) -> Result<Progress, Error<B::Error>>
    where
        F::Storage: WholeStorage,
    {
        self.send_async(Scope::AtMost(writes)).await?;
        Ok(self.progress())
    }

    /// See [`recover`](Self::recover).
    pub async fn recover_async(&mut self) -> Result<(), Error<B::Error>>
    where
        F::Storage: WholeStorage,
    {
        self.link = Link::Cold;
        self.flush_async().await
    }
}
