//! The glass of a character module: where its cells are, and what each code looks like.

use std::vec::Vec;

use super::charts::{self, Chart};

/// The character set of a simulated module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CharacterSet {
    /// English and Japanese.
    A00,
    /// European.
    A02,
    /// English and Cyrillic.
    Cyrillic,
}

#[derive(Debug)]
pub(crate) struct Face {
    rows: Vec<Vec<u8>>,
    chart: &'static Chart,
}

impl Face {
    pub(crate) fn new(columns: u8, row_addresses: &[u8], set: CharacterSet) -> Self {
        let row = |start: &u8| {
            (0..columns)
                .map(|column| start.wrapping_add(column) % 128)
                .collect()
        };
        Self {
            rows: row_addresses.iter().map(row).collect(),
            chart: match set {
                CharacterSet::A00 => &charts::A00,
                CharacterSet::A02 => &charts::A02,
                CharacterSet::Cyrillic => &charts::CYRILLIC,
            },
        }
    }

    /// Which DDRAM address each cell shows when the display is not shifted.
    pub(crate) fn rows(&self) -> &[Vec<u8>] {
        &self.rows
    }

    pub(crate) fn join_rows(&mut self) {
        self.rows = std::vec![self.rows.concat()];
    }

    pub(crate) fn has_second_line(&self) -> bool {
        self.rows.iter().flatten().any(|address| *address >= 0x40)
    }

    pub(crate) fn shape(&self, code: u8) -> char {
        let row = match usize::from(code / 16) {
            0 => "⓪①②③④⑤⑥⑦⓪①②③④⑤⑥⑦",
            high => self.chart[high - 1],
        };
        row.chars().nth(usize::from(code % 16)).unwrap_or('�')
    }
}
