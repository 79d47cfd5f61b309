//! The dots of a character module's cells.
//!
//! The simulator knows which character a ROM code shows, but not its dots. They are taken from
//! embedded-graphics' `FONT_6X10`, katakana from its `FONT_6X13`, and the rest from `signs`.

use std::string::ToString;
use std::vec::Vec;

use embedded_graphics::mono_font::{
    MonoFont, MonoTextStyle, iso_8859_1, iso_8859_5, iso_8859_7, jis_x0201,
};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};

use super::face::Face;
use super::signs;
use crate::sim::glass::Glass;

const WIDTH: usize = 5;
/// The lowest row of the capitals. The one below is the cursor's.
const BASELINE: usize = 6;

const STAND_IN_FONTS: [&MonoFont; 4] = [
    &iso_8859_1::FONT_6X10,
    &iso_8859_5::FONT_6X10,
    &iso_8859_7::FONT_6X10,
    &jis_x0201::FONT_6X13,
];

/// The cells that show these rows of `codes`, with a gap of one dot between them.
pub(super) fn glass(codes: &[Vec<u8>], face: &Face, cgram: &[u8; 64], is_tall: bool) -> Glass {
    let height = if is_tall { 11 } else { 8 };
    // One byte for each row, with the leftmost dot in bit 4.
    let shape = |code: &u8| match usize::from(*code) {
        code @ ..16 if is_tall => cgram[code / 2 % 4 * 16..][..height].to_vec(),
        code @ ..16 => cgram[code % 8 * 8..][..height].to_vec(),
        _ => rom_shape(face.shape(*code)).to_vec(),
    };
    let shapes = Vec::from_iter(
        codes
            .iter()
            .map(|row| Vec::from_iter(row.iter().map(shape))),
    );
    let (across, down) = (WIDTH + 1, height + 1);
    let is_lit = |x: usize, y: usize| {
        let row = shapes[y / down][x / across].get(y % down).unwrap_or(&0);
        row & (0b10000 >> (x % across)) != 0
    };
    let dots = |cells: usize, pitch: usize| (cells * pitch).saturating_sub(1);
    let columns = codes.first().map_or(0, Vec::len);
    Glass::from_fn(dots(columns, across), dots(codes.len(), down), is_lit).in_cells(WIDTH, height)
}

fn rom_shape(character: char) -> [u8; 8] {
    if let Some(shape) = signs::shape(character) {
        return shape;
    }
    let character = match character {
        '“' | '”' => '"',
        other => other,
    };
    let has_it = |font: &&MonoFont| {
        character == '?' || font.glyph_mapping.index(character) != font.glyph_mapping.index('?')
    };
    match STAND_IN_FONTS.into_iter().find(has_it) {
        Some(font) => fit_to_cell(character, font),
        None => [0x1F, 0x11, 0x11, 0x11, 0x11, 0x11, 0x1F, 0],
    }
}

fn fit_to_cell(character: char, font: &MonoFont) -> [u8; 8] {
    let mut glyph = Glass::blank(WIDTH + 1, font.character_size.height as usize);
    let (text, style) = (
        character.to_string(),
        MonoTextStyle::new(font, BinaryColor::On),
    );
    let Ok(_) = Text::with_baseline(&text, Point::zero(), style, Baseline::Top).draw(&mut glyph);
    let row = |y| (0..=WIDTH).fold(0, |row, x| row << 1 | u8::from(glyph.is_lit(x, y)));
    // A few katakana use the font's sixth column, which joins the fifth.
    let rows: Vec<u8> = (0..glyph.height())
        .map(row)
        .map(|row| row >> 1 | row & 1)
        .collect();

    let (body, descender) = rows.split_at(font.baseline as usize + 1);
    let mut body = body.to_vec();
    while body.len() > BASELINE + 1 {
        // A blank top row is missed least, and next one that repeats its neighbour.
        let repeated = body.windows(2).rposition(|pair| pair[0] == pair[1]);
        body.remove(repeated.filter(|_| body[0] != 0).unwrap_or(0));
    }
    let tail = descender.iter().rfind(|row| **row != 0).unwrap_or(&0);
    std::array::from_fn(|y| *body.get(y).unwrap_or(tail))
}
