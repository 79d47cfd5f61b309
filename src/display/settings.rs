//! What can be set on a display without touching the bus, and reading it back.

use super::pacer::Pacer;
use super::{Ks0108, Link, WholeBuffer};
use crate::bus::Wiring;
use crate::flush::{REFRESH_SLICES, mark_all};
use crate::frame::{Buffer, Rotation, View};
use crate::instruction::StartLine;
use crate::key::Key;
use crate::timing::Timing;

/// How many calls of [`Ks0108::queue_refresh`], each followed by a flush, renew the whole module.
pub const REFRESH_CALLS: usize = REFRESH_SLICES as usize;

impl<B: Wiring, F: Buffer> Ks0108<B, F> {
    /// Replaces [`Timing::DEFAULT`].
    #[must_use]
    pub fn with_timing(mut self, timing: Timing) -> Self {
        self.timing = timing;
        self.pacer = Pacer::new(timing, &self.bus);
        if self.link < Link::New {
            self.pacer.take_all_as_busy();
        }
        self
    }

    /// The timing in use.
    pub fn timing(&self) -> Timing {
        self.timing
    }

    /// Turns what is drawn from now on. The pixels already drawn stay where they are.
    pub fn set_rotation(&mut self, rotation: Rotation) {
        let mirrored = self.is_mirrored();
        self.frame.frame_mut(Key).orient(rotation, mirrored);
    }

    /// What [`set_rotation`](Self::set_rotation) set.
    pub fn rotation(&self) -> Rotation {
        self.view().rotation()
    }

    /// Swaps left and right in what is drawn from now on, before the rotation. Together with
    /// [`Rotation::Deg180`] it swaps top and bottom.
    #[doc(alias = "set_mirror")]
    pub fn set_mirrored(&mut self, mirrored: bool) {
        let rotation = self.rotation();
        self.frame.frame_mut(Key).orient(rotation, mirrored);
    }

    /// What [`set_mirrored`](Self::set_mirrored) set.
    pub fn is_mirrored(&self) -> bool {
        self.view().is_mirrored()
    }

    /// Shows the whole picture in negative from the next flush on. The chips have no such mode,
    /// so a change sends every byte.
    #[doc(alias = "set_invert")]
    pub fn set_inverted(&mut self, inverted: bool) {
        let was_inverted = core::mem::replace(&mut self.target.inverted, inverted);
        if was_inverted != inverted && !Self::IS_BANDED {
            mark_all(&mut self.frame.frame_mut(Key).storage);
        }
    }

    /// What [`set_inverted`](Self::set_inverted) set.
    pub fn is_inverted(&self) -> bool {
        self.target.inverted
    }

    /// What [`set_display_on`](Self::set_display_on) set. It starts true.
    pub fn is_display_on(&self) -> bool {
        self.target.on
    }

    /// Moves the picture up by `rows`, or down if that is negative, and clears the rows that this
    /// uncovers. The point (0, 0) stays at the top left of the screen.
    ///
    /// The module moves the picture itself, so the next flush sends only the uncovered rows. It
    /// cannot do that at a quarter turn or on a 128x128 panel, where the flush sends all that moved.
    pub fn scroll(&mut self, rows: i32)
    where
        F: WholeBuffer,
    {
        self.frame.frame_mut(Key).scroll(rows);
    }

    /// Chooses the row of the chips' RAM that shows at the top, from the next flush on. Unlike with
    /// [`scroll`](Self::scroll), what leaves the top comes back at the bottom. The point (0, 0)
    /// stays at the top left of the screen.
    pub fn set_start_line(&mut self, line: StartLine)
    where
        F: WholeBuffer,
    {
        self.view_mut().start_line = line.get();
    }

    /// The start line, as [`set_start_line`](Self::set_start_line) and [`scroll`](Self::scroll)
    /// have left it.
    pub fn start_line(&self) -> StartLine {
        StartLine::wrapping(self.view().start_line)
    }

    /// Guards against noise and losses of power, which the driver cannot see. Call it before each
    /// flush, and any such damage is gone within [`REFRESH_CALLS`] flushes, counted from when the
    /// module works again.
    ///
    /// It makes the next flush set the bus up again, and send the settings and a small part of the
    /// picture although they have not changed. That takes 0.3 ms on GPIO.
    pub fn queue_refresh(&mut self)
    where
        F: WholeBuffer,
    {
        self.link = self.link.max(Link::Unsure);
        self.planner
            .queue_refresh(&mut self.frame.frame_mut(Key).storage, &self.target);
    }

    fn view(&self) -> &View {
        &self.frame.frame(Key).view
    }

    fn view_mut(&mut self) -> &mut View {
        &mut self.frame.frame_mut(Key).view
    }
}
