//! The fonts of MikroElektronika's GLCD Font Creator.

use std::collections::BTreeMap;

use embedded_graphics::prelude::Size;

use super::sheet::{Sheet, paged_shape};
use crate::common::c::Array;
use crate::common::cli;

/// The size of a glyph, which only a comment states.
pub fn cell(array: &Array) -> Option<Size> {
    let mut comments = array.comments.iter();
    let (_, size) = comments.find_map(|comment| comment.split_once("GLCD FontSize"))?;
    let size = *cli::sizes_in(size).first()?;
    ((1..=255).contains(&size.width) && (1..=255).contains(&size.height)).then_some(size)
}

/// Each glyph may start with its width, goes column by column, and has a comment that names it.
pub fn read(array: &Array, bytes: &[u8], cell: Size, first: Option<u32>) -> Result<Sheet, String> {
    let (width, height) = (cell.width as usize, cell.height as usize);
    let comments = array.comments.iter();
    let labels = comments.filter_map(|comment| Some(comment.split_once("Code for char")?.1.trim()));
    let (labels, pages) = (Vec::from_iter(labels), height.div_ceil(8));
    let fits = |header: &usize| labels.len() * (header + width * pages) == bytes.len();
    let header = [0, 1].into_iter().find(fits).ok_or_else(|| {
        let (count, cell) = (labels.len(), cli::format_size(cell));
        format!("which are not the {count} glyphs of {cell} that its comments name")
    })?;

    let code_in = |label: &str| match label.strip_prefix("num ") {
        Some(number) => number.split(' ').next()?.parse().ok(),
        None => label.parse().ok().filter(char::is_ascii).map(u32::from),
    };
    // A space, and what is not ASCII, leave no label that can be read, but follow from the others.
    let codes = Vec::from_iter(labels.iter().map(|label| code_in(label)));
    let implied = (0..)
        .zip(&codes)
        .find_map(|(index, code)| (*code)?.checked_sub(index));
    let mut next = first
        .or(implied)
        .ok_or("but no first code; add --first CODE")?;
    let mut shapes = BTreeMap::new();
    for (code, glyph) in codes.into_iter().zip(bytes.chunks(header + width * pages)) {
        let code = code.filter(|_| first.is_none()).unwrap_or(next);
        let (own_width, columns) = glyph.split_at(header);
        let width = own_width
            .first()
            .map_or(width, |own| width.min((*own).into()));
        shapes.insert(
            code,
            paged_shape(width, height, |page, x| columns[x * pages + page]),
        );
        next = code.saturating_add(1);
    }
    Ok(Sheet::spaced(shapes, height))
}
