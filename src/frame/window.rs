//! The targets that a canvas lends out: a part of it, and one that flips pixels.

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::*;

use super::clip::Clip;
use super::ink::Inks;
use super::storage::Storage;
use super::{Canvas, Frame, HasFrame, Key, draw_through_frame};

/// The [`Canvas`] that [`Canvas::window`] returns.
#[derive(Debug)]
pub struct Window<'a, S> {
    frame: &'a mut Frame<S>,
    clip: Clip,
    size: Size,
}

impl<'a, S: Storage> Window<'a, S> {
    pub(super) fn new(frame: &'a mut Frame<S>, clip: Clip, size: Size) -> Self {
        Self { frame, clip, size }
    }

    pub(super) fn whole(canvas: &'a mut (impl Canvas<Storage = S> + ?Sized)) -> Self {
        let (clip, size) = (canvas.__clip(Key), canvas.size());
        Self::new(canvas.frame_mut(Key), clip, size)
    }
}

impl<S: Storage> HasFrame for Window<'_, S> {
    type Storage = S;

    fn frame(&self, _: Key) -> &Frame<S> {
        self.frame
    }

    fn frame_mut(&mut self, _: Key) -> &mut Frame<S> {
        self.frame
    }

    fn __clip(&self, _: Key) -> Clip {
        self.clip
    }
}

impl<S: Storage> OriginDimensions for Window<'_, S> {
    fn size(&self) -> Size {
        self.size
    }
}

impl<S: Storage> Canvas for Window<'_, S> {
    // Other canvases draw on their frame, so that each drawable is compiled once for all of them.
    fn draw_if_visible<D>(&mut self, drawable: &D) -> Option<D::Output>
    where
        D: Drawable<Color = BinaryColor> + Dimensions,
    {
        self.is_visible(&drawable.bounding_box()).then(|| {
            let Ok(output) = drawable.draw(self);
            output
        })
    }
}

draw_through_frame!([S: Storage] Window<'_, S>);

/// The target that [`Canvas::xor`] returns.
#[derive(Debug)]
pub struct Xor<'a, S>(pub(super) Window<'a, S>);

impl<S: Storage> OriginDimensions for Xor<'_, S> {
    fn size(&self) -> Size {
        self.0.size
    }
}

draw_through_frame!([S: Storage] Xor<'_, S>, Inks::XOR, 0);
