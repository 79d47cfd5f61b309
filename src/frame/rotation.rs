//! Rotating and mirroring. A frame reaches this code only through pointers that
//! [`Frame::orient`] sets, so a program that stays upright links none of it.

use super::Frame;
use super::area::{Area, Span};
use super::paint::Stamp;
use super::storage::Storage;
use super::transpose::transpose;
use super::view::View;

/// How far the picture is turned clockwise on the glass.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// Upright.
    #[default]
    Deg0,
    /// The picture's top is at the glass's right. Width and height change places.
    Deg90,
    /// Upside down.
    Deg180,
    /// The picture's top is at the glass's left. Width and height change places.
    Deg270,
}

#[derive(Clone, Debug)]
pub(super) struct Rotator<S> {
    on_glass: fn(&Frame<S>, Area) -> Area,
    in_picture: fn(&Frame<S>, Area) -> Area,
    stamp: fn(&mut Frame<S>, &mut Stamp<'_>),
}

impl View {
    pub(super) fn is_transposed(self) -> bool {
        matches!(self.rotation, Rotation::Deg90 | Rotation::Deg270)
    }

    /// Whether the glass's x and y run against the picture's axis that each comes from.
    pub(super) fn flips(self) -> (bool, bool) {
        match self.rotation {
            Rotation::Deg0 => (self.mirrored, false),
            Rotation::Deg90 => (true, self.mirrored),
            Rotation::Deg180 => (!self.mirrored, true),
            Rotation::Deg270 => (false, !self.mirrored),
        }
    }
}

/// What the rest of the frame calls.
impl<S: Storage> Frame<S> {
    pub(crate) fn orient(&mut self, rotation: Rotation, mirrored: bool) {
        (self.view.rotation, self.view.mirrored) = (rotation, mirrored);
        self.rotator = (rotation != Rotation::Deg0 || mirrored).then_some(Rotator {
            on_glass: |frame, area| frame.flipped(frame.transposed(area)),
            in_picture: |frame, area| frame.transposed(frame.flipped(area)),
            stamp: Self::stamp_rotated,
        });
    }

    /// Where an area of the picture lies on the glass.
    #[inline(always)]
    pub(super) fn on_glass(&self, area: Area) -> Area {
        (self.rotator.as_ref()).map_or(area, |rotator| (rotator.on_glass)(self, area))
    }

    /// Where an area of the glass lies in the picture.
    #[inline(always)]
    pub(super) fn in_picture(&self, area: Area) -> Area {
        (self.rotator.as_ref()).map_or(area, |rotator| (rotator.in_picture)(self, area))
    }

    /// Draws a stamp on the picture, and leaves its bytes spoiled.
    #[inline(always)]
    pub(super) fn stamp(&mut self, stamp: &mut Stamp<'_>) {
        match &self.rotator {
            Some(rotator) => (rotator.stamp)(self, stamp),
            None => self.stamp_glass(stamp),
        }
    }
}

impl<S: Storage> Frame<S> {
    fn transposed(&self, area: Area) -> Area {
        match self.view.is_transposed() {
            true => area.transposed(),
            false => area,
        }
    }

    fn flipped(&self, area: Area) -> Area {
        let flip = |is_flipped, span: Span, whole: Span| match is_flipped {
            true => Span::new(
                whole.last - span.last,
                whole.last.saturating_sub(span.first),
            ),
            false => span,
        };
        let (glass, (flip_x, flip_y)) = (self.whole_glass(), self.view.flips());
        Area {
            x: flip(flip_x, area.x, glass.x),
            y: flip(flip_y, area.y, glass.y),
        }
    }

    fn stamp_rotated(&mut self, stamp: &mut Stamp<'_>) {
        if !self.view.is_transposed() {
            return self.stamp_flipped(stamp);
        }
        // Each eight columns of the picture make one byte in each of up to eight of the glass.
        let (Area { x, y }, top_bit) = (stamp.area, usize::from(stamp.top_bit));
        for (index, part) in stamp.bytes.chunks(8).enumerate() {
            let first = x.first + 8 * index as u8;
            let x = Span::new(first, first + (part.len() - 1) as u8);
            let mut rows = transpose(|column| part.get(column).copied().unwrap_or(0));
            self.stamp_flipped(&mut Stamp {
                bytes: rows.get_mut(top_bit..top_bit + y.len()).unwrap_or(&mut []),
                area: Area { x, y }.transposed(),
                top_bit: 0,
                inks: stamp.inks,
            });
        }
    }

    fn stamp_flipped(&mut self, stamp: &mut Stamp<'_>) {
        let (flip_x, flip_y) = self.view.flips();
        if flip_x {
            stamp.bytes.reverse();
        }
        if flip_y {
            for byte in &mut *stamp.bytes {
                *byte = byte.reverse_bits();
            }
            stamp.top_bit = 8 - stamp.top_bit - stamp.area.y.len() as u8;
        }
        stamp.area = self.flipped(stamp.area);
        self.stamp_glass(stamp);
    }
}
