//! A frame that can be drawn on but not replaced.

use embedded_graphics_core::geometry::{OriginDimensions, Size};

use super::storage::Storage;
use super::{Canvas, Frame, HasFrame, draw_through_frame};
use crate::key::Key;

/// The [`Canvas`] that [`Ks0108::flush_with`](crate::Ks0108::flush_with) lends to
/// its closure: the whole picture, or one band of it in the whole picture's coordinates.
#[derive(Debug)]
pub struct Surface<'a, S>(pub(crate) &'a mut Frame<S>);

impl<S: Storage> HasFrame for Surface<'_, S> {
    type Storage = S;

    fn frame(&self, _: Key) -> &Frame<S> {
        self.0
    }

    fn frame_mut(&mut self, _: Key) -> &mut Frame<S> {
        self.0
    }
}

impl<S: Storage> OriginDimensions for Surface<'_, S> {
    fn size(&self) -> Size {
        self.0.size()
    }
}

impl<S: Storage> Canvas for Surface<'_, S> {}

draw_through_frame!([S: Storage] Surface<'_, S>);
