//! What users hold: a graphic module, its frame and its bus.

#[cfg(feature = "async")]
mod asynch;
mod blocking;
mod draw;
mod pacer;
mod polling;
mod read;
mod self_test;

use crate::bus::{Access, Register, Wiring};
use crate::error::Error;
use crate::flush::{Burst, Planner, REFRESH_SLICES, Slot, Write};
use crate::frame::{
    Buffer, Fits, Frame, Key, Rotation, Store, Surface, Tracked, View, WholeStorage,
};
use crate::instruction::{PAGES, StartLine};
use crate::panel::{Panel, SelectTable};
use crate::timing::Timing;
use pacer::{Pacer, Waits};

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
pub struct Ks0108<B, F = Frame> {
    link: Link,
    pacer: Pacer,
    planner: Planner,
    timing: Timing,
    bus: B,
    frame: F,
}

/// What must happen before the next write. Each case includes the work of those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Link {
    Ready,
    /// A flush was dropped: the lines and the address registers are unknown.
    #[cfg(feature = "async")]
    Interrupted,
    /// Something failed: the whole module is unknown.
    Broken,
    /// The module needs a reset.
    Cold,
}

/// What one run of the loop sends.
#[derive(Clone, Copy, PartialEq)]
enum Scope {
    /// Only the on-state.
    Switch,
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
    pub fn with_frame<const CHIPS: usize>(bus: B, panel: Panel<CHIPS>, mut frame: F) -> Self
    where
        F::Storage: Fits<CHIPS>,
    {
        frame.frame_mut(Key).view.layout = panel.layout;
        Self {
            link: Link::Cold,
            pacer: Pacer::new(Timing::DEFAULT.busy_ns, bus.write_ns()),
            planner: Planner::new(panel.select),
            timing: Timing::DEFAULT,
            bus,
            frame,
        }
    }

    /// Replaces [`Timing::DEFAULT`].
    #[must_use]
    pub fn with_timing(mut self, timing: Timing) -> Self {
        self.timing = timing;
        self.restart_pacer();
        self
    }

    /// Turns what is drawn from now on. The pixels already drawn stay where they are.
    pub fn set_rotation(&mut self, rotation: Rotation) {
        self.view().rotation = rotation;
    }

    /// Swaps left and right in what is drawn from now on, before the rotation. Together with
    /// [`Rotation::Deg180`] it swaps top and bottom.
    pub fn set_mirrored(&mut self, mirrored: bool) {
        self.view().mirrored = mirrored;
    }

    /// Shows the whole picture in negative from the next flush on. The chips have no such mode,
    /// so a change sends every byte.
    pub fn set_inverted(&mut self, inverted: bool) {
        self.planner
            .set_inverted(&mut self.frame.frame_mut(Key).storage, inverted);
    }

    /// The bus, say to switch a backpack's backlight. Writing through it confuses the display
    /// until the next [`init`](Self::init).
    pub fn bus_mut(&mut self) -> &mut B {
        &mut self.bus
    }

    /// Gives back the bus and the frame. The module keeps its picture.
    pub fn release(self) -> (B, F) {
        (self.bus, self.frame)
    }

    fn view(&mut self) -> &mut View {
        &mut self.frame.frame_mut(Key).view
    }

    /// Takes all chips to have just been written to.
    fn restart_pacer(&mut self) {
        self.pacer = Pacer::new(self.timing.busy_ns, self.bus.write_ns());
    }

    /// If the bus must be started: whether with a reset, and the wait after it.
    fn start_needed(&self) -> Result<Option<(bool, u32)>, Error<B::Error>> {
        match self.link {
            Link::Ready => Ok(None),
            _ if self.bus.is_four_bit() => Err(Error::TooFewDataLines),
            _ if self.bus.select_lines() < self.planner.select.lines => {
                Err(Error::TooFewSelectLines)
            }
            Link::Cold => Ok(Some((true, self.timing.reset_wait_ns))),
            // Ending a strobe that was left open is a write to some chip.
            _ => Ok(Some((false, self.timing.busy_ns.into()))),
        }
    }

