//! Finding each character's glyph in a packed font.
//!
//! The arithmetic wraps, so that damaged tables give wrong pixels and never a panic.

use super::Memory;
use super::layout::{COLUMNS_LEN, HEADER_LEN, Header, Metrics, PLACEMENT_LEN, RANGE_LEN};

/// Where a glyph lies in each page of the font's pixels, and how it is placed.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub(super) column: usize,
    pub(super) width: u8,
    pub(super) left: i8,
    pub(super) advance: u8,
}

/// What drawing needs of a [`Header`]. On AVR it is in RAM, so it is kept small.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Index {
    pub(super) metrics: Metrics,
    pub(super) most_reach_back: u8,
    pub(super) glyphs: u16,
    /// Whether it is more than monospace ASCII.
    pub(super) has_tables: bool,
    pub(super) width: u8,
    ranges: u16,
    pub(super) fallback: u16,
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
            has_tables: header.has_placements
                || header.width == 0
                || header.glyphs > ascii_len as u16,
            width: header.width,
            ranges: header.ranges,
            fallback: header.fallback,
            pixels_at: header.pixels_at() as usize,
            page_len: header.columns as usize,
            ascii_start,
            ascii_len,
        }
    }

    /// Whether each glyph has the same width, and no placement.
    pub(super) fn is_monospace(&self) -> bool {
        self.width > 0 && self.most_reach_back == 0
    }

    /// Where the first column of `page` is.
    #[inline]
    pub(super) fn page_at(&self, page: u8) -> usize {
        let before = usize::from(page).wrapping_mul(self.page_len);
        self.pixels_at.wrapping_add(before)
    }

    /// The glyph of the first character in `text`, if it needs no search.
    #[inline]
    pub(super) fn ascii_glyph(&self, text: &[u8]) -> Option<u16> {
        let glyph = text.first()?.wrapping_sub(self.ascii_start);
        (glyph < self.ascii_len).then_some(glyph.into())
    }

    #[inline]
    pub(super) fn monospace_shape(&self, glyph: u16) -> Shape {
        Shape {
            column: usize::from(glyph).wrapping_mul(self.width.into()),
            width: self.width,
            left: 0,
            advance: self.width,
        }
    }
}

/// Reading the tables.
impl Index {
    /// For the first character in `text`, which is UTF-8.
    pub(super) fn shape(&self, memory: &impl Memory, text: &[u8]) -> Shape {
        let glyph = (self.ascii_glyph(text))
            .or_else(|| self.search(memory, first_code(text)))
            .unwrap_or(self.fallback);
        let mut shape = self.monospace_shape(glyph);
        let entry = |table: usize, len| table.wrapping_add(usize::from(glyph).wrapping_mul(len));
        if self.width == 0 {
            let at = entry(range_at(self.ranges), COLUMNS_LEN);
            let [low, middle] = pair(memory, at);
            let [high, next_low] = pair(memory, at.wrapping_add(2));
            shape.column = u32::from_le_bytes([low, middle, high, 0]) as usize;
            shape.width = next_low.wrapping_sub(low);
            shape.advance = shape.width;
        }
        if self.most_reach_back > 0 {
            let table = self.page_at(self.metrics.pages() as u8);
            let [left, advance] = pair(memory, entry(table, PLACEMENT_LEN));
            (shape.left, shape.advance) = (left as i8, advance);
        }
        shape
    }

    /// The glyph of the character with this `code`.
    #[inline(never)]
    pub(super) fn search(&self, memory: &impl Memory, code: u32) -> Option<u16> {
        let (mut low, mut high) = (0, self.ranges);
        while low < high {
            let middle = low + (high - low) / 2;
            let at = range_at(middle);
            let ([first, second], [third, len]) = (pair(memory, at), pair(memory, at + 2));
            match code.checked_sub(u32::from_le_bytes([first, second, third, 0])) {
                None => high = middle,
                Some(offset) if offset >= len.into() => low = middle + 1,
                Some(offset) => {
                    let glyph = u16::from_le_bytes(pair(memory, at + 4));
                    return Some(glyph.wrapping_add(offset as u16));
                }
            }
        }
        None
    }
}

fn range_at(range: u16) -> usize {
    HEADER_LEN + usize::from(range) * RANGE_LEN
}

#[inline(never)]
fn pair(memory: &impl Memory, at: usize) -> [u8; 2] {
    [memory.byte(at), memory.byte(at.wrapping_add(1))]
}

/// Whether `byte` is the first of a character in UTF-8.
#[inline]
pub(super) fn starts_character(byte: u8) -> bool {
    byte & 0xC0 != 0x80
}

/// The code of the first character in `text`. On AVR, `str::chars` is three times as large.
fn first_code(text: &[u8]) -> u32 {
    let [first, later @ ..] = text else { return 0 };
    let mut code = u32::from(match first {
        ..0x80 => *first,
        0x80..0xE0 => first & 0x1F,
        _ => first & 0x0F,
    });
    for byte in later.iter().take_while(|byte| !starts_character(**byte)) {
        code = code << 6 | u32::from(byte & 0x3F);
    }
    code
}
