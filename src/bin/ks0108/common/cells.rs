//! Printing what a character module shows.

use std::collections::BTreeMap;
use std::io::Write;

use ks0108::sim::{Character, Glass, Module};

use super::cli::Outcome;

/// The dots of a cell, and the gap after it.
const CELL_PITCH: usize = 6;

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
    let (glass, rows) = (module.glass(), module.text());
    let mut places = BTreeMap::new();
    for (row, (codes, text)) in module.codes().into_iter().zip(&rows).enumerate() {
        let cells = codes.into_iter().zip(text.chars()).enumerate();
        places.extend(
            cells.filter_map(|(column, (code, sign))| Some((slot_of(code)?, (sign, column, row)))),
        );
    }
    if places.is_empty() {
        return Ok(());
    }
    let places = Vec::from_iter(places.into_values());
    let signs = String::from_iter(places.iter().map(|(sign, ..)| format!("   {sign}  ")));
    let row_pitch = (glass.height() + 1) / rows.len();
    let glyphs = Glass::from_fn(places.len() * CELL_PITCH - 1, row_pitch - 1, |x, y| {
        let (_, column, row) = places[x / CELL_PITCH];
        glass.is_lit(column * CELL_PITCH + x % CELL_PITCH, row * row_pitch + y)
    });
    Ok(writeln!(out, "{}\n{glyphs}", signs.trim_end())?)
}

/// Codes 8 to 15 repeat the custom glyphs 0 to 7.
pub fn slot_of(code: u8) -> Option<u8> {
    (code < 16).then_some(code % 8)
}
