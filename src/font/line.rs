//! Walking along a line of text: how wide it is, and its pixels as bytes in the chips' layout.
//!
//! The arithmetic wraps, so that a line longer than a coordinate can say gives no panic.

use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::index::{Shape, starts_character};
use super::{Font, Memory};
use crate::coordinate::{Coordinate, Length, widened};

/// A font, and the code that reads its tables.
pub(crate) struct Reader<'a, M> {
    pub(crate) font: &'a Font<M>,
    /// A monospace ASCII font has no tables. If the compiler can see that all of a program's fonts
    /// are such, it links none of that code. A `Font` that held this could not be a pattern.
    look_up: Option<LookUp<M>>,
}

type LookUp<M> = fn(&Font<M>, &[u8]) -> Shape;

// A derive would ask the same of the font's memory.
impl<M> Clone for Reader<'_, M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M> Copy for Reader<'_, M> {}

/// The columns that a line of text takes, counted from where it starts.
#[derive(Clone, Copy, Default)]
pub(crate) struct Extent {
    /// Where the next text would start.
    pub(crate) advance: Coordinate,
    /// Below zero if a glyph overhangs the start.
    pub(crate) left: Coordinate,
    right_of_glyphs: Coordinate,
}

impl Extent {
    pub(crate) fn wide_advance(&self) -> u32 {
        widened(self.advance as Length)
    }

    /// The advance, and what overhangs either end.
    pub(crate) fn width(&self) -> Length {
        let right = self.right_of_glyphs.max(self.advance);
        right.wrapping_sub(self.left) as Length
    }

    /// The bounding box of a line that starts at `top_left`.
    pub(crate) fn area(&self, top_left: Point, height: u32) -> Rectangle {
        let overhang = widened(self.left.unsigned_abs());
        Rectangle::new(
            Point::new(top_left.x.saturating_sub_unsigned(overhang), top_left.y),
            Size::new(widened(self.width()), height),
        )
    }

    /// Adds a glyph, `gap` columns after the last.
    pub(super) fn add(&mut self, gap: u8, shape: &Shape) {
        let x = self.advance.wrapping_add(gap.into());
        self.advance = x.wrapping_add(shape.advance.into());
        if shape.width > 0 {
            let left = x.wrapping_add(shape.left.into());
            self.left = self.left.min(left);
            self.right_of_glyphs =
                (self.right_of_glyphs).max(left.wrapping_add(shape.width.into()));
        }
    }
}

impl<M: Memory> Font<M> {
    #[inline]
    pub(crate) fn reader(&self) -> Reader<'_, M> {
        Reader {
            font: self,
            look_up: self.index.has_tables.then_some(Self::look_up),
        }
    }

    /// The columns that one line of text takes.
    #[inline]
    pub(crate) fn extent(&self, line: &str) -> Extent {
        self.reader().extent(line.as_bytes())
    }
}

/// These take UTF-8.
impl<'a, M: Memory> Reader<'a, M> {
    /// For the first character of `text`.
    #[inline]
    pub(super) fn shape(self, text: &[u8]) -> Shape {
        let index = &self.font.index;
        match self.look_up {
            Some(look_up) => look_up(self.font, text),
            None => index.monospace_shape(index.ascii_glyph(text).unwrap_or(index.fallback)),
        }
    }

    pub(crate) fn extent(self, mut line: &[u8]) -> Extent {
        let (index, mut extent, mut gap) = (&self.font.index, Extent::default(), 0);
        let look_up = self.look_up.filter(|_| !index.is_monospace());
        while let [byte, rest @ ..] = line {
            if starts_character(*byte) {
                match look_up {
                    Some(look_up) => extent.add(gap, &look_up(self.font, line)),
                    None => {
                        let step = Coordinate::from(gap) + Coordinate::from(index.width);
                        extent.advance = extent.advance.wrapping_add(step);
                    }
                }
                gap = index.metrics.spacing;
            }
            line = rest;
        }
        extent
    }

    /// The pixels of `text`. Their columns count from the left of its `extent`.
    pub(crate) fn line(self, text: &'a [u8], extent: &Extent) -> Line<'a, M> {
        Line {
            reader: self,
            rest: text,
            x: extent.left.wrapping_neg(),
        }
    }
}

pub(crate) struct Line<'a, M> {
    reader: Reader<'a, M>,
    /// The text, less the glyphs that end before the last piece.
    rest: &'a [u8],
    /// The column at which that starts.
    x: Coordinate,
}

impl<M: Memory> Line<'_, M> {
    /// Adds the ink of `page` to `piece`, which begins at `column`. No piece may begin left of the
    /// one before it.
    pub(crate) fn gather(&mut self, page: u8, column: Length, piece: &mut [u8]) {
        let (Font { bytes, index }, width) = (self.reader.font, piece.len() as Coordinate);
        let (mut text, mut x) = (self.rest, self.x.wrapping_sub_unsigned(column));
        let (page_at, mut has_reached_piece) = (index.page_at(page), false);
        while let [byte, rest @ ..] = text {
            if starts_character(*byte) {
                if x >= width + Coordinate::from(index.most_reach_back) {
                    return;
                }
                if !has_reached_piece {
                    (self.rest, self.x) = (text, x.wrapping_add_unsigned(column));
                }
                let shape = self.reader.shape(text);
                let left = x.wrapping_add(shape.left.into());
                let right = left.wrapping_add(shape.width.into());
                has_reached_piece |= right > 0;
                let (start, end) = (left.max(0), right.min(width));
                if let Some(columns) = piece.get_mut(start as usize..end as usize) {
                    let hidden = start.wrapping_sub(left) as usize;
                    bytes.add_to(
                        page_at.wrapping_add(shape.column).wrapping_add(hidden),
                        columns,
                    );
                }
                x += Coordinate::from(shape.advance) + Coordinate::from(index.metrics.spacing);
            }
            text = rest;
        }
    }
}
