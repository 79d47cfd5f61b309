//! Everything that a controller holds, and the instructions that lead from one state to another.

use core::ops::Range;

use super::instruction::{CursorStyle, Instruction, Side};
use super::panel::{CELLS, GLYPH_BYTES, Panel};

const GLYPH_DOTS: u8 = 0x1F;
/// No glyph row has this value, so a defined row always differs from an unknown one.
const UNDEFINED: u8 = 0xFF;

#[derive(Clone, Copy, Debug)]
pub struct State {
    pub(super) cells: [u8; CELLS as usize],
    pub(super) glyph_rows: [u8; GLYPH_BYTES as usize],
    pub(super) cursor: u8,
    /// The address counter, while it points into CGRAM instead of at `cursor`.
    pub(super) glyph_address: Option<u8>,
    pub(super) cursor_moves: Side,
    pub(super) shift_on_write: bool,
    /// Cells to the left.
    pub(super) shift: u8,
    pub(super) on: bool,
    pub(super) cursor_style: CursorStyle,
}

/// How much of a state a flush must reach.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scope {
    /// Only the on-state and the cursor's style.
    Switch,
    /// What can be seen.
    Visible,
    /// The entry mode and the address counter too.
    Exact,
}

/// One step in `side`'s direction around a circle.
pub(super) fn step(value: u8, side: Side, circle: u8) -> u8 {
    (value + if side == Side::Right { 1 } else { circle - 1 }) % circle
}

/// How many bytes [`State::forget`] counts through: the glyph rows, and then the cells.
pub(super) const RAM_BYTES: u8 = GLYPH_BYTES + CELLS;

pub(super) const PLAIN_ENTRY: Instruction = Instruction::EntryMode {
    cursor_moves: Side::Right,
    shift_display: false,
};

impl State {
    /// What initialisation leaves, before the glass is switched on.
    pub(super) const CLEARED: Self = Self {
        cells: [b' '; CELLS as usize],
        glyph_rows: [UNDEFINED; GLYPH_BYTES as usize],
        cursor: 0,
        glyph_address: None,
        cursor_moves: Side::Right,
        shift_on_write: false,
        shift: 0,
        on: false,
        cursor_style: CursorStyle::Hidden,
    };

