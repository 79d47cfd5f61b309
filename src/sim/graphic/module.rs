//! The graphic modules that the simulator knows, and what a test can ask of them.

use std::vec::Vec;

use super::controller::{Graphic, GraphicRegisters, NAMES};
use crate::bus::{GpioBus, Pins};
use crate::config::ConfigError;
use crate::panel::Chip;
use crate::sim::board::wires::RST;
use crate::sim::mcu::{Delay, Pin};
use crate::sim::module::Module;

/// Graphic modules.
impl Module<Graphic> {
    /// A Winstar WG12864A.
    pub fn wg12864a() -> Self {
        Self::graphic("1x,x1").expect("the table is well-formed")
    }

    /// One row of chips with this select table, in the notation of [`Panel`](crate::Panel).
    ///
    /// The chips are off, hold garbage in RAM and address registers, and are busy for 15 µs after
    /// each write. Unlike a `Panel`, the table may be ambiguous.
    ///
    /// # Errors
    ///
    /// If the table is malformed or has more than four entries.
    pub fn graphic(select_table: &str) -> Result<Self, ConfigError> {
        Ok(Self::power_up(Graphic::new(select_table)?, RST))
    }

    /// Sets the width of the glass, between 1 and that of all chips. Chips beyond it go into a
    /// further row: four chips make 240x64 at a width of 240, and 128x128 at 128.
    #[must_use]
    pub fn with_width(self, width: usize) -> Self {
        let widest = 64 * self.board().device.controllers.len();
        self.board_mut().device.width = width.clamp(1, widest);
        self
    }

    /// Cuts the glass off below its first `height` rows, of which it keeps at least one.
    #[must_use]
    pub fn with_height(self, height: usize) -> Self {
        self.board_mut().device.height = height.max(1);
        self
    }

    /// Sets every chip's busy time.
    #[must_use]
    pub fn with_busy_ns(self, ns: u64) -> Self {
        NAMES
            .into_iter()
            .fold(self, |module, chip| module.with_chip_busy_ns(chip, ns))
    }

    /// Sets one chip's busy time.
    #[must_use]
    pub fn with_chip_busy_ns(self, chip: Chip, ns: u64) -> Self {
        if let Some(chip) = self.board_mut().device.controllers.get_mut(chip as usize) {
            chip.busy_ns = ns;
        }
        self
    }

    /// Switches every chip on, as if by an earlier program: for a capture that starts late.
    #[must_use]
    pub fn switched_on(self) -> Self {
        self.board_mut()
            .device
            .controllers
            .iter_mut()
            .for_each(|chip| chip.registers.on = true);
        self
    }

    /// A write-only bus on pins for every line, which suits any panel. Its delay is exact.
    pub fn gpio_bus(&self) -> GpioBus<Pins<Pin, Pin, [Pin; 4]>, Delay> {
        GpioBus::new(self.pins(), self.delay()).with_exact_delay()
    }

    /// The registers of each chip.
    pub fn registers(&self) -> Vec<GraphicRegisters> {
        self.board()
            .device
            .controllers
            .iter()
            .map(|chip| chip.registers)
            .collect()
    }
}
