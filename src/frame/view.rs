//! How the picture lies on the glass, and the glass in the chips' RAM.

use embedded_graphics_core::geometry::Size;

use super::Frame;
use super::area::{Area, Span};
use super::rotation::Rotation;
use super::storage::Storage;
use crate::instruction::{COLUMNS, PAGES, ROWS};
use crate::panel::Layout;

#[derive(Clone, Copy, Debug)]
pub(crate) struct View {
    pub(crate) layout: Layout,
    pub(crate) rotation: Rotation,
    pub(crate) mirrored: bool,
    /// Below 64.
    pub(crate) start_line: u8,
}

impl View {
    pub(crate) const UPRIGHT: Self = Self {
        layout: Layout::ROW,
        rotation: Rotation::Deg0,
        mirrored: false,
        start_line: 0,
    };

    /// A bit for each page of RAM that the glass shows some of, with page 0 in bit 0.
    pub(crate) fn shown_pages(&self) -> u8 {
        let rows = self.start_line % 8 + ROWS as u8 - self.layout.hidden_rows;
        let from_start = 0xFF_u8 >> (PAGES as u8).saturating_sub(rows.div_ceil(8));
        from_start.rotate_left((self.start_line / 8).into())
    }
}

impl<S: Storage> Frame<S> {
    pub(super) fn is_stacked(&self) -> bool {
        S::CHIPS == 4 && self.view.layout.stacked
    }

    pub(super) fn whole_glass(&self) -> Area {
        let layout = self.view.layout;
        let (right, bottom) = match self.is_stacked() {
            true => (2 * COLUMNS - 1, 2 * ROWS - 1),
            false => (S::CHIPS * COLUMNS - 1, ROWS - 1),
        };
        Area {
            x: Span::new(0, right as u8 - layout.hidden_columns),
            y: Span::new(0, bottom as u8 - layout.hidden_rows),
        }
    }

    pub(super) fn whole_picture(&self) -> Area {
        let mut area = self.whole_glass();
        self.move_to_picture(&mut area);
        area
    }

    pub(crate) fn picture_size(&self) -> Size {
        let Area { x, y } = self.whole_picture();
        Size::new(x.len() as u32, y.len() as u32)
    }

    /// The picture, or the current band of it. On stacked chips a band is two stripes, and what
    /// lies between them is dropped only when it reaches the storage.
    #[inline]
    pub(super) fn held_area(&self) -> Area {
        let mut area = self.whole_glass();
        if let Some(page) = self.storage.band().filter(|_| !self.is_stacked()) {
            area.y = Span::new(page * 8, area.y.last.min(page * 8 + 7));
        }
        self.move_to_picture(&mut area);
        area
    }

    /// The column and row in RAM of a pixel of the glass. Columns count on from chip to chip.
    #[inline]
    pub(super) fn in_ram(&self, x: u8, y: u8) -> (u8, u8) {
        let is_on_lower_chips = S::CHIPS == 4 && y >= ROWS as u8;
        let column = x + if is_on_lower_chips {
            2 * COLUMNS as u8
        } else {
            0
        };
        // A banded frame has no start line.
        let start_line = if S::PAGES == PAGES {
            self.view.start_line
        } else {
            0
        };
        (column, (y + start_line) % ROWS as u8)
    }
}
