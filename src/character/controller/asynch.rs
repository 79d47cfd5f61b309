//! Sending on an async bus.

use super::{Controller, E_CYCLE_NS, Transfer};
use crate::bus::AsyncBus;

impl<B: AsyncBus> Controller<B> {
    pub async fn start_async(&mut self) -> Result<(), B::Error> {
        let started = self.bus.start(false).await;
        self.note(started)
    }

    pub async fn send_async(&mut self, transfer: Transfer) -> Result<(), B::Error> {
        let sent = match self.wait_async().await {
            Ok(()) => self.write_async(transfer).await,
            failed => failed,
        };
        self.note(sent)
    }

    pub async fn finish_async(&mut self) -> Result<(), B::Error> {
        let finished = self.bus.finish().await;
        self.note(finished)
    }

    /// Waits until the controller is ready.
    async fn wait_async(&mut self) -> Result<(), B::Error> {
        match self.wait_ns() {
            Some(ns) => self.bus.wait(ns).await,
            None => Ok(()),
        }
    }

    /// Sends a byte to a controller that is ready.
    pub async fn write_async(&mut self, transfer: Transfer) -> Result<(), B::Error> {
        self.bus.write(transfer.access(), transfer.byte).await?;
        if self.has_second_strobe(transfer) {
            self.owed_ns = E_CYCLE_NS;
            self.wait_async().await?;
            self.bus
                .write(transfer.access(), transfer.byte << 4)
                .await?;
        }
        self.owed_ns = self.busy.ns(transfer.kind);
        Ok(())
    }
}
