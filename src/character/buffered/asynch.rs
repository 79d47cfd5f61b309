//! The async calls.

use super::Hd44780;
use super::glyphs::Glyphs;
use super::in_flight::InFlight;
use super::plan::Scope;
use super::recovery::Restart;
use crate::bus::AsyncBus;
use crate::character::instruction::Instruction;
use crate::error::Error;

/// These send the same writes as their blocking namesakes, and give the same errors.
///
/// Any of the futures may be dropped at any await, and nothing is lost. Progress adds up, waits
/// included, so calls under a timeout finish: the next flush, or the same call again, goes on
/// where the last one stopped.
///
/// A timeout of 3 ms is enough on GPIO or on I2C at 400 kHz, and 5 ms at 100 kHz. It must also have
/// room for all the steps of a display shift. A bus that is not
/// [cancel-safe](AsyncBus::CANCEL_SAFE) needs room for a whole repaint, up to 30 ms.
impl<B: AsyncBus, G: Glyphs> Hd44780<B, G> {
    /// See [`init`](Self::init).
    pub async fn init_async(&mut self) -> Result<(), Error<B::Error>> {
        self.restart_unless_begun(Restart::Init);
        self.update_async(Scope::Exact).await
    }

    /// See [`recover`](Self::recover).
    pub async fn recover_async(&mut self) -> Result<(), Error<B::Error>> {
        self.restart_unless_begun(Restart::Recover);
        self.update_async(Scope::Exact).await
    }

    /// See [`take_over`](Self::take_over).
    pub async fn take_over_async(&mut self) -> Result<(), Error<B::Error>> {
        self.restart_unless_begun(Restart::TakeOver);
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
    pub async fn execute_async(&mut self, instruction: Instruction) -> Result<(), Error<B::Error>> {
        instruction.check(&self.buffer.panel.layout)?;
        InFlight::new(self, Some(instruction))
            .run(Scope::Exact)
            .await
    }

    async fn update_async(&mut self, scope: Scope) -> Result<(), Error<B::Error>> {
        InFlight::new(self, None).run(scope).await
    }

    /// A call that repeats a dropped one goes on with it.
    fn restart_unless_begun(&mut self, restart: Restart) {
        if !self.recovery.was_dropped || self.recovery.unfinished != Some(restart) {
            self.restart(restart);
        }
    }
}
