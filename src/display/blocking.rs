//! The blocking loop over the planner.

use core::convert::Infallible;

use super::pacer::Waits;
use super::polling::poll_until_ready;
use super::{Ks0108, Link, Progress, Scope, strobe};
use crate::bus::Bus;
use crate::error::Error;
use crate::flush::Burst;
use crate::frame::{Buffer, Key, Store, Surface, WholeStorage};
use crate::panel::SelectTable;

impl<B: Bus, F: Buffer> Ks0108<B, F> {
    /// Resets the module, waits for it, sends the frame, and only then switches the glass on, so
    /// that the garbage in its RAM is never shown. With the default timing this takes 128 ms.
    ///
    /// A flush without it does the same first.
    ///
    /// # Errors
    ///
    /// If the bus fails or lacks lines, or a polled chip times out.
    pub fn init(&mut self) -> Result<(), Error<B::Error>> {
        self.planner.hide_until_painted();
        self.link = Link::Cold;
        self.flush_with(|_| Ok(()))
    }

    /// Switches the glass on or off at once. The picture is kept, and flushes still update it.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn set_display_on(&mut self, on: bool) -> Result<(), Error<B::Error>> {
        self.planner.set_on::<F::Storage>(on);
        self.send(Scope::Switch)
    }

    /// Draws and flushes, with any kind of frame. It is the only way to draw on a banded one.
    ///
    /// On a [`Banded`](crate::Banded) frame, `draw` runs eight times, on a blank band each time,
    /// and must draw the same picture. On the others it runs once, over what is there.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::*};
    /// use ks0108::{Frame, Ks0108, Panel};
    /// # let bus = ks0108::sim::Module::wg12864a().gpio_bus();
    ///
    /// let mut display = Ks0108::with_frame(bus, Panel::WG12864A, Frame::banded());
    /// let pen = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
    /// display.flush_with(|band| Circle::new(Point::new(34, 2), 60).into_styled(pen).draw(band))?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn flush_with(
        &mut self,
        mut draw: impl FnMut(&mut Surface<'_, F::Storage>) -> Result<(), Infallible>,
    ) -> Result<(), Error<B::Error>> {
        for band in Self::bands() {
            draw(&mut self.begin_band(band))?;
            self.send(Scope::ALL)?;
        }
        Ok(())
    }

    /// Starts the bus if it needs that. The link then counts as broken until `disconnect`.
    pub(super) fn connect(&mut self) -> Result<(), Error<B::Error>> {
        if let Some((reset, settle_ns)) = self.start_needed()? {
            let outcome = self
                .bus
                .start(reset)
                .and_then(|()| self.bus.wait(settle_ns));
            self.started(outcome)?;
        }
        self.link = Link::Broken;
        Ok(())
    }

    pub(super) fn disconnect(&mut self) -> Result<(), Error<B::Error>> {
        self.bus.finish().map_err(Error::Bus)?;
        self.link = Link::Ready;
        Ok(())
    }

    #[inline(never)]
    pub(super) fn send(&mut self, scope: Scope) -> Result<(), Error<B::Error>> {
        self.connect()?;
        let (mut budget, mut burst) = (self.begin_scope(scope), Burst::EMPTY);
        while let Some(waits) = self.next_burst(budget, &mut burst) {
            budget -= burst.writes();
            let frame = self.frame.frame(Key).storage.strips().as_flattened();
            Self::write_burst(&mut self.bus, &self.planner.select, frame, &burst, waits)?;
        }
        self.disconnect()
    }

    /// The inner loop. On AVR it needs all the registers to itself.
    #[cfg_attr(target_arch = "avr", inline(never))]
    fn write_burst(
        bus: &mut B,
        table: &SelectTable,
        frame: &[u8],
        burst: &Burst,
        waits: Waits,
    ) -> Result<(), Error<B::Error>> {
        let mut wait_ns = waits.first_ns;
        for round in 0..burst.rounds {
            if wait_ns > 0 && !B::POLLED {
                bus.wait(wait_ns.into()).map_err(Error::Bus)?;
            }
            for slot in burst.slots() {
                if B::POLLED {
                    poll_until_ready(bus, table, slot.chips)?;
                }
                let (access, byte) = strobe(slot, table, round, frame, burst.invert);
                bus.write(access, byte).map_err(Error::Bus)?;
            }
            wait_ns = waits.later_ns;
        }
        Ok(())
    }
}

// The bound is on each method, because only there does the compiler show its advice.
impl<B: Bus, F: Buffer> Ks0108<B, F> {
    /// Sends what changed since the last flush; nothing, if nothing did.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn flush(&mut self) -> Result<(), Error<B::Error>>
    where
        F::Storage: WholeStorage,
    {
        self.send(Scope::ALL)
    }

    /// Sends at most `writes` writes, each taking at most the busy time, and says whether more
    /// remain. Drawing between calls is safe, and the calls sweep the screen, so no part starves.
    ///
    /// Call [`init`](Self::init) beforehand, or the first call includes the wait after reset.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn flush_at_most(&mut self, writes: usize) -> Result<Progress, Error<B::Error>>
    where
        F::Storage: WholeStorage,
    {
        self.send(Scope::AtMost(writes))?;
        Ok(self.progress())
    }

    /// Resets the module and restores its picture, scroll and on-state, whatever happened to it.
    /// Unlike [`init`](Self::init) it does not switch the glass off first, so where RST is tied
    /// high a healthy module does not blink.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn recover(&mut self) -> Result<(), Error<B::Error>>
    where
        F::Storage: WholeStorage,
    {
        self.link = Link::Cold;
        self.flush()
    }
}
