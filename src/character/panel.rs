//! A character module's geometry, ROM and default timing.

use super::layout::Layout;
use super::rom::Rom;
use crate::config::ConfigError;

/// How long a character controller needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Timing {
    pub(super) busy_ns: u32,
    pub(super) clear_ns: u32,
}

impl Timing {
    /// An ST7066U at its slowest clock, 190 kHz: 62 µs, and 2.2 ms for Clear and Home.
    pub const ST7066U: Self = Self {
        busy_ns: 62_000,
        clear_ns: 2_200_000,
    };

    /// An SPLC780D1 over its temperature range: 100 µs, and 4.1 ms for Clear and Home.
    pub const SPLC780D1: Self = Self {
        busy_ns: 100_000,
        clear_ns: 4_100_000,
    };

    /// Sets the time that a write takes.
    #[must_use]
    pub const fn with_busy_ns(mut self, ns: u32) -> Self {
        self.busy_ns = ns;
        self
    }

    /// Sets the time that Clear and Home take.
    #[must_use]
    pub const fn with_clear_ns(mut self, ns: u32) -> Self {
        self.clear_ns = ns;
        self
    }

    /// The time that a write takes.
    pub const fn busy_ns(&self) -> u32 {
        self.busy_ns
    }

    /// The time that Clear and Home take.
    pub const fn clear_ns(&self) -> u32 {
        self.clear_ns
    }
}

/// A character module.
///
/// ```
/// use ks0108::character::{Panel, Rom};
///
/// let wide = Panel::new(40, &[0x00, 0x40])?.with_rom(Rom::A02);
/// # Ok::<(), ks0108::ConfigError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Panel {
    pub(super) layout: Layout,
    pub(super) rom: Rom,
    pub(super) timing: Timing,
}

impl Panel {
    /// Winstar WH2004A-CFH-JT: 20x4, ST7066U, [`Rom::A00`].
    pub const WH2004A: Self = Self::preset(20, &[0x00, 0x40, 0x14, 0x54]);
    /// Displaytech 164G: 16x4, ST7066U. [`Rom::A00`] is assumed.
    pub const DISPLAYTECH_164G: Self = Self::preset(16, &[0x00, 0x40, 0x10, 0x50]);
    /// Winstar WH0802A-NGG-CT: 8x2, ST7066U, [`Rom::CYRILLIC`].
    pub const WH0802A: Self = Self::preset(8, &[0x00, 0x40]).with_rom(Rom::CYRILLIC);
    /// ABC020002A05: 20x2, SPLC780D1. [`Rom::A00`] is assumed.
    pub const ABC020002A05: Self = Self {
        timing: Timing::SPLC780D1,
        ..Self::preset(20, &[0x00, 0x40])
    };
    /// The usual 16x2.
    pub const GENERIC_16X2: Self = Self::preset(16, &[0x00, 0x40]);
    /// A 16x1 whose cells are at addresses 00 to 0F.
    pub const LINEAR_16X1: Self = Self::preset(16, &[0x00]);
    /// A 16x1 that is two halves of eight cells, at addresses 00 and 40.
    pub const SPLIT_16X1: Self = Self {
        layout: Layout::SPLIT_16X1,
        ..Self::LINEAR_16X1
    };

    /// One to four rows of at most 40 cells, which start at these DDRAM addresses, with
    /// [`Rom::A00`] and [`Timing::ST7066U`]. One row means one-line mode.
    ///
    /// # Errors
    ///
    /// If a row is empty, overlaps another, or lies outside 00 to 27 and 40 to 67.
    pub const fn new(columns: u8, row_addresses: &[u8]) -> Result<Self, ConfigError> {
        match Layout::new(columns, row_addresses) {
            Ok(layout) => Ok(Self {
                layout,
                rom: Rom::A00,
                timing: Timing::ST7066U,
            }),
            Err(error) => Err(error),
        }
    }

    /// See [`Layout::unpacked`].
    #[inline(always)]
    pub(super) fn unpacked(&self) -> Self {
        Self {
            layout: self.layout.unpacked(),
            rom: self.rom.unpacked(),
            timing: self.timing,
        }
    }

    /// Only for constants, where the panic is a compile error.
    const fn preset(columns: u8, row_addresses: &[u8]) -> Self {
        match Self::new(columns, row_addresses) {
            Ok(panel) => panel,
            Err(error) => panic!("{}", error.message()),
        }
    }

    /// The same module with another character set.
    #[must_use]
    pub const fn with_rom(mut self, rom: Rom) -> Self {
        self.rom = rom;
        self
    }

    /// The same module with the 5x10 font, which has four custom glyphs instead of eight.
    ///
    /// # Errors
    ///
    /// If the module needs two-line mode.
    pub const fn with_tall_font(mut self) -> Result<Self, ConfigError> {
        if self.layout.has_two_lines() {
            return Err(ConfigError::FontNeedsOneLine);
        }
        self.layout.tall_font = true;
        Ok(self)
    }

    /// The number of cells in a row.
    pub const fn columns(&self) -> u8 {
        self.layout.columns
    }

    /// The number of rows.
    pub const fn rows(&self) -> u8 {
        self.layout.rows
    }

    /// The character set.
    pub const fn rom(&self) -> Rom {
        self.rom
    }

    /// Whether the module uses the 5x10 font.
    pub const fn has_tall_font(&self) -> bool {
        self.layout.tall_font
    }
}
