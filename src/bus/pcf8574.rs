//! The PCF8574 backpacks of character modules.

use super::expander::{Chip, Expander};
use super::pin_map::{Layout, PinMap};
use crate::backlight::Polarity;
use crate::config::ConfigError;

/// A PCF8574 backpack for an [`I2cBus`](super::I2cBus): a 4-bit bus for a character module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Pcf8574(PinMap);

const COMMON_LINES: PinMap = PinMap::new(2, 0).with_rw(1).with_data([4, 5, 6, 7]);

impl Pcf8574 {
    /// The common board: RS 0, R/W 1, E 2, backlight 3, D4 to D7 on 4 to 7.
    pub const COMMON: Self = Self(COMMON_LINES.with_backlight(3, Polarity::ActiveHigh));

    /// The common board with a backlight that is lit when its bit is low.
    pub const COMMON_ACTIVE_LOW: Self = Self(COMMON_LINES.with_backlight(3, Polarity::ActiveLow));

    /// The mjkdz board: D4 to D7 on 0 to 3, E 4, R/W 5, RS 6, backlight 7 (active low).
    pub const MJKDZ: Self = Self(
        PinMap::new(4, 6)
            .with_rw(5)
            .with_data([0, 1, 2, 3])
            .with_backlight(7, Polarity::ActiveLow),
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

impl Expander for Pcf8574 {
    const CHIP: Chip = Chip {
        // It is rated for 100 kHz, but commonly shares a faster bus.
        fastest_clock_hz: 400_000,
        ports: 1,
        registers: None,
    };

    fn map(&self) -> &PinMap {
        &self.0
    }
}
