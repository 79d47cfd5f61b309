//! How a font is packed into one run of bytes, so that it can live in any memory.
//!
//! | Part | Each entry, with numbers in little-endian order |
//! |---|---|
//! | header | the version, then the fields of [`Header`] |
//! | ranges of characters, ascending | the first character (3 bytes), how many (1), its glyph (2) |
//! | columns, unless monospace | how many columns come before each glyph, and the total (3 bytes) |
//! | pixels, page by page from the top | a byte for each column of each glyph |
//! | placements, in version 2 | each glyph's left bearing (1 byte, signed) and advance (1) |
//!
//! Only a font that has placements is written as version 2. Users may store these bytes, so another
//! layout needs another version, and these two must still open.

use embedded_graphics::text::Baseline;

use super::FontError;

const VERSION: u8 = 1;
const VERSION_WITH_PLACEMENTS: u8 = 2;
pub(super) const HEADER_LEN: usize = 15;
pub(super) const RANGE_LEN: usize = 6;
pub(super) const COLUMNS_LEN: usize = 3;
pub(super) const PLACEMENT_LEN: usize = 2;
const TALLEST: u8 = 64;

/// An underline or a strikethrough.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Stripe {
    pub(crate) top: u8,
    pub(crate) height: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Metrics {
    pub(crate) height: u8,
    pub(super) baseline: u8,
    pub(super) spacing: u8,
    pub(crate) underline: Stripe,
    pub(crate) strikethrough: Stripe,
}

impl Metrics {
    pub(super) const fn pages(&self) -> usize {
        self.height.div_ceil(8) as usize
    }

    /// How many rows of a line lie above its `baseline`.
    #[inline]
    pub(crate) fn rows_above(&self, baseline: Baseline) -> u8 {
        match baseline {
            Baseline::Top => 0,
            Baseline::Bottom => self.height - 1,
            Baseline::Middle => (self.height - 1) / 2,
            Baseline::Alphabetic => self.baseline,
        }
    }

    pub(super) const fn has_valid_height(&self) -> bool {
        self.height >= 1 && self.height <= TALLEST
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Header {
    pub(super) metrics: Metrics,
    /// The width of every glyph, or 0 if the table of columns gives them.
    pub(super) width: u8,
    pub(super) ranges: u16,
    pub(super) glyphs: u16,
    pub(super) fallback: u16,
    /// The sum of the glyphs' widths. It is not stored here, since the other parts give it.
    pub(super) columns: u32,
    pub(super) has_placements: bool,
}

impl Header {
    #[rustfmt::skip]
    const fn to_bytes(self) -> [u8; HEADER_LEN] {
        let Metrics { height, baseline, spacing, underline, strikethrough } = self.metrics;
        let [ranges_low, ranges_high] = self.ranges.to_le_bytes();
        let [glyphs_low, glyphs_high] = self.glyphs.to_le_bytes();
        let [fallback_low, fallback_high] = self.fallback.to_le_bytes();
        let version = if self.has_placements { VERSION_WITH_PLACEMENTS } else { VERSION };
        [
            version, height, baseline, spacing,
            underline.top, underline.height, strikethrough.top, strikethrough.height,
            self.width, ranges_low, ranges_high, glyphs_low, glyphs_high, fallback_low, fallback_high,
        ]
    }

    /// The header of `bytes`, if they hold all that it promises.
    pub(super) const fn read(bytes: &[u8]) -> Option<Self> {
        if bytes.len() < HEADER_LEN + RANGE_LEN {
            return None;
        }
        let mut header = Self {
            metrics: Metrics {
                height: bytes[1],
                baseline: bytes[2],
                spacing: bytes[3],
                underline: Stripe {
                    top: bytes[4],
                    height: bytes[5],
                },
                strikethrough: Stripe {
                    top: bytes[6],
                    height: bytes[7],
                },
            },
            width: bytes[8],
            ranges: u16::from_le_bytes([bytes[9], bytes[10]]),
            glyphs: u16::from_le_bytes([bytes[11], bytes[12]]),
            fallback: u16::from_le_bytes([bytes[13], bytes[14]]),
            columns: 0,
            has_placements: match bytes[0] {
                VERSION => false,
                VERSION_WITH_PLACEMENTS => true,
                _ => return None,
            },
        };
        if !header.metrics.has_valid_height() || header.pixels_at() as u64 > bytes.len() as u64 {
            return None;
        }
        header.columns = if header.width == 0 {
            let end = header.pixels_at() as usize;
            u32::from_le_bytes([bytes[end - 3], bytes[end - 2], bytes[end - 1], 0])
        } else {
            header.glyphs as u32 * header.width as u32
        };
        if header.packed_len() as u64 <= bytes.len() as u64 {
            Some(header)
        } else {
            None
        }
    }

    // These are `u32`, since a font that is still to be checked may not fit a 16-bit `usize`.
    pub(super) const fn columns_at(&self) -> u32 {
        HEADER_LEN as u32 + self.ranges as u32 * RANGE_LEN as u32
    }

    pub(super) const fn pixels_at(&self) -> u32 {
        match self.width {
            0 => self.columns_at() + (self.glyphs as u32 + 1) * COLUMNS_LEN as u32,
            _ => self.columns_at(),
        }
    }

    pub(super) const fn placements_at(&self) -> u32 {
        self.pixels_at() + self.columns * self.metrics.pages() as u32
    }

    const fn packed_len(&self) -> u32 {
        match self.has_placements {
            true => self.placements_at() + self.glyphs as u32 * PLACEMENT_LEN as u32,
            false => self.placements_at(),
        }
    }
}

/// Counts what the glyphs so far need. One pass with it sizes a font, and a second places them.
#[derive(Clone, Copy)]
pub(super) struct Tally {
    header: Header,
    range_start: u32,
    range_len: u8,
}

impl Tally {
    pub(super) const fn new(metrics: Metrics) -> Self {
        Self {
            header: Header {
                metrics,
                width: 0,
                ranges: 0,
                glyphs: 0,
                fallback: 0,
                columns: 0,
                has_placements: false,
            },
            range_start: 0,
            range_len: 0,
        }
    }

    pub(super) const fn add(&mut self, character: char, width: u8) -> Result<(), FontError> {
        let next = self.range_start + self.range_len as u32;
        if (character as u32) < next {
            return Err(FontError::Order(character));
        }
        if self.header.glyphs == u16::MAX {
            return Err(FontError::TooLarge);
        }
        let is_first = self.header.glyphs == 0;
        if is_first || character as u32 != next || self.range_len == u8::MAX {
            self.header.ranges += 1;
            self.range_start = character as u32;
            self.range_len = 0;
        }
        let is_monospace = is_first || self.header.width == width;
        self.header.width = if is_monospace { width } else { 0 };
        self.header.glyphs += 1;
        self.range_len += 1;
        self.header.columns += width as u32;
        Ok(())
    }

    /// Makes the glyph that is added next the fallback.
    pub(super) const fn expect_fallback(&mut self) {
        self.header.fallback = self.header.glyphs;
    }

    pub(super) const fn expect_placements(&mut self) {
        self.header.has_placements = true;
    }

    pub(super) const fn packed_len(&self) -> usize {
        let len = self.header.packed_len();
        if len as u64 > usize::MAX as u64 {
            usize::MAX
        } else {
            len as usize
        }
    }
}

/// Writes the glyphs that a [`Tally`] has counted. They must come again in the same order.
pub(super) struct Packer<'a> {
    bytes: &'a mut [u8],
    header: Header,
    placed: Tally,
}

impl<'a> Packer<'a> {
    pub(super) const fn new(whole: &Tally, buffer: &'a mut [u8]) -> Result<Self, FontError> {
        let needed = whole.packed_len();
        if buffer.len() < needed {
            return Err(FontError::BufferTooShort { needed });
        }
        let mut packer = Self {
            bytes: buffer.split_at_mut(needed).0,
            header: whole.header,
            placed: Tally::new(whole.header.metrics),
        };
        packer.write(0, &whole.header.to_bytes());
        packer.write_columns();
        Ok(packer)
    }

