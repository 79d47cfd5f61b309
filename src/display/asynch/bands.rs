//! The async loop over a banded frame.

use super::resume::{Bookmark, Digest};
use crate::bus::AsyncBus;
use crate::display::{Ks0108, Progress};
use crate::error::Error;
use crate::flush::{Band, Ram, Steps};
use crate::frame::{Buffer, Key, Storage, Surface};

impl<B: AsyncBus, F: Buffer> Ks0108<B, F> {
    /// Sends the bands from the bookmark on. More remains if those before it have changed since.
    ///
    /// Starting over at once instead would never get to the last bands of a moving picture.
    pub(super) async fn paint_bands<R>(
        &mut self,
        draw: &mut impl FnMut(&mut Surface<'_, F::Storage>) -> R,
    ) -> Result<Progress, Error<B::Error>> {
        self.connect_async().await?;
        let mut digest = Some(Digest::EMPTY.with(&[self.target.inverted.into()]));
        for page in self.bands() {
            self.draw_page(page, draw);
            let storage = &self.frame.frame(Key).storage;
            digest = digest.map(|digest| digest.with(storage.strips().as_flattened()));
            let mut band = Band::new(storage, self.steps_of(page), &self.target);
            match self.resume.bookmark {
                Some(bookmark) if page < bookmark.band.page => continue,
                Some(bookmark) if page == bookmark.band.page => {
                    band.skip_to(bookmark.band, self.pacer.best_order());
                    digest = digest.filter(|_| digest == bookmark.digest);
                }
                _ => {}
            }
            self.send_band_async(band, |band| Some(Bookmark { band, digest }))
                .await?;
        }
        self.target.ram = Ram::Painted;
        self.resume.bookmark = None;
        Ok(digest.map_or(Progress::Pending, |_| Progress::Done))
    }

    pub(super) async fn switch_bands(&mut self) -> Result<(), Error<B::Error>> {
        let storage = &self.frame.frame(Key).storage;
        let band = Band::new(storage, Steps::on_off(&self.target), &self.target);
        self.send_band_async(band, |_| None).await
    }

    /// `bookmark_at` makes the bookmark for a place in the band, if it is to have any.
    async fn send_band_async(
        &mut self,
        mut band: Band,
        bookmark_at: impl Fn(Band) -> Option<Bookmark>,
    ) -> Result<(), Error<B::Error>> {
        self.connect_async().await?;
        self.allow_for_drop();
        let (order, waits) = (self.pacer.best_order(), self.pacer.waits_for(band.turns));
        let (mut wait_ns, mut writes) = (waits.first_ns, 0u8);
        // Even before the first write is confirmed, some of this picture may reach the module.
        self.resume.bookmark = bookmark_at(band).or(self.resume.bookmark);
        while !band.is_sent() {
            writes = writes.saturating_add(1);
            let outcome = self.write_next(&band, wait_ns, writes).await;
            self.checked(outcome)?;
            wait_ns = if band.advance(order) {
                waits.later_ns
            } else {
                0
            };
            if !self.bus.has_queued_writes() {
                self.resume.bookmark = bookmark_at(band).or(self.resume.bookmark);
            }
        }
        self.disconnect_async().await
    }

    async fn write_next(&mut self, band: &Band, wait_ns: u16, writes: u8) -> Result<(), B::Error> {
        if wait_ns > 0 {
            self.bus.wait(wait_ns.into()).await?;
        }
        let (access, byte) = band.next_write(&self.frame.frame(Key).storage, &self.target);
        self.bus.write(access, byte).await?;
        if self.resume.confirms_early(writes) {
            self.send_queued().await?;
        }
        Ok(())
    }
}
