//! The MCP23017's registers and boards.

use super::i2c::{Expander, Message};
use super::pin_map::PinMap;
use crate::backlight::Polarity;
use crate::config::ConfigError;

const IODIRA: u8 = 0x00;
const IOCON_IN_BANK_1: u8 = 0x05;
const IOCON: u8 = 0x0A;
const GPIOA: u8 = 0x12;
const GPIOB: u8 = 0x13;
const OLATA: u8 = 0x14;
/// SEQOP: successive bytes of one transfer alternate between the two ports.
const ALTERNATE_PORTS: u8 = 0x20;

/// An MCP23017 board for an [`I2cBus`](super::I2cBus): D0 to D7 on port B, the other lines on
/// port A. The bus owns the whole chip, and leaves port A's spare pins as inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Mcp23017(PinMap);

impl Mcp23017 {
    /// Gammon's wiring: E 7, R/W 6, RS 5, RST 4, CS1 2, CS2 3.
    pub const GAMMON: Self = Self(PinMap::new(7, 5).with_rw(6).with_rst(4).with_cs(&[2, 3]));

    /// The DIYMORE board: E 5, R/W 6, RS 7, RST 2, CS1 4, CS2 3, backlight 1.
    pub const DIYMORE: Self = Self(
        PinMap::new(5, 7)
            .with_rw(6)
            .with_rst(2)
            .with_cs(&[4, 3])
            .with_backlight(1, Polarity::ActiveHigh),
    );

    /// A board with this map of port A.
    ///
    /// # Errors
    ///
    /// If the map has a bit out of range or used twice, or data lines.
    pub const fn new(map: PinMap) -> Result<Self, ConfigError> {
        match map.mistake(false) {
            None => Ok(Self(map)),
            Some(mistake) => Err(mistake),
        }
    }
}

impl Expander for Mcp23017 {
    const FASTEST_CLOCK_HZ: u32 = 1_700_000;
    const FOUR_BIT: bool = false;
    const HEADER: &'static [u8] = &[GPIOB];
    const READ_BACK: &'static [u8] = &[OLATA];
    const BYTES_PER_CHANGE: usize = 2;

    fn map(&self) -> &PinMap {
        &self.0
    }

    fn change(&self, control: u8, data: u8) -> [u8; 2] {
        [data, control]
    }

    fn setup(&self, [first, second, third, idle]: [u8; 4]) -> impl Iterator<Item = Message> {
        [
            // Other firmware may have left BANK set. Otherwise this only masks port B's interrupts.
            Message::from_iter([IOCON_IN_BANK_1, 0]),
            Message::from_iter([IOCON, ALTERNATE_PORTS]),
            Message::from_iter([GPIOA, first]),
            Message::from_iter([GPIOA, second]),
            Message::from_iter([GPIOA, third]),
            // Only now do the pins become outputs, so that they start at known levels.
            Message::from_iter([IODIRA, !self.0.used, 0]),
            Message::from_iter([GPIOA, idle]),
        ]
        .into_iter()
    }
}
