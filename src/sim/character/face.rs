//! The glass of a character module, and the modules that the simulator knows.

use std::string::String;
use std::vec::Vec;

use crate::bus::{GpioBus, Pins};
use crate::sim::character::charts::{self, Chart};
use crate::sim::character::controller::{Character, CharacterRegisters, LOW_NIBBLE};
use crate::sim::mcu::hal::{Delay, Pin};
use crate::sim::module::Module;

/// The character set of a simulated module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CharacterSet {
    /// English and Japanese.
    A00,
    /// European.
    A02,
    /// English and Cyrillic.
    Cyrillic,
}

/// Which DDRAM address each cell shows when the display is not shifted.
#[derive(Debug)]
pub(crate) struct Face {
    cells: Vec<Vec<u8>>,
    chart: &'static Chart,
}

/// The slowest that each controller may be.
const ST7066U_NS: (u64, u64) = (62_000, 2_200_000);
const SPLC780D1_NS: (u64, u64) = (100_000, 4_100_000);

/// Character modules. Each has garbage in its RAM and is as slow as its controller may be.
impl Module<Character> {
    /// A Winstar WH2004A: 20x4.
    pub fn wh2004a() -> Self {
        Self::character(20, &[0x00, 0x40, 0x14, 0x54], CharacterSet::A00)
    }

    /// A Displaytech 164G: 16x4.
    pub fn displaytech_164g() -> Self {
        Self::character(16, &[0x00, 0x40, 0x10, 0x50], CharacterSet::A00)
    }

    /// A Winstar WH0802A: 8x2.
    pub fn wh0802a() -> Self {
        Self::character(8, &[0x00, 0x40], CharacterSet::Cyrillic)
    }

    /// An ABC020002A05: 20x2.
    pub fn abc020002a() -> Self {
        Self::character(20, &[0x00, 0x40], CharacterSet::A00)
            .with_busy_ns(SPLC780D1_NS.0, SPLC780D1_NS.1)
    }

    /// An ST7066U whose rows of `columns` cells start at these addresses.
    pub fn character(columns: u8, row_addresses: &[u8], set: CharacterSet) -> Self {
        let row = |start: &u8| {
            (0..columns)
                .map(|column| start.wrapping_add(column) % 128)
                .collect()
        };
        let face = Face {
            cells: row_addresses.iter().map(row).collect(),
            chart: match set {
                CharacterSet::A00 => &charts::A00,
                CharacterSet::A02 => &charts::A02,
                CharacterSet::Cyrillic => &charts::CYRILLIC,
            },
        };
        Self::power_up(Character::new(face, ST7066U_NS), LOW_NIBBLE)
    }

    /// Lays the rows side by side, as on a 16x1 that is two halves of eight cells.
    #[must_use]
    pub fn with_rows_joined(self) -> Self {
        let joined = self.board().device.face.cells.concat();
        self.board_mut().device.face.cells = std::vec![joined];
        self
    }

    /// Sets the busy time of most instructions, and that of Clear and Home.
    #[must_use]
    pub fn with_busy_ns(self, instruction_ns: u64, clear_ns: u64) -> Self {
        self.board_mut().device.busy_ns = (instruction_ns, clear_ns);
        self
    }

    /// A write-only bus on `DATA` data pins: 4 or 8.
    pub fn gpio_bus<const DATA: usize>(
        &self,
    ) -> GpioBus<Pins<Pin, Pin, [Pin; 1], [Pin; DATA]>, Delay>
    where
        Pins<Pin, Pin, [Pin; 1], [Pin; DATA]>: crate::bus::PinSet,
    {
        GpioBus::new(self.pins(), self.delay()).with_exact_delay()
    }

    /// The controller's registers.
    pub fn registers(&self) -> CharacterRegisters {
        self.board().device.registers
    }

    /// The glyph RAM.
    pub fn cgram(&self) -> [u8; 64] {
        self.board().device.cgram
    }

    /// The code that each cell shows, row by row. A cell that is not driven counts as a space.
    pub fn codes(&self) -> Vec<Vec<u8>> {
        let board = self.board();
        let Character {
            face,
            registers,
            ddram,
            ..
        } = &board.device;
        let shown = |address: &u8| match (registers.two_lines, address) {
            _ if !registers.on => b' ',
            (true, _) => {
                ddram[usize::from((address & 0x40) + (address % 0x40 + registers.shift) % 40)]
            }
            // One-line mode scans only the first line's commons.
            (false, 0x40..) => b' ',
            (false, _) => ddram[usize::from((address + registers.shift) % 80)],
        };
        face.cells
            .iter()
            .map(|row| row.iter().map(shown).collect())
            .collect()
    }

    /// The rows as text. The custom glyphs are `⓪` to `⑦`, and a code with no known shape `�`.
    pub fn text(&self) -> Vec<String> {
        let chart = self.board().device.face.chart;
        let shape = |code: u8| {
            let row = usize::from(code / 16)
                .checked_sub(1)
                .map_or("⓪①②③④⑤⑥⑦⓪①②③④⑤⑥⑦", |row| {
                    chart[row]
                });
            row.chars().nth(usize::from(code % 16)).unwrap_or('�')
        };
        self.codes()
            .into_iter()
            .map(|row| row.into_iter().map(shape).collect())
            .collect()
    }
}
