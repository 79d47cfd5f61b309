//! How the backpacks that the driver has presets for are wired, from bit 0 on.
//!
//! These tables are the simulator's own, so a preset that does not match its board fails a test.
//!
//! ```
//! use ks0108::bus::{I2cBus, Pcf8574};
//! use ks0108::character::{Hd44780, Panel};
//! use ks0108::sim::{Module, backpack};
//!
//! let module = Module::wh2004a();
//! let i2c = module.pcf8574(0x27, backpack::PCF8574_COMMON, 100_000);
//! let bus = I2cBus::new(i2c, module.delay(), 0x27, Pcf8574::COMMON);
//! Hd44780::new(bus, Panel::WH2004A).init()?;
//! assert_eq!(module.take_violations(), []);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use super::PortWiring;
use crate::bus::Line::{Cs, Data, E, Rs, Rst, Rw};

/// Port A of Gammon's MCP23017 wiring, for `Module::mcp23017`.
#[rustfmt::skip]
pub const GAMMON: PortWiring =
    [None, None, Some(Cs(1)), Some(Cs(2)), Some(Rst), Some(Rs), Some(Rw), Some(E)];

/// Port A of the DIYMORE board, for `Module::mcp23017`.
#[rustfmt::skip]
pub const DIYMORE: PortWiring =
    [None, None, Some(Rst), Some(Cs(2)), Some(Cs(1)), Some(E), Some(Rw), Some(Rs)];

/// The control register of `Hc595::COMMON`, for `Module::hc595`.
#[rustfmt::skip]
pub const HC595_COMMON: PortWiring =
    [None, Some(Cs(1)), Some(Cs(2)), Some(Rs), Some(E), None, None, None];

/// The common PCF8574 board, with a backlight of either polarity, for `Module::pcf8574`.
#[rustfmt::skip]
pub const PCF8574_COMMON: PortWiring =
    [Some(Rs), Some(Rw), Some(E), None, Some(Data(4)), Some(Data(5)), Some(Data(6)), Some(Data(7))];

/// The mjkdz board, for `Module::pcf8574`.
#[rustfmt::skip]
pub const MJKDZ: PortWiring =
    [Some(Data(4)), Some(Data(5)), Some(Data(6)), Some(Data(7)), Some(E), Some(Rw), Some(Rs), None];

/// The I2C side of Adafruit's character backpack, for `Module::mcp23008`.
#[rustfmt::skip]
pub const ADAFRUIT_I2C: PortWiring =
    [None, Some(Rs), Some(E), Some(Data(4)), Some(Data(5)), Some(Data(6)), Some(Data(7)), None];

/// The SPI side of Adafruit's character backpack, for `Module::single_hc595`.
#[rustfmt::skip]
pub const ADAFRUIT_SPI: PortWiring =
    [None, Some(Rs), Some(E), Some(Data(7)), Some(Data(6)), Some(Data(5)), Some(Data(4)), None];

/// Ports A and B of Adafruit's RGB LCD shield, for `Module::mcp23017_with_ports`.
#[rustfmt::skip]
pub const ADAFRUIT_RGB_SHIELD: [PortWiring; 2] = [
    [None; 8],
    [None, Some(Data(7)), Some(Data(6)), Some(Data(5)), Some(Data(4)), Some(E), Some(Rw), Some(Rs)],
];