    /// Enters a glyph in the tables, and returns the number of its first column.
    pub(super) const fn place(&mut self, character: char, width: u8) -> Result<usize, FontError> {
        let first_column = self.placed.header.columns as usize;
        if let Err(error) = self.placed.add(character, width) {
            return Err(error);
        }
        let Tally {
            header,
            range_start,
            range_len,
            ..
        } = self.placed;
        let [low, middle, high, _] = range_start.to_le_bytes();
        let [glyph_low, glyph_high] = (header.glyphs - range_len as u16).to_le_bytes();
        self.write(
            HEADER_LEN + (header.ranges as usize - 1) * RANGE_LEN,
            &[low, middle, high, range_len, glyph_low, glyph_high],
        );
        self.write_columns();
        Ok(first_column)
    }

    /// For the glyph that was entered last.
    pub(super) const fn write_placement(&mut self, left: i8, advance: u8) {
        if self.header.has_placements {
            let entry = (self.placed.header.glyphs as usize - 1) * PLACEMENT_LEN;
            let at = self.header.placements_at() as usize + entry;
            self.write(at, &[left as u8, advance]);
        }
    }

    const fn write_columns(&mut self) {
        if self.header.width == 0 {
            let [low, middle, high, _] = self.placed.header.columns.to_le_bytes();
            let entry = self.placed.header.glyphs as usize * COLUMNS_LEN;
            self.write(
                self.header.columns_at() as usize + entry,
                &[low, middle, high],
            );
        }
    }

    pub(super) const fn write_pixels(&mut self, page: usize, column: usize, bytes: &[u8]) {
        let page_at = self.header.pixels_at() as usize + page * self.header.columns as usize;
        self.write(page_at + column, bytes);
    }

    const fn write(&mut self, at: usize, bytes: &[u8]) {
        let mut index = 0;
        while index < bytes.len() && at + index < self.bytes.len() {
            self.bytes[at + index] = bytes[index];
            index += 1;
        }
    }

    pub(super) const fn finish(self) -> &'a [u8] {
        self.bytes
    }
}
