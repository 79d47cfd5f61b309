//! The KS0108's instruction table and the ranges of its registers.

pub(crate) const PAGES: usize = 8;
pub(crate) const COLUMNS: usize = 64;
pub(crate) const ROWS: usize = 64;
pub(crate) const MAX_CHIPS: usize = 4;

macro_rules! register_value {
    ($(#[$doc:meta])* $name:ident < $limit:expr) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name(u8);

        impl $name {
            /// Returns `None` if `value` is out of range.
            pub const fn new(value: u8) -> Option<Self> {
                if (value as usize) < $limit { Some(Self(value)) } else { None }
            }

            /// The value as a number.
            pub const fn get(self) -> u8 {
                self.0
            }

            pub(crate) const fn wrapping(value: u8) -> Self {
                Self(value % $limit as u8)
            }
        }
    };
}

register_value! {
    /// One of a chip's strips of eight pixel rows, 0 to 7. The datasheet's X address.
    Page < PAGES
}
register_value! {
    /// A column within one chip, 0 to 63. The datasheet's Y address.
    Column < COLUMNS
}
register_value! {
    /// The RAM row shown at the top of the glass, 0 to 63. The datasheet's Z address.
    StartLine < ROWS
}

#[derive(Clone, Copy)]
pub(crate) enum Instruction {
    DisplayOn(bool),
    Column(Column),
    Page(Page),
    StartLine(StartLine),
}

impl Instruction {
    pub(crate) const fn code(self) -> u8 {
        match self {
            Self::DisplayOn(on) => 0x3E | on as u8,
            Self::Column(column) => 0x40 | column.0,
            Self::Page(page) => 0xB8 | page.0,
            Self::StartLine(line) => 0xC0 | line.0,
        }
    }
}

/// What a chip answers to a status read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Status(pub(crate) u8);

impl Status {
    /// The chip is still working on its last write.
    pub const fn is_busy(self) -> bool {
        self.0 & 0x80 != 0
    }

    /// The chip's part of the glass is switched on.
    pub const fn is_display_on(self) -> bool {
        self.0 & 0x20 == 0
    }

    /// The chip is in reset and takes no instruction.
    pub const fn is_in_reset(self) -> bool {
        self.0 & 0x10 != 0
    }

    /// A chip keeps the five unused bits low; a floating bus need not.
    pub(crate) const fn is_well_formed(self) -> bool {
        self.0 & 0x4F == 0
    }
}
