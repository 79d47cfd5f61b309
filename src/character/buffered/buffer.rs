//! The buffer, and how its cursor moves through the panel's rows.

use super::glyphs::{Glyphs, NoAutoGlyphs};
use super::reader::Reader;
use super::state::State;
use crate::character::instruction::{Instruction, Side};
use crate::character::panel::Panel;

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
    /// It goes on in the next row, and after the last row the rows move up, as in a terminal. They
    /// move only when more text comes, so a final line break leaves no empty row.
    Scroll,
}

/// Whether text has run into an edge of the glass.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Edge {
    Inside,
    /// The last character filled this row. A line break after it belongs to that row.
    Wrapped(u8),
    /// The cursor's row is full, and the cursor has stayed on its last cell.
    RowEnd,
    /// A line break has left the last row.
    Bottom,
}

/// Text, glyphs and modes as the user wants them. It knows nothing of the bus.
#[derive(Debug)]
#[repr(C)]
pub(super) struct Buffer<G> {
    edge: Edge,
    overflow: Overflow,
    /// Set while `overflow` is `Scroll`. As a pointer, only a program that scrolls links the code.
    scroller: Option<fn(&mut Self)>,
    pub fallback: u8,
    pub panel: Panel,
    pub state: State,
    pub reader: Reader,
    pub glyphs: G,
}

impl Buffer<NoAutoGlyphs> {
    #[inline(always)]
    pub fn new(panel: Panel) -> Self {
        Self {
            edge: Edge::Inside,
            overflow: Overflow::Wrap,
            scroller: None,
            fallback: b'?',
            panel: panel.unpacked(),
            state: State::new(panel.layout.cell_at(0, 0)),
            reader: Reader::new(),
            glyphs: NoAutoGlyphs,
        }
    }

    #[inline(always)]
    pub fn with_glyphs<G: Glyphs>(self, glyphs: G) -> Buffer<G> {
        Buffer {
            edge: self.edge,
            overflow: self.overflow,
            scroller: self.scroller.and(Some(Buffer::scroll)),
            fallback: self.fallback,
            panel: self.panel,
            state: self.state,
            reader: self.reader,
            glyphs,
        }
    }
}

impl<G: Glyphs> Buffer<G> {
    pub fn overflow(&self) -> Overflow {
        self.overflow
    }

    #[inline(always)]
    pub fn set_overflow(&mut self, overflow: Overflow) {
        if overflow == Overflow::Wrap && self.is_past_edge() {
            let (row, is_full) = (self.row_last_written(), self.edge == Edge::RowEnd);
            self.enter_row(self.panel.layout.row_after(row));
            if is_full {
                self.edge = Edge::Wrapped(row);
            }
        }
        self.overflow = overflow;
        self.scroller = (overflow == Overflow::Scroll).then_some(Self::scroll);
    }

    /// Moves the cursor, and parts the text to come from the text so far.
    #[inline(never)]
    pub fn jump_to(&mut self, column: u8, row: u8) {
        self.move_to(column, row);
        self.reader.reset();
    }

    /// Does what the controller does with the user's instruction.
    pub fn follow(&mut self, instruction: Instruction) {
        match instruction {
            Instruction::Clear => self.glyphs.clear(),
            Instruction::WriteData(_) if self.state.glyph_address.is_none() => {
                self.glyphs.note(self.state.cursor, None);
            }
            _ => {}
        }
        self.state.apply(instruction, &self.panel.layout);
        self.edge = Edge::Inside;
        self.reader.reset();
    }

    /// Writes a code and moves on. Returns its cell, unless it was clipped.
    pub fn put(&mut self, code: u8) -> Option<u8> {
        if self.is_past_edge() {
            let scroll = self.scroller?;
            if self.edge == Edge::RowEnd {
                self.return_to_line(true);
            }
            if self.edge == Edge::Bottom {
                scroll(self);
            }
        }
        let cell = self.state.cursor;
        self.glyphs.note(cell, None);
        self.state.write_cell(code, &self.panel.layout);
        self.edge = Edge::Inside;
        // Off the glass, or while the display follows the cursor, text runs on in DDRAM's order.
        if !self.state.shift_on_write {
            if let Some((column, row)) = self.panel.layout.position_of(cell) {
                self.move_past(column, row);
            }
        }
        Some(cell)
    }

    /// Goes to the start of the row last written to, or of the next.
    pub fn return_to_line(&mut self, to_next: bool) {
        if self.edge == Edge::Bottom {
            match self.scroller {
                Some(scroll) if to_next => scroll(self),
                _ => return,
            }
        }
        let row = self.row_last_written();
        let next = self.panel.layout.row_after(row);
        if to_next && next == 0 && self.overflow != Overflow::Wrap {
            self.edge = Edge::Bottom;
        } else {
            self.enter_row(if to_next { next } else { row });
        }
    }

    fn is_past_edge(&self) -> bool {
        matches!(self.edge, Edge::RowEnd | Edge::Bottom)
    }

    fn row_last_written(&self) -> u8 {
        if let Edge::Wrapped(row) = self.edge {
            return row;
        }
        // From a hidden cell, that is the nearest row before it in DDRAM.
        let mut earlier = (0..self.state.cursor + 1).rev();
        let position = earlier.find_map(|cell| self.panel.layout.position_of(cell));
        position.map_or(0, |(_, row)| row)
    }

    fn move_past(&mut self, column: u8, row: u8) {
        let next = match self.state.cursor_moves {
            Side::Left => column.wrapping_sub(1),
            Side::Right => column + 1,
        };
        let next_row = self.panel.layout.row_after(row);
        let stays = match self.overflow {
            Overflow::Wrap => false,
            Overflow::Clip => true,
            Overflow::Scroll => next_row == 0,
        };
        if next < self.panel.layout.columns {
            self.move_to(next, row);
        } else if stays {
            self.move_to(column, row);
            self.edge = Edge::RowEnd;
        } else {
            self.enter_row(next_row);
            self.edge = Edge::Wrapped(row);
        }
    }

    /// Moves each row up, and goes to the start of the last, which is blank.
    fn scroll(&mut self) {
        let layout = &self.panel.layout;
        for row in 0..layout.rows {
            for column in 0..layout.columns {
                let cell = layout.cell_at(column, row);
                let below = (row + 1 < layout.rows).then(|| layout.cell_at(column, row + 1));
                self.state
                    .set_cell(cell, below.map_or(b' ', |below| self.state.cell(below)));
                self.glyphs
                    .note(cell, below.and_then(|below| self.glyphs.noted(below)));
                self.reader.note_moved(below, cell);
            }
        }
        self.enter_row(layout.rows - 1);
    }

    /// Text enters a row at its right end if the cursor moves left.
    #[inline(never)]
    fn enter_row(&mut self, row: u8) {
        match self.state.cursor_moves {
            Side::Left => self.move_to(self.panel.layout.columns - 1, row),
            Side::Right => self.move_to(0, row),
        }
    }

    #[inline(never)]
    fn move_to(&mut self, column: u8, row: u8) {
        self.state.move_to(self.panel.layout.cell_at(column, row));
        self.edge = Edge::Inside;
    }
}
