//! Which output of a backpack drives which line.

use super::{Access, Register};
use crate::backlight::{Color, Polarity};
use crate::config::ConfigError;

/// The outputs of an expander or shift register, by their numbers from 0 to 7. A 4-bit map on an
/// MCP23017 also has 8 to 15, which are port B.
///
/// The board that it is given to checks it.
///
/// ```
/// use ks0108::bus::{Mcp23008, Mcp23017, PinMap};
///
/// let graphic = Mcp23017::new(PinMap::new(0, 1).with_cs(&[2, 3, 4]).with_rst(5).with_unused(7))?;
/// let character = Mcp23008::new(PinMap::new(7, 4).with_data([0, 1, 2, 3]))?;
/// # Ok::<(), ks0108::ConfigError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct PinMap {
    // Each line is a mask, zero where it is not wired.
    pub(super) e: Outputs,
    pub(super) rst: Outputs,
    rs: Outputs,
    cs: [Outputs; 4],
    data: [Outputs; 4],
    /// Red, green and blue. A light of one colour is all three.
    lights: [Outputs; 3],
    used: Outputs,
    polarity: Polarity,
    mistake: Option<ConfigError>,
}

/// The levels of a backpack's outputs. On an 8-bit bus the high byte is D0 to D7.
pub(super) type Outputs = u16;

const HIGH_BYTE: Outputs = 0xFF00;

/// What a chip can drive.
#[derive(Clone, Copy)]
pub(super) enum Layout {
    /// The control lines in the low byte, and eight data lines that the map does not name.
    EightBit,
    /// A character module's lines on eight outputs.
    FourBitOnOnePort,
    /// A character module's lines on sixteen outputs.
    FourBitOnTwoPorts,
}

/// What a backpack's backlight is set to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Light {
    pub(super) on: bool,
    pub(super) color: Color,
}

impl Light {
    pub(super) const ON: Self = Self {
        on: true,
        color: Color::White,
    };
}

/// Where a bus brings its lines from an unknown state.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    Idle,
    IdleAfterReset,
    Asleep,
}

impl Goal {
    pub(super) fn of_start(reset: bool) -> Self {
        if reset {
            Self::IdleAfterReset
        } else {
            Self::Idle
        }
    }
}

impl PinMap {
    /// The two lines that every module has.
    pub const fn new(e: u8, rs: u8) -> Self {
        let mut map = Self {
            e: 0,
            rst: 0,
            rs: 0,
            cs: [0; 4],
            data: [0; 4],
            lights: [0; 3],
            used: 0,
            polarity: Polarity::ActiveHigh,
            mistake: None,
        };
        map.e = map.claim(e);
        map.rs = map.claim(rs);
        map
    }

    /// Adds R/W, which is kept low.
    pub const fn with_rw(self, bit: u8) -> Self {
        self.with_unused(bit)
    }

    /// Makes a pin that is wired to nothing an output, which is kept low.
    ///
    /// An expander's pins that the map does not name are inputs. On an MCP23017, name 7 (GPA7)
    /// and, in a 4-bit map, 15 (GPB7): Microchip allows them only as outputs, because as inputs
    /// they can corrupt SDA.
    pub const fn with_unused(mut self, bit: u8) -> Self {
        self.claim(bit);
        self
    }

    /// Adds RST.
    pub const fn with_rst(mut self, bit: u8) -> Self {
        self.rst = self.claim(bit);
        self
    }

    /// Adds CS1, CS2, … up to CS4.
    pub const fn with_cs(mut self, bits: &[u8]) -> Self {
        if bits.len() > self.cs.len() {
            self.mistake = Some(ConfigError::PinOutOfRange);
        } else {
            self.cs = self.claim_each(bits);
        }
        self
    }

    /// Adds D4 to D7, for a character module on a 4-bit bus.
    pub const fn with_data(mut self, bits: [u8; 4]) -> Self {
        self.data = self.claim_each(&bits);
        self
    }

    /// Adds the backlight's switch.
    pub const fn with_backlight(mut self, bit: u8, polarity: Polarity) -> Self {
        self.lights = [self.claim(bit); 3];
        self.polarity = polarity;
        self
    }

    /// Adds the switches of a backlight's red, green and blue.
    pub const fn with_rgb_backlight(mut self, bits: [u8; 3], polarity: Polarity) -> Self {
        self.lights = self.claim_each(&bits);
        self.polarity = polarity;
        self
    }

