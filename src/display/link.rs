//! How far the bus and the module can be trusted, and what makes them trustworthy again.

use super::Ks0108;
use crate::bus::Wiring;
use crate::error::Error;
use crate::flush::Ram;
use crate::frame::Buffer;
use crate::key::Key;
use crate::panel::Chip;

/// What must happen before the next write. Each case includes the work of those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Link {
    Ready,
    /// The lines, an expander's set-up and the chips' addresses are in doubt.
    Unsure,
    /// So is every byte and register.
    Garbled,
    /// Something failed, so the module may have lost power and may wake late.
    Broken,
    /// A write was torn, and may have left RST low.
    #[cfg_attr(not(feature = "async"), expect(dead_code))]
    Torn,
    /// The module needs a reset, and no line has been touched yet.
    New,
    /// It needs a reset, and the bus may be holding RST low.
    InReset,
}

/// How to start the bus.
pub(super) struct Start {
    pub(super) reset: bool,
}

/// The wait after reset passes in such pieces, so that a dropped future loses only one.
pub(super) const MILLISECOND_NS: u32 = 1_000_000;

/// The cases of [`Error`] that a flush can meet. Unlike that, it fits in an AVR's registers.
pub(super) enum Failure<E> {
    Bus(E),
    Timeout(Chip),
    TooFewSelectLines,
    TooFewDataLines,
}

impl<E> From<E> for Failure<E> {
    fn from(cause: E) -> Self {
        Self::Bus(cause)
    }
}

impl<E> Failure<E> {
    pub(super) fn into_error(self) -> Error<E> {
        match self {
            Self::Bus(cause) => Error::Bus(cause),
            Self::Timeout(chip) => Error::Timeout(chip),
            Self::TooFewSelectLines => Error::TooFewSelectLines,
            Self::TooFewDataLines => Error::TooFewDataLines,
        }
    }
}

impl<B: Wiring, F: Buffer> Ks0108<B, F> {
    /// Makes the next flush reset the module, and keep the glass off until it is painted.
    pub(super) fn prepare_init(&mut self) {
        (self.link, self.target.ram) = (Link::InReset, Ram::Garbage);
    }

    /// Makes the next flush reset the module, without switching the glass off.
    pub(super) fn prepare_recovery(&mut self) {
        (self.link, self.target.ram) = (Link::InReset, Ram::Doubtful);
    }

    /// Makes the next flush send everything, with no reset and no wait.
    pub(super) fn prepare_take_over(&mut self) {
        if matches!(self.link, Link::Torn | Link::InReset) && self.bus.drives_reset() {
            // Whatever time has passed, the module has yet to begin waking.
            return;
        }
        // A module that is still waking has no picture to take over.
        if self.waking_ms == 0 {
            self.target.ram = Ram::TakenOver;
        }
        (self.link, self.waking_ms) = (Link::Garbled, 0);
    }

    /// Queues the waiting and the writes that the link needs, and says if the bus must be started.
    pub(super) fn prepare_start(&mut self) -> Result<Option<Start>, Failure<B::Error>> {
        if self.link == Link::Ready {
            return Ok(None);
        } else if self.bus.is_four_bit() {
            return Err(Failure::TooFewDataLines);
        } else if self.bus.select_lines() < self.target.select.lines {
            return Err(Failure::TooFewSelectLines);
        }
        if self.link >= Link::Garbled {
            self.repaint();
        }
        self.forget_accesses();
        if self.link >= Link::Broken {
            self.waking_ms = self.timing.reset_wait_ms;
        }
        let reset = self.link >= Link::New;
        if reset {
            self.link = Link::InReset;
        }
        Ok(Some(Start { reset }))
    }

    fn repaint(&mut self) {
        #[cfg(feature = "async")]
        self.retries.forget_progress();
        if !Self::IS_BANDED {
            let storage = &mut self.frame.frame_mut(Key).storage;
            self.planner.repaint(storage, &mut self.target);
        }
    }

    /// Allows for accesses that were not planned, such as a read or the end of a strobe that was
    /// left open. A band always does.
    pub(super) fn forget_accesses(&mut self) {
        if !Self::IS_BANDED {
            self.pacer.take_all_as_busy();
            self.planner.resend_addresses::<F::Storage>();
        }
    }
}
