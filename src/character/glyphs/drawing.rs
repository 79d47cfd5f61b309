//! The built-in glyphs as they are stored, and how they are cut from their drawings.

/// A glyph's dots by column, from the left, with the top row in bit 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Dots([u8; 5]);

impl Dots {
    /// From one byte a row, with the leftmost dot in bit 4.
    pub(super) fn from_rows(rows: &[u8; 8]) -> Self {
        Self(core::array::from_fn(|x| {
            let dots_upward = rows.iter().rev().map(|row| row >> (4 - x) & 1);
            dots_upward.fold(0, |column, dot| column << 1 | dot)
        }))
    }

    /// The rows below the eighth, which the tall font has, are blank.
    pub(super) fn row(self, y: u8) -> u8 {
        let dot = |column: &u8| column.checked_shr(y.into()).unwrap_or(0) & 1;
        self.0.iter().fold(0, |row, column| row << 1 | dot(column))
    }
}

/// A character and its dots, in seven bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Drawing {
    code: [u8; 2],
    pub(super) dots: Dots,
}

impl Drawing {
    pub(super) fn character(&self) -> Option<char> {
        char::from_u32(u16::from_le_bytes(self.code).into())
    }
}

/// Some characters, and eight rows in which they are drawn side by side, a space apart.
type Strip<'a> = (&'a [char], [&'a str; 8]);

/// Only for constants, where a drawing of the wrong size is a compile error.
pub(super) const fn cut<const N: usize>(mut strips: &[Strip]) -> [Drawing; N] {
    let mut drawings = [Drawing {
        code: [0; 2],
        dots: Dots([0; 5]),
    }; N];
    let mut count = 0;
    while let [(characters, rows), rest @ ..] = strips {
        let mut place = 0;
        while place < characters.len() {
            drawings[count] = Drawing {
                code: (characters[place] as u16).to_le_bytes(),
                dots: dots_at(rows, place * 6),
            };
            (place, count) = (place + 1, count + 1);
        }
        strips = rest;
    }
    assert!(count == N);
    drawings
}

const fn dots_at(rows: &[&str; 8], left: usize) -> Dots {
    let (mut columns, mut dot) = ([0; 5], 0);
    while dot < 5 * 8 {
        let (x, y) = (dot % 5, dot / 5);
        columns[x] |= ((rows[y].as_bytes()[left + x] == b'#') as u8) << y;
        dot += 1;
    }
    Dots(columns)
}
