//! How far the bus and the module can be trusted, and what makes them trustworthy again.

use super::Ks0108;
use crate::bus::Wiring;
use crate::error::Error;
use crate::frame::{Buffer, Key};

/// What must happen before the next write. Each case includes the work of those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Link {
    Ready,
    /// The lines, an expander's set-up and the chips' addresses are in doubt.
    Unsure,
    /// Something failed, so the module may have lost power and may wake late.
    Broken,
    /// The module needs a reset.
    Cold,
}

/// How to start the bus.
pub(super) struct Start {
    pub(super) reset: bool,
    pub(super) wait_ns: u32,
}

impl<B: Wiring, F: Buffer> Ks0108<B, F> {
    /// Makes the next flush reset the module, and keep the glass dark until it is painted.
    pub(super) fn prepare_init(&mut self) {
        self.planner.hide_next_repaint();
        self.link = Link::Cold;
    }

    /// Makes the next flush reset the module, without switching the glass off.
    pub(super) fn prepare_recovery(&mut self) {
        self.planner.show_next_repaint();
        self.link = Link::Cold;
    }

    /// Makes the next flush send everything, with no reset and no wait.
    pub(super) fn prepare_take_over(&mut self) {
        self.planner.show_next_repaint();
        self.repaint();
        self.link = Link::Unsure;
    }

    pub(super) fn repaint(&mut self) {
        self.planner.repaint(&mut self.frame.frame_mut(Key).storage);
    }

    pub(super) fn start_needed(&self) -> Result<Option<Start>, Error<B::Error>> {
        let wait_ns = match self.link {
            Link::Ready => return Ok(None),
            _ if self.bus.is_four_bit() => return Err(Error::TooFewDataLines),
            _ if self.bus.select_lines() < self.planner.select.lines => {
                return Err(Error::TooFewSelectLines);
            }
            Link::Unsure => 0,
            Link::Broken | Link::Cold => self.timing.reset_wait_ns,
        };
        Ok(Some(Start {
            reset: self.link == Link::Cold,
            // Ending a strobe that was left open is a write to some chip.
            wait_ns: wait_ns.max(self.timing.busy_ns.into()),
        }))
    }

    /// Takes the outcome of starting the bus and waiting.
    pub(super) fn started(&mut self, outcome: Result<(), B::Error>) -> Result<(), Error<B::Error>> {
        match (outcome, self.link) {
            (Err(cause), link) => {
                self.link = link.max(Link::Broken);
                return Err(Error::Bus(cause));
            }
            (Ok(()), Link::Unsure) => self.planner.resend_addresses(),
            (Ok(()), _) => self.repaint(),
        }
        Ok(())
    }
}
