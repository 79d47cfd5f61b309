//! Where a module's cells and glyphs are in the controller's RAM.
//!
//! A *cell* is a byte of DDRAM, numbered from 0 to 79 in the order of the address counter. A *slot*
//! is the part of CGRAM that holds one custom glyph.

use crate::config::ConfigError;

pub(super) const CELLS: u8 = 80;
pub(super) const GLYPH_BYTES: u8 = 64;
const LINE_CELLS: u8 = 40;
/// The address of the second line's first cell.
const SECOND_LINE: u8 = 0x40;
/// The addresses between the two lines, which have no cell.
const LINE_GAP: u8 = SECOND_LINE - LINE_CELLS;

/// A panel's geometry and font size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Layout {
    pub(super) columns: u8,
    pub(super) rows: u8,
    /// The first cell of each row.
    starts: [u8; 4],
    /// The column from which a row goes on in the second line. Only a split 16x1 reaches it.
    pub(super) split: u8,
    /// How many cells a line has, which is also after how many shifts the display is back.
    pub(super) line_cells: u8,
    pub(super) tall_font: bool,
}

impl Layout {
    pub(super) const SPLIT_16X1: Self = Self {
        columns: 16,
        rows: 1,
        starts: [0; 4],
        split: 8,
        line_cells: LINE_CELLS,
        tall_font: false,
    };

    pub(super) const fn new(columns: u8, row_addresses: &[u8]) -> Result<Self, ConfigError> {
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
            columns,
            rows: rows as u8,
            starts,
            split: columns,
            line_cells: if rows > 1 { LINE_CELLS } else { CELLS },
            tall_font: false,
        })
    }

    /// A copy that the compiler makes field by field, so that a constant becomes plain stores.
    /// Copied whole, it would stay in RAM on AVR, and link 400 bytes of `memcpy`. The bound changes
    /// nothing, but keeps the compiler from merging the fields again.
    #[inline(always)]
    pub(super) fn unpacked(&self) -> Self {
        Self {
            rows: self.rows.min(4),
            ..*self
        }
    }

    pub(super) fn contains(&self, column: u8, row: u8) -> bool {
        column < self.columns && row < self.rows
    }

    /// The row after `row`, or after the last the first.
    pub(super) fn row_after(&self, row: u8) -> u8 {
        if row + 1 < self.rows { row + 1 } else { 0 }
    }

    /// The cell at a position on the unshifted glass.
    pub(super) fn cell_at(&self, column: u8, row: u8) -> u8 {
        match column.checked_sub(self.split) {
            Some(beyond) => LINE_CELLS + beyond,
            None => self.starts[usize::from(row % 4)] + column,
        }
    }

    /// A cell's column and row on the unshifted glass, if it is on it.
    #[inline(never)]
    pub(super) fn position_of(&self, cell: u8) -> Option<(u8, u8)> {
        for row in 0..self.rows {
            let column = cell.wrapping_sub(self.starts[usize::from(row % 4)]);
            if column < self.split {
                return Some((column, row));
            }
        }
        let beyond = cell.wrapping_sub(LINE_CELLS);
        (beyond < self.columns - self.split).then(|| (self.split + beyond, 0))
    }

    pub(super) const fn has_two_lines(&self) -> bool {
        self.line_cells == LINE_CELLS
    }

    /// Whether a cell is on the glass while the display is shifted to the left.
    pub(super) fn shows(&self, cell: u8, shift: u8) -> bool {
        let period = self.line_cells;
        let in_line = if cell < period { cell } else { cell - period };
        let wrap = if in_line < shift { period } else { 0 };
        self.position_of(cell + wrap - shift).is_some()
    }

    pub(super) fn address_of(&self, cell: u8) -> u8 {
        if cell < self.line_cells {
            cell
        } else {
            cell + LINE_GAP
        }
    }

    /// The cell at a DDRAM address that has one.
    pub(super) fn cell_of(&self, address: u8) -> u8 {
        if address < self.line_cells {
            address
        } else {
            address.wrapping_sub(LINE_GAP)
        }
    }

    pub(super) fn has_address(&self, address: u8) -> bool {
        let cell = self.cell_of(address);
        cell < CELLS && self.address_of(cell) == address
    }

    /// How many custom glyphs the font has room for.
    pub(super) fn slots(&self) -> u8 {
        if self.tall_font { 4 } else { 8 }
    }

    pub(super) fn glyph_height(&self) -> u8 {
        if self.tall_font { 11 } else { 8 }
    }

    /// Whether the font has room for a glyph of `rows` rows in `slot`.
    pub(super) fn fits_glyph(&self, slot: u8, rows: usize) -> bool {
        slot < self.slots() && rows <= self.glyph_height().into()
    }

    /// The code that shows a slot.
    pub(super) fn code_of(&self, slot: u8) -> u8 {
        if self.tall_font { 2 * slot } else { slot }
    }

    /// The slot that a code shows. Codes 8 to 15 repeat 0 to 7.
    pub(super) fn slot_of(&self, code: u8) -> Option<u8> {
        (code < 16).then(|| self.slot_at(code % 8 * 8))
    }

    /// The CGRAM address of a slot's top row.
    pub(super) fn slot_address(&self, slot: u8) -> u8 {
        self.code_of(slot) * 8
    }

    /// The slot that a CGRAM address is in.
    pub(super) fn slot_at(&self, address: u8) -> u8 {
        if self.tall_font {
            address / 16
        } else {
            address / 8
        }
    }
}
