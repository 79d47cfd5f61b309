//! How the picture lies on the glass, and the glass in the chips' RAM.

use super::Frame;
use super::area::{Area, Span};
use super::storage::Storage;
use crate::instruction::{COLUMNS, PAGES, ROWS};
use crate::panel::Layout;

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

#[derive(Clone, Copy, Debug)]
pub(crate) struct View {
    pub(crate) layout: Layout,
    /// From the picture to the glass, rows and columns first change places, and are then flipped.
    pub(super) is_transposed: bool,
    pub(super) flips_x: bool,
    pub(super) flips_y: bool,
    /// Below 64.
    pub(crate) start_line: u8,
}

impl View {
    pub(crate) const UPRIGHT: Self = Self {
        layout: Layout::ROW,
        is_transposed: false,
        flips_x: false,
        flips_y: false,
        start_line: 0,
    };

    pub(super) fn orient(&mut self, rotation: Rotation, mirrored: bool) {
        (self.is_transposed, self.flips_x, self.flips_y) = match rotation {
            Rotation::Deg0 => (false, mirrored, false),
            Rotation::Deg90 => (true, true, mirrored),
            Rotation::Deg180 => (false, !mirrored, true),
            Rotation::Deg270 => (true, false, !mirrored),
        };
    }

    pub(crate) fn rotation(&self) -> Rotation {
        match (self.is_transposed, self.flips_x, self.flips_y) {
            (false, _, false) => Rotation::Deg0,
            (true, true, _) => Rotation::Deg90,
            (false, _, true) => Rotation::Deg180,
            (true, false, _) => Rotation::Deg270,
        }
    }

    /// Each of the three steps is a reflection, and two reflections make a rotation.
    pub(crate) fn is_mirrored(&self) -> bool {
        self.is_transposed ^ self.flips_x ^ self.flips_y
    }

    #[inline]
    pub(super) fn transposed<T>(&self, x: T, y: T) -> (T, T) {
        if self.is_transposed { (y, x) } else { (x, y) }
    }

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
        let glass = self.whole_glass();
        let (x, y) = self.view.transposed(glass.x, glass.y);
        Area { x, y }
    }

    /// Where a pixel of the picture lies on the glass.
    #[inline]
    pub(super) fn on_glass(&self, x: u8, y: u8) -> (u8, u8) {
        if self.rotator.is_none() {
            return (x, y);
        }
        let (view, glass) = (&self.view, self.whole_glass());
        let (x, y) = view.transposed(x, y);
        (
            if view.flips_x { glass.x.last - x } else { x },
            if view.flips_y { glass.y.last - y } else { y },
        )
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
