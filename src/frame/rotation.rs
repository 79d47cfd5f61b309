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
    on_glass: fn(&Frame<S>, u8, u8) -> (u8, u8),
    move_to_picture: fn(&Frame<S>, &mut Area),
    stamp: fn(&mut Frame<S>, &mut Stamp<'_>) -> Option<()>,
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
            on_glass: Self::rotate_pixel,
            move_to_picture: |frame, area| {
                frame.flip(area);
                frame.transpose(area);
            },
            stamp: Self::stamp_rotated,
        });
    }

    /// Where a pixel of the picture lies on the glass.
    #[inline(always)]
    pub(super) fn on_glass(&self, x: u8, y: u8) -> (u8, u8) {
        (self.rotator.as_ref()).map_or((x, y), |rotator| (rotator.on_glass)(self, x, y))
    }

    /// Makes an area of the glass into the same area of the picture.
    #[inline(always)]
    pub(super) fn move_to_picture(&self, area: &mut Area) {
        if let Some(rotator) = &self.rotator {
            (rotator.move_to_picture)(self, area);
        }
    }

    /// Draws a stamp on the picture, and leaves the stamp spoiled.
    #[inline(always)]
    pub(super) fn stamp(&mut self, stamp: &mut Stamp<'_>) {
        match &self.rotator {
            Some(rotator) => (rotator.stamp)(self, stamp),
            None => self.stamp_glass(stamp),
        };
    }
}

/// From the picture to the glass, rows and columns first change places, and are then flipped.
impl<S: Storage> Frame<S> {
    fn rotate_pixel(&self, x: u8, y: u8) -> (u8, u8) {
        let (x, y) = if self.view.is_transposed() {
            (y, x)
        } else {
            (x, y)
        };
        let (glass, (flip_x, flip_y)) = (self.whole_glass(), self.view.flips());
        (
            if flip_x { glass.x.last - x } else { x },
            if flip_y { glass.y.last - y } else { y },
        )
    }

    fn transpose(&self, area: &mut Area) {
        if self.view.is_transposed() {
            core::mem::swap(&mut area.x, &mut area.y);
        }
    }

    fn flip(&self, area: &mut Area) {
        let flipped =
            |span: Span, last: u8| Span::new(last - span.last, last.saturating_sub(span.first));
        let (glass, (flip_x, flip_y)) = (self.whole_glass(), self.view.flips());
        if flip_x {
            area.x = flipped(area.x, glass.x.last);
        }
        if flip_y {
            area.y = flipped(area.y, glass.y.last);
        }
    }

    fn stamp_rotated(&mut self, stamp: &mut Stamp<'_>) -> Option<()> {
        self.transpose(&mut stamp.area);
        if !self.view.is_transposed() || stamp.bytes.is_empty() {
            return self.stamp_flipped(stamp);
        }
        // Each eight columns of the picture make one byte in each of up to eight of the glass.
        let (Area { x, y }, top_bit) = (stamp.area, usize::from(stamp.top_bit));
        for (index, part) in stamp.bytes.chunks(8).enumerate() {
            let y = y.part(y.first + 8 * index as u8, 7);
            let mut rows = transpose(|column| part.get(column).copied().unwrap_or(0));
            self.stamp_flipped(&mut Stamp {
                bytes: rows.get_mut(top_bit..top_bit + x.len())?,
                area: Area { x, y },
                top_bit: 0,
                inks: stamp.inks,
            });
        }
        Some(())
    }

    fn stamp_flipped(&mut self, stamp: &mut Stamp<'_>) -> Option<()> {
        let (flip_x, flip_y) = self.view.flips();
        if flip_x {
            stamp.bytes.reverse();
        }
        if flip_y && !stamp.bytes.is_empty() {
            for byte in &mut *stamp.bytes {
                *byte = byte.reverse_bits();
            }
            stamp.top_bit = 8 - stamp.top_bit - stamp.area.y.len() as u8;
        }
        self.flip(&mut stamp.area);
        self.stamp_glass(stamp)
    }
}
