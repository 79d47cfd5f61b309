//! The async methods.

mod bands;
mod link;
mod resume;
mod whole;

use super::{Drawn, Ks0108, Progress, Scope, WholeBuffer};
use crate::bus::AsyncBus;
use crate::error::Error;
use crate::frame::{Buffer, Surface};
use resume::Call;
pub(super) use resume::Resume;

/// These send the same writes as their blocking namesakes, and give the same errors.
///
/// Any of the futures may be dropped at any await: nothing is lost, and the next call mends the
/// bus. On a [cancel-safe](AsyncBus::CANCEL_SAFE) bus it carries on where this one stopped, in the
/// wait after reset too, so calls under a timeout add up to a whole flush. That holds for
/// `init_async` and `recover_async` if the next call is the same one.
///
/// To gain anything, a call needs about 0.2 ms on GPIO, and on I2C the time of 60 bytes: 1.4 ms at
/// 400 kHz. On a 74HC595 a drop may latch garbage, so the next call sends everything, and a timeout
/// must hold a whole frame. If the register drives RST, that call also waits as after a reset; use
/// `flush_at_most_async` there instead of a timeout.
impl<B: AsyncBus, F: Buffer> Ks0108<B, F> {
    /// See [`init`](Self::init).
    pub async fn init_async(&mut self) -> Result<(), Error<B::Error>> {
        if !self.resume.begin(Call::Init) {
            self.prepare_init();
        }
        let outcome = self.paint(|_| ()).await;
        self.resume.end(outcome)
    }

    /// See [`take_over`](Self::take_over).
    pub async fn take_over_async(&mut self) -> Result<(), Error<B::Error>> {
        if !self.resume.begin(Call::TakeOver) {
            self.prepare_take_over();
        }
        let outcome = match self.start_bus_async().await {
            Ok(()) => self.disconnect_async().await,
            failure => failure,
        };
        self.resume.end(outcome)
    }

    /// See [`sleep`](Self::sleep).
    pub async fn sleep_async(&mut self) -> Result<(), Error<B::Error>> {
        self.prepare_init();
        self.bus.sleep().await.map_err(Error::Bus)
    }

    /// See [`set_display_on`](Self::set_display_on).
    pub async fn set_display_on_async(&mut self, on: bool) -> Result<(), Error<B::Error>> {
        self.resume.begin(Call::Other);
        self.queue_on_off(on);
        let outcome = if Self::IS_BANDED {
            self.switch_bands().await
        } else {
            self.send_async(Scope::OnOff).await.map(drop)
        };
        self.resume.end(outcome)
    }

    /// See [`flush_with`](Self::flush_with).
    ///
    /// On a banded frame, the call after a dropped one draws all bands again, and sends those that
    /// are left. If the picture has changed meanwhile, it then draws and sends all of it once more.
    pub async fn flush_with_async<R: Drawn>(
        &mut self,
        draw: impl FnMut(&mut Surface<'_, F::Storage>) -> R,
    ) -> Result<(), Error<B::Error>> {
        self.resume.begin(Call::Other);
        let outcome = self.paint(draw).await;
        self.resume.end(outcome)
    }

    async fn paint<R>(
        &mut self,
        mut draw: impl FnMut(&mut Surface<'_, F::Storage>) -> R,
    ) -> Result<(), Error<B::Error>> {
        if Self::IS_BANDED {
            while self.paint_bands(&mut draw).await? == Progress::Pending {}
            return Ok(());
        }
        self.draw_page(0, &mut draw);
        self.send_async(Scope::All).await.map(drop)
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
        self.resume.begin(Call::Other);
        let outcome = self.send_async(Scope::AtMost(writes)).await;
        self.resume.end(outcome)
    }

    /// See [`recover`](Self::recover).
    pub async fn recover_async(&mut self) -> Result<(), Error<B::Error>>
    where
        F: WholeBuffer,
    {
        if !self.resume.begin(Call::Recover) {
            self.prepare_recovery();
        }
        let outcome = self.send_async(Scope::All).await;
        self.resume.end(outcome).map(drop)
    }
}
