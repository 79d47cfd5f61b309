//! The async loop.

use super::Hd44780;
use super::instruction::Instruction;
use super::sequence::Job;
use super::state::Scope;
use crate::bus::AsyncBus;
use crate::error::Error;

/// These send the same writes as their blocking namesakes, and give the same errors.
///
/// Any of the futures may be dropped at any await. Half a byte may then have been sent, so the
/// next call initialises the module again; nothing is lost.
impl<B: AsyncBus> Hd44780<B> {
    /// See [`init`](Self::init).
    pub async fn init_async(&mut self) -> Result<(), Error<B::Error>> {
        self.in_step = false;
        self.flush_async().await
    }

    /// See [`recover`](Self::recover).
    pub async fn recover_async(&mut self) -> Result<(), Error<B::Error>> {
        self.init_async().await
    }

    /// See [`flush`](Self::flush).
    pub async fn flush_async(&mut self) -> Result<(), Error<B::Error>> {
        let job = self.job(Scope::Visible);
        self.send_async(job).await
    }

    /// See [`set_display_on`](Self::set_display_on).
    pub async fn set_display_on_async(&mut self, on: bool) -> Result<(), Error<B::Error>> {
        self.wanted.on = on;
        let job = self.job(Scope::Switch);
        self.send_async(job).await
    }

    /// See [`execute`](Self::execute).
    pub async fn execute_async(&mut self, instruction: Instruction) -> Result<(), Error<B::Error>> {
        let job = self.job_ending_in(instruction)?;
        self.send_async(job).await
    }

    async fn send_async(&mut self, mut job: Job) -> Result<(), Error<B::Error>> {
        if job.needs_start() {
            self.bus.start(false).await.map_err(Error::Bus)?;
        }
        while let Some(transfer) = self.next_transfer(&mut job) {
            for (wait, access, byte) in self.strobes(transfer) {
                if let Some(ns) = wait {
                    self.bus.wait(ns).await.map_err(Error::Bus)?;
                }
                self.bus.write(access, byte).await.map_err(Error::Bus)?;
            }
        }
        self.bus.finish().await.map_err(Error::Bus)?;
        self.in_step = true;
        Ok(())
    }
}
