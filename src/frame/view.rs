//! From drawing coordinates to the chips' RAM: clipping, rotation, stacking and the start line.

use embedded_graphics_core::prelude::Point;
use embedded_graphics_core::primitives::Rectangle;

use crate::instruction::{COLUMNS, ROWS};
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

/// From `start` up to but not including `end`; never empty.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub(super) start: u16,
    pub(super) end: u16,
}

impl Span {
    /// embedded-graphics' own intersection overflows on huge rectangles.
    #[inline(always)]
    fn clipped(start: i32, length: u32, limit: u16) -> Option<Self> {
        let end = start.saturating_add_unsigned(length).min(limit.into());
        let start = start.max(0);
        (start < end).then_some(Self {
            start: start as u16,
            end: end as u16,
        })
    }

    fn flipped(self, limit: u16) -> Self {
        Self {
            start: limit - self.end,
            end: limit - self.start,
        }
    }

    pub(super) fn len(self) -> u16 {
        self.end - self.start
    }

    pub(super) fn range(self) -> core::ops::Range<u16> {
        self.start..self.end
    }
}

#[derive(Clone, Copy)]
pub(super) struct Area {
    pub(super) x: Span,
    pub(super) y: Span,
}

/// A pixel in RAM, where all chips lie in one row.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub(super) column: usize,
    pub(super) row: u8,
}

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

    /// Whether a drawn row is a row of RAM, in the same order. The fast paths need this.
    #[inline(always)]
    pub(super) fn is_plain(self) -> bool {
        self.rotation as u8 | u8::from(self.mirrored) | u8::from(self.layout.stacked) == 0
    }

    #[inline(always)]
    pub(super) fn is_transposed(self) -> bool {
        matches!(self.rotation, Rotation::Deg90 | Rotation::Deg270)
    }

    /// Whether the glass's x and y run against the drawn axis that each comes from.
    #[inline(always)]
    pub(super) fn flips(self) -> (bool, bool) {
        match self.rotation {
            Rotation::Deg0 => (self.mirrored, false),
            Rotation::Deg90 => (true, self.mirrored),
            Rotation::Deg180 => (!self.mirrored, true),
            Rotation::Deg270 => (false, !self.mirrored),
        }
    }

    #[inline(always)]
    pub(super) fn row_width(self, chips: usize) -> u16 {
        (chips * COLUMNS) as u16 - u16::from(self.layout.hidden_columns)
    }

    #[inline(always)]
    fn glass_size(self, chips: usize) -> (u16, u16) {
        if chips == 4 && self.layout.stacked {
            (2 * COLUMNS as u16, 2 * ROWS as u16)
        } else {
            (self.row_width(chips), ROWS as u16)
        }
    }

    #[inline(always)]
    pub(super) fn size(self, chips: usize) -> (u16, u16) {
        let (width, height) = self.glass_size(chips);
        if self.is_transposed() {
            (height, width)
        } else {
            (width, height)
        }
    }

    #[inline(always)]
    pub(super) fn clip(self, chips: usize, rectangle: &Rectangle) -> Option<Area> {
        let (width, height) = self.size(chips);
        Some(Area {
            x: Span::clipped(rectangle.top_left.x, rectangle.size.width, width)?,
            y: Span::clipped(rectangle.top_left.y, rectangle.size.height, height)?,
        })
    }

    #[inline(always)]
    pub(super) fn clip_point(self, chips: usize, point: Point) -> Option<(u16, u16)> {
        let (width, height) = self.size(chips);
        // A negative coordinate becomes a huge one.
        let inside = (point.x as u32) < width.into() && (point.y as u32) < height.into();
        inside.then_some((point.x as u16, point.y as u16))
    }

    pub(super) fn area_on_glass(self, chips: usize, area: Area) -> Area {
        let (width, height) = self.glass_size(chips);
        let (x, y) = if self.is_transposed() {
            (area.y, area.x)
        } else {
            (area.x, area.y)
        };
        let (flip_x, flip_y) = self.flips();
        Area {
            x: if flip_x { x.flipped(width) } else { x },
            y: if flip_y { y.flipped(height) } else { y },
        }
    }

    /// Where a drawn point inside the picture lies in RAM.
    pub(super) fn spot(self, chips: usize, x: u16, y: u16) -> Spot {
        let point = |start| Span {
            start,
            end: start + 1,
        };
        let glass = self.area_on_glass(
            chips,
            Area {
                x: point(x),
                y: point(y),
            },
        );
        self.spot_of_glass(glass.x.start, glass.y.start)
    }

    #[inline(always)]
    pub(super) fn spot_of_glass(self, x: u16, y: u16) -> Spot {
        // Only a stacked panel has rows beyond 63. They belong to the third and fourth chips.
        Spot {
            column: usize::from(x) + usize::from(y) / ROWS * 2 * COLUMNS,
            row: self.ram_row(y),
        }
    }

    #[inline(always)]
    pub(super) fn ram_row(self, y: u16) -> u8 {
        (y as u8).wrapping_add(self.start_line) % ROWS as u8
    }

    /// Cuts rows of the glass at page boundaries: each piece's first row and its mask in the page.
    #[inline(always)]
    pub(super) fn page_pieces(self, rows: Span) -> impl Iterator<Item = (u16, u8)> {
        let mut y = rows.start;
        core::iter::from_fn(move || {
            if y >= rows.end {
                return None;
            }
            let top = self.ram_row(y) % 8;
            let above_seam = ROWS as u8 - y as u8 % ROWS as u8;
            let count = (rows.end - y).min((8 - top).min(above_seam).into());
            let piece = (y, 0xFF >> (8 - count) << top);
            y += count;
            Some(piece)
        })
    }
}