    fn started(&mut self, outcome: Result<(), B::Error>) -> Result<(), Error<B::Error>> {
        match (outcome, self.link) {
            (Err(cause), link) => {
                self.link = link.max(Link::Broken);
                return Err(Error::Bus(cause));
            }
            #[cfg(feature = "async")]
            (Ok(()), Link::Interrupted) => self.planner.forget_addresses(),
            (Ok(()), _) => self.planner.repaint(&mut self.frame.frame_mut(Key).storage),
        }
        Ok(())
    }

    /// The bands that make a picture: one, unless the frame is banded.
    fn bands() -> core::ops::Range<u8> {
        0..(PAGES / F::Storage::PAGES) as u8
    }

    fn begin_band(&mut self, band: u8) -> Surface<'_, F::Storage> {
        let frame = self.frame.frame_mut(Key);
        if F::Storage::PAGES == 1 && band == 0 {
            // Every byte is sent anyway, so three more writes heal the registers too.
            self.planner.repaint(&mut frame.storage);
        }
        frame.storage.begin_band(band);
        Surface(frame)
    }

    /// Readies the planner, and returns how many writes to send at most.
    fn begin_scope(&mut self, scope: Scope) -> usize {
        match scope {
            Scope::Switch => self.planner.begin_switch::<F::Storage>(),
            Scope::AtMost(writes) => {
                let frame = self.frame.frame_mut(Key);
                let interleaved = self.pacer.gains_by_interleaving();
                self.planner
                    .begin(&mut frame.storage, frame.view.start_line, interleaved);
                writes
            }
        }
    }

    /// Plans and books the next burst, of at most `budget` writes.
    fn next_burst(&mut self, budget: usize, burst: &mut Burst) -> Option<Waits> {
        let storage = &mut self.frame.frame_mut(Key).storage;
        self.planner
            .next(storage, budget, burst)
            .then(|| self.pacer.admit(burst, F::Storage::CHIPS))
    }

    fn progress(&self) -> Progress {
        if self.planner.has_work() {
            Progress::Pending
        } else {
            Progress::Done
        }
    }
}

// The bound is on each method, because only there does the compiler show its advice.
impl<B: Wiring, F: Buffer> Ks0108<B, F> {
    /// Moves the picture up by `rows`, or down if that is negative, and clears the rows uncovered.
    /// Drawing coordinates still mean the glass.
    ///
    /// The next flush sets the start line and sends only the uncovered rows. At a quarter turn and
    /// on stacked chips, where the hardware cannot do this, it sends what moved.
    pub fn scroll(&mut self, rows: i32)
    where
        F::Storage: WholeStorage,
    {
        self.frame.frame_mut(Key).scroll(rows);
    }

    /// Sets the start-line register at the next flush. The picture rolls: unlike with
    /// [`scroll`](Self::scroll), what leaves one edge of a chip comes back at the other. Drawing
    /// coordinates still mean the glass.
    pub fn set_start_line(&mut self, line: StartLine)
    where
        F::Storage: WholeStorage,
    {
        self.view().start_line = line.get();
    }

    /// Makes the next flush send every register and 16 columns of one page again, which takes
    /// 0.3 ms.
    ///
    /// Call it before each flush on a write-only wiring: any corruption of RAM, addresses,
    /// on-state or start line is then gone within [`REFRESH_CALLS`] calls.
    pub fn queue_refresh(&mut self)
    where
        F::Storage: WholeStorage,
    {
        self.planner
            .queue_refresh(&mut self.frame.frame_mut(Key).storage);
    }
}

/// How many calls of [`Ks0108::queue_refresh`], each followed by a flush, renew the whole module.
pub const REFRESH_CALLS: usize = REFRESH_SLICES as usize;

/// One strobe of a burst.
#[inline(always)]
fn strobe(slot: &Slot, table: &SelectTable, round: u8, frame: &[u8], invert: u8) -> (Access, u8) {
    let (register, byte) = match slot.source.write(round, frame) {
        Write::Instruction(code) => (Register::Instruction, code),
        Write::Data(byte) => (Register::Data, byte ^ invert),
    };
    (Access::new(register, table.levels(slot.chips)), byte)
}
