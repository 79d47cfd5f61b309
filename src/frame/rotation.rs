//! Rotating and mirroring a stamp. A frame reaches this code only through a pointer that
//! [`Frame::orient`] sets, so a program that stays upright links none of it.

use super::Frame;
use super::area::Area;
use super::paint::Stamp;
use super::storage::Storage;
use super::transpose::transpose;
use super::view::Rotation;

pub(super) type Rotator<S> = fn(&mut Frame<S>, &mut Stamp<'_>) -> Option<()>;

impl<S: Storage> Frame<S> {
    pub(crate) fn orient(&mut self, rotation: Rotation, mirrored: bool) {
        self.view.orient(rotation, mirrored);
        self.rotator = (rotation != Rotation::Deg0 || mirrored).then_some(Self::stamp_rotated);
        self.reset_clip();
    }

    fn stamp_rotated(&mut self, stamp: &mut Stamp<'_>) -> Option<()> {
        let Area { x, y } = &mut stamp.area;
        (*x, *y) = self.view.transposed(*x, *y);
        if !self.view.is_transposed || stamp.bytes.is_empty() {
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
        let glass = self.whole_glass();
        if self.view.flips_x {
            stamp.bytes.reverse();
            stamp.area.x = stamp.area.x.flipped_in(glass.x);
        }
        if self.view.flips_y {
            for byte in &mut *stamp.bytes {
                *byte = byte.reverse_bits();
            }
            // A fill has no bytes, and may be any height.
            stamp.top_bit = (8 - stamp.top_bit).wrapping_sub(stamp.area.y.len() as u8);
            stamp.area.y = stamp.area.y.flipped_in(glass.y);
        }
        self.stamp_glass(stamp)
    }
}
