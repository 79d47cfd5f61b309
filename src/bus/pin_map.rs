//! Which bit of a backpack's output register drives which line.

use super::{Access, Register};
use crate::backlight::Polarity;
use crate::config::ConfigError;

/// The bits (0 to 7) of an expander's or shift register's control byte.
///
/// [`Mcp23017::new`](super::Mcp23017::new), [`Pcf8574::new`](super::Pcf8574::new) and
/// [`Hc595::new`](super::Hc595::new) check it.
///
/// ```
/// use ks0108::bus::{Mcp23017, PinMap};
///
/// let board = Mcp23017::new(PinMap::new(0, 1).with_cs(&[2, 3, 4]).with_rst(5))?;
/// # Ok::<(), ks0108::ConfigError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct PinMap {
    // Each line is a mask, zero where it is not wired.
    pub(super) e: u8,
    pub(super) rst: u8,
    pub(super) used: u8,
    rs: u8,
    cs: [u8; 4],
    data: [u8; 4],
    backlight: u8,
    polarity: Polarity,
    mistake: Option<ConfigError>,
}

impl PinMap {
    /// The two lines that every module has.
    pub const fn new(e: u8, rs: u8) -> Self {
        let mut map = Self {
            e: 0,
            rst: 0,
            used: 0,
            rs: 0,
            cs: [0; 4],
            data: [0; 4],
            backlight: 0,
            polarity: Polarity::ActiveHigh,
            mistake: None,
        };
        map.e = map.claim(e);
        map.rs = map.claim(rs);
        map
    }

    /// Adds R/W, which is kept low.
    pub const fn with_rw(mut self, bit: u8) -> Self {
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

    /// Adds D4 to D7, for a PCF8574.
    pub const fn with_data(mut self, bits: [u8; 4]) -> Self {
        self.data = self.claim_each(&bits);
        self
    }

    /// Adds the backlight's switch.
    pub const fn with_backlight(mut self, bit: u8, polarity: Polarity) -> Self {
        self.backlight = self.claim(bit);
        self.polarity = polarity;
        self
    }

    const fn claim(&mut self, bit: u8) -> u8 {
        let Some(mask) = 1u8.checked_shl(bit as u32) else {
            self.mistake = Some(ConfigError::PinOutOfRange);
            return 0;
        };
        if self.used & mask != 0 {
            self.mistake = Some(ConfigError::PinUsedTwice);
        }
        self.used |= mask;
        mask
    }

    const fn claim_each(&mut self, bits: &[u8]) -> [u8; 4] {
        let (mut masks, mut index) = ([0; 4], 0);
        while index < bits.len() {
            masks[index] = self.claim(bits[index]);
            index += 1;
        }
        masks
    }

    /// What is wrong with the map for a backpack that has its data lines here, or elsewhere.
    pub(super) const fn mistake(&self, holds_data: bool) -> Option<ConfigError> {
        let has_data = self.data[0] != 0;
        let has_graphic_lines = self.rst | self.cs[0] != 0;
        match self.mistake {
            None if has_data != holds_data || (has_data && has_graphic_lines) => {
                Some(ConfigError::WrongLines)
            }
            mistake => mistake,
        }
    }

    pub(super) fn select_lines(&self) -> u8 {
        self.cs.iter().filter(|mask| **mask != 0).count() as u8
    }

    /// `control` with the backlight's bit set for `lit`.
    pub(super) fn lighting(&self, control: u8, lit: bool) -> u8 {
        if self.polarity.is_high_when(lit) {
            control | self.backlight
        } else {
            control & !self.backlight
        }
    }

    /// The control byte for `access` with E and R/W low and RST high.
    pub(super) fn control(&self, access: Access, lit: bool) -> u8 {
        let rs = match access.register {
            Register::Instruction => 0,
            Register::Data => self.rs,
        };
        self.lighting(self.rst | rs | spread(access.select, self.cs), lit)
    }

    /// The high four bits of `byte`, on the data lines' bits.
    pub(super) fn nibble(&self, byte: u8) -> u8 {
        spread(byte >> 4, self.data)
    }

    /// The control bytes that lead from `held` to idle, one kind of line at a time.
    pub(super) fn way_to_idle(&self, held: u8, reset: bool, lit: bool) -> [u8; 4] {
        let idle = self.lighting(self.rst, lit);
        let (first, third) = match reset {
            true => (held & !self.rst, idle & !self.rst),
            false => (held, idle),
        };
        [first, first & !self.e, third, idle]
    }
}

fn spread(bits: u8, masks: [u8; 4]) -> u8 {
    let chosen = (0..4u8)
        .zip(masks)
        .filter(|(index, _)| bits >> index & 1 != 0);
    chosen.fold(0, |levels, (_, mask)| levels | mask)
}
