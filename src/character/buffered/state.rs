//! What the user wants the controller to hold.

use crate::character::instruction::{CursorStyle, GLYPH_DOTS, Instruction, Side};
use crate::character::layout::{CELLS, GLYPH_BYTES, Layout};

/// All of a controller's RAM has one *index*: the glyph rows, and then the cells. Sent in this
/// order, no cell shows a glyph before it is drawn.
pub(super) const RAM_BYTES: u8 = GLYPH_BYTES + CELLS;
pub(super) const FIRST_CELL: u8 = GLYPH_BYTES;

/// A glyph row that the user has not set. No real row has this value.
const UNDEFINED: u8 = 0xFF;

#[derive(Debug)]
#[repr(C)]
pub struct State {
    /// The cell that text goes to.
    pub(super) cursor: u8,
    /// The address counter, while it points into CGRAM instead of at `cursor`.
    pub(super) glyph_address: Option<u8>,
    pub(super) cursor_moves: Side,
    pub(super) shift_on_write: bool,
    /// Cells to the left.
    pub(super) shift: u8,
    pub(super) on: bool,
    pub(super) cursor_style: CursorStyle,
    glyph_rows: [u8; GLYPH_BYTES as usize],
    cells: [u8; CELLS as usize],
}

/// One step in `side`'s direction around a circle.
pub(super) fn step(value: u8, side: Side, circle: u8) -> u8 {
    match side {
        Side::Left => {
            if value == 0 {
                circle - 1
            } else {
                value - 1
            }
        }
        Side::Right => {
            if value + 1 == circle {
                0
            } else {
                value + 1
            }
        }
    }
}

/// The display shift after the text has moved one cell to `side`.
pub(super) fn shifted(shift: u8, side: Side, layout: &Layout) -> u8 {
    let growth = match side {
        Side::Left => Side::Right,
        Side::Right => Side::Left,
    };
    step(shift, growth, layout.line_cells)
}

impl State {
    /// Blank and on.
    #[inline(always)]
    pub(super) fn new(cursor: u8) -> Self {
        Self {
            cursor,
            glyph_address: None,
            cursor_moves: Side::Right,
            shift_on_write: false,
            shift: 0,
            on: true,
            cursor_style: CursorStyle::Hidden,
            glyph_rows: [UNDEFINED; GLYPH_BYTES as usize],
            cells: [b' '; CELLS as usize],
        }
    }

    /// Does what the controller would.
    pub(super) fn apply(&mut self, instruction: Instruction, layout: &Layout) {
        match instruction {
            Instruction::Clear => {
                self.clear();
                self.move_to(0);
                self.cursor_moves = Side::Right;
            }
            Instruction::Home => {
                self.move_to(0);
                self.shift = 0;
            }
            Instruction::EntryMode {
                cursor_moves,
                shift_display,
            } => (self.cursor_moves, self.shift_on_write) = (cursor_moves, shift_display),
            Instruction::DisplayControl { on, cursor } => {
                (self.on, self.cursor_style) = (on, cursor)
            }
            Instruction::ShiftCursor(side) => self.step_address(side),
            Instruction::ShiftDisplay(side) => self.shift = shifted(self.shift, side, layout),
            Instruction::CgramAddress(address) => self.glyph_address = Some(address),
            Instruction::DdramAddress(address) => self.move_to(layout.cell_of(address)),
            Instruction::WriteData(byte) => match self.glyph_address {
                Some(address) => {
                    self.set_glyph_row(address, byte);
                    self.step_address(self.cursor_moves);
                }
                None => self.write_cell(byte, layout),
            },
        }
    }

    /// Blanks the cells, and undoes the shift.
    pub(super) fn clear(&mut self) {
        self.cells.fill(b' ');
        self.shift = 0;
    }

    /// Writes at the cursor, which moves on in DDRAM's order.
    pub(super) fn write_cell(&mut self, code: u8, layout: &Layout) {
        self.set_cell(self.cursor, code);
        if self.shift_on_write {
            self.shift = step(self.shift, self.cursor_moves, layout.line_cells);
        }
        self.move_to(step(self.cursor, self.cursor_moves, CELLS));
    }

    pub(super) fn move_to(&mut self, cell: u8) {
        (self.cursor, self.glyph_address) = (cell, None);
    }

    fn step_address(&mut self, side: Side) {
        match &mut self.glyph_address {
            Some(address) => *address = step(*address, side, GLYPH_BYTES),
            None => self.cursor = step(self.cursor, side, CELLS),
        }
    }

    pub(super) fn cell(&self, cell: u8) -> u8 {
        self.cells.get(usize::from(cell)).map_or(b' ', |code| *code)
    }

    pub(super) fn set_cell(&mut self, cell: u8, code: u8) {
        if let Some(cell) = self.cells.get_mut(usize::from(cell)) {
            *cell = code;
        }
    }

    pub(super) fn glyph_row(&self, address: u8) -> Option<u8> {
        let row = *self.glyph_rows.get(usize::from(address))?;
        (row != UNDEFINED).then_some(row)
    }

    pub(super) fn set_glyph_row(&mut self, address: u8, dots: u8) {
        self.glyph_rows[usize::from(address % GLYPH_BYTES)] = dots & GLYPH_DOTS;
    }

    /// The rows of a slot, if they are all defined.
    pub(super) fn glyph(&self, slot: u8, layout: &Layout) -> Option<&[u8]> {
        let top = usize::from(layout.slot_address(slot));
        let rows = self
            .glyph_rows
            .get(top..top + usize::from(layout.glyph_height()));
        rows.filter(|rows| !rows.contains(&UNDEFINED))
    }

    /// The byte at an index, unless any will do.
    pub(super) fn byte(&self, index: u8) -> Option<u8> {
        match index.checked_sub(FIRST_CELL) {
            Some(cell) => Some(self.cell(cell)),
            None => self.glyph_row(index),
        }
    }

    /// The index that the address counter points at.
    pub(super) fn index(&self) -> u8 {
        self.glyph_address.unwrap_or(FIRST_CELL + self.cursor)
    }

    pub(super) fn entry_mode(&self) -> Instruction {
        Instruction::EntryMode {
            cursor_moves: self.cursor_moves,
            shift_display: self.shift_on_write,
        }
    }

    pub(super) fn control(&self) -> Instruction {
        Instruction::DisplayControl {
            on: self.on,
            cursor: self.cursor_style,
        }
    }
}
