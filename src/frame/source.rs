//! Drawing text and bitmaps: whatever can give its pixels in the chips' layout.

use super::Frame;
use super::area::Area;
use super::clip::Interval;
use super::ink::{Ink, Inks};
use super::paint::Stamp;
use super::storage::Storage;
use crate::coordinate::{Coordinate, IS_SMALL_CORE, Length};

/// The columns of the widest stamp, whose bytes are on the stack. An AVR reaches only 63 bytes of a
/// stack frame cheaply.
const WIDEST: u8 = if IS_SMALL_CORE { 26 } else { 128 };

pub(super) trait Source {
    /// Sets the lit pixels of rows `8 * page` and on in `bytes`, which are blank and begin at
    /// `column`. The column never goes back.
    fn gather(&mut self, page: usize, column: Length, bytes: &mut [u8]);
}

impl<S: Storage> Frame<S> {
    /// Cuts the visible part of `source`, which covers `x` and `y`, into stamps.
    #[inline(never)]
    pub(super) fn draw_source(
        &mut self,
        x: Interval,
        y: Interval,
        source: &mut dyn Source,
        inks: Inks,
    ) -> Option<()> {
        let visible = self.clip().cut(x, y)?;
        let in_source = |at: u8, start| Coordinate::from(at).wrapping_sub(start) as Length;
        let (mut left, mut top) = (visible.x.first, visible.y.first);
        loop {
            let row = in_source(top, y.start);
            let top_bit = row as u8 % 8;
            let area = Area {
                x: visible.x.part(left, WIDEST - 1),
                y: visible.y.part(top, 7 - top_bit),
            };
            let mut buffer = [0; WIDEST as usize];
            let bytes = buffer.get_mut(..area.x.len())?;
            source.gather((row / 8) as usize, in_source(left, x.start), bytes);
            // Transparent text is mostly blank below its baseline.
            if !matches!(inks.unlit, Ink::None) || bytes.iter().any(|byte| *byte != 0) {
                self.stamp(&mut Stamp {
                    bytes,
                    area,
                    top_bit,
                    inks,
                });
            }
            (left, top) = match visible.y.after(area.y) {
                Some(top) => (left, top),
                None => (visible.x.after(area.x)?, visible.y.first),
            };
        }
    }
}
