//! Fonts with a byte for each column of eight rows, and bit 0 at the top.

use std::collections::BTreeMap;

use embedded_graphics::prelude::Size;

use super::{Options, Sheet};
use crate::common::c::Array;
use crate::common::cli::{self, Outcome};
use crate::font::face::Shape;

const SPACE: u32 = ' ' as u32;
const MOST_GLYPHS: usize = 256;

pub fn read(array: &Array, options: &Options) -> Outcome<Sheet> {
    let bytes = array.bytes_after(0)?;
    let sheet = match (options.cell, mikroe_cell(array)) {
        (Some(cell), _) => bare(&bytes, cell, options.first),
        (None, Some(cell)) if !array.is_declared_with("GLCDFONTDECL") => {
            open_glcd(array, &bytes).or_else(|_| mikroe(array, &bytes, cell, options.first))
        }
        (None, _) => open_glcd(array, &bytes),
    };
    Ok(sheet.map_err(|problem| format!("{array} has {} bytes, {problem}", bytes.len()))?)
}

/// The glyph whose byte for a page and a column is `byte`. Level 0 is its top row.
fn shape(width: usize, rows: usize, byte: impl Fn(usize, usize) -> u8) -> Shape {
    let pixels = (0..width).flat_map(|x| (0..rows).map(move |y| (x, y)));
    let ink = pixels.filter(|(x, y)| byte(y / 8, *x) >> (y % 8) & 1 != 0);
    Shape {
        advance: width as i64,
        ink: ink.map(|(x, y)| (x as i64, -(y as i64))).collect(),
    }
}

fn sheet(shapes: BTreeMap<u32, Shape>, rows: usize, spacing: u8) -> Sheet {
    Sheet {
        shapes,
        top: 0,
        bottom: 1 - rows as i64,
        spacing,
    }
}

/// The format of openGLCD and of GLCD Font Creator 2. A header comes first, then a width for each
/// glyph unless the font is fixed, then each glyph page by page.
fn open_glcd(array: &Array, bytes: &[u8]) -> Result<Sheet, String> {
    let no_header = || "and no font header that fits them; if it has none, add --cell WxH".into();
    let &[
        size_high,
        size_low,
        width,
        height @ (1..),
        first,
        count @ (1..),
        ref rest @ ..,
    ] = bytes
    else {
        return Err(no_header());
    };
    let (height, count) = (usize::from(height), usize::from(count));
    // Two sizes are flags. Glyphs are drawn with a gap to the right and below, unless it is 1.
    let (is_fixed, gap) = match [size_high, size_low] {
        [0, 0] => (true, 1),
        [0, 1] => (true, 0),
        _ => (false, 1),
    };
    let (widths, mut data) = match is_fixed {
        true => (&vec![width; count][..], rest),
        false => rest.split_at_checked(count).ok_or_else(no_header)?,
    };
    let pages = height.div_ceil(8);
    let needed = pages * widths.iter().copied().map(usize::from).sum::<usize>();
    let is_declared = array.is_declared_with("GLCDFONTDECL");
    // Fonts that were edited often have a glyph or so to spare.
    let is_plausible = needed > 0 && (needed..=needed + needed / 16).contains(&data.len());
    if needed > data.len() && is_declared {
        return Err(format!(
            "but its header calls for {}",
            bytes.len() - data.len() + needed
        ));
    } else if !is_declared && !is_plausible {
        return Err(no_header());
    }

    let rows = (height + gap).min(8 * pages);
    // A proportional font's last page has its rows at the bottom.
    let shift = if is_fixed { 0 } else { 8 * pages - height };
    let mut shapes = BTreeMap::new();
    for (code, width) in (u32::from(first)..).zip(widths.iter().copied().map(usize::from)) {
        let byte = |page, x| data[page * width + x] >> if page + 1 == pages { shift } else { 0 };
        match (width, code) {
            // The font creator measures ink, so its space has no width.
            (0, SPACE) => _ = shapes.insert(code, shape(height.div_ceil(4), 0, byte)),
            (0, _) => {}
            _ => _ = shapes.insert(code, shape(width, rows, byte)),
        }
        data = &data[pages * width..];
    }
    Ok(sheet(shapes, (height + gap).min(height.max(64)), gap as u8))
}

/// Glyphs of one size, each page by page, and nothing else.
fn bare(bytes: &[u8], cell: Size, first: Option<u32>) -> Result<Sheet, String> {
    let (width, height) = (cell.width as usize, cell.height as usize);
    let rows = height.next_multiple_of(8);
    let glyphs = bytes.chunks_exact(width * rows / 8);
    if !glyphs.remainder().is_empty() || glyphs.len() > MOST_GLYPHS {
        let cell = cli::format_size(cell);
        return Err(format!("which are not 1 to {MOST_GLYPHS} glyphs of {cell}"));
    }
    let has_every_code = [128, 255, 256].contains(&glyphs.len());
    let first = first.unwrap_or(if has_every_code { 0 } else { SPACE });
    let shapes = glyphs.map(|glyph| shape(width, rows, |page, x| glyph[page * width + x]));
    let shapes = BTreeMap::from_iter((first..).zip(shapes));
    let spacing = spacing_for(&shapes);
    Ok(sheet(shapes, (height + 1).min(rows), spacing))
}

/// One column, if many glyphs would otherwise touch their neighbours.
fn spacing_for(shapes: &BTreeMap<u32, Shape>) -> u8 {
    let fills_its_width = |shape: &&Shape| {
        let columns = [shape.ink.first(), shape.ink.last()].map(|pixel| pixel.map(|(x, _)| *x));
        columns == [Some(0), Some(shape.advance - 1)]
    };
    u8::from(2 * shapes.values().filter(fills_its_width).count() > shapes.len())
}

/// MikroElektronika's GLCD Font Creator states the size only in a comment.
fn mikroe_cell(array: &Array) -> Option<Size> {
    let mut comments = array.comments.iter();
    let (_, size) = comments.find_map(|comment| comment.split_once("GLCD FontSize"))?;
    let size = *cli::sizes_in(size).first()?;
    ((1..=255).contains(&size.width) && (1..=255).contains(&size.height)).then_some(size)
}

/// Each glyph may start with its width, goes column by column, and has a comment that names it.
fn mikroe(array: &Array, bytes: &[u8], cell: Size, first: Option<u32>) -> Result<Sheet, String> {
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
            shape(width, height, |page, x| columns[x * pages + page]),
        );
        next = code.saturating_add(1);
    }
    let spacing = spacing_for(&shapes);
    Ok(sheet(shapes, height, spacing))
}
