//! The blocking loops: one over the planner, and one over a band.

use super::link::{Failure, MILLISECOND_NS, Start};
use super::pacer::Waits;
use super::polling::poll_until_ready;
use super::{Drawn, Ks0108, Link, Progress, Scope, WholeBuffer};
use crate::bus::Bus;
use crate::error::Error;
use crate::flush::{Band, Batch, Ram, Steps};
use crate::frame::{Buffer, Storage, Surface};
use crate::key::Key;
use crate::panel::SelectTable;

impl<B: Bus, F: Buffer> Ks0108<B, F> {
    /// Resets the module, and shows the frame on it. With the default timing this takes 128 ms.
    ///
    /// The display is switched on last, so that the garbage in its RAM never shows. You need not
    /// call this, because the first flush does the same.
    ///
    /// # Errors
    ///
    /// If the bus fails, if it has fewer lines than the panel needs, or if a polled chip never
    /// becomes ready.
    pub fn init(&mut self) -> Result<(), Error<B::Error>> {
        self.prepare_init();
        self.flush_with(|_| ())
    }

    /// Adopts a module that is already running, say after the MCU's deep sleep. Call it instead of
    /// [`init`](Self::init), and the screen does not blink: the old picture stays until the next
    /// flush overwrites all of it. This call only sets the lines to their idle levels.
    ///
    /// It also cancels the [wait after reset](crate::Timing::with_reset_wait_ms), so you can let
    /// that time pass by your own clock instead. The time counts from when RST goes high:
    ///
    /// - If RST is wired, [`sleep`](Self::sleep) leaves it low, and so may a future that is dropped
    ///   on a 74HC595. This call then raises it, and the next flush still waits. To avoid that, let
    ///   the time pass and call this a second time.
    /// - A new display cannot know the level of RST, and most HALs create a pin low. Create it
    ///   high, or let the time pass between this call and the flush.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn take_over(&mut self) -> Result<(), Error<B::Error>> {
        self.prepare_take_over();
        let outcome = self.start_bus().and_then(|()| self.disconnect());
        outcome.map_err(Failure::into_error)
    }

    /// Leaves every line low, so that the module's supply can be cut without the lines feeding it.
    /// The next flush does an [`init`](Self::init), and restores the picture and every setting.
    ///
    /// If RST is wired, the screen goes blank. If it is tied high, the picture stays for as long as
    /// the module has power.
    ///
    /// # Errors
    ///
    /// If the bus fails. Some lines may then be high, so call it again before cutting the supply.
    #[doc(alias = "power_down", alias = "set_power_save")]
    pub fn sleep(&mut self) -> Result<(), Error<B::Error>> {
        #[cfg(feature = "async")]
        self.end_retries();
        self.prepare_init();
        self.bus.sleep().map_err(Error::Bus)
    }

    /// Switches the display on or off at once. While it is off, the screen is blank, but the module
    /// keeps the picture and flushes still update it.
    ///
    /// After [`sleep`](Self::sleep) or an error, the module has no picture, so switching it on also
    /// does a whole flush. A banded frame has no picture to send, so after `sleep` its screen stays
    /// blank until the next [`flush_with`](Self::flush_with).
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn set_display_on(&mut self, on: bool) -> Result<(), Error<B::Error>> {
        self.queue_on_off(on);
        let outcome = if Self::IS_BANDED {
            self.send_band(Steps::on_off(&self.target))
        } else {
            self.send(Scope::OnOff).map(drop)
        };
        outcome.map_err(Failure::into_error)
    }

    /// Runs your drawing code, and flushes. It works with every kind of frame, and it is the only
    /// way to draw on a banded one.
    ///
    /// A [`Banded`](crate::Banded) frame holds only eight rows of the picture, a *band*. So `draw`
    /// runs once for each band, which starts blank, and it must draw the same picture every time.
    /// On any other frame it runs once, and draws over what is already there.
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
    pub fn flush_with<R: Drawn>(
        &mut self,
        mut draw: impl FnMut(&mut Surface<'_, F::Storage>) -> R,
    ) -> Result<(), Error<B::Error>> {
        if !Self::IS_BANDED {
            self.draw_page(0, &mut draw);
            return self.send(Scope::All).map(drop).map_err(Failure::into_error);
        }
        for page in self.bands() {
            self.draw_page(page, &mut draw);
            self.send_page(page).map_err(Failure::into_error)?;
        }
        self.target.ram = Ram::Painted;
        Ok(())
    }

    /// Starts the bus if it needs that. The link then counts as broken until `disconnect`.
    fn start_bus(&mut self) -> Result<(), Failure<B::Error>> {
        #[cfg(feature = "async")]
        self.end_retries();
        if let Some(Start { reset }) = self.prepare_start()? {
            self.link = self.link.max(Link::Broken);
            self.bus.start(reset)?;
        }
        self.link = Link::Broken;
        Ok(())
    }

    /// Starts the bus and waits for the module, if they need that.
    pub(super) fn connect(&mut self) -> Result<(), Failure<B::Error>> {
        self.start_bus()?;
        while self.waking_ms > 0 {
            self.bus.wait(MILLISECOND_NS)?;
            self.waking_ms -= 1;
        }
        Ok(())
    }

    pub(super) fn disconnect(&mut self) -> Result<(), Failure<B::Error>> {
        self.bus.finish()?;
        self.link = Link::Ready;
        Ok(())
    }

    #[cfg_attr(target_arch = "avr", inline(never))]
    fn send_page(&mut self, page: u8) -> Result<(), Failure<B::Error>> {
        self.send_band(self.steps_of(page))
    }

    fn send_band(&mut self, steps: Steps) -> Result<(), Failure<B::Error>> {
        self.connect()?;
        let order = self.pacer.best_order();
        let mut band = Band::new(&self.frame.frame(Key).storage, steps, &self.target);
        let waits = self.pacer.waits_for(band.turns);
        let mut wait_ns = waits.first_ns;
        while !band.is_sent() {
            if B::POLLED {
                poll_until_ready(
                    &mut self.bus,
                    &self.target.select,
                    band.chips::<F::Storage>(),
                )?;
            } else if wait_ns > 0 {
                self.bus.wait(wait_ns.into())?;
            }
            let (access, byte) = band.next_write(&self.frame.frame(Key).storage, &self.target);
            self.bus.write(access, byte)?;
            wait_ns = if band.advance(order) {
                waits.later_ns
            } else {
                0
            };
        }
        self.disconnect()
    }

    pub(super) fn send(&mut self, scope: Scope) -> Result<Progress, Failure<B::Error>> {
        self.connect()?;
        let mut budget = self.begin(scope);
        let progress = loop {
            let mut batch = Batch::new();
            if !self
                .planner
                .plan(&self.frame.frame(Key).storage, &self.target, &mut batch)
            {
                break Progress::Done;
            }
            match &mut budget {
                Some(0) => break Progress::Pending,
                Some(left) => *left -= batch.shorten_to(*left),
                None => {}
            }
            let waits = self.pacer.book(&batch, F::Storage::CHIPS);
            write_batch(&mut self.bus, &self.target.select, &batch, waits)?;
            self.advance(batch.end());
        };
        self.disconnect()?;
        Ok(progress)
    }
}

