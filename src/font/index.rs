//! Finding each character's glyph in a packed font, and where it goes in its line.
//!
//! A monospace ASCII font needs no table for that. The code that reads the tables is reached only
//! through the pointers in [`Tables`]. They are chosen in the inlined part of each call, where the
//! compiler mostly knows the font, so a program links only the code for its own fonts. A `Font` that
//! held them could not be a pattern.
//!
//! The arithmetic wraps, so that damaged tables give wrong pixels and never a panic.

use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::Memory;
use super::layout::{COLUMNS_LEN, HEADER_LEN, Header, Metrics, PLACEMENT_LEN, RANGE_LEN};
use crate::coordinate::{Coordinate, Length, widened};

/// Where a glyph lies in each page of the font's pixels, and how it is placed.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub(super) column: usize,
    pub(super) width: u8,
    pub(super) left: i8,
    pub(super) advance: u8,
}

impl Shape {
    fn plain(column: usize, width: u8) -> Self {
        Self {
            column,
            width,
            left: 0,
            advance: width,
        }
    }

    fn right(self) -> Coordinate {
        Coordinate::from(self.left) + Coordinate::from(self.width)
    }
}

/// The columns that a line of text takes.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    /// From the line's start to where the next text would start.
    pub(crate) advance: Length,
    /// How far glyphs reach left of the start.
    pub(crate) overhang: u8,
    /// The advance, and what overhangs either end.
    pub(crate) width: Length,
}

impl Extent {
    fn plain(advance: Length) -> Self {
        Self {
            advance,
            overhang: 0,
            width: advance,
        }
    }

    /// The bounding box of a line that starts at `top_left`.
    pub(crate) fn area(self, top_left: Point, height: u32) -> Rectangle {
        let x = top_left.x.saturating_sub(self.overhang.into());
        Rectangle::new(
            Point::new(x, top_left.y),
            Size::new(widened(self.width), height),
        )
    }
}

/// How to read a font that is more than monospace ASCII.
pub(super) struct Tables {
    /// The glyph of the character at a byte offset in a text.
    find_glyph: fn(&Index, &dyn Memory, &str, usize) -> u16,
    /// `None` if the font is monospace.
    widths: Option<Widths>,
}

#[derive(Clone, Copy)]
struct Widths {
    shape: fn(&Index, &dyn Memory, u16) -> Shape,
    extent: fn(&Index, &dyn Memory, &str) -> Extent,
}

const MONOSPACE: Tables = Tables {
    find_glyph: Index::glyph_at,
    widths: None,
};

const PROPORTIONAL: Tables = Tables {
    widths: Some(Widths {
        shape: Index::proportional_shape,
        extent: Index::proportional_extent,
    }),
    ..MONOSPACE
};

const PLACED: Tables = Tables {
    widths: Some(Widths {
        shape: Index::placed_shape,
        extent: Index::placed_extent,
    }),
    ..MONOSPACE
};

/// What drawing needs of a [`Header`]. On AVR it is in RAM, so it is kept small.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Index {
    pub(super) metrics: Metrics,
    pub(super) most_reach_back: u8,
    pub(super) glyphs: u16,
    width: u8,
    ranges: u16,
    fallback: u16,
    pixels_at: usize,
    page_len: usize,
    /// The ASCII characters with which the font begins. Their glyphs are found by subtraction.
    ascii_start: u8,
    ascii_len: u8,
}

impl Index {
    /// For `bytes` from which `header` was read.
    pub(super) const fn new(header: Header, bytes: &[u8]) -> Self {
        let (ascii_start, ascii_len) = match *bytes.split_at(HEADER_LEN).1 {
            [start @ ..0x80, 0, 0, len, ..] if len <= 0x80 - start => (start, len),
            [start @ ..0x80, 0, 0, ..] => (start, 0x80 - start),
            _ => (0, 0),
        };
        Self {
            metrics: header.metrics,
            most_reach_back: if header.has_placements {
                i8::MIN.unsigned_abs()
            } else {
                0
            },
            glyphs: header.glyphs,
            width: header.width,
            ranges: header.ranges,
            fallback: header.fallback,
            pixels_at: header.pixels_at() as usize,
            page_len: header.columns as usize,
            ascii_start,
            ascii_len,
        }
    }

