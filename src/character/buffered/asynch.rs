//! The async calls.

use super::Hd44780;
use super::glyphs::Glyphs;
use super::plan::{Plan, Scope};
use crate::bus::AsyncBus;
use crate::call::{Call, Restart};
use crate::character::controller::{Kind, Transfer};
use crate::character::instruction::Instruction;
use crate::error::Error;

/// The pause after a long wait, by the number of setbacks. The longest outlasts any timeout that
/// cannot hold a whole wake-up.
const PAUSES_US: [u16; 8] = [0, 500, 1_000, 2_000, 4_000, 8_000, 16_000, 32_000];

/// These send the same writes as their blocking namesakes, and give the same errors.
///
/// You may drop any of these futures at any time, as a timeout does, and no text is lost. The next
/// call goes on where the dropped one stopped, even in the middle of a wait. So a call that you retry
/// under a timeout does finish. You may retry any but [`execute_async`](Self::execute_async).
///
/// A timeout of 3 ms is enough on GPIO or on I2C at 400 kHz, and 5 ms at 100 kHz. It must also have
/// room for all the steps of a display shift. A bus that is not
/// [cancel-safe](AsyncBus::CANCEL_SAFE) needs room for a whole repaint, up to 30 ms.
impl<B: AsyncBus, G: Glyphs> Hd44780<B, G> {
    /// See [`init`](Self::init). It is retried as [`recover_async`](Self::recover_async) is.
    pub async fn init_async(&mut self) -> Result<(), Error<B::Error>> {
        if self.recovery.history.starts_over(Restart::Init) {
            self.prepare_init();
        }
        self.update_async(Scope::Exact).await
    }

    /// See [`recover`](Self::recover).
    ///
    /// If you drop one call and let a second finish, the module is restored, whatever happened to
    /// it between the two. A third call in a row does not start over, but continues the second, so
    /// that retries under a timeout end. It therefore does not promise to mend what has happened
    /// since the second call began, such as a loss of power. Once any call has finished, the next
    /// `recover_async` starts over again, and does mend that.
    pub async fn recover_async(&mut self) -> Result<(), Error<B::Error>> {
        if self.recovery.history.starts_over(Restart::Recover) {
            self.prepare_recovery();
        }
        self.update_async(Scope::Exact).await
    }

    /// See [`take_over`](Self::take_over).
    pub async fn take_over_async(&mut self) -> Result<(), Error<B::Error>> {
        if self.recovery.history.starts_over(Restart::TakeOver) {
            self.prepare_take_over();
        }
        self.update_async(Scope::Switch).await
    }

    /// See [`flush`](Self::flush).
    pub async fn flush_async(&mut self) -> Result<(), Error<B::Error>> {
        self.update_async(Scope::Visible).await
    }

    /// See [`set_display_on`](Self::set_display_on).
    pub async fn set_display_on_async(&mut self, on: bool) -> Result<(), Error<B::Error>> {
        self.buffer.state.on = on;
        self.update_async(Scope::Switch).await
    }

    /// See [`sleep`](Self::sleep).
    pub async fn sleep_async(&mut self) -> Result<(), Error<B::Error>> {
        let darkened = if self.recovery.is_cold() {
            Ok(())
        } else {
            self.update_async(Scope::Dark).await
        };
        self.assume_unpowered();
        darkened.and(self.controller.bus.sleep().await.map_err(Error::Bus))
    }

    /// See [`execute`](Self::execute).
    ///
    /// The buffer follows the instruction even if the future is dropped, so each retry would add
    /// another letter or shift. After a timeout, retry [`flush_async`](Self::flush_async) instead,
    /// which brings the instruction's result to the glass.
    pub async fn execute_async(&mut self, instruction: Instruction) -> Result<(), Error<B::Error>> {
        instruction.check(&self.buffer.panel.layout)?;
        self.run(Scope::Exact, Some(instruction)).await
    }

    async fn update_async(&mut self, scope: Scope) -> Result<(), Error<B::Error>> {
        self.run(scope, None).await
    }

    async fn run(
        &mut self,
        scope: Scope,
        last: Option<Instruction>,
    ) -> Result<(), Error<B::Error>> {
        let call = Call::begin(self);
        let mut update = Update { call, last };
        let mut plan = update.call.driver.plan(scope);
        let result = update.send(&mut plan).await.map_err(Error::Bus);
        update.call.end();
        update.call.driver.conclude(plan.scope, result)
    }
}

/// The async loop over the plan.
struct Update<'a, B: AsyncBus, G: Glyphs> {
    call: Call<'a, Hd44780<B, G>>,
    /// The user's instruction, which comes after the plan, until the buffer has followed it.
    last: Option<Instruction>,
}

impl<B: AsyncBus, G: Glyphs> Update<'_, B, G> {
    async fn send(&mut self, plan: &mut Plan) -> Result<(), B::Error> {
        if core::mem::take(&mut self.call.driver.recovery.needs_start) {
            self.call.driver.controller.bus.start(false).await?;
        }
        while let Some(transfer) = self.call.driver.next_transfer(plan) {
            self.wait().await?;
            let doubt = self.call.unconfirmed.get_or_insert_default();
            doubt.add(transfer, self.call.driver);
            self.call.driver.note_sent(transfer);
            self.write(transfer).await?;
        }
        if let Some(instruction) = self.last {
            self.wait().await?;
            let doubt = self.call.unconfirmed.get_or_insert_default();
            doubt.add_users(instruction, self.call.driver);
            self.follow_last();
            self.call.driver.note_executed(instruction);
            self.write(Transfer::of(instruction)).await?;
        }
        self.call.confirm().await
    }

    /// Waits until the controller is ready.
    async fn wait(&mut self) -> Result<(), B::Error> {
        let call = &mut self.call;
        let short_ns = call.driver.controller.busy.ns(Kind::SecondStrobe);
        if call.is_retry() && call.driver.controller.owed_ns > short_ns {
            while let left_ns @ 1.. = call.driver.controller.owed_ns.saturating_sub(short_ns) {
                call.driver.controller.owed_ns -= call.wait_a_piece(left_ns).await?;
            }
            // It is not owed. If the call is dropped here, the next has all of its time for the
            // strobes that follow.
            let pause_us = PAUSES_US[usize::from(call.setbacks()) % PAUSES_US.len()];
            call.pause(u32::from(pause_us) * 1_000).await?;
        }
        if let Some(ns) = call.driver.controller.wait_ns() {
            call.wait(ns).await?;
        }
        call.confirm_if_sent();
        Ok(())
    }

    async fn write(&mut self, transfer: Transfer) -> Result<(), B::Error> {
        self.call.driver.controller.write_async(transfer).await?;
        if self.call.is_retry() {
            self.call.confirm().await?;
        }
        self.call.confirm_if_sent();
        Ok(())
    }

    fn follow_last(&mut self) {
        if let Some(instruction) = self.last.take() {
            self.call.driver.buffer.follow(instruction);
        }
    }
}

impl<B: AsyncBus, G: Glyphs> Drop for Update<'_, B, G> {
    fn drop(&mut self) {
        self.follow_last();
    }
}
