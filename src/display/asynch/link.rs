//! Starting and ending the use of a bus, in futures that may be dropped at any await.
//!
//! Before each await the link is set to what would hold if the future were dropped there.

use crate::bus::AsyncBus;
use crate::display::Ks0108;
use crate::display::link::{Failure, Link, MILLISECOND_NS, Start};
use crate::error::Error;
use crate::frame::Buffer;

impl<B: AsyncBus, F: Buffer> Ks0108<B, F> {
    /// Allows for a drop while the bus moves the lines.
    pub(super) fn allow_for_drop(&mut self) {
        self.link = self.link.max(if B::CANCEL_SAFE {
            Link::Unsure
        } else if self.bus.drives_reset() {
            // What a torn write puts on the lines may be a reset.
            Link::Broken
        } else {
            Link::Garbled
        });
    }

    pub(super) fn checked<T>(
        &mut self,
        outcome: Result<T, B::Error>,
    ) -> Result<T, Error<B::Error>> {
        outcome.map_err(|cause| {
            self.link = self.link.max(Link::Broken);
            Error::Bus(cause)
        })
    }

    pub(super) async fn start_bus_async(&mut self) -> Result<(), Error<B::Error>> {
        let Some(Start { reset }) = self.prepare_start().map_err(Failure::into_error)? else {
            return Ok(());
        };
        self.allow_for_drop();
        let outcome = self.bus.start(reset).await;
        self.checked(outcome)?;
        self.link = Link::Unsure;
        Ok(())
    }

    /// Starts the bus and waits for the module, if they need that.
    pub(super) async fn connect_async(&mut self) -> Result<(), Error<B::Error>> {
        self.start_bus_async().await?;
        self.link = Link::Unsure;
        let outcome = self.wait_until_awake().await;
        self.checked(outcome)?;
        self.link = Link::Ready;
        Ok(())
    }

    async fn wait_until_awake(&mut self) -> Result<(), B::Error> {
        let mut piece_ns = match self.resume.follows_drop {
            true => MILLISECOND_NS / 8,
            false => MILLISECOND_NS,
        };
        while self.waking_ms > 0 {
            self.bus.wait(piece_ns).await?;
            // A wait that is only queued has not passed yet.
            self.send_queued().await?;
            self.resume.waited_ns += piece_ns;
            if self.resume.waited_ns >= MILLISECOND_NS {
                self.resume.waited_ns -= MILLISECOND_NS;
                self.waking_ms -= 1;
            }
            piece_ns = MILLISECOND_NS.min(2 * piece_ns);
        }
        Ok(())
    }

    pub(super) async fn send_queued(&mut self) -> Result<(), B::Error> {
        if self.bus.has_queued_writes() {
            self.bus.finish().await?;
        }
        Ok(())
    }

    pub(super) async fn disconnect_async(&mut self) -> Result<(), Error<B::Error>> {
        self.allow_for_drop();
        let outcome = self.bus.finish().await;
        self.checked(outcome)?;
        self.link = Link::Ready;
        Ok(())
    }
}
