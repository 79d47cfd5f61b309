//! The MCP23017's registers and boards.

use super::expander::{Chip, Expander, Registers};
use super::pin_map::{Layout, PinMap};
use crate::backlight::Polarity;
use crate::config::ConfigError;

const IODIRA: u8 = 0x00;
const IOCON_IN_BANK_1: u8 = 0x05;
const IOCON: u8 = 0x0A;
const OLATA: u8 = 0x14;
/// SEQOP: successive bytes of one transfer alternate between the two ports.
const ALTERNATE_PORTS: u8 = 0x20;

/// An MCP23017 board for an [`I2cBus`](super::I2cBus). On an 8-bit board, D0 to D7 are on
/// port B and the other lines on port A.
///
/// The bus sets the chip's configuration register and makes the spare pins inputs. It leaves their
/// pull-ups as they are. GPA7 and GPB7 must not be inputs: the presets drive both, and a map of
/// your own names a spare one with [`PinMap::with_unused`].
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

    /// Adafruit's RGB LCD shield, a 4-bit board for a character module: RS 15, R/W 14, E 13, D4 to
    /// D7 on 12 down to 9, and red, green and blue on 6, 7 and 8 (active low). Its five buttons
    /// are on 0 to 4, which stay inputs. Read them through a second handle on the I2C bus, such as
    /// embedded-hal-bus gives:
    ///
    /// ```
    /// use embedded_hal::i2c::I2c;
    /// use ks0108::backlight::Color;
    /// use ks0108::bus::{I2cBus, Mcp23017};
    /// use ks0108::character::{Hd44780, Panel};
    /// # let module = ks0108::sim::Module::wh2004a();
    /// # let i2c = module.mcp23017_with_ports(0x20, ks0108::sim::backpack::ADAFRUIT_RGB_SHIELD, 100_000);
    /// # let (mut same_i2c, delay) = (i2c.clone(), module.delay());
    ///
    /// let bus = I2cBus::new(i2c, delay, 0x20, Mcp23017::ADAFRUIT_RGB_SHIELD);
    /// let mut lcd = Hd44780::new(bus, Panel::GENERIC_16X2);
    /// lcd.bus_mut().set_backlight_color(Color::Green);
    /// lcd.init()?;
    ///
    /// // From bit 0: select, right, down, up and left. A pressed button pulls its pin low.
    /// const BUTTONS: u8 = 0x1F;
    /// let (pull_ups, port_a) = (0x0C, 0x12);
    /// let mut levels = [0];
    /// same_i2c.write(0x20, &[pull_ups, BUTTONS])?;
    /// same_i2c.write_read(0x20, &[port_a], &mut levels)?;
    /// let pressed = !levels[0] & BUTTONS;
    /// # assert_eq!((pressed, levels[0] >> 6), (0, 0b01));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const ADAFRUIT_RGB_SHIELD: Self = Self(
        PinMap::new(13, 15)
            .with_rw(14)
            .with_data([12, 11, 10, 9])
            .with_rgb_backlight([6, 7, 8], Polarity::ActiveLow),
    );

    /// An 8-bit board with this map of port A.
    ///
    /// # Errors
    ///
    /// If the map has a bit out of range or used twice, or data lines.
    pub const fn new(map: PinMap) -> Result<Self, ConfigError> {
        Self::checked(map, Layout::EightBit)
    }

    /// A 4-bit board for a character module. In the map, 0 to 7 are port A and 8 to 15 port B.
    ///
    /// # Errors
    ///
    /// If the map has a bit out of range or used twice, no data lines, or select or reset lines.
    pub const fn four_bit(map: PinMap) -> Result<Self, ConfigError> {
        Self::checked(map, Layout::FourBitOnTwoPorts)
    }

    const fn checked(map: PinMap, layout: Layout) -> Result<Self, ConfigError> {
        match map.mistake(layout) {
            None => Ok(Self(map)),
            Some(mistake) => Err(mistake),
        }
    }
}

impl Expander for Mcp23017 {
    const CHIP: Chip = Chip {
        fastest_clock_hz: 1_700_000,
        ports: 2,
        registers: Some(Registers {
            // The first clears BANK, if that is set. Otherwise it only masks port B's interrupts.
            settings: &[[IOCON_IN_BANK_1, 0], [IOCON, ALTERNATE_PORTS]],
            direction: IODIRA,
            latch: OLATA,
        }),
    };

    fn map(&self) -> &PinMap {
        &self.0
    }
}