    const fn claim(&mut self, bit: u8) -> Outputs {
        let Some(mask) = Outputs::checked_shl(1, bit as u32) else {
            self.mistake = Some(ConfigError::PinOutOfRange);
            return 0;
        };
        if self.used & mask != 0 {
            self.mistake = Some(ConfigError::PinUsedTwice);
        }
        self.used |= mask;
        mask
    }

    const fn claim_each<const N: usize>(&mut self, bits: &[u8]) -> [Outputs; N] {
        let (mut masks, mut index) = ([0; N], 0);
        while index < bits.len() {
            masks[index] = self.claim(bits[index]);
            index += 1;
        }
        masks
    }

    /// What is wrong with the map for a chip of this layout.
    pub(super) const fn mistake(&self, layout: Layout) -> Option<ConfigError> {
        let is_for_characters = self.is_four_bit() && self.rst == 0 && self.cs[0] == 0;
        let (is_in_range, has_its_lines) = match layout {
            Layout::EightBit => (self.used & HIGH_BYTE == 0, !self.is_four_bit()),
            Layout::FourBitOnOnePort => (self.used & HIGH_BYTE == 0, is_for_characters),
            Layout::FourBitOnTwoPorts => (true, is_for_characters),
        };
        match self.mistake {
            None if !is_in_range => Some(ConfigError::PinOutOfRange),
            None if !has_its_lines => Some(ConfigError::WrongLines),
            mistake => mistake,
        }
    }
}

/// The levels that a bus sends.
impl PinMap {
    pub(super) const fn is_four_bit(&self) -> bool {
        self.data[0] != 0
    }

    pub(super) fn select_lines(&self) -> u8 {
        self.cs.iter().filter(|mask| **mask != 0).count() as u8
    }

    /// The pins that must be outputs.
    pub(super) fn driven(&self) -> Outputs {
        self.used | self.data_levels(0xFF)
    }

    /// `outputs` with the backlight's bits set for `light`.
    pub(super) fn lighting(&self, outputs: Outputs, light: Light) -> Outputs {
        let all = spread(Color::White as u8, &self.lights);
        let lit = spread(if light.on { light.color as u8 } else { 0 }, &self.lights);
        let high = match self.polarity {
            Polarity::ActiveHigh => lit,
            Polarity::ActiveLow => all & !lit,
        };
        outputs & !all | high
    }

    /// The outputs for a write, with E and R/W low and RST high.
    pub(super) fn presenting(&self, access: Access, byte: u8, light: Light) -> Outputs {
        let rs = match access.register {
            Register::Instruction => 0,
            Register::Data => self.rs,
        };
        let control = self.rst | rs | spread(access.select, &self.cs);
        self.lighting(control | self.data_levels(byte), light)
    }

    /// Whether `next` needs a change of its own before E rises: only data may change with E.
    pub(super) fn needs_set_up(&self, held: Outputs, next: Outputs) -> bool {
        (held ^ next) & !self.data_levels(0xFF) != 0
    }

    fn data_levels(&self, byte: u8) -> Outputs {
        if self.is_four_bit() {
            spread(byte >> 4, &self.data)
        } else {
            Outputs::from(byte) << 8
        }
    }

    /// The steps from `held` to `goal`: RST falls if it is to, then E, then the other lines, and
    /// then RST rises.
    pub(super) fn way_to(&self, goal: Goal, held: Outputs, light: Light) -> [Outputs; 4] {
        let (first, others_low, last) = match goal {
            Goal::Idle => (held, self.rst, self.rst),
            Goal::IdleAfterReset => (held & !self.rst, 0, self.rst),
            Goal::Asleep => (held & !self.rst, 0, 0),
        };
        let on = light.on && goal != Goal::Asleep;
        // `held` is no guide to the light: a PCF8574 reads a pin on a transistor's base as low.
        [first, first & !self.e, others_low, last]
            .map(|step| self.lighting(step, Light { on, ..light }))
    }
}

fn spread(bits: u8, masks: &[Outputs]) -> Outputs {
    let chosen = (0..4u8)
        .zip(masks)
        .filter(|(index, _)| bits >> index & 1 != 0);
    chosen.fold(0, |levels, (_, mask)| levels | mask)
}
