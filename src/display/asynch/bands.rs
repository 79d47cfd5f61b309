//! The async loop over a banded frame.

use super::doubt::{Outcome, Place};
use crate::bus::AsyncBus;
use crate::call::Call;
use crate::display::Ks0108;
use crate::flush::{Band, Ram, Steps};
use crate::frame::{Buffer, Storage, Surface};
use crate::key::Key;

/// How much of a banded picture has been sent.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bookmark {
    band: Band,
    /// Of the bands up to and including that one. `None` unless they are known to be of one picture.
    digest: Option<Digest>,
}

/// Tells pictures apart that are too large to keep: the 64-bit FNV-1a hash of their bytes.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Digest(u64);

impl Digest {
    const EMPTY: Self = Self(0xCBF2_9CE4_8422_2325);

    fn with(self, bytes: &[u8]) -> Self {
        let mix = |hash: u64, byte: &u8| (hash ^ u64::from(*byte)).wrapping_mul(0x100_0000_01B3);
        Self(bytes.iter().fold(self.0, mix))
    }
}

impl<B: AsyncBus, F: Buffer> Call<'_, Ks0108<B, F>> {
    pub(super) async fn paint_bands<R>(
        &mut self,
        draw: &mut impl FnMut(&mut Surface<'_, F::Storage>) -> R,
    ) -> Outcome<(), B> {
        self.connect().await?;
        while !self.make_pass(draw).await? {}
        Ok(())
    }

    pub(super) async fn switch_bands(&mut self) -> Outcome<(), B> {
        self.connect().await?;
        self.send_switch().await
    }

    /// Sends the bands from the bookmark on. False if those before it may have changed since.
    async fn make_pass<R>(
        &mut self,
        draw: &mut impl FnMut(&mut Surface<'_, F::Storage>) -> R,
    ) -> Outcome<bool, B> {
        let resumed = self.driver.retries.bookmark;
        // A program that drops no future is spared the time of hashing.
        let is_hashed = self.driver.retries.has_had_drop;
        let inverted = [self.driver.target.inverted.into()];
        let mut digest = is_hashed.then(|| Digest::EMPTY.with(&inverted));
        for page in self.driver.bands() {
            self.driver.draw_page(page, draw);
            let storage = &self.driver.frame.frame(Key).storage;
            digest = digest.map(|digest| digest.with(storage.strips().as_flattened()));
            let mut band = Band::new(storage, self.driver.steps_of(page), &self.driver.target);
            match resumed {
                Some(resumed) if page < resumed.band.page => continue,
                Some(resumed) if page == resumed.band.page => {
                    band.skip_to(resumed.band, self.driver.pacer.best_order());
                    digest = digest.filter(|_| digest == resumed.digest);
                }
                _ => {}
            }
            self.driver.retries.bookmark = Some(Bookmark { band, digest });
            self.send_band(band).await?;
        }
        self.driver.target.ram = Ram::Painted;
        if resumed.is_some() {
            // The user may have switched the glass since the steps that were skipped.
            self.send_switch().await?;
        }
        self.driver.retries.bookmark = None;
        Ok(resumed.is_none() || digest.is_some())
    }

    async fn send_switch(&mut self) -> Outcome<(), B> {
        let (storage, target) = (&self.driver.frame.frame(Key).storage, &self.driver.target);
        self.send_band(Band::new(storage, Steps::on_off(target), target))
            .await
    }

    async fn send_band(&mut self, mut band: Band) -> Outcome<(), B> {
        let pacer = &self.driver.pacer;
        let (order, waits) = (pacer.best_order(), pacer.waits_for(band.turns));
        let (mut wait_ns, mut writes) = (waits.first_ns, 0u8);
        while !band.is_sent() {
            let display = &mut *self.driver;
            self.unconfirmed
                .get_or_insert(Place::Banded(display.retries.bookmark));
            if wait_ns > 0 {
                display.bus.wait(wait_ns.into()).await?;
            }
            let storage = &display.frame.frame(Key).storage;
            let (access, byte) = band.next_write(storage, &display.target);
            display.bus.write(access, byte).await?;
            wait_ns = if band.advance(order) {
                waits.later_ns
            } else {
                0
            };
            match &mut display.retries.bookmark {
                Some(bookmark) if band.steps.has_bytes() => bookmark.band = band,
                _ => {}
            }
            writes = writes.saturating_add(1);
            self.end_step(writes).await?;
        }
        Ok(self.confirm().await?)
    }
}
