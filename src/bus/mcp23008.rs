//! The MCP23008's registers and boards.

use super::expander::{Chip, Expander, Registers};
use super::pin_map::{Layout, PinMap};
use crate::backlight::Polarity;
use crate::config::ConfigError;

const IODIR: u8 = 0x00;
const IOCON: u8 = 0x05;
const OLAT: u8 = 0x0A;
/// SEQOP: every byte of a transfer goes to the same register.
const STAY_ON_REGISTER: u8 = 0x20;

/// An MCP23008 board for an [`I2cBus`](super::I2cBus): a 4-bit bus for a character module. The
/// bus makes the spare pins inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Mcp23008(PinMap);

impl Mcp23008 {
    /// The I2C side of Adafruit's I2C/SPI character backpack: RS 1, E 2, D4 to D7 on 3 to 6,
    /// backlight 7.
    pub const ADAFRUIT: Self = Self(
        PinMap::new(2, 1)
            .with_data([3, 4, 5, 6])
            .with_backlight(7, Polarity::ActiveHigh),
    );

    /// A board with this map.
    ///
    /// # Errors
    ///
    /// If the map has a bit out of range or used twice, no data lines, or select or reset lines.
    pub const fn new(map: PinMap) -> Result<Self, ConfigError> {
        match map.mistake(Layout::FourBitOnOnePort) {
            None => Ok(Self(map)),
            Some(mistake) => Err(mistake),
        }
    }
}

impl Expander for Mcp23008 {
    const CHIP: Chip = Chip {
        fastest_clock_hz: 1_700_000,
        ports: 1,
        registers: Some(Registers {
            settings: &[[IOCON, STAY_ON_REGISTER]],
            direction: IODIR,
            latch: OLAT,
        }),
    };

    fn map(&self) -> &PinMap {
        &self.0
    }
}
