//! Which levels of the select lines reach which chips.

use super::chip::ChipSet;
use crate::config::ConfigError;
use crate::instruction::MAX_CHIPS;

const MAX_LINES: u8 = 4;
const UNREACHABLE: u8 = 0xFF;

/// For each set of chips (bit 0 is the first), the levels (bit 0 is CS1) that select just those.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
// Aligned, so that copying it does not link `memcpy`.
#[cfg_attr(not(target_arch = "avr"), repr(align(4)))]
pub(crate) struct SelectTable {
    levels: [u8; 1 << MAX_CHIPS],
    pub(crate) lines: u8,
}

#[derive(Clone, Copy)]
struct Entry {
    watched: u8,
    levels: u8,
    lines: u8,
}

impl SelectTable {
    pub(super) const fn parse(text: &str, chips: usize) -> Result<Self, ConfigError> {
        if chips > MAX_CHIPS || count_entries(text) != chips {
            return Err(ConfigError::ChipCount);
        }
        let Some(entries) = parse_entries(text.as_bytes()) else {
            return Err(ConfigError::SelectSyntax);
        };
        let mut table = Self {
            levels: [UNREACHABLE; 1 << MAX_CHIPS],
            lines: entries[0].lines,
        };
        let mut levels = 1u8 << table.lines;
        while levels > 0 {
            levels -= 1;
            let (mut selected, mut chip) = (0, 0);
            while chip < chips {
                if levels & entries[chip].watched == entries[chip].levels {
                    selected |= 1 << chip;
                }
                chip += 1;
            }
            table.levels[selected] = levels;
        }
        let mut chip = 0;
        while chip < chips {
            if entries[chip].lines != table.lines {
                return Err(ConfigError::SelectSyntax);
            }
            chip += 1;
        }
        while chip > 0 {
            chip -= 1;
            if table.levels[1 << chip] == UNREACHABLE {
                return Err(ConfigError::AmbiguousSelect);
            }
        }
        Ok(table)
    }

    /// A copy for a panel of that many chips. As one number, a constant table is compiled into a
    /// few stores: an AVR then needs neither `memcpy` nor RAM for the original.
    #[inline(always)]
    pub(crate) const fn for_chips(&self, chips: usize) -> Self {
        let used = u128::MAX >> (u128::BITS - (u8::BITS << chips));
        Self {
            levels: (u128::from_le_bytes(self.levels) & used).to_le_bytes(),
            lines: self.lines,
        }
    }

    pub(crate) const fn reaches(&self, chips: ChipSet) -> bool {
        self.levels(chips) != UNREACHABLE
    }

    /// Meaningful only for sets that the table [reaches](Self::reaches).
    pub(crate) const fn levels(&self, chips: ChipSet) -> u8 {
        self.levels[chips.index()]
    }

    /// The table of a panel whose select lines all have the other polarity.
    pub(crate) fn inverted(mut self) -> Self {
        for levels in self.levels.iter_mut().filter(|l| **l != UNREACHABLE) {
            *levels ^= (1 << self.lines) - 1;
        }
        self
    }
}

pub(super) const fn count_entries(text: &str) -> usize {
    let (mut rest, mut count) = (text.as_bytes(), 1);
    while let [symbol, tail @ ..] = rest {
        count += (*symbol == b',') as usize;
        rest = tail;
    }
    count
}

/// The caller has checked that there are at most four entries.
const fn parse_entries(mut rest: &[u8]) -> Option<[Entry; MAX_CHIPS]> {
    let mut entries = [Entry {
        watched: 0,
        levels: 0,
        lines: 0,
    }; MAX_CHIPS];
    let mut chip = 0;
    while let [symbol, tail @ ..] = rest {
        rest = tail;
        let entry = &mut entries[chip];
        match symbol {
            b',' => chip += 1,
            b' ' => {}
            b'0' | b'1' | b'x' | b'X' if entry.lines < MAX_LINES => {
                entry.watched |= (symbol.is_ascii_digit() as u8) << entry.lines;
                entry.levels |= ((*symbol == b'1') as u8) << entry.lines;
                entry.lines += 1;
            }
            _ => return None,
        }
    }
    if entries[0].lines == 0 {
        None
    } else {
        Some(entries)
    }
}
