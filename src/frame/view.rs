//! From drawing coordinates to the chips' RAM: clipping, rotation, stacking and the start line.

use embedded_graphics_core::prelude::Point;
use embedded_graphics_core::primitives::Rectangle;

use super::ink::bits;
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

/// From `start` up to but not including `end`.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub(super) start: u16,
    pub(super) end: u16,
}

impl Span {
    /// embedded-graphics' own intersection overflows on huge rectangles.
    fn clip(self, start: i32, length: u32) -> Option<Self> {
        if start >= self.end.into() {
            return None;
        }
        let (start, length) = if start < self.start.into() {
            let hidden = u32::from(self.start).wrapping_sub(start as u32);
            (self.start, length.checked_sub(hidden)?)
        } else {
            (start as u16, length)
        };
        let end = start + length.min((self.end - start).into()) as u16;
        (start < end).then_some(Self { start, end })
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

    /// A bit for each page of RAM that the glass shows some of, with page 0 in bit 0.
    pub(crate) fn shown_pages(&self) -> u8 {
        let rows = self.start_line % 8 + ROWS as u8 - self.layout.hidden_rows;
        let from_start = 0xFF_u8 >> (PAGES as u8).saturating_sub(rows.div_ceil(8));
        from_start.rotate_left((self.start_line / 8).into())
    }

    /// Whether a drawn row is a whole row of RAM.
    pub(super) fn keeps_rows(self) -> bool {
        !self.is_transposed() && !self.layout.stacked
    }

    pub(super) fn is_transposed(self) -> bool {
        matches!(self.rotation, Rotation::Deg90 | Rotation::Deg270)
    }

    /// Whether the glass's x and y run against the drawn axis that each comes from.
    pub(super) fn flips(self) -> (bool, bool) {
        match self.rotation {
            Rotation::Deg0 => (self.mirrored, false),
            Rotation::Deg90 => (true, self.mirrored),
            Rotation::Deg180 => (!self.mirrored, true),
            Rotation::Deg270 => (false, !self.mirrored),
        }
    }

    pub(super) fn row_width(self, chips: usize) -> u16 {
        (chips * COLUMNS) as u16 - u16::from(self.layout.hidden_columns)
    }

    fn glass_size(self, chips: usize) -> (u16, u16) {
        if chips == 4 && self.layout.stacked {
            (2 * COLUMNS as u16, 2 * ROWS as u16)
        } else {
            (self.row_width(chips), ROWS as u16)
        }
    }

    pub(super) fn size(self, chips: usize) -> (u16, u16) {
        let (width, height) = self.glass_size(chips);
        if self.is_transposed() {
            (height, width)
        } else {
            (width, height)
        }
    }

    /// The part of `rectangle` that lies in the picture, and in the page `band` if one is given.
    /// On stacked chips a band is two stripes, and is not clipped to.
    pub(super) fn clip(
        self,
        chips: usize,
        band: Option<u8>,
        rectangle: &Rectangle,
    ) -> Option<Area> {
        let (width, height) = self.size(chips);
        let (mut x, mut y) = (
            Span {
                start: 0,
                end: width,
            },
            Span {
                start: 0,
                end: height,
            },
        );
        if let Some(page) = band.filter(|_| !self.layout.stacked) {
            // A banded frame has no start line.
            let page = if self.flips().1 {
                PAGES as u8 - 1 - page
            } else {
                page
            };
            let start = u16::from(page * 8);
            *(if self.is_transposed() { &mut x } else { &mut y }) = Span {
                start,
                end: start + 8,
            };
        }
        Some(Area {
            y: y.clip(rectangle.top_left.y, rectangle.size.height)?,
            x: x.clip(rectangle.top_left.x, rectangle.size.width)?,
        })
    }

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

    pub(super) fn spot_of_glass(self, x: u16, y: u16) -> Spot {
        // Only a stacked panel has rows beyond 63. They belong to the third and fourth chips.
        Spot {
            column: usize::from(x) + usize::from(y) / ROWS * 2 * COLUMNS,
            row: self.ram_row(y),
        }
    }

    pub(super) fn ram_row(self, y: u16) -> u8 {
        (y as u8).wrapping_add(self.start_line) % ROWS as u8
    }

    /// Cuts rows of the glass at page boundaries: each piece's first row and its mask in the page.
    pub(super) fn page_pieces(self, rows: Span) -> impl Iterator<Item = (u16, u8)> {
        let mut y = rows.start;
        core::iter::from_fn(move || {
            if y >= rows.end {
                return None;
            }
            let top = self.ram_row(y) % 8;
            let above_seam = ROWS as u8 - y as u8 % ROWS as u8;
            let count = (rows.end - y).min((8 - top).min(above_seam).into());
            let piece = (y, bits(top, count as u8));
            y += count;
            Some(piece)
        })
    }
}
