//! Where unbuffered text goes next, and the transfers that keep it within the panel's rows.

use crate::character::controller::Transfer;
use crate::character::instruction::{Glyph, Instruction, Side};
use crate::character::layout::{CELLS, Layout};

#[derive(Debug)]
#[repr(C)]
pub(super) struct Cursor {
    pub layout: Layout,
    /// One past the last column once the row is full, so that a line break then skips no row. The
    /// address counter is already at the start of the next.
    column: u8,
    row: u8,
    flow: Flow,
    /// Where the next code goes, unless text flows along the rows.
    cell: u8,
    /// How the entry mode makes text flow from a new position.
    entry_flow: Flow,
    shifts_display: bool,
}

/// How text moves on. Off the rows, the value is what each code adds to the cell, in a circle.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(u8)]
enum Flow {
    IntoGlyphs = 0,
    RightInRam = 1,
    LeftInRam = CELLS - 1,
    AlongRows,
}

/// What a byte of text asks for.
pub(super) enum Action {
    Code(u8),
    Move(Transfer),
    Nothing,
}

impl Cursor {
    #[inline(always)]
    pub fn new(layout: &Layout) -> Self {
        Self {
            layout: layout.unpacked(),
            column: 0,
            row: 0,
            flow: Flow::AlongRows,
            cell: 0,
            entry_flow: Flow::AlongRows,
            shifts_display: false,
        }
    }

    /// The action for the first byte of `text`. A character's later bytes have none.
    pub fn read(&mut self, text: &[u8]) -> Action {
        let row = match text {
            [b'\n', ..] => self.layout.row_after(self.row),
            [b'\r', ..] => self.row,
            [b'\t', ..] => return Action::Code(b' '),
            [code @ b' '..=b'~', ..] => return Action::Code(*code),
            [0xC0..=0xFF, ..] => {
                let code = Glyph::from_utf8(text).map(|glyph| self.layout.code_of(glyph.get()));
                return Action::Code(code.filter(|code| *code < 8).unwrap_or(b'?'));
            }
            _ => return Action::Nothing,
        };
        Action::Move(self.move_to(0, row))
    }

    pub fn move_to(&mut self, column: u8, row: u8) -> Transfer {
        (self.column, self.row) = (column, row);
        self.go_to_position()
    }

    fn go_to_position(&mut self) -> Transfer {
        let (column, row) = self.position();
        (self.cell, self.flow) = (self.layout.cell_at(column, row), self.entry_flow);
        self.address()
    }

    /// Brings the address counter back from CGRAM to where the text was.
    pub fn come_back(&mut self) -> Transfer {
        if self.flow == Flow::AlongRows || self.cell == self.cell_at_position() {
            return self.go_to_position();
        }
        self.flow = self.flow_in_ram();
        self.address()
    }

    /// Moves past a code. Returns the address to set, if the next cell is not the next in DDRAM.
    pub fn advance(&mut self) -> Option<Transfer> {
        if self.flow != Flow::AlongRows {
            self.step(self.flow);
            return None;
        }
        let (column, row) = self.position();
        (self.column, self.row) = (column + 1, row);
        let jumps = self.column == self.layout.columns || self.column == self.layout.split;
        jumps.then(|| self.go_to_position())
    }

    /// Follows initialisation.
    pub fn reset_modes(&mut self) {
        (self.entry_flow, self.shifts_display) = (Flow::AlongRows, false);
    }

    /// Follows a Clear, which makes the cursor move right.
    pub fn clear(&mut self) {
        self.set_entry_mode(Side::Right, self.shifts_display);
    }

    pub fn follow(&mut self, instruction: Instruction) {
        if self.flow == Flow::AlongRows {
            self.cell = self.cell_at_position();
        }
        let is_in_glyphs = self.flow == Flow::IntoGlyphs;
        match instruction {
            Instruction::Clear => {
                self.clear();
                self.jump(0);
            }
            Instruction::Home => self.jump(0),
            Instruction::DdramAddress(address) => self.jump(self.layout.cell_of(address)),
            Instruction::CgramAddress(_) => self.flow = Flow::IntoGlyphs,
            Instruction::EntryMode {
                cursor_moves,
                shift_display,
            } => {
                self.set_entry_mode(cursor_moves, shift_display);
                if !is_in_glyphs && self.flow != self.entry_flow {
                    self.flow = self.flow_in_ram();
                }
            }
            Instruction::ShiftCursor(Side::Left) if !is_in_glyphs => self.stray(Flow::LeftInRam),
            Instruction::ShiftCursor(Side::Right) if !is_in_glyphs => self.stray(Flow::RightInRam),
            Instruction::WriteData(_) if !is_in_glyphs => self.stray(self.flow_in_ram()),
            _ => {}
        }
    }

    fn set_entry_mode(&mut self, cursor_moves: Side, shifts_display: bool) {
        self.shifts_display = shifts_display;
        self.entry_flow = match cursor_moves {
            Side::Left => Flow::LeftInRam,
            Side::Right if shifts_display => Flow::RightInRam,
            Side::Right => Flow::AlongRows,
        };
    }

    fn jump(&mut self, cell: u8) {
        self.cell = cell;
        match self.layout.position_of(cell) {
            Some(position) => ((self.column, self.row), self.flow) = (position, self.entry_flow),
            None => self.flow = self.flow_in_ram(),
        }
    }

    /// Takes one step that does not keep to the rows.
    fn stray(&mut self, direction: Flow) {
        self.step(direction);
        self.flow = self.flow_in_ram();
    }

    fn step(&mut self, direction: Flow) {
        self.cell += direction as u8;
        if self.cell >= CELLS {
            self.cell -= CELLS;
        }
    }

    fn flow_in_ram(&self) -> Flow {
        match self.entry_flow {
            Flow::AlongRows => Flow::RightInRam,
            flow => flow,
        }
    }

    fn address(&self) -> Transfer {
        Transfer::of(Instruction::DdramAddress(self.layout.address_of(self.cell)))
    }

    fn cell_at_position(&self) -> u8 {
        let (column, row) = self.position();
        self.layout.cell_at(column, row)
    }

    fn position(&self) -> (u8, u8) {
        if self.column < self.layout.columns {
            (self.column, self.row)
        } else {
            (0, self.layout.row_after(self.row))
        }
    }
}
