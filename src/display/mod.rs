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
pub use crate::flush::Progress;
use crate::flush::{Planner, Steps, Target};
use crate::frame::{Buffer, Fits, Frame, Storage, Surface, Tracked};
use crate::instruction::PAGES;
use crate::key::Key;
use crate::panel::{ChipSet, Panel};
use crate::timing::Timing;
pub use bounds::{Drawn, WholeBuffer};
use link::Link;
use pacer::Pacer;
pub use settings::REFRESH_CALLS;

/// A graphic module, connected by the [bus](crate::bus) `B`.
///
/// You draw on it with embedded-graphics, or faster with the methods of [`Canvas`](crate::Canvas).
/// Drawing changes only the *frame* `F`, which is a buffer of pixels in RAM.
/// [`flush`](Self::flush) then sends what has changed to the module. The `set_` methods that return
/// nothing also wait for the next flush.
///
/// If a flush fails, nothing that you drew is lost: the next one sends the whole picture again.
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
// The frame comes last, since an AVR reaches only a struct's first 64 bytes in one instruction.
#[cfg_attr(target_arch = "avr", repr(C))]
pub struct Ks0108<B, F = Frame> {
    link: Link,
    /// What is left of the wait after reset.
    waking_ms: u16,
    timing: Timing,
    pacer: Pacer,
    bus: B,
    target: Target,
    planner: Planner,
    #[cfg(feature = "async")]
    retries: asynch::Retries,
    frame: F,
}

/// What one run of the planner's loop sends.
#[derive(Clone, Copy, PartialEq)]
enum Scope {
    /// The instruction that switches the glass, and the picture if it would show none.
    OnOff,
    AtMost(usize),
    All,
}

impl<B: Wiring, const CHIPS: usize> Ks0108<B, Frame<Tracked<CHIPS>>> {
    /// Makes a display with a [`Tracked`] frame of its own. Nothing is sent to the module yet.
    pub fn new(bus: B, panel: Panel<CHIPS>) -> Self {
        Self::with_frame(bus, panel, Frame::new())
    }
}

impl<B: Wiring, F: Buffer> Ks0108<B, F> {
    /// Makes a display with the [`Frame`] of your choice. Nothing is sent to the module yet.
    ///
    /// You can pass a `&mut Frame` too, which keeps a `static` frame off the stack. The first flush
    /// shows whatever the frame holds. A frame that comes from another display also keeps its
    /// rotation and its scroll position.
    #[doc(alias = "into_buffered_graphics_mode")]
    pub fn with_frame<const CHIPS: usize>(bus: B, panel: Panel<CHIPS>, mut frame: F) -> Self
    where
        F::Storage: Fits<CHIPS>,
    {
        // Field by field: a block copy would make an AVR build the frame elsewhere and move it.
        let layout = &mut frame.frame_mut(Key).view.layout;
        layout.hidden_columns = panel.layout.hidden_columns;
        layout.hidden_rows = panel.layout.hidden_rows;
        layout.stacked = panel.layout.stacked;
        frame.frame_mut(Key).reset_clip();
        Self {
            link: Link::New,
            waking_ms: 0,
            #[cfg(feature = "async")]
            retries: asynch::Retries::default(),
            pacer: Pacer::new(Timing::DEFAULT, &bus),
            target: Target::new(panel.select.for_chips(CHIPS)),
            planner: Planner::NEW,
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

    const IS_BANDED: bool = F::Storage::PAGES < PAGES;

    /// The pages of a banded frame that the glass shows. Such a frame has no start line.
    fn bands(&self) -> core::ops::Range<u8> {
        0..PAGES as u8 - self.frame.frame(Key).view.layout.hidden_rows / 8
    }

    fn steps_of(&self, page: u8) -> Steps {
        Steps::of_band(page == 0, page + 1 == self.bands().end, &self.target)
    }

    /// Lets `draw` draw on a blank band for `page`, or on all of a whole frame.
    // Inlined, it would share a stack frame with the display, too large for an AVR's short loads.
    #[cfg_attr(target_arch = "avr", inline(never))]
    fn draw_page<R>(&mut self, page: u8, draw: &mut impl FnMut(&mut Surface<'_, F::Storage>) -> R) {
        let frame = self.frame.frame_mut(Key);
        frame.begin_band(page);
        draw(&mut Surface(frame));
    }

    /// Readies the planner, and returns how many writes to send at most, if there is a limit.
    fn begin(&mut self, scope: Scope) -> Option<usize> {
        if scope == Scope::OnOff && !self.target.lacks_picture() {
            return Some(self.planner.begin_on_off::<F::Storage>(&self.target));
        }
        let order = self.pacer.best_order();
        self.planner
            .begin(self.frame.frame_mut(Key), &self.target, order);
        match scope {
            Scope::AtMost(writes) => Some(writes),
            Scope::OnOff | Scope::All => None,
        }
    }

    fn advance(&mut self, sent: (ChipSet, u8)) {
        let storage = &mut self.frame.frame_mut(Key).storage;
        self.planner.advance(storage, &mut self.target, sent);
    }

    fn queue_on_off(&mut self, on: bool) {
        self.target.on = on;
        if !Self::IS_BANDED {
            self.planner.resend_on_off::<F::Storage>();
        }
    }
}
