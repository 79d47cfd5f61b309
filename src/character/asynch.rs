//! The async loop.

use super::Hd44780;
use super::glyphs::Glyphs;
use super::instruction::Instruction;
use super::job::{Call, Job};
use super::state::Scope;
use crate::bus::AsyncBus;
use crate::error::Error;

/// These send the same writes as their blocking namesakes, and give the same errors.
///
/// Any of the futures may be dropped at any await. Half a byte may then have been sent, so the
/// next call first does what [`recover`](Self::recover) does; nothing is lost.
impl<B: AsyncBus, G: Glyphs> Hd44780<B, G> {
    /// See [`init`](Self::init).
    pub async fn init_async(&mut self) -> Result<(), Error<B::Error>> {
        self.call_async(Call::Init).await
    }

    /// See [`recover`](Self::recover).
    pub async fn recover_async(&mut self) -> Result<(), Error<B::Error>> {
        self.call_async(Call::Recover).await
    }

    /// See [`take_over`](Self::take_over).
    pub async fn take_over_async(&mut self) -> Result<(), Error<B::Error>> {
        self.call_async(Call::TakeOver).await
    }

    /// See [`flush`](Self::flush).
    pub async fn flush_async(&mut self) -> Result<(), Error<B::Error>> {
        self.call_async(Call::Update(Scope::Visible)).await
    }

    /// See [`set_display_on`](Self::set_display_on).
    pub async fn set_display_on_async(&mut self, on: bool) -> Result<(), Error<B::Error>> {
        self.wanted.on = on;
        self.call_async(Call::Update(Scope::Switch)).await
    }

    /// See [`sleep`](Self::sleep).
    pub async fn sleep_async(&mut self) -> Result<(), Error<B::Error>> {
        let darken = self.job_before_sleep();
        let darkened = match darken {
            Some(mut job) => self.run_async(&mut job).await,
            None => Ok(()),
        };
        let lowered = self.bus.sleep().await;
        darkened.and(lowered).map_err(Error::Bus)
    }

    /// See [`execute`](Self::execute).
    pub async fn execute_async(&mut self, instruction: Instruction) -> Result<(), Error<B::Error>> {
        let mut job = self.job_ending_in(instruction)?;
        self.send_async(&mut job).await
    }

    async fn call_async(&mut self, call: Call) -> Result<(), Error<B::Error>> {
        let mut job = self.job(call);
        self.send_async(&mut job).await
    }

    async fn send_async(&mut self, job: &mut Job) -> Result<(), Error<B::Error>> {
        let result = self.run_async(job).await.map_err(Error::Bus);
        self.conclude(result, job.outcome)
    }

    async fn run_async(&mut self, job: &mut Job) -> Result<(), B::Error> {
        if job.needs_start {
            self.bus.start(false).await?;
        }
        while let Some(transfer) = self.next_transfer(job) {
            for (wait, access, byte) in self.strobes(transfer) {
                if let Some(ns) = wait {
                    self.bus.wait(ns).await?;
                }
                self.bus.write(access, byte).await?;
            }
        }
        self.bus.finish().await
    }
}
