//! The character modules that the simulator knows, and what a test can ask of them.

use std::string::String;
use std::vec::Vec;

use super::busy::{BusyTimes, Margins};
use super::controller::{Character, CharacterRegisters, LOW_NIBBLE};
use super::face::{CharacterSet, Face};
use crate::bus::{GpioBus, Pins};
use crate::sim::board::violation::Violation;
use crate::sim::mcu::hal::{Delay, Pin};
use crate::sim::module::Module;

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
        let module = Self::character(20, &[0x00, 0x40], CharacterSet::A00);
        module.board_mut().device.busy = BusyTimes::SLOWEST_SPLC780D1;
        module
    }

    /// An ST7066U whose rows of `columns` cells start at these addresses.
    pub fn character(columns: u8, row_addresses: &[u8], set: CharacterSet) -> Self {
        let face = Face::new(columns, row_addresses, set);
        Self::power_up(Character::new(face), LOW_NIBBLE)
    }

    /// Lays the rows side by side, as on a 16x1 that is two halves of eight cells.
    #[must_use]
    pub fn with_rows_joined(self) -> Self {
        self.board_mut().device.face.join_rows();
        self
    }

    /// Sets the busy time of most instructions, and that of Clear and Home.
    #[must_use]
    pub fn with_busy_ns(self, instruction_ns: u64, clear_ns: u64) -> Self {
        self.board_mut().device.busy = BusyTimes {
            instruction_ns,
            clear_ns,
        };
        self
    }

    /// Makes the module like one on a workbench, for replaying a capture from a real device.
    ///
    /// It has been powered for a long time, its RAM is blank, and it is busy for the datasheets'
    /// nominal 37 µs, or 1.52 ms after Clear and Home. It is also ready as soon as a status read in
    /// the capture says so. A strobe that was open when the capture began breaks no rule.
    ///
    /// The busy times that it had until now go on to judge the
    /// [short waits](Self::take_short_waits).
    #[must_use]
    pub fn typical(self) -> Self {
        self.board_mut().device.become_typical();
        self
    }

    /// Sets the module up as if by an earlier program, for a capture that starts late. It is on,
    /// blank and at address 0, with an 8-bit interface if `data_lines` is 8 and else a 4-bit one.
    #[must_use]
    pub fn already_initialised(self, data_lines: u8) -> Self {
        self.board_mut().device.initialise(data_lines != 8);
        self
    }

    /// The waits since the last call that were long enough for a [typical](Self::typical) module,
    /// but that its slowest controller would find too short. Other modules have none: they lose the
    /// write and report a violation.
    pub fn take_short_waits(&self) -> Vec<Violation> {
        let mut board = self.board_mut();
        let margins = board.device.margins.as_mut();
        margins.map(Margins::take_short_waits).unwrap_or_default()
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
        self.board().device.codes()
    }

    /// The rows as text. The custom glyphs are `⓪` to `⑦`, and a code with no known shape `�`.
    ///
    /// A cell is named as in the ROM's chart. So on A00, a `°` reads back as `ﾟ` (U+FF9F), and the
    /// micro sign as the Greek `μ`.
    pub fn text(&self) -> Vec<String> {
        let board = self.board();
        let shape = |code| board.device.face.shape(code);
        self.codes()
            .into_iter()
            .map(|row| row.into_iter().map(shape).collect())
            .collect()
    }
}
