//! The targets that a canvas lends out: a part of it, and one that flips pixels.

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::*;

use super::area::Area;
use super::ink::Inks;
use super::loan::Loan;
use super::origin::Origin;
use super::storage::Storage;
use super::{Canvas, Frame, HasFrame, draw_through_frame};
use crate::key::Key;

/// The [`Canvas`] that [`Canvas::window`] returns.
#[derive(Debug)]
pub struct Window<'a, S> {
    pub(super) frame: &'a mut Frame<S>,
    pub(super) origin: Origin,
    pub(super) clip: Area,
    pub(super) size: Size,
}

impl<S: Storage> HasFrame for Window<'_, S> {
    type Storage = S;

    fn frame(&self, _: Key) -> &Frame<S> {
        self.frame
    }

    fn frame_mut(&mut self, _: Key) -> &mut Frame<S> {
        self.frame
    }
}

impl<S: Storage> OriginDimensions for Window<'_, S> {
    fn size(&self) -> Size {
        self.size
    }
}

impl<S: Storage> Canvas for Window<'_, S> {
    fn __place(&self, _: Key) -> (Origin, Area) {
        (self.origin, self.clip)
    }

    #[inline]
    fn __lend(&mut self, _: Key) -> Loan<'_, S> {
        Loan::window(self.frame, self.origin, self.clip)
    }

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