    #[inline(always)]
    pub(super) fn tables(&self) -> Option<&'static Tables> {
        if self.most_reach_back > 0 {
            Some(&PLACED)
        } else if self.width == 0 {
            Some(&PROPORTIONAL)
        } else {
            (self.glyphs > self.ascii_len.into()).then_some(&MONOSPACE)
        }
    }

    /// Where the first column of `page` is.
    #[inline]
    pub(super) fn page_at(&self, page: u8) -> usize {
        let before = usize::from(page).wrapping_mul(self.page_len);
        self.pixels_at.wrapping_add(before)
    }

    /// For the character at byte `at` of `text`.
    #[inline(always)]
    pub(super) fn shape(
        &self,
        tables: Option<&Tables>,
        memory: &dyn Memory,
        text: &str,
        at: usize,
    ) -> Shape {
        let byte = text.as_bytes().get(at).copied().unwrap_or(0);
        let glyph = match (byte.wrapping_sub(self.ascii_start), tables) {
            (glyph, _) if glyph < self.ascii_len => glyph.into(),
            (_, Some(tables)) => (tables.find_glyph)(self, memory, text, at),
            (_, None) => self.fallback,
        };
        match tables.and_then(|tables| tables.widths) {
            Some(widths) => (widths.shape)(self, memory, glyph),
            None => self.monospace_shape(glyph),
        }
    }

    fn shapes(
        &self,
        tables: &Tables,
        memory: &dyn Memory,
        line: &str,
    ) -> impl Iterator<Item = Shape> {
        let starts = line
            .bytes()
            .enumerate()
            .filter(|(_, byte)| starts_character(*byte));
        starts.map(move |(at, _)| self.shape_in(tables, memory, line, at))
    }

    #[cfg_attr(target_arch = "avr", inline(never))]
    fn shape_in(&self, tables: &Tables, memory: &dyn Memory, line: &str, at: usize) -> Shape {
        self.shape(Some(tables), memory, line, at)
    }

    #[inline]
    pub(super) fn extent(
        &self,
        tables: Option<&Tables>,
        memory: &dyn Memory,
        line: &str,
    ) -> Extent {
        if let Some(widths) = tables.and_then(|tables| tables.widths) {
            return (widths.extent)(self, memory, line);
        }
        let characters = line.bytes().filter(|byte| starts_character(*byte));
        self.plain_extent(characters.map(|_| self.width))
    }

    fn plain_extent(&self, widths: impl Iterator<Item = u8>) -> Extent {
        let spacing = Length::from(self.metrics.spacing);
        let sum = widths.fold(0, |sum: Length, width| {
            sum.saturating_add(Length::from(width) + spacing)
        });
        Extent::plain(sum.saturating_sub(spacing))
    }

    fn monospace_shape(&self, glyph: u16) -> Shape {
        let width = self.width;
        Shape::plain(usize::from(glyph).wrapping_mul(width.into()), width)
    }
}

/// The table of ranges.
impl Index {
    fn glyph_at(&self, memory: &dyn Memory, text: &str, at: usize) -> u16 {
        let character = text.get(at..).and_then(|rest| rest.chars().next());
        let glyph = character.and_then(|character| self.search(memory, character));
        glyph.unwrap_or(self.fallback)
    }

    /// The number of `character`'s glyph.
    pub(super) fn search(&self, memory: &dyn Memory, character: char) -> Option<u16> {
        let (mut low, mut high) = (0, self.ranges);
        while low < high {
            let middle = low + (high - low) / 2;
            let range = HEADER_LEN + usize::from(middle) * RANGE_LEN;
            let [low_byte, middle_byte, high_byte, len, first @ ..] =
                read::<RANGE_LEN>(memory, range);
            let start = u32::from_le_bytes([low_byte, middle_byte, high_byte, 0]);
            match u32::from(character).checked_sub(start) {
                None => high = middle,
                Some(offset) if offset >= len.into() => low = middle + 1,
                Some(offset) => return Some(u16::from_le_bytes(first).wrapping_add(offset as u16)),
            }
        }
        None
    }
}

/// The table of columns.
impl Index {
    #[cfg_attr(target_arch = "avr", inline(never))]
    fn proportional_shape(&self, memory: &dyn Memory, glyph: u16) -> Shape {
        let entry = usize::from(glyph).wrapping_mul(COLUMNS_LEN);
        let table = HEADER_LEN + usize::from(self.ranges) * RANGE_LEN;
        let [low, middle, high, next_low] = read(memory, table.wrapping_add(entry));
        let column = u32::from_le_bytes([low, middle, high, 0]);
        Shape::plain(column as usize, next_low.wrapping_sub(low))
    }

    fn proportional_extent(&self, memory: &dyn Memory, line: &str) -> Extent {
        self.plain_extent(
            self.shapes(&PROPORTIONAL, memory, line)
                .map(|shape| shape.width),
        )
    }
}

/// The table of placements.
impl Index {
    fn placed_shape(&self, memory: &dyn Memory, glyph: u16) -> Shape {
        let shape = match self.width {
            0 => self.proportional_shape(memory, glyph),
            _ => self.monospace_shape(glyph),
        };
        let table = self.page_at(self.metrics.pages() as u8);
        let entry = usize::from(glyph).wrapping_mul(PLACEMENT_LEN);
        let [left, advance] = read(memory, table.wrapping_add(entry));
        Shape {
            left: left as i8,
            advance,
            ..shape
        }
    }

    fn placed_extent(&self, memory: &dyn Memory, line: &str) -> Extent {
        let [mut x, mut advance, mut left, mut right]: [Coordinate; 4] = [0; 4];
        for shape in self.shapes(&PLACED, memory, line) {
            if shape.width > 0 {
                left = left.min(x.saturating_add(shape.left.into()));
                right = right.max(x.saturating_add(shape.right()));
            }
            advance = x.saturating_add(shape.advance.into());
            x = advance.saturating_add(self.metrics.spacing.into());
        }
        Extent {
            advance: advance.unsigned_abs(),
            overhang: left.unsigned_abs() as u8,
            width: right.max(advance).abs_diff(left),
        }
    }
}

/// Whether `byte` is the first of a character in UTF-8. Decoding takes 200 bytes more on AVR.
#[inline]
pub(super) fn starts_character(byte: u8) -> bool {
    byte & 0xC0 != 0x80
}

fn read<const N: usize>(memory: &dyn Memory, at: usize) -> [u8; N] {
    #[cfg_attr(target_arch = "avr", inline(never))]
    fn fill(memory: &dyn Memory, mut at: usize, bytes: &mut [u8]) {
        for byte in bytes {
            (*byte, at) = (memory.byte(at), at.wrapping_add(1));
        }
    }
    let mut bytes = [0; N];
    fill(memory, at, &mut bytes);
    bytes
}
