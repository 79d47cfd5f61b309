//! A glyph's dots as they are stored, and how the built-in ones are cut from their drawings.
//!
//! A glyph is stored as five columns, from the left, with the top row in bit 0.

use crate::text::Packer;

pub(super) const COLUMNS: u8 = 5;

/// A column of a glyph that has one byte a row, with the leftmost dot in bit 4.
pub(super) const fn column_of(rows: &[u8; 8], x: u8) -> u8 {
    let (mut column, mut rest) = (0, rows.as_slice());
    while let [above @ .., row] = rest {
        (column, rest) = (column << 1 | (*row & 0x10 >> x != 0) as u8, above);
    }
    column
}

const fn push(packer: &mut Packer, character: char, rows: &[u8; 8]) {
    let (mut columns, mut x) = ([0; 8], 0);
    while x < COLUMNS {
        columns[x as usize] = column_of(rows, x);
        x += 1;
    }
    packer.push(character as u32, u64::from_le_bytes(columns));
}

/// Some characters, and eight rows in which they are drawn side by side, a space apart.
type Strip<'a> = (&'a [char], [&'a str; 8]);

/// Packs drawings into a table. Only for constants, where one of the wrong size is a compile error.
pub(super) const fn cut(mut strips: &[Strip], out: &mut [u8]) -> usize {
    let mut packer = Packer::new(COLUMNS, out);
    while let [(characters, rows), rest @ ..] = strips {
        let mut place = 0;
        while place < characters.len() {
            push(&mut packer, characters[place], &rows_at(rows, place));
            place += 1;
        }
        strips = rest;
    }
    packer.finish()
}

/// Packs a user's glyphs into a table.
#[cfg(target_arch = "avr")]
pub(super) const fn pack(mut glyphs: &[(char, [u8; 8])], out: &mut [u8]) -> usize {
    let mut packer = Packer::new(COLUMNS, out);
    while let [(character, rows), rest @ ..] = glyphs {
        push(&mut packer, *character, rows);
        glyphs = rest;
    }
    packer.finish()
}

/// The rows of the `place`-th glyph in a strip.
const fn rows_at(strip: &[&str; 8], place: usize) -> [u8; 8] {
    const WIDTH: usize = COLUMNS as usize;
    let (mut rows, mut dot) = ([0; 8], 0);
    while dot < WIDTH * 8 {
        let (x, y) = (place * (WIDTH + 1) + dot % WIDTH, dot / WIDTH);
        rows[y] = rows[y] << 1 | (strip[y].as_bytes()[x] == b'#') as u8;
        dot += 1;
    }
    rows
}
