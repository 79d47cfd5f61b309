//! A graphic module's size, chip arrangement and select table.

mod chip;
mod select;

use crate::config::ConfigError;
use crate::instruction::{COLUMNS, ROWS};
pub use chip::Chip;
pub(crate) use chip::ChipSet;
pub(crate) use select::SelectTable;

/// Where the chips' 64x64 squares lie on the glass. All zeros is one full row, so that a
/// `static` frame needs no flash.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Layout {
    pub(crate) hidden_columns: u8,
    pub(crate) hidden_rows: u8,
    pub(crate) stacked: bool,
}

impl Layout {
    pub(crate) const ROW: Self = Self {
        hidden_columns: 0,
        hidden_rows: 0,
        stacked: false,
    };
}

/// A graphic module with `CHIPS` controllers.
///
/// Take a preset, or give a select table to [`panel!`](crate::panel!) or [`Panel::new`]. A table
/// has one entry for each chip from the left: the levels of CS1, CS2, … that select it, with `x`
/// for a line that the chip ignores.
///
/// ```
/// use ks0108::{Panel, panel};
///
/// assert_eq!(Panel::WG12864A, panel!("1x,x1"));
/// let halves_swapped = panel!("x1,1x");
/// let square = panel!("00,10,01,11").stacked();
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Panel<const CHIPS: usize = 2> {
    pub(crate) select: SelectTable,
    pub(crate) layout: Layout,
}

/// A [`Panel`] from a select table that is checked at compile time.
///
/// ```
/// let panel = ks0108::panel!("00,01,10");
/// ```
///
/// A table that cannot address each chip alone does not compile:
///
/// ```compile_fail,E0080
/// let panel = ks0108::panel!("1x,11");
/// ```
#[macro_export]
macro_rules! panel {
    ($table:expr) => {
        const { $crate::Panel::<{ $crate::__private::count_chips($table) }>::__checked($table) }
    };
}

/// The number of chips that a select table describes.
pub const fn count_chips(table: &str) -> usize {
    select::count_entries(table)
}

impl<const CHIPS: usize> Panel<CHIPS> {
    /// One row of chips, 64 columns each, from a table known only at run time.
    ///
    /// # Errors
    ///
    /// If the table is malformed, has not `CHIPS` entries, or cannot address each chip alone.
    pub const fn new(select_table: &str) -> Result<Self, ConfigError> {
        match SelectTable::parse(select_table, CHIPS) {
            Ok(select) => Ok(Self {
                select,
                layout: Layout::ROW,
            }),
            Err(error) => Err(error),
        }
    }

    /// For `panel!`, which calls it in a constant: the panic is a compile error.
    #[doc(hidden)]
    pub const fn __checked(select_table: &str) -> Self {
        match Self::new(select_table) {
            Ok(panel) => panel,
            Err(error) => panic!("{}", error.message()),
        }
    }

    /// The same panel with a glass that ends within the last chip.
    ///
    /// # Errors
    ///
    /// If `width` does not end within the last chip, or the panel is stacked.
    pub const fn with_width(mut self, width: u16) -> Result<Self, ConfigError> {
        match (CHIPS * COLUMNS).checked_sub(width as usize) {
            Some(hidden) if hidden < COLUMNS && !self.layout.stacked => {
                self.layout.hidden_columns = hidden as u8;
                Ok(self)
            }
            _ => Err(ConfigError::Width),
        }
    }

    /// The same panel with a glass that shows only the chips' first `height` rows, such as 32.
    ///
    /// # Errors
    ///
    /// If `height` is not 1 to 64, or the panel is stacked.
    pub const fn with_height(mut self, height: u16) -> Result<Self, ConfigError> {
        match ROWS.checked_sub(height as usize) {
            Some(hidden) if hidden < ROWS && !self.layout.stacked => {
                self.layout.hidden_rows = hidden as u8;
                Ok(self)
            }
            _ => Err(ConfigError::Height),
        }
    }
}

impl Panel<2> {
    /// Winstar WG12864A: 128x64, `1x,x1`.
    pub const WG12864A: Self = Self::__checked("1x,x1");
    /// AGM1264F: 128x64, `1x,x1`.
    pub const AGM1264F: Self = Self::WG12864A;
    /// Crystalfontz CFAG12864B: 128x64, `0x,x0`.
    pub const CFAG12864B: Self = Self::__checked("0x,x0");
    /// Newhaven NHD-12864WG: 128x64, `0x,x0`.
    pub const NHD12864WG: Self = Self::CFAG12864B;
    /// 128x64 with one select line: `0,1`.
    pub const ONE_LINE_128X64: Self = Self::__checked("0,1");
}

impl Panel<3> {
    /// ERM19264: 192x64, `0xx,x0x,xx0`.
    pub const ERM19264: Self = Self::__checked("0xx,x0x,xx0");
    /// HJ19264A: 192x64, `0xx,x0x,xx0`.
    pub const HJ19264A: Self = Self::ERM19264;
    /// JHD19264A: 192x64, `00,10,01`.
    pub const JHD19264A: Self = Self::__checked("00,10,01");
    /// 192x64 with lines named CSA and CSB: `00,01,10`.
    pub const CSA_CSB_192X64: Self = Self::__checked("00,01,10");
}

impl Panel<4> {
    /// 256x64 with four active-high lines.
    pub const ACTIVE_HIGH_256X64: Self = Self::__checked("1xxx,x1xx,xx1x,xxx1");
    /// 256x64 with four active-low lines.
    pub const ACTIVE_LOW_256X64: Self = Self::__checked("0xxx,x0xx,xx0x,xxx0");
    /// 240x64 with four active-high lines.
    pub const ACTIVE_HIGH_240X64: Self = Self::ACTIVE_HIGH_256X64.narrowed_to_240();
    /// 240x64 with four active-low lines.
    pub const ACTIVE_LOW_240X64: Self = Self::ACTIVE_LOW_256X64.narrowed_to_240();

    /// The same chips as a 128x128 panel: top left, top right, bottom left, bottom right.
    #[must_use]
    pub const fn stacked(mut self) -> Self {
        self.layout = Layout {
            stacked: true,
            ..Layout::ROW
        };
        self
    }

    const fn narrowed_to_240(mut self) -> Self {
        self.layout.hidden_columns = 16;
        self
    }
}