/// The planner's inner loop.
// Inlined, it is short of an AVR's registers, and a full frame takes the Uno 0.5 ms longer.
#[cfg_attr(target_arch = "avr", inline(never))]
fn write_batch<B: Bus>(
    bus: &mut B,
    table: &SelectTable,
    batch: &Batch<'_>,
    waits: Waits,
) -> Result<(), Failure<B::Error>> {
    let mut wait_ns = waits.first_ns;
    for round in 0..batch.rounds {
        if wait_ns > 0 && !B::POLLED {
            bus.wait(wait_ns.into())?;
        }
        for strobe in batch.strobes() {
            if B::POLLED {
                poll_until_ready(bus, table, strobe.chips)?;
            }
            bus.write(strobe.access, strobe.byte(round))?;
        }
        wait_ns = waits.later_ns;
    }
    Ok(())
}

// The bound is on each method, because only there does the compiler show its advice.
impl<B: Bus, F: Buffer> Ks0108<B, F> {
    /// Sends what has changed since the last flush. If nothing has, it sends nothing.
    ///
    /// After an error the module may have lost power, so the next flush waits for it as after a
    /// reset, and then sends everything.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn flush(&mut self) -> Result<(), Error<B::Error>>
    where
        F: WholeBuffer,
    {
        self.send(Scope::All).map(drop).map_err(Failure::into_error)
    }

    /// Does a part of a flush, for a loop that must keep its time. It sends at most `writes` writes,
    /// which take up to 15 µs each on GPIO, and tells you whether more remain. You may draw between
    /// calls. Each goes on where the last one stopped, so every part of the screen gets its turn.
    ///
    /// One call takes longer: the first on a new display, after [`sleep`](Self::sleep) or after an
    /// error begins with the [wait after reset](crate::Timing::with_reset_wait_ms), 120 ms by
    /// default, since the module may just have got its power. A loop that cannot afford that calls
    /// [`take_over`](Self::take_over), lets the time pass by its own clock, and calls it again.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn flush_at_most(&mut self, writes: usize) -> Result<Progress, Error<B::Error>>
    where
        F: WholeBuffer,
    {
        self.send(Scope::AtMost(writes))
            .map_err(Failure::into_error)
    }

    /// Resets the module, and restores its picture and its settings, whatever has happened to it.
    /// Unlike [`init`](Self::init), it does not switch the display off first. So if RST is tied
    /// high, a healthy module does not blink.
    ///
    /// # Errors
    ///
    /// As for [`init`](Self::init).
    pub fn recover(&mut self) -> Result<(), Error<B::Error>>
    where
        F: WholeBuffer,
    {
        self.prepare_recovery();
        self.flush()
    }
}
