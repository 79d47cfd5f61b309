//! Cells, cursor and glyphs in the buffer. Nothing here touches the bus.

use super::Hd44780;
use super::glyphs::Glyphs;
use super::instruction::{CursorStyle, Glyph, Instruction, Side};
use super::state::{State, step};
use super::text::Reader;
use crate::bus::Wiring;
use crate::error::Error;

/// What becomes of text that does not fit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Overflow {
    /// It goes on in the next row, and after the last row in the first.
    #[default]
    Wrap,
    /// The rest of a long row is dropped, and so are rows below the last.
    Clip,
}

/// Whether text has run into an edge of the glass.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Edge {
    Inside,
    /// The last character filled this row. A line break after it belongs to that row.
    Wrapped(u8),
    /// The cursor's row is full, and clips.
    RowEnd,
    /// A line break has left the last row, and what follows is clipped.
    Bottom,
}

impl<B: Wiring, G: Glyphs> Hd44780<B, G> {
    /// Fills the buffer with spaces, puts the cursor at the top left, and undoes any display
    /// shift. Unlike [`Instruction::Clear`], it costs only the cells that end up different.
    #[doc(alias = "clear_buffer")]
    pub fn clear(&mut self) {
        (self.wanted.cells, self.wanted.shift) = (State::CLEARED.cells, 0);
        self.glyphs.clear();
        self.move_to_place(0);
        self.reader = Reader::new();
    }

    /// Puts the cursor on a cell, counted from 0 with the display unshifted.
    ///
    /// # Errors
    ///
    /// [`Error::OffScreen`]; the cursor then stays where it was.
    #[doc(alias = "setCursor", alias = "set_cursor_xy", alias = "set_cursor_pos")]
    pub fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Error<B::Error>> {
        if column >= self.panel.columns() || row >= self.panel.rows() {
            return Err(Error::OffScreen);
        }
        self.move_to_place(row * self.panel.columns() + column);
        self.reader = Reader::new();
        Ok(())
    }

    /// The cursor's column and row, or `None` if an [`Instruction`] moved it off the glass.
    pub fn cursor(&self) -> Option<(u8, u8)> {
        let place = self.panel.place_of(self.wanted.cursor)?;
        Some((place % self.panel.columns(), place / self.panel.columns()))
    }

    /// Sets how the cursor shows from the next flush on.
    #[doc(
        alias = "blink",
        alias = "noCursor",
        alias = "set_cursor_blink",
        alias = "set_cursor_visibility"
    )]
    pub fn set_cursor_style(&mut self, style: CursorStyle) {
        self.wanted.cursor_style = style;
    }

    /// How the cursor shows.
    pub fn cursor_style(&self) -> CursorStyle {
        self.wanted.cursor_style
    }

    /// Sets what becomes of text that does not fit. It starts as [`Overflow::Wrap`].
    #[doc(alias = "clip", alias = "lineWrap", alias = "noLineWrap")]
    pub fn set_overflow(&mut self, overflow: Overflow) {
        self.overflow = overflow;
    }

    /// What becomes of text that does not fit.
    pub fn overflow(&self) -> Overflow {
        self.overflow
    }

    /// Sets the code shown for characters that the ROM lacks and that have no stand-in. It starts
    /// as `b'?'`; 0 to 7 are the custom glyphs.
    pub fn set_fallback(&mut self, code: u8) {
        self.fallback = code;
    }

    /// The code shown for characters that have no stand-in.
    pub fn fallback(&self) -> u8 {
        self.fallback
    }

    /// Defines a custom glyph: one byte a row from the top, the leftmost dot in bit 4. Missing rows
    /// are blank. The cursor does not move. Automatic glyphs leave this slot to you from now on.
    ///
    /// # Errors
    ///
    /// [`Error::NoSuchGlyph`] for more than 8 rows; with the tall font, for more than 11 rows or a
    /// glyph above 3.
    #[doc(alias = "createChar", alias = "create_char", alias = "custom_char")]
    pub fn define_glyph(&mut self, glyph: Glyph, rows: &[u8]) -> Result<(), Error<B::Error>> {
        if glyph.get() >= self.panel.slots() || rows.len() > self.panel.glyph_height().into() {
            return Err(Error::NoSuchGlyph);
        }
        let row_at = |y| rows.get(usize::from(y)).map_or(0, |dots| *dots);
        self.wanted.draw_glyph(glyph.get(), row_at, &self.panel);
        Ok(())
    }

    /// The rows of a glyph that you have defined.
    pub fn glyph(&self, glyph: Glyph) -> Option<&[u8]> {
        self.wanted.glyph(glyph.get(), &self.panel)
    }

    /// Writes one ROM code at the cursor, and wraps or clips like text.
    #[doc(alias = "write_byte")]
    pub fn write_code(&mut self, code: u8) {
        self.put(code);
        self.reader = Reader::new();
    }

    /// Makes the buffer follow an instruction.
    pub(super) fn follow(&mut self, instruction: Instruction) {
        match instruction {
            Instruction::Clear => self.glyphs.clear(),
            Instruction::WriteData(_) if self.wanted.glyph_address.is_none() => {
                self.glyphs.note(self.wanted.cursor, None);
            }
            _ => {}
        }
        self.wanted.apply(instruction, &self.panel);
        self.edge = Edge::Inside;
    }

    /// Writes a code and moves on. Returns its cell, unless it was clipped.
    pub(super) fn put(&mut self, code: u8) -> Option<u8> {
        if matches!(self.edge, Edge::RowEnd | Edge::Bottom) {
            return None;
        }
        let cell = self.wanted.cursor;
        self.wanted.glyph_address = None;
        self.follow(Instruction::WriteData(code));
        // Off the glass, or while the display follows the cursor, text runs on in DDRAM order.
        if let (Some(place), false) = (self.panel.place_of(cell), self.wanted.shift_on_write) {
            self.move_past(place);
        }
        Some(cell)
    }

    fn move_past(&mut self, place: u8) {
        let columns = self.panel.columns();
        let (row, column) = (place / columns, place % columns);
        let next = row * columns + step(column, self.wanted.cursor_moves, columns);
        let (next, edge) = match self.overflow {
            _ if next != self.line_start(row) => (next, Edge::Inside),
            Overflow::Wrap => (self.line_start(row + 1), Edge::Wrapped(row)),
            Overflow::Clip => (place, Edge::RowEnd),
        };
        self.move_to_place(next);
        self.edge = edge;
    }

    fn move_to_place(&mut self, place: u8) {
        self.wanted.move_to(self.panel.cell_at(place));
        self.edge = Edge::Inside;
    }

    /// Where text enters a row: its right end, if the cursor moves left.
    fn line_start(&self, row: u8) -> u8 {
        let columns = self.panel.columns();
        match self.wanted.cursor_moves {
            Side::Left => row * columns + columns - 1,
            Side::Right => row * columns,
        }
    }

    /// Goes to the start of the row last written to, or of a later one.
    pub(super) fn return_to_line(&mut self, down: u8) {
        let row = down
            + match self.edge {
                Edge::Bottom => return,
                Edge::Wrapped(row) => row,
                Edge::Inside | Edge::RowEnd => {
                    // From a hidden cell, that is the nearest row before it in DDRAM.
                    let mut earlier = (0..=self.wanted.cursor).rev();
                    let place = earlier.find_map(|cell| self.panel.place_of(cell));
                    place.unwrap_or(0) / self.panel.columns()
                }
            };
        if self.overflow == Overflow::Clip && row == self.panel.rows() {
            self.edge = Edge::Bottom;
        } else {
            self.move_to_place(self.line_start(row));
        }
    }
}
