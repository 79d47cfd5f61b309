//! A packed font, and finding a character in it.

use core::fmt;

use super::FontError;
use super::layout::{COLUMNS_LEN, HEADER_LEN, Header, RANGE_LEN};

/// More characters than this could overflow a line's width.
const LONGEST_LINE: usize = (u32::MAX / 512) as usize;

/// Where a [`Font`]'s bytes are kept. A slice serves on most chips. On AVR, where a slice is always
/// in RAM, implement it for program memory and see [`Font::stored_in`].
pub trait Memory {
    /// The byte at `index`. Only a damaged font asks beyond its end, and any value then does.
    fn byte(&self, index: usize) -> u8;
}

impl Memory for &[u8] {
    fn byte(&self, index: usize) -> u8 {
        self.get(index).copied().unwrap_or(0)
    }
}

/// Glyphs in the chips' page order: monospace or proportional, up to 64 pixels high, for any set
/// of characters. Other characters show as the font's fallback glyph.
///
/// Take a built-in one, or make one with [`font!`](crate::font!) or [`Font::from_mono`]. Draw with
/// it through a [`FontStyle`](super::FontStyle).
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Font<M = &'static [u8]> {
    memory: M,
    pub(super) header: Header,
    columns_at: usize,
    pixels_at: usize,
    /// The first range, if it starts below U+0100. Most text is found there without a search.
    near_start: u8,
    near_len: u8,
}

/// Where one glyph lies in each page of the font's pixels.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    pub(crate) column: usize,
    pub(crate) width: u8,
}

impl<'a> Font<&'a [u8]> {
    /// The font whose [`as_bytes`](Self::as_bytes) these are, in this or an earlier release.
    ///
    /// # Errors
    ///
    /// If the bytes are cut short or are something else.
    pub const fn from_bytes(bytes: &'a [u8]) -> Result<Self, FontError> {
        let Some(header) = Header::read(bytes) else {
            return Err(FontError::NotAFont);
        };
        let (near_start, near_len) = match bytes.split_at(HEADER_LEN).1 {
            [start, 0, 0, len, ..] => (*start, *len),
            _ => (0, 0),
        };
        Ok(Self {
            memory: bytes,
            header,
            columns_at: header.columns_at() as usize,
            pixels_at: header.pixels_at() as usize,
            near_start,
            near_len,
        })
    }

    /// The whole font as bytes, to save in a file or copy to another [`Memory`].
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.memory
    }

    /// The same font, read from `memory`, which must hold a copy of [`as_bytes`](Self::as_bytes).
    /// In a constant, this leaves the original bytes out of the program.
    pub const fn stored_in<M: Memory>(&self, memory: M) -> Font<M> {
        Font {
            memory,
            header: self.header,
            columns_at: self.columns_at,
            pixels_at: self.pixels_at,
            near_start: self.near_start,
            near_len: self.near_len,
        }
    }
}

impl<M> Font<M> {
    /// The height of every glyph, and of a line.
    pub const fn height(&self) -> u32 {
        self.header.metrics.height as u32
    }

    /// The lowest row of the capital letters, counted from 0 at the top.
    pub const fn baseline(&self) -> u32 {
        self.header.metrics.baseline as u32
    }

    pub(crate) const fn spacing(&self) -> u8 {
        self.header.metrics.spacing
    }
}

// The arithmetic wraps, so that damaged tables give wrong pixels and never a panic.
impl<M: Memory> Font<M> {
    /// Whether `character` has a glyph of its own.
    pub fn contains(&self, character: char) -> bool {
        self.search(character).is_some()
    }

    // Out of line, it makes text a tenth slower on the Uno.
    #[inline(always)]
    pub(crate) fn shape(&self, character: char) -> Shape {
        let near = u32::from(character).wrapping_sub(self.near_start.into());
        let glyph = match near < self.near_len.into() {
            true => near as u16,
            false => self.search(character).unwrap_or(self.header.fallback),
        };
        match self.header.width {
            0 => self.proportional_shape(glyph),
            width => Shape {
                column: usize::from(glyph).wrapping_mul(width.into()),
                width,
            },
        }
    }

