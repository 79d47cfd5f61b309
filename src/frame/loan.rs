//! A frame, as a canvas lends it out for one drawing call.

use super::Frame;
use super::area::Area;
use super::origin::Origin;
use super::storage::Storage;

/// While this lives, the frame has the canvas's clip.
#[derive(Debug)]
pub struct Loan<'a, S: Storage> {
    pub(crate) frame: &'a mut Frame<S>,
    pub(crate) origin: Origin,
    /// The frame's own clip, if a window's has replaced it.
    own_clip: Option<Area>,
}

impl<'a, S: Storage> Loan<'a, S> {
    #[inline]
    pub(super) fn whole(frame: &'a mut Frame<S>) -> Self {
        Self {
            frame,
            origin: Origin::ZERO,
            own_clip: None,
        }
    }

    #[inline]
    pub(super) fn window(frame: &'a mut Frame<S>, origin: Origin, clip: Area) -> Self {
        let own_clip = Some(frame.clip());
        frame.set_clip(clip.x, clip.y);
        Self {
            frame,
            origin,
            own_clip,
        }
    }
}

impl<S: Storage> Drop for Loan<'_, S> {
    #[inline]
    fn drop(&mut self) {
        if let Some(clip) = self.own_clip {
            self.frame.set_clip(clip.x, clip.y);
        }
    }
}
