//! The async methods.

mod bands;
mod doubt;
mod whole;

use super::{Drawn, Ks0108, Progress, Scope, WholeBuffer};
use crate::bus::AsyncBus;
use crate::call::{Call, Restart};
use crate::error::Error;
use crate::frame::{Buffer, Surface};
pub(super) use doubt::Retries;

/// These send the same writes as their blocking namesakes, and give the same errors.
///
/// You may drop any of these futures at any time, as a timeout does, and nothing that you drew is
/// lost. On GPIO and I2C, which are [cancel-safe](AsyncBus::CANCEL_SAFE), the next call goes on
/// where the dropped one stopped, even in the middle of the wait after reset. So a call that you
/// retry under a timeout does finish.
///
/// That timeout must be at least 0.2 ms on GPIO. On I2C it must be the time of 60 bytes, which is
/// 1.4 ms at 400 kHz.
///
/// On a 74HC595 a dropped future may send garbage, so the next call sends everything, and a timeout
/// must be long enough for a whole picture. If the register drives RST, that call also waits as
/// after a reset, so use `flush_at_most_async` there instead of a timeout.
impl<B: AsyncBus, F: Buffer> Ks0108<B, F> {
    /// See [`init`](Self::init). It is retried as [`recover_async`](Self::recover_async) is.
    pub async fn init_async(&mut self) -> Result<(), Error<B::Error>> {
        if self.retries.history.starts_over(Restart::Init) {
            self.prepare_init();
        }
        self.flush_with_async(|_| ()).await
    }

    /// See [`take_over`](Self::take_over).
    pub async fn take_over_async(&mut self) -> Result<(), Error<B::Error>> {
        if self.retries.history.starts_over(Restart::TakeOver) {
            self.prepare_take_over();
        }
        let mut call = Call::begin(self);
        let outcome = call.start_bus().await;
        call.conclude(outcome)
    }

    /// See [`sleep`](Self::sleep).
    pub async fn sleep_async(&mut self) -> Result<(), Error<B::Error>> {
        self.end_retries();
        self.prepare_init();
        self.bus.sleep().await.map_err(Error::Bus)
    }

    /// See [`set_display_on`](Self::set_display_on).
    pub async fn set_display_on_async(&mut self, on: bool) -> Result<(), Error<B::Error>> {
        self.queue_on_off(on);
        let mut call = Call::begin(self);
        let outcome = if Self::IS_BANDED {
            call.switch_bands().await
        } else {
            call.send(Scope::OnOff).await.map(drop)
        };
        call.conclude(outcome)
    }

    /// See [`flush_with`](Self::flush_with).
    ///
    /// On a banded frame, the call after a dropped one draws all bands again, and sends those that
    /// are left. If the picture has changed meanwhile, or that was the display's first dropped call
    /// ever, it then draws and sends all of it once more.
    pub async fn flush_with_async<R: Drawn>(
        &mut self,
        mut draw: impl FnMut(&mut Surface<'_, F::Storage>) -> R,
    ) -> Result<(), Error<B::Error>> {
        let mut call = Call::begin(self);
        let outcome = if Self::IS_BANDED {
            call.paint_bands(&mut draw).await
        } else {
            call.driver.draw_page(0, &mut draw);
            call.send(Scope::All).await.map(drop)
        };
        call.conclude(outcome)
    }
}

// The bound is on each method, because only there does the compiler show its advice.
impl<B: AsyncBus, F: Buffer> Ks0108<B, F> {
    /// See [`flush`](Self::flush). Dropping the future loses nothing.
    pub async fn flush_async(&mut self) -> Result<(), Error<B::Error>>
    where
        F: WholeBuffer,
    {
        self.flush_at_most_async(usize::MAX).await.map(drop)
    }

    /// See [`flush_at_most`](Self::flush_at_most).
    pub async fn flush_at_most_async(&mut self, writes: usize) -> Result<Progress, Error<B::Error>>
    where
        F: WholeBuffer,
    {
        let mut call = Call::begin(self);
        let outcome = call.send(Scope::AtMost(writes)).await;
        call.conclude(outcome)
    }

    /// See [`recover`](Self::recover).
    ///
    /// If you drop one call and let a second finish, the module is restored, whatever happened to
    /// it between the two. A third call in a row does not start over, but continues the second, so
    /// that retries under a timeout end. It therefore does not promise to mend what has happened
    /// since the second call began, such as a loss of power. Once any call has finished, the next
    /// `recover_async` starts over again, and does mend that.
    pub async fn recover_async(&mut self) -> Result<(), Error<B::Error>>
    where
        F: WholeBuffer,
    {
        if self.retries.history.starts_over(Restart::Recover) {
            self.prepare_recovery();
        }
        self.flush_async().await
    }
}
