//! Text, cursor and glyphs in the cell buffer. Nothing here touches the bus.

use core::fmt;

use super::Hd44780;
use super::instruction::{CursorStyle, Glyph, Instruction, Side};
use super::state::{GLYPH_DOTS, State, step};
use crate::bus::Wiring;
use crate::error::Error;

impl<B: Wiring> Hd44780<B> {
    /// Fills the buffer with spaces and puts the cursor at the top left. Unlike
    /// [`Instruction::Clear`], it costs only the cells that end up different.
    pub fn clear(&mut self) {
        self.wanted.cells = State::CLEARED.cells;
        self.move_to_place(0);
    }

    /// Puts the cursor on a cell, counted from 0 with the display unshifted.
    ///
    /// # Errors
    ///
    /// [`Error::OffScreen`]; the cursor then stays where it was.
    pub fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Error<B::Error>> {
        if column >= self.panel.columns() || row >= self.panel.rows() {
            return Err(Error::OffScreen);
        }
        self.move_to_place(row * self.panel.columns() + column);
        Ok(())
    }

    /// The cursor's column and row, or `None` if an [`Instruction`] moved it off the glass.
    pub fn cursor(&self) -> Option<(u8, u8)> {
        let place = self.panel.place_of(self.wanted.cursor)?;
        Some((place % self.panel.columns(), place / self.panel.columns()))
    }

    /// Sets how the cursor shows from the next flush on.
    pub fn set_cursor_style(&mut self, style: CursorStyle) {
        self.wanted.cursor_style = style;
    }

    /// Sets the code shown for characters that the ROM lacks. It starts as `b'?'`; 0 to 7 are the
    /// custom glyphs.
    pub fn set_fallback(&mut self, code: u8) {
        self.fallback = code;
    }

    /// Defines a custom glyph: one byte a row from the top, the leftmost dot in bit 4. Missing
    /// rows are blank. The cursor does not move.
    ///
    /// # Errors
    ///
    /// [`Error::NoSuchGlyph`] for more than 8 rows; with the tall font, for more than 11 rows or a
    /// glyph above 3.
    pub fn define_glyph(&mut self, glyph: Glyph, rows: &[u8]) -> Result<(), Error<B::Error>> {
        let height = if self.panel.tall_font { 11 } else { 8 };
        let start = usize::from(self.glyph_code(glyph)) * 8;
        let slot = self.wanted.glyph_rows.get_mut(start..start + height);
        let slot = slot
            .filter(|_| rows.len() <= height)
            .ok_or(Error::NoSuchGlyph)?;
        for (index, row) in slot.iter_mut().enumerate() {
            *row = rows.get(index).map_or(0, |dots| dots & GLYPH_DOTS);
        }
        Ok(())
    }

    /// Writes one ROM code at the cursor, and wraps like text.
    pub fn write_code(&mut self, code: u8) {
        let place = self.panel.place_of(self.wanted.cursor);
        self.wanted.glyph_address = None;
        self.wanted.apply(Instruction::WriteData(code), &self.panel);
        self.wrapped_from = None;
        // Off the glass, or while the display follows the cursor, text runs on in DDRAM order.
        let Some(place) = place.filter(|_| !self.wanted.shift_on_write) else {
            return;
        };
        let columns = self.panel.columns();
        let (row, column) = (place / columns, place % columns);
        let next = row * columns + step(column, self.wanted.cursor_moves, columns);
        if next == self.line_start(row) {
            self.move_to_place(self.line_start(row + 1));
            self.wrapped_from = Some(row);
        } else {
            self.move_to_place(next);
        }
    }

    fn glyph_code(&self, glyph: Glyph) -> u8 {
        glyph.get() << u8::from(self.panel.tall_font)
    }

    fn move_to_place(&mut self, place: u8) {
        self.wanted.move_to(self.panel.cell_at(place));
        self.wrapped_from = None;
    }

    /// Where text enters a row: its right end, if the cursor moves left.
    fn line_start(&self, row: u8) -> u8 {
        let columns = self.panel.columns();
        row * columns
            + if self.wanted.cursor_moves == Side::Left {
                columns - 1
            } else {
                0
            }
    }

    /// Goes to the start of the row last written to, or of a later one.
    fn return_to_line(&mut self, down: u8) {
        // From a hidden cell, that is the nearest row before it in DDRAM.
        let place = (0..=self.wanted.cursor)
            .rev()
            .find_map(|cell| self.panel.place_of(cell));
        let row = self
            .wrapped_from
            .unwrap_or(place.unwrap_or(0) / self.panel.columns());
        self.move_to_place(self.line_start(row + down));
    }

    fn print(&mut self, character: char) {
        let glyph = Glyph::from_char(character).map(|glyph| self.glyph_code(glyph));
        if let Some(code) = glyph
            .filter(|code| *code < 8)
            .or_else(|| self.panel.rom.code(character))
        {
            self.write_code(code);
        } else if let Some(codes) = self.panel.rom.voiced_kana(character) {
            codes.into_iter().for_each(|code| self.write_code(code));
        } else {
            self.write_code(self.fallback);
        }
    }
}

/// Text wraps in reading order, and from the last cell to the first. `\n` goes to the start of the
/// next row, `\r` to the start of this one, and a tab is a space; other control characters and
/// byte-order marks are dropped. Writing never fails.
impl<B: Wiring> fmt::Write for Hd44780<B> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            match character {
                '\n' => self.return_to_line(1),
                '\r' => self.return_to_line(0),
                '\t' => self.print(' '),
                // The combining voicing marks of decomposed kana.
                '\u{3099}' => self.print('゛'),
                '\u{309A}' => self.print('゜'),
                '\u{FEFF}' => {}
                _ if character.is_control() => {}
                _ => self.print(character),
            }
        }
        Ok(())
    }
}
