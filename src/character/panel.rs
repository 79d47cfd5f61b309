//! A character module's geometry, ROM and default timing.

use super::rom::Rom;
use crate::config::ConfigError;

/// DDRAM as a circle of cells, in the order in which the address counter visits them.
pub(super) const CELLS: u8 = 80;
const LINE_CELLS: u8 = 40;
const SECOND_LINE: u8 = 0x40;
pub(super) const GLYPH_BYTES: u8 = 64;

/// How long a character controller needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Timing {
    pub(super) busy_ns: u32,
    pub(super) clear_ns: u32,
}

impl Timing {
    /// An ST7066U at its slowest clock, 190 kHz: 62 µs, and 2.2 ms for Clear and Home.
    pub const ST7066U: Self = Self {
        busy_ns: 62_000,
        clear_ns: 2_200_000,
    };

    /// An SPLC780D1 over its temperature range: 100 µs, and 4.1 ms for Clear and Home.
    pub const SPLC780D1: Self = Self {
        busy_ns: 100_000,
        clear_ns: 4_100_000,
    };

    /// Sets the time that a write takes.
    #[must_use]
    pub const fn with_busy_ns(mut self, ns: u32) -> Self {
        self.busy_ns = ns;
        self
    }

    /// Sets the time that Clear and Home take.
    #[must_use]
    pub const fn with_clear_ns(mut self, ns: u32) -> Self {
        self.clear_ns = ns;
        self
    }

    /// The time that a write takes.
    pub const fn busy_ns(&self) -> u32 {
        self.busy_ns
    }

    /// The time that Clear and Home take.
    pub const fn clear_ns(&self) -> u32 {
        self.clear_ns
    }
}

/// A character module.
///
/// ```
/// use ks0108::character::{Panel, Rom};
///
/// let wide = Panel::new(40, &[0x00, 0x40])?.with_rom(Rom::A02);
/// # Ok::<(), ks0108::ConfigError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Panel {
    /// The glass is made of segments, which are its rows except on a split 16x1. Each has
    /// `segment_cells` cells, from a place in the controller's circle of 80.
    starts: [u8; 4],
    segments: u8,
    segment_cells: u8,
    columns: u8,
    pub(super) tall_font: bool,
    pub(super) rom: Rom,
    pub(super) timing: Timing,
}

impl Panel {
    /// Winstar WH2004A-CFH-JT: 20x4, ST7066U, [`Rom::A00`].
    pub const WH2004A: Self = Self::preset(20, &[0x00, 0x40, 0x14, 0x54]);
    /// Displaytech 164G: 16x4, ST7066U. [`Rom::A00`] is assumed.
    pub const DISPLAYTECH_164G: Self = Self::preset(16, &[0x00, 0x40, 0x10, 0x50]);
    /// Winstar WH0802A-NGG-CT: 8x2, ST7066U, [`Rom::CYRILLIC`].
    pub const WH0802A: Self = Self::preset(8, &[0x00, 0x40]).with_rom(Rom::CYRILLIC);
    /// ABC020002A05: 20x2, SPLC780D1. [`Rom::A00`] is assumed.
    pub const ABC020002A05: Self = Self {
        timing: Timing::SPLC780D1,
        ..Self::preset(20, &[0x00, 0x40])
    };
    /// The usual 16x2.
    pub const GENERIC_16X2: Self = Self::preset(16, &[0x00, 0x40]);
    /// A 16x1 whose cells are at addresses 00 to 0F.
    pub const LINEAR_16X1: Self = Self::preset(16, &[0x00]);
    /// A 16x1 that is two halves of eight cells, at addresses 00 and 40.
    pub const SPLIT_16X1: Self = Self {
        columns: 16,
        ..Self::preset(8, &[0x00, 0x40])
    };

    /// One to four rows of at most 40 cells, which start at these DDRAM addresses, with
    /// [`Rom::A00`] and [`Timing::ST7066U`]. One row means one-line mode.
    ///
    /// # Errors
    ///
    /// If a row is empty, overlaps another, or lies outside 00 to 27 and 40 to 67.
    pub const fn new(columns: u8, row_addresses: &[u8]) -> Result<Self, ConfigError> {
        let rows = row_addresses.len();
        if rows == 0 || rows > 4 || columns == 0 || columns > LINE_CELLS {
            return Err(ConfigError::Geometry);
        }
        let (mut starts, mut row) = ([0; 4], 0);
        while row < rows {
            let (line, offset) = (
                row_addresses[row] / SECOND_LINE,
                row_addresses[row] % SECOND_LINE,
            );
            if offset + columns > LINE_CELLS || line > (rows > 1) as u8 {
                return Err(ConfigError::Geometry);
            }
            starts[row] = line * LINE_CELLS + offset;
            let mut earlier = 0;
            while earlier < row {
                if starts[earlier].abs_diff(starts[row]) < columns {
                    return Err(ConfigError::Geometry);
                }
                earlier += 1;
            }
            row += 1;
        }
        Ok(Self {
            starts,
            segments: rows as u8,
            segment_cells: columns,
            columns,
            tall_font: false,
            rom: Rom::A00,
            timing: Timing::ST7066U,
        })
    }

