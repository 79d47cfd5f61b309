//! Drawing text and bitmaps: whatever can give its pixels in the chips' layout.

use embedded_graphics_core::primitives::Rectangle;

use super::Frame;
use super::area::Area;
use super::clip::Clip;
use super::ink::Inks;
use super::paint::Stamp;
use super::storage::Storage;

/// The columns of the widest stamp, whose bytes are on the stack.
const WIDEST: u8 = if usize::BITS < 32 { 64 } else { 128 };

pub(super) trait Source {
    /// Sets the lit pixels of rows `8 * page` and on in `bytes`, which are blank and begin at
    /// `column`.
    fn gather(&self, page: usize, column: u32, bytes: &mut [u8]);
}

impl<S: Storage> Frame<S> {
    /// Cuts the visible part of `source`, which fills `rectangle`, into stamps.
    // Inlined, its buffer would stay on the stack for all that its caller draws.
    #[inline(never)]
    pub(super) fn draw_source(
        &mut self,
        clip: &Clip,
        rectangle: &Rectangle,
        source: &dyn Source,
        inks: Inks,
    ) {
        let Some((columns, rows)) = clip.cut(rectangle) else {
            return;
        };
        let (mut page, mut top_bit) = ((rows.hidden / 8) as usize, rows.hidden as u8 % 8);
        let mut rows_left = Some(rows.span);
        while let Some((y, below)) = rows_left.map(|rows| rows.split(7 - top_bit)) {
            let mut columns_left = Some(columns.span);
            while let Some((x, beside)) = columns_left.map(|columns| columns.split(WIDEST - 1)) {
                let mut buffer = [0; WIDEST as usize];
                let bytes = buffer.get_mut(..x.len()).unwrap_or(&mut []);
                let column = columns.hidden + u32::from(x.first - columns.span.first);
                source.gather(page, column, bytes);
                let area = Area { x, y };
                self.stamp(&mut Stamp {
                    bytes,
                    area,
                    top_bit,
                    inks,
                });
                columns_left = beside;
            }
            (page, top_bit, rows_left) = (page + 1, 0, below);
        }
    }
}
