//! Where unbuffered text goes next, and the transfers that keep it within the panel's rows.

use crate::character::controller::Transfer;
use crate::character::instruction::{Glyph, Instruction, Side};
use crate::character::layout::Layout;

#[derive(Debug)]
#[repr(C)]
pub(super) struct Cursor {
    pub layout: Layout,
    /// One past the last column once the row is full, so that a line break then skips no row. The
    /// address counter is already at the start of the next.
    column: u8,
    row: u8,
    /// Whether the address counter is somewhere else, as after some instructions.
    is_elsewhere: bool,
    moves_left: bool,
    shifts_display: bool,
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
            is_elsewhere: true,
            moves_left: false,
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
                let slot = Glyph::from_utf8(text).map(Glyph::get);
                let slot = slot.filter(|slot| *slot < self.layout.slots());
                return Action::Code(slot.map_or(b'?', |slot| self.layout.code_of(slot)));
            }
            _ => return Action::Nothing,
        };
        Action::Move(self.move_to(0, row))
    }

    pub fn move_to(&mut self, column: u8, row: u8) -> Transfer {
        (self.column, self.row) = (column, row);
        self.come_back()
    }

    /// Brings the address counter back to the cursor.
    pub fn come_back(&mut self) -> Transfer {
        self.is_elsewhere = false;
        let (column, row) = self.position();
        let cell = self.layout.cell_at(column, row);
        Transfer::of(Instruction::DdramAddress(self.layout.address_of(cell)))
    }

    /// Moves past a code. Returns the address to set, if the next cell is not the next in DDRAM.
    pub fn advance(&mut self) -> Option<Transfer> {
        if self.is_elsewhere | self.moves_left | self.shifts_display {
            return None;
        }
        let (column, row) = self.position();
        (self.column, self.row) = (column + 1, row);
        let jumps = self.column == self.layout.columns || self.column == self.layout.split;
        jumps.then(|| self.come_back())
    }

    /// Follows initialisation.
    pub fn reset_modes(&mut self) {
        (self.moves_left, self.shifts_display) = (false, false);
    }

    /// Follows a Clear, which makes the cursor move right.
    pub fn clear(&mut self) {
        self.moves_left = false;
    }

    pub fn follow(&mut self, instruction: Instruction) {
        let position = match instruction {
            Instruction::Clear | Instruction::Home => {
                self.moves_left &= instruction == Instruction::Home;
                self.layout.position_of(0)
            }
            Instruction::DdramAddress(address) => {
                self.layout.position_of(self.layout.cell_of(address))
            }
            Instruction::EntryMode {
                cursor_moves,
                shift_display,
            } => {
                // Text written in another mode has not been counted.
                self.is_elsewhere |= self.moves_left | self.shifts_display;
                (self.moves_left, self.shifts_display) =
                    (cursor_moves == Side::Left, shift_display);
                return;
            }
            Instruction::DisplayControl { .. } | Instruction::ShiftDisplay(_) => return,
            Instruction::ShiftCursor(_)
            | Instruction::CgramAddress(_)
            | Instruction::WriteData(_) => None,
        };
        self.is_elsewhere = position.is_none();
        (self.column, self.row) = position.unwrap_or((self.column, self.row));
    }

    fn position(&self) -> (u8, u8) {
        if self.column < self.layout.columns {
            (self.column, self.row)
        } else {
            (0, self.layout.row_after(self.row))
        }
    }
}
