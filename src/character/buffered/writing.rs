//! The user's calls that change only the buffer.

use core::fmt;

use super::Hd44780;
use super::buffer::Overflow;
use super::glyphs::Glyphs;
use crate::bus::Wiring;
use crate::character::instruction::{CursorStyle, Glyph};
use crate::error::Error;

impl<B: Wiring, G: Glyphs> Hd44780<B, G> {
    /// Fills the buffer with spaces, puts the cursor at the top left, and undoes any display
    /// shift. Unlike [`Instruction::Clear`](crate::character::Instruction::Clear), it costs only
    /// the cells that end up different.
    #[doc(alias = "clear_buffer")]
    pub fn clear(&mut self) {
        self.buffer.state.clear();
        self.buffer.glyphs.clear();
        self.buffer.jump_to(0, 0);
    }

    /// Puts the cursor on a cell, counted from 0 with the display unshifted.
    ///
    /// # Errors
    ///
    /// [`Error::OffScreen`]; the cursor then stays where it was.
    #[doc(alias = "setCursor", alias = "set_cursor_xy", alias = "set_cursor_pos")]
    pub fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Error<B::Error>> {
        if !self.buffer.panel.layout.contains(column, row) {
            return Err(Error::OffScreen);
        }
        self.buffer.jump_to(column, row);
        Ok(())
    }

    /// The cursor's column and row, or `None` if an [instruction](Self::execute) moved it off the
    /// glass.
    pub fn cursor(&self) -> Option<(u8, u8)> {
        self.buffer
            .panel
            .layout
            .position_of(self.buffer.state.cursor)
    }

    /// Sets how the cursor shows from the next flush on.
    #[doc(
        alias = "blink",
        alias = "noCursor",
        alias = "set_cursor_blink",
        alias = "set_cursor_visibility"
    )]
    pub fn set_cursor_style(&mut self, style: CursorStyle) {
        self.buffer.state.cursor_style = style;
    }

    /// How the cursor shows.
    pub fn cursor_style(&self) -> CursorStyle {
        self.buffer.state.cursor_style
    }

    /// Sets what becomes of text that does not fit. It starts as [`Overflow::Wrap`].
    #[doc(alias = "clip", alias = "lineWrap", alias = "noLineWrap")]
    #[inline(always)]
    pub fn set_overflow(&mut self, overflow: Overflow) {
        self.buffer.set_overflow(overflow);
    }

    /// What becomes of text that does not fit.
    pub fn overflow(&self) -> Overflow {
        self.buffer.overflow()
    }

    /// Sets the code shown for characters that the ROM lacks and that have no stand-in. It starts
    /// as `b'?'`; 0 to 7 are the custom glyphs.
    pub fn set_fallback(&mut self, code: u8) {
        self.buffer.fallback = code;
    }

    /// The code shown for characters that have no stand-in.
    pub fn fallback(&self) -> u8 {
        self.buffer.fallback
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
        let layout = &self.buffer.panel.layout;
        if !layout.fits_glyph(glyph.get(), rows.len()) {
            return Err(Error::NoSuchGlyph);
        }
        let top = layout.slot_address(glyph.get());
        for y in 0..layout.glyph_height() {
            let dots = rows.get(usize::from(y)).map_or(0, |dots| *dots);
            self.buffer.state.set_glyph_row(top + y, dots);
        }
        Ok(())
    }

    /// The rows of a glyph that you have defined.
    pub fn glyph(&self, glyph: Glyph) -> Option<&[u8]> {
        self.buffer
            .state
            .glyph(glyph.get(), &self.buffer.panel.layout)
    }

    /// Writes one ROM code at the cursor, and overflows like text.
    #[doc(alias = "write_byte")]
    pub fn write_code(&mut self, code: u8) {
        self.buffer.put(code);
        self.buffer.reader.reset();
    }
}

/// Each character takes one cell: its own code, an automatic glyph, its nearest stand-in, or the
/// fallback. Combining marks join the character before them.
///
/// `\n` goes to the start of the next row, `\r` to the start of this one, and a tab is a space.
/// Other control characters, terminal escape sequences and zero-width characters are dropped. Text
/// that does not fit goes as [`set_overflow`](Hd44780::set_overflow) says. Writing never fails.
impl<B: Wiring, G: Glyphs> fmt::Write for Hd44780<B, G> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.buffer.write(text);
        Ok(())
    }
}
