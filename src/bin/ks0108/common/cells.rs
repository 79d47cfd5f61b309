//! A character module's glass, as text and as dots.
//!
//! The simulator knows which character a ROM code shows, but not its dots. They are taken from
//! embedded-graphics' `FONT_6X10`, katakana from its `FONT_6X13`, and the rest from `signs`. Custom
//! glyphs are exact.

use std::collections::BTreeSet;
use std::io::Write;
use std::path::Path;

use embedded_graphics::mono_font::{
    MonoFont, MonoTextStyle, iso_8859_1, iso_8859_5, iso_8859_7, jis_x0201,
};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use ks0108::sim::{Character, Glass, Module};

use super::cli::{self, Outcome};
use super::picture::screenshot;
use super::signs;

/// A cell has 5x8 dots, and a gap of one dot to the next.
const WIDTH: usize = 5;
const HEIGHT: usize = 8;
/// The lowest row of the capitals. The one below is the cursor's.
const BASELINE: usize = 6;

/// A cell's rows, with the leftmost dot in bit 4.
type Shape = [u8; HEIGHT];

const STAND_IN_FONTS: [&MonoFont; 4] = [
    &iso_8859_1::FONT_6X10,
    &iso_8859_5::FONT_6X10,
    &iso_8859_7::FONT_6X10,
    &jis_x0201::FONT_6X13,
];

/// Prints the rows in a box.
pub fn print_text(rows: &[String], out: &mut dyn Write) -> Outcome {
    let edge = "─".repeat(rows.first().map_or(0, |row| row.chars().count()));
    Ok(writeln!(
        out,
        "┌{edge}┐\n│{}│\n└{edge}┘",
        rows.join("│\n│")
    )?)
}

/// Prints the custom glyphs that are on show, each under the sign that stands for it in the text.
pub fn print_custom_glyphs(module: &Module<Character>, out: &mut dyn Write) -> Outcome {
    let (codes, text) = (module.codes().concat(), module.text().concat());
    let cells = codes.into_iter().zip(text.chars());
    let on_show: BTreeSet<_> = cells
        .filter_map(|(code, sign)| Some((slot_of(code)?, sign)))
        .collect();
    if on_show.is_empty() {
        return Ok(());
    }
    let signs: String = on_show
        .iter()
        .map(|(_, sign)| format!("   {sign}  "))
        .collect();
    let shapes = on_show.iter().map(|(slot, _)| custom_shape(module, *slot));
    let glyphs = lay_out(&[shapes.collect()]);
    Ok(writeln!(out, "{}\n{glyphs}", signs.trim_end())?)
}

/// Every dot of the glass, without the cursor.
pub fn dots(module: &Module<Character>) -> Glass {
    let shape = |(code, character)| match slot_of(code) {
        Some(slot) => custom_shape(module, slot),
        None => rom_shape(character),
    };
    let rows = module.codes().into_iter().zip(module.text());
    let shapes = rows.map(|(codes, text)| codes.into_iter().zip(text.chars()).map(shape).collect());
    lay_out(&shapes.collect::<Vec<_>>())
}

pub fn save_png(module: &Module<Character>, path: &Path) -> Outcome {
    let is_gap = |x, y| x % (WIDTH + 1) == WIDTH || y % (HEIGHT + 1) == HEIGHT;
    let picture = screenshot::render_with_gaps(&dots(module), is_gap)?;
    let saved = picture.save_with_format(path, image::ImageFormat::Png);
    Ok(saved.map_err(|error| cli::naming(path, error))?)
}

/// Codes 8 to 15 repeat the custom glyphs 0 to 7.
pub fn slot_of(code: u8) -> Option<u8> {
    (code < 16).then_some(code % 8)
}

fn lay_out(rows: &[Vec<Shape>]) -> Glass {
    let (across, down) = (WIDTH + 1, HEIGHT + 1);
    Glass::from_fn(rows[0].len() * across - 1, rows.len() * down - 1, |x, y| {
        let row = rows[y / down][x / across].get(y % down).unwrap_or(&0);
        row & (0b10000 >> (x % across)) != 0
    })
}

fn custom_shape(module: &Module<Character>, slot: u8) -> Shape {
    let cgram = module.cgram();
    std::array::from_fn(|row| cgram[usize::from(slot) * HEIGHT + row])
}

fn rom_shape(character: char) -> Shape {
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

fn fit_to_cell(character: char, font: &MonoFont) -> Shape {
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