    /// Does what the controller would.
    pub(super) fn apply(&mut self, instruction: Instruction, panel: &Panel) {
        match instruction {
            Instruction::Clear => {
                (self.cells, self.cursor_moves) = (Self::CLEARED.cells, Side::Right);
                self.go_home();
            }
            Instruction::Home => self.go_home(),
            Instruction::EntryMode {
                cursor_moves,
                shift_display,
            } => {
                (self.cursor_moves, self.shift_on_write) = (cursor_moves, shift_display);
            }
            Instruction::DisplayControl { on, cursor } => {
                (self.on, self.cursor_style) = (on, cursor)
            }
            Instruction::ShiftCursor(side) => self.step_address(side),
            Instruction::ShiftDisplay(side) => {
                let growth = if side == Side::Left {
                    Side::Right
                } else {
                    Side::Left
                };
                self.shift = step(self.shift, growth, panel.shift_period());
            }
            Instruction::CgramAddress(address) => self.glyph_address = Some(address % GLYPH_BYTES),
            Instruction::DdramAddress(address) => self.move_to(panel.cell_of(address).unwrap_or(0)),
            Instruction::WriteData(byte) => self.write(byte, panel),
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

    pub(super) fn draw_glyph(&mut self, slot: u8, row_at: impl Fn(u8) -> u8, panel: &Panel) {
        let rows = self
            .glyph_rows
            .iter_mut()
            .skip(usize::from(slot * panel.slot_bytes()));
        for (y, row) in (0..panel.glyph_height()).zip(rows) {
            *row = row_at(y) & GLYPH_DOTS;
        }
    }

    /// The rows of a slot, if they are all defined.
    pub(super) fn glyph(&self, slot: u8, panel: &Panel) -> Option<&[u8]> {
        let start = usize::from(slot * panel.slot_bytes());
        let rows = self
            .glyph_rows
            .get(start..start + usize::from(panel.glyph_height()));
        rows.filter(|rows| !rows.contains(&UNDEFINED))
    }

    /// Their CGRAM addresses.
    pub(super) fn defined_glyph_rows(&self) -> impl Iterator<Item = u8> {
        let rows = (0..).zip(&self.glyph_rows);
        rows.filter_map(|(address, row)| (*row != UNDEFINED).then_some(address))
    }

    /// Makes these bytes of RAM differ from the goal's, so that they are sent again.
    pub(super) fn forget(&mut self, bytes: Range<u8>, goal: &Self) {
        for byte in bytes {
            match byte.checked_sub(GLYPH_BYTES) {
                None => self.glyph_rows[usize::from(byte)] = UNDEFINED,
                Some(cell) => self.set_cell(cell, !goal.cell(cell)),
            }
        }
    }

    pub(super) fn move_to(&mut self, cell: u8) {
        (self.cursor, self.glyph_address) = (cell, None);
    }

    fn go_home(&mut self) {
        self.move_to(0);
        self.shift = 0;
    }

    fn step_address(&mut self, side: Side) {
        match &mut self.glyph_address {
            Some(address) => *address = step(*address, side, GLYPH_BYTES),
            None => self.cursor = step(self.cursor, side, CELLS),
        }
    }

    fn write(&mut self, byte: u8, panel: &Panel) {
        if let Some(address) = self.glyph_address {
            self.glyph_rows[usize::from(address % GLYPH_BYTES)] = byte & GLYPH_DOTS;
        } else {
            self.set_cell(self.cursor, byte);
            if self.shift_on_write {
                self.shift = step(self.shift, self.cursor_moves, panel.shift_period());
            }
        }
        self.step_address(self.cursor_moves);
    }

    pub(super) fn address(&self, panel: &Panel) -> Instruction {
        match self.glyph_address {
            Some(address) => Instruction::CgramAddress(address),
            None => Instruction::DdramAddress(panel.address_of(self.cursor)),
        }
    }

    fn entry_mode(&self) -> Instruction {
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

    /// The next instruction on the way from this state to `goal`.
    pub(super) fn next_toward(
        &self,
        goal: &Self,
        scope: Scope,
        panel: &Panel,
    ) -> Option<Instruction> {
        let differing = |now: Instruction, wanted: Instruction| (now != wanted).then_some(wanted);
        let control = differing(self.control(), goal.control());
        if scope == Scope::Switch {
            return control;
        }
        if let Some((address, byte)) = self.first_difference(goal, panel) {
            return Some(self.toward_write(address, byte, panel));
        }
        let period = panel.shift_period();
        let leftward = (goal.shift + period - self.shift) % period;
        let side = if leftward <= period / 2 {
            Side::Left
        } else {
            Side::Right
        };
        let exact = scope == Scope::Exact;
        let cursor_counts = exact || goal.cursor_style != CursorStyle::Hidden;
        (leftward > 0)
            .then_some(Instruction::ShiftDisplay(side))
            .or(differing(self.entry_mode(), goal.entry_mode()).filter(|_| exact))
            .or(differing(self.address(panel), goal.address(panel)).filter(|_| cursor_counts))
            .or(control)
    }

    /// The next instruction toward writing `byte` at `address`.
    pub(super) fn toward_write(
        &self,
        address: Instruction,
        byte: u8,
        panel: &Panel,
    ) -> Instruction {
        if self.entry_mode() != PLAIN_ENTRY {
            PLAIN_ENTRY
        } else if self.address(panel) != address {
            address
        } else {
            Instruction::WriteData(byte)
        }
    }

    /// Glyphs come first, so that no cell shows a stale one.
    fn first_difference(&self, goal: &Self, panel: &Panel) -> Option<(Instruction, u8)> {
        let mut rows = (0..).zip(self.glyph_rows.iter().zip(&goal.glyph_rows));
        match rows.find(|(_, (now, wanted))| now != wanted && **wanted != UNDEFINED) {
            Some((address, (_, row))) => Some((Instruction::CgramAddress(address), *row)),
            None => {
                let cell = (0..CELLS).find(|cell| self.cell(*cell) != goal.cell(*cell))?;
                Some((
                    Instruction::DdramAddress(panel.address_of(cell)),
                    goal.cell(cell),
                ))
            }
        }
    }
}
