//! What a C file says of an array of bare glyphs.

use std::path::Path;

use embedded_graphics::prelude::Size;

use crate::common::c::{Array, Source};
use crate::common::cli;

/// The numbers in a short header: a width, a height, a first code, and a kind or a count.
pub const HEADER_LENGTH: usize = 4;
const MOST_CELLS: usize = 6;

/// The sizes that a short header would give, each with its first code.
pub fn headers(array: &Array) -> Vec<(Size, u32)> {
    let byte = |number: &i64| u8::try_from(*number).ok().map(u32::from);
    let header = Vec::from_iter(array.numbers.iter().take(HEADER_LENGTH).map_while(byte));
    let fields = header.windows(3);
    fields
        .map(|field| (Size::new(field[0], field[1]), field[2]))
        .collect()
}

/// The sizes that its glyphs may have, from the nearest clue to the farthest.
pub fn cells(path: &Path, array: &Array) -> Vec<Size> {
    let file = path.file_stem().unwrap_or_default().to_string_lossy();
    let texts = [array.name]
        .into_iter()
        .chain(array.own_comments.iter().copied());
    let mentioned = texts.chain([&*file]).flat_map(cli::sizes_in);
    let cells = headers(array)
        .into_iter()
        .map(|(cell, _)| cell)
        .chain(mentioned);
    let is_possible =
        |cell: &Size| (3..=64).contains(&cell.width) && (5..=64).contains(&cell.height);
    cells.filter(is_possible).take(MOST_CELLS).collect()
}

/// The codes in comments such as `// U+00A0`.
pub fn labels(array: &Array) -> Vec<u32> {
    let code = |comment: &&str| {
        let digits = comment
            .trim_start_matches(['/', '*', ' ', '\t'])
            .strip_prefix("U+")?;
        let digits = digits
            .split(|digit: char| !digit.is_ascii_hexdigit())
            .next()?;
        u32::from_str_radix(digits, 16).ok()
    };
    array.comments.iter().filter_map(code).collect()
}

/// The advance of each of `count` glyphs, if a struct names a table of widths beside the array.
pub fn widths<'a>(source: &'a Source, array: &Array, count: usize) -> Option<&'a [i64]> {
    let names = |parent: &Array, name: &str| parent.pointers().any(|pointer| pointer == name);
    let parent = source
        .arrays
        .iter()
        .find(|parent| names(parent, array.name))?;
    let is_table = |table: &&Array| {
        let is_named = table.name.to_lowercase().contains("width") && names(parent, table.name);
        is_named
            && table.numbers.len() == count
            && table.numbers.iter().all(|n| (0..=255).contains(n))
    };
    source.arrays.iter().find(is_table)?.only_numbers().ok()
}
