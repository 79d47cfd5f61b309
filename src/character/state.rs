//! Everything that a controller holds, and the instructions that lead from one state to another.

use super::instruction::{CursorStyle, Instruction, Side};
use super::panel::Panel;

/// DDRAM as a circle of cells, in the order in which the address counter visits them.
pub(super) const CELLS: u8 = 80;
pub(super) const LINE_CELLS: u8 = 40;
pub(super) const SECOND_LINE: u8 = 0x40;
pub(super) const GLYPH_BYTES: u8 = 64;
pub(super) const GLYPH_DOTS: u8 = 0x1F;
/// No glyph row has this value, so a defined row always differs from an unknown one.
const UNDEFINED: u8 = 0xFF;

#[derive(Clone, Copy, Debug)]
pub(super) struct State {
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

pub(super) const PLAIN_ENTRY: Instruction = Instruction::EntryMode {
    cursor_moves: Side::Right,
    shift_display: false,
};

impl State {
    /// What initialisation leaves, before the glass is switched on.
    pub(super) const CLEARED: Self = Self {
        cells: [b' '; _],
        glyph_rows: [UNDEFINED; _],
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
            self.cells[usize::from(self.cursor % CELLS)] = byte;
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
            return differing(self.entry_mode(), PLAIN_ENTRY)
                .or(differing(self.address(panel), address))
                .or(Some(Instruction::WriteData(byte)));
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

    /// Glyphs come first, so that no cell shows a stale one.
    fn first_difference(&self, goal: &Self, panel: &Panel) -> Option<(Instruction, u8)> {
        let first = |now: &[u8], wanted: &[u8]| {
            let index = now
                .iter()
                .zip(wanted)
                .position(|(now, wanted)| now != wanted)?;
            Some((index as u8, *wanted.get(index)?))
        };
        match first(&self.glyph_rows, &goal.glyph_rows) {
            Some((address, row)) => Some((Instruction::CgramAddress(address), row)),
            None => first(&self.cells, &goal.cells)
                .map(|(cell, code)| (Instruction::DdramAddress(panel.address_of(cell)), code)),
        }
    }
}