    /// Only for constants, where the panic is a compile error.
    const fn preset(columns: u8, row_addresses: &[u8]) -> Self {
        match Self::new(columns, row_addresses) {
            Ok(panel) => panel,
            Err(error) => panic!("{}", error.message()),
        }
    }

    /// The same module with another character set.
    #[must_use]
    pub const fn with_rom(mut self, rom: Rom) -> Self {
        self.rom = rom;
        self
    }

    /// The same module with the 5x10 font, which has four custom glyphs instead of eight.
    ///
    /// # Errors
    ///
    /// If the module needs two-line mode.
    pub const fn with_tall_font(mut self) -> Result<Self, ConfigError> {
        if self.has_two_lines() {
            return Err(ConfigError::FontNeedsOneLine);
        }
        self.tall_font = true;
        Ok(self)
    }

    /// The number of cells in a row.
    pub const fn columns(&self) -> u8 {
        self.columns
    }

    /// The number of rows.
    pub const fn rows(&self) -> u8 {
        self.segments * self.segment_cells / self.columns
    }

    /// The character set.
    pub const fn rom(&self) -> Rom {
        self.rom
    }

    /// Whether the module uses the 5x10 font.
    pub const fn has_tall_font(&self) -> bool {
        self.tall_font
    }

    /// How many custom glyphs the font has room for.
    pub(super) fn slots(&self) -> u8 {
        GLYPH_BYTES / self.slot_bytes()
    }

    /// The distance between two glyphs in CGRAM.
    pub(super) fn slot_bytes(&self) -> u8 {
        8 << u8::from(self.tall_font)
    }

    pub(super) fn glyph_height(&self) -> u8 {
        if self.tall_font { 11 } else { 8 }
    }

    pub(super) fn code_of(&self, slot: u8) -> u8 {
        slot << u8::from(self.tall_font)
    }

    /// The custom glyph that a code shows. Codes 8 to 15 repeat 0 to 7.
    pub(super) fn slot_of(&self, code: u8) -> Option<u8> {
        (code < 16).then_some((code % 8) >> u8::from(self.tall_font))
    }

    pub(super) const fn has_two_lines(&self) -> bool {
        self.segments > 1
    }

    /// After how many shifts the display is back where it was.
    pub(super) const fn shift_period(&self) -> u8 {
        if self.has_two_lines() {
            LINE_CELLS
        } else {
            CELLS
        }
    }

    /// The cell that comes `place`-th in reading order. Past the last, the first comes again.
    pub(super) fn cell_at(&self, place: u8) -> u8 {
        let segment = place / self.segment_cells % self.segments;
        self.starts[usize::from(segment) % 4] + place % self.segment_cells
    }

    /// Where a cell comes in reading order, if it is on the glass.
    pub(super) fn place_of(&self, cell: u8) -> Option<u8> {
        (0..self.segments)
            .zip(self.starts)
            .find_map(|(segment, start)| {
                let offset = cell.wrapping_sub(start);
                (offset < self.segment_cells).then(|| segment * self.segment_cells + offset)
            })
    }

    /// The cells of the unshifted glass, and then the others.
    pub(super) fn cells_in_reading_order(&self) -> impl Iterator<Item = u8> {
        let hidden = (0..CELLS).filter(|cell| self.place_of(*cell).is_none());
        let places = 0..self.segments * self.segment_cells;
        places.map(|place| self.cell_at(place)).chain(hidden)
    }

    /// Whether a cell is on the glass while the display is shifted to the left.
    pub(super) fn shows(&self, cell: u8, shift: u8) -> bool {
        let period = self.shift_period();
        let line = cell - cell % period;
        self.place_of(line + (cell + period - shift) % period)
            .is_some()
    }

    pub(super) fn address_of(&self, cell: u8) -> u8 {
        match cell.checked_sub(LINE_CELLS) {
            Some(offset) if self.has_two_lines() => SECOND_LINE + offset,
            _ => cell,
        }
    }

    /// The cell at a DDRAM address, if there is one.
    pub(super) fn cell_of(&self, address: u8) -> Option<u8> {
        (0..CELLS).find(|cell| self.address_of(*cell) == address)
    }
}
