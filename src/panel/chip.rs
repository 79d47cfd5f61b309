//! A panel's controllers, one at a time and in sets.

use core::fmt;

/// One of a panel's controllers, counted from the left and then from the top.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Chip {
    /// Columns 0 to 63.
    First,
    /// Columns 64 to 127.
    Second,
    /// Columns 128 to 191, or the bottom left of a stacked panel.
    Third,
    /// Columns 192 to 255, or the bottom right of a stacked panel.
    Fourth,
}

impl Chip {
    pub(crate) fn first(count: usize) -> impl Iterator<Item = Self> + Clone {
        [Self::First, Self::Second, Self::Third, Self::Fourth]
            .into_iter()
            .take(count)
    }
}

impl fmt::Display for Chip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "chip {}", *self as u8 + 1)
    }
}

/// Some of a panel's chips.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ChipSet(u8);

impl ChipSet {
    pub(crate) const NONE: Self = Self(0);

    /// The first `count` chips, of at most four.
    pub(crate) const fn first(count: usize) -> Self {
        Self((1 << count) - 1)
    }

    pub(crate) const fn only(chip: Chip) -> Self {
        Self(1 << chip as u8)
    }

    /// A set of the first chip alone, then of the second, and so on: zip it with the chips.
    pub(crate) fn singles() -> impl Iterator<Item = Self> {
        let mut next = Self(1);
        core::iter::repeat_with(move || {
            let single = next;
            next.0 <<= 1;
            single
        })
    }

    /// Every set of at least one of the first `count` chips.
    pub(crate) fn subsets(count: usize) -> impl Iterator<Item = Self> {
        (1..=Self::first(count).0).map(Self)
    }

    pub(crate) const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(crate) const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub(crate) const fn overlaps(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub(crate) const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// A number below 16 that no other set has.
    pub(super) const fn index(self) -> usize {
        (self.0 & 0x0F) as usize
    }
}
