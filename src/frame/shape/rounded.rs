//! Rounded rectangles. Each corner is a quarter of an ellipse, and an outline is the filled shape
//! less the one that lies a pixel further in.

use embedded_graphics::geometry::Size;
use embedded_graphics::primitives::CornerRadii;

use super::oval::ellipse_inset;
use super::rows::{Part, Rows};
use crate::coordinate::{Length, scaled, shortened};
use crate::frame::storage::Storage;

pub(super) struct Radii {
    /// The width and height of each corner: top left, top right, bottom left, bottom right.
    corners: [[Length; 2]; 4],
    tallest: Length,
}

const LEFT: u8 = 0;
const RIGHT: u8 = 1;
/// Added to a side, it gives that side's lower corner.
const BOTTOM: u8 = 2;
const WIDTH: u8 = 0;
const HEIGHT: u8 = 1;

impl Radii {
    #[inline]
    pub(super) fn new(radii: &CornerRadii) -> Self {
        // Any two of them add up to a length.
        let narrow = |radius| shortened(radius).min(Length::MAX / 2);
        let pair = |radius: Size| [narrow(radius.width), narrow(radius.height)];
        let (a, b) = (pair(radii.top_left), pair(radii.top_right));
        let (c, d) = (pair(radii.bottom_left), pair(radii.bottom_right));
        Self {
            corners: [a, b, c, d],
            tallest: a[1].max(b[1]).max(c[1]).max(d[1]),
        }
    }
}

#[inline(never)]
pub(super) fn draw<S: Storage>(rows: &mut Rows<'_, S>, radii: &Radii, part: Part) {
    if !rows.begin() {
        return;
    }
    let mut outer = Rounded::new(rows.width, rows.height, radii, 0);
    let mut inner = Rounded::new(rows.width, rows.height, radii, 1);
    outer.confine();
    inner.confine();
    rows.for_each(|rows, row| {
        let depth = row.min(rows.height - 1 - row);
        let is_straight = depth >= radii.tallest;
        let (left, right) = match is_straight {
            true => (0, 0),
            false => (outer.inset(LEFT, row), outer.inset(RIGHT, row)),
        };
        let end = rows.width - right;
        if part == Part::All || depth == 0 {
            return rows.fill(left, end);
        }
        let hole = match is_straight {
            _ if rows.width <= 2 => None,
            true => Some((0, 0)),
            false => inner.hole(row - 1, left, right),
        };
        // embedded-graphics leaves out a row that has no hole.
        if let Some((hole_left, hole_right)) = hole {
            rows.fill(left, 1 + hole_left);
            rows.fill(rows.width - 1 - hole_right, end);
        }
    });
}

/// The shape that lies `margin` pixels inside a rounded rectangle.
struct Rounded<'a> {
    width: Length,
    height: Length,
    radii: &'a Radii,
    margin: Length,
    /// Corners that do not fit all shrink in this ratio.
    room: Length,
    needed: Length,
}

impl<'a> Rounded<'a> {
    fn new(width: Length, height: Length, radii: &'a Radii, margin: Length) -> Self {
        Self {
            width: width.wrapping_sub(2 * margin),
            height: height.wrapping_sub(2 * margin),
            radii,
            margin,
            room: 0,
            needed: 0,
        }
    }

    #[inline(never)]
    fn radius(&self, corner: u8, axis: u8) -> Length {
        let radius = self.radii.corners[usize::from(corner % 4)][usize::from(axis % 2)];
        let radius = radius.saturating_sub(self.margin);
        match self.needed {
            0 => radius,
            needed => scaled(radius, self.room, 0, needed),
        }
    }

    /// Makes the two corners that overlap most fit their side.
    fn confine(&mut self) {
        let (mut room, mut needed, mut corner) = (0, 0, 0);
        for side in 0..4_u8 {
            let (axis, len, next) = match side % 2 {
                0 => (WIDTH, self.width, corner ^ RIGHT),
                _ => (HEIGHT, self.height, corner ^ BOTTOM),
            };
            let sum = self.radius(corner, axis) + self.radius(next, axis);
            if sum > len && sum - len > needed - room {
                (room, needed) = (len, sum);
            }
            corner = next;
        }
        (self.room, self.needed) = (room, needed);
    }

    /// Where a corner's pixels in `row` start and end, counted from its side. Both are 0 if the
    /// corner does not reach that row.
    fn corner(&self, corner: u8, row: Length) -> (Length, Length) {
        let depth = if corner < BOTTOM {
            row
        } else {
            self.height - 1 - row
        };
        let height = self.radius(corner, HEIGHT);
        if depth >= height {
            return (0, 0);
        }
        let width = self.radius(corner, WIDTH);
        (ellipse_inset(2 * width, 2 * height, depth), width)
    }

    /// How many pixels of `row` are blank on one `side`. As in embedded-graphics, a corner that
    /// leaves nothing of a row cuts nothing off.
    fn inset(&self, side: u8, row: Length) -> Length {
        let is_top = row < self.radius(side, HEIGHT);
        let (start, end) = self.corner(if is_top { side } else { side + BOTTOM }, row);
        if start < end && start < self.width {
            start
        } else {
            0
        }
    }

    /// How far this shape's outermost pixels in `row` lie from its sides, of those within the outer
    /// shape's insets `left` and `right`.
    ///
    /// Where corners overlap, it asks only the first that covers a pixel.
    fn hole(&self, row: Length, left: Length, right: Length) -> Option<(Length, Length)> {
        let side = |outer: Length| Side {
            decided: outer.saturating_sub(1),
            inset: Length::MAX,
        };
        let (mut near, mut far) = (side(left), side(right));
        // After the four corners comes all that they leave.
        for part in 0..5 {
            let (start, end) = if part < 4 {
                self.corner(part, row)
            } else {
                (0, Length::MAX)
            };
            let start = start.max(near.decided);
            let end = end.min(self.width.saturating_sub(far.decided));
            if start < end {
                near.inset = near.inset.min(start);
                far.inset = far.inset.min(self.width - end);
            }
            near.decided = near.decided.max(end);
            (near, far) = (far, near);
        }
        (far.inset != Length::MAX).then_some((far.inset, near.inset))
    }
}

/// What is known of a row from one side.
struct Side {
    /// How many pixels have been looked at.
    decided: Length,
    /// Where the first of them that belongs to the shape is.
    inset: Length,
}
