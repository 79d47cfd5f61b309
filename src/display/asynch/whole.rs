//! The async loop over the planner.

use heapless::Vec;

use super::doubt::{Outcome, Place};
use crate::bus::AsyncBus;
use crate::call::Call;
use crate::display::{Ks0108, Progress, Scope};
use crate::flush::{Batch, Order, Planner, Ram};
use crate::frame::{Buffer, Storage, StripMarks};
use crate::instruction::{MAX_CHIPS, PAGES};
use crate::key::Key;

/// All that sending changes in the plan.
pub(crate) struct Checkpoint {
    planner: Planner,
    ram: Ram,
    marks: Vec<StripMarks, { MAX_CHIPS * PAGES }>,
}

impl Checkpoint {
    fn of<B>(display: &mut Ks0108<B, impl Buffer>) -> Self {
        let marks = display.frame.frame_mut(Key).storage.strips_mut().1;
        Self {
            planner: display.planner,
            ram: display.target.ram,
            marks: Vec::from_slice(marks).unwrap_or_default(),
        }
    }

    pub(super) fn restore<B>(self, display: &mut Ks0108<B, impl Buffer>) {
        (display.planner, display.target.ram) = (self.planner, self.ram);
        let marks = display.frame.frame_mut(Key).storage.strips_mut().1;
        marks
            .iter_mut()
            .zip(self.marks)
            .for_each(|(now, then)| *now = then);
    }
}

impl<B: AsyncBus, F: Buffer> Call<'_, Ks0108<B, F>> {
    pub(super) async fn send(&mut self, scope: Scope) -> Outcome<Progress, B> {
        self.connect().await?;
        let mut budget = self.driver.begin(scope).unwrap_or(usize::MAX);
        // A round at a time, because a dropped future goes back to the start of a batch.
        let longest = match self.driver.pacer.best_order() {
            Order::ByWrite => F::Storage::CHIPS,
            Order::ByPage => 1,
        };
        let mut batches = 0u8;
        let progress = loop {
            let display = &mut *self.driver;
            self.unconfirmed
                .get_or_insert_with(|| Place::Whole(Checkpoint::of(display)));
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
            self.end_step(batches).await?;
        };
        self.confirm().await?;
        Ok(progress)
    }
}
