//! Drawing on a display is drawing on its frame.

use embedded_graphics_core::geometry::{OriginDimensions, Size};

use super::{Ks0108, WholeBuffer};
use crate::frame::{Buffer, Canvas, Frame, HasFrame, draw_through_frame};
use crate::key::Key;

impl<B, F: Buffer> HasFrame for Ks0108<B, F> {
    type Storage = F::Storage;

    fn frame(&self, key: Key) -> &Frame<F::Storage> {
        self.frame.frame(key)
    }

    fn frame_mut(&mut self, key: Key) -> &mut Frame<F::Storage> {
        self.frame.frame_mut(key)
    }
}

impl<B, F: Buffer> OriginDimensions for Ks0108<B, F> {
    fn size(&self) -> Size {
        self.frame(Key).size()
    }
}

impl<B, F: WholeBuffer> Canvas for Ks0108<B, F> {}

draw_through_frame!([B, F: WholeBuffer] Ks0108<B, F>);
