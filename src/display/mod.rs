//! What users hold: a graphic module, its frame and its bus.

#[cfg(feature = "async")]
mod asynch;
mod blocking;
mod bounds;
mod draw;
mod encode;
mod link;
mod pacer;
mod polling;
mod read;
mod self_test;
mod settings;

use crate::bus::Wiring;
use crate::flush::Planner;
use crate::frame::{Buffer, Fits, Frame, Key, Storage, Surface, Tracked};
use crate::instruction::PAGES;
use crate::panel::{ChipSet, Panel};
use crate::timing::Timing;
pub use bounds::{Drawn, WholeBuffer};
use link::Link;
use pacer::Pacer;
pub use settings::REFRESH_CALLS;

/// A graphic module on the bus `B`, drawn through the frame `F`.
///
/// Drawing and the `set_` methods that return nothing change only the frame;
/// [`flush`](Self::flush) sends what changed. After an error the next flush sends everything.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::*};
/// use ks0108::{Ks0108, Panel};
/// # let module = ks0108::sim::Module::wg12864a();
/// # let bus = module.gpio_bus();
///
/// let mut display = Ks0108::new(bus, Panel::WG12864A);
/// display.init()?;
/// Circle::new(Point::new(44, 12), 40)
///     .into_styled(PrimitiveStyle::with_fill(BinaryColor::On))
///     .draw(&mut display)?;
/// display.flush()?;
/// # assert!(module.glass().is_lit(64, 32));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
#[doc(alias = "Ssd1306", alias = "Display")]
pub struct Ks0108<B, F = Frame> {
    link: Link,
    pacer: Pacer,
    planner: Planner,
    timing: Timing,
    bus: B,
    frame: F,
}

/// What one run of the loop sends.
#[derive(Clone, Copy, PartialEq)]
enum Scope {
    /// Only the instruction that switches the glass.
    OnOff,
    AtMost(usize),
}

impl Scope {
    const ALL: Self = Self::AtMost(usize::MAX);
}

/// Whether a bounded flush got through everything.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Progress {
    /// The glass shows the frame.
    Done,
    /// More writes remain.
    Pending,
}

impl<B: Wiring, const CHIPS: usize> Ks0108<B, Frame<Tracked<CHIPS>>> {
    /// A display with a [`Tracked`] frame of its own. It touches no line yet.
    pub fn new(bus: B, panel: Panel<CHIPS>) -> Self {
        Self::with_frame(bus, panel, Frame::new())
    }
}

impl<B: Wiring, F: Buffer> Ks0108<B, F> {
    /// A display on any [`Frame`], owned or borrowed. It touches no line yet.
    ///
    /// Borrowing a `static` frame keeps it off the stack. What the frame holds is shown; a frame
    /// from another display also keeps its rotation and start line.
    #[doc(alias = "into_buffered_graphics_mode")]
    pub fn with_frame<const CHIPS: usize>(bus: B, panel: Panel<CHIPS>, mut frame: F) -> Self
    where
        F::Storage: Fits<CHIPS>,
    {
        frame.frame_mut(Key).view.layout = panel.layout;
        Self {
            link: Link::Cold,
            pacer: Pacer::new(Timing::DEFAULT, &bus),
            planner: Planner::new(panel.select),
            timing: Timing::DEFAULT,
            bus,
            frame,
        }
    }

    /// The bus.
    pub fn bus(&self) -> &B {
        &self.bus
    }

    /// The bus, say to switch a backpack's backlight or to use its delay. Writing through it
    /// confuses the display until the next [`init`](Self::init).
    pub fn bus_mut(&mut self) -> &mut B {
        &mut self.bus
    }

    /// Gives back the bus and the frame. The module keeps its picture.
    pub fn release(self) -> (B, F) {
        (self.bus, self.frame)
    }

    /// The bands that make a picture: one, unless the frame is banded.
    fn bands() -> core::ops::Range<u8> {
        0..(PAGES / F::Storage::PAGES) as u8
    }

    fn begin_band(&mut self, band: u8) -> Surface<'_, F::Storage> {
        if F::Storage::PAGES == 1 && band == 0 {
            // Every byte is sent anyway, so three more writes heal the registers too.
            self.repaint();
        }
        let frame = self.frame.frame_mut(Key);
        frame.storage.begin_band(band);
        Surface(frame)
    }

    /// Readies the planner, and returns how many writes to send at most.
    fn begin(&mut self, scope: Scope) -> usize {
        match scope {
            Scope::OnOff => self.planner.begin_on_off::<F::Storage>(),
            Scope::AtMost(writes) => {
                let (start_line, order) = (self.start_line(), self.pacer.best_order());
                let storage = &mut self.frame.frame_mut(Key).storage;
                self.planner.begin(storage, start_line, order);
                writes
            }
        }
    }

    fn advance(&mut self, sent: (ChipSet, u8)) {
        self.planner
            .advance(&mut self.frame.frame_mut(Key).storage, sent);
    }
}