    fn proportional_shape(&self, glyph: u16) -> Shape {
        let entry = usize::from(glyph).wrapping_mul(COLUMNS_LEN);
        let entry = self.columns_at.wrapping_add(entry);
        let (start, end) = (self.three_bytes(entry), self.byte(entry, COLUMNS_LEN));
        Shape {
            column: start as usize,
            width: end.wrapping_sub(start as u8),
        }
    }

    /// Where the first column of `page` is.
    pub(super) fn page_at(&self, page: usize) -> usize {
        self.pixels_at + page * self.header.columns as usize
    }

    /// The number of `character`'s glyph, by a binary search of the ranges.
    fn search(&self, character: char) -> Option<u16> {
        let (mut low, mut high) = (0, self.header.ranges);
        while low < high {
            let middle = low + (high - low) / 2;
            let entry = HEADER_LEN + usize::from(middle) * RANGE_LEN;
            match u32::from(character).checked_sub(self.three_bytes(entry)) {
                None => high = middle,
                Some(offset) if offset >= self.byte(entry, 3).into() => low = middle + 1,
                Some(offset) => {
                    let first = u16::from_le_bytes([self.byte(entry, 4), self.byte(entry, 5)]);
                    return Some(first.wrapping_add(offset as u16));
                }
            }
        }
        None
    }

    pub(crate) fn byte(&self, start: usize, offset: usize) -> u8 {
        self.memory.byte(start.wrapping_add(offset))
    }

    fn three_bytes(&self, at: usize) -> u32 {
        u32::from_le_bytes([self.byte(at, 0), self.byte(at, 1), self.byte(at, 2), 0])
    }

    /// The width of one line of text.
    pub(crate) fn width_of(&self, text: &str) -> u32 {
        let spacing = u32::from(self.spacing());
        let advances = match self.header.width {
            0 => self.advances_of(text),
            width => {
                // `chars().count()` is built for long strings, and large.
                let starts = text.bytes().filter(|byte| byte & 0xC0 != 0x80);
                (starts.count().min(LONGEST_LINE) as u32) * (u32::from(width) + spacing)
            }
        };
        advances.saturating_sub(spacing)
    }

    fn advances_of(&self, text: &str) -> u32 {
        text.chars().fold(0, |sum: u32, character| {
            let advance = u16::from(self.shape(character).width) + u16::from(self.spacing());
            sum.saturating_add(advance.into())
        })
    }

    /// Copies one page of `text` to `columns`, leaving out its first `hidden` columns. The bytes
    /// between glyphs stay as they are.
    pub(crate) fn gather(&self, text: &str, page: usize, mut hidden: u32, mut columns: &mut [u8]) {
        let page_at = self.page_at(page);
        for character in text.chars() {
            let Shape { column, width } = self.shape(character);
            let mut at = page_at.wrapping_add(column);
            let (mut width, mut gap) = (width, self.spacing());
            if hidden > 0 {
                at = at.wrapping_add(hidden as usize);
                width = cut(width, &mut hidden);
                gap = cut(gap, &mut hidden);
            }
            let len = columns.len().min(width.into());
            for byte in &mut columns[..len] {
                *byte = self.memory.byte(at);
                at = at.wrapping_add(1);
            }
            match columns.get_mut(usize::from(width) + usize::from(gap)..) {
                Some(rest) => columns = rest,
                None => return,
            }
        }
    }
}

/// What is left of `width` once as much as possible of `hidden` is taken from both.
fn cut(width: u8, hidden: &mut u32) -> u8 {
    let taken = u8::try_from(*hidden).map_or(width, |hidden| hidden.min(width));
    *hidden -= u32::from(taken);
    width - taken
}

impl<M> fmt::Debug for Font<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Font")
            .field("height", &self.height())
            .field("glyphs", &self.header.glyphs)
            .finish_non_exhaustive()
    }
}
