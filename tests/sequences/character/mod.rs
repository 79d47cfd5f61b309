//! What a 16x2 character module should hold, by its datasheet's instruction table.

mod buffered;
mod direct;

use ks0108::character::{CursorStyle, Glyph, Instruction, Side, Timing};
use ks0108::sim::{Character, CharacterSet, Module};

use crate::script::expect;
pub use buffered::BufferedRig;
pub use direct::DirectRig;

const LINE: usize = 40;
const GLYPH: Glyph = Glyph::new(1).unwrap();
const AUTOSCROLL: Instruction = Instruction::EntryMode {
    cursor_moves: Side::Right,
    shift_display: true,
};

/// As slow as `timing` allows.
fn module(timing: Timing) -> Module<Character> {
    Module::character(16, &[0x00, 0x40], CharacterSet::A00)
        .with_busy_ns(timing.busy_ns().into(), timing.clear_ns().into())
}

/// No script writes far enough to reach the end of a row.
struct Model {
    lines: [[u8; LINE]; 2],
    column: usize,
    row: usize,
    shift: usize,
    autoscrolls: bool,
    on: bool,
    blinks: bool,
    glyph: Option<[u8; 8]>,
}

impl Model {
    const NEW: Self = Self {
        lines: [[b' '; LINE]; 2],
        column: 0,
        row: 0,
        shift: 0,
        autoscrolls: false,
        on: true,
        blinks: false,
        glyph: None,
    };

    fn write(&mut self, codes: &[u8]) {
        for code in codes {
            self.lines[self.row][self.column] = *code;
            self.column += 1;
            self.shift += usize::from(self.autoscrolls);
        }
    }

    fn execute(&mut self, instruction: Instruction) {
        match instruction {
            Instruction::Clear => {
                self.lines = Self::NEW.lines;
                self.execute(Instruction::Home);
            }
            Instruction::Home => (self.column, self.row, self.shift) = (0, 0, 0),
            Instruction::WriteData(code) => self.write(&[code]),
            Instruction::ShiftDisplay(Side::Left) => self.shift += 1,
            Instruction::ShiftCursor(Side::Right) => self.column += 1,
            AUTOSCROLL => self.autoscrolls = true,
            _ => unreachable!("{instruction:?}"),
        }
    }

    fn change_glyph(&mut self) -> [u8; 8] {
        let rows = self.glyph.unwrap_or([1, 2, 3, 4, 5, 6, 7, 8]);
        *self.glyph.insert(rows.map(|dots| dots ^ 0x1F))
    }

    fn cursor_style(&self) -> CursorStyle {
        [CursorStyle::Hidden, CursorStyle::Blink][usize::from(self.blinks)]
    }

    fn check(&self, module: &Module<Character>) -> Result<(), String> {
        let found = module.registers();
        expect("on", found.on, self.on)?;
        expect("cursor", (found.cursor, found.blink), (false, self.blinks))?;
        expect("font", (found.two_lines, found.tall_font), (true, false))?;
        expect("shift", usize::from(found.shift) % LINE, self.shift % LINE)?;
        if self.blinks {
            let address = (self.row * 0x40 + self.column) as u8;
            expect("address", (found.in_cgram, found.address), (false, address))?;
        }
        if let Some(rows) = self.glyph {
            expect("glyph", &module.cgram()[8..16], &rows)?;
        }
        let shown = |line: &[u8; LINE]| match self.on {
            true => Vec::from_iter((0..16).map(|column| line[(column + self.shift) % LINE])),
            false => vec![b' '; 16],
        };
        expect(
            "glass",
            module.codes(),
            self.lines.iter().map(shown).collect(),
        )
    }
}
