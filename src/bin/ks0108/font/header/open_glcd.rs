//! The fonts of openGLCD and of GLCD Font Creator 2. A header comes first, then a width for each
//! glyph unless the font is fixed, then each glyph page by page.

use std::collections::BTreeMap;

use super::sheet::{SPACE, Sheet, paged_shape};
use crate::common::c::Array;

pub fn is_declared(array: &Array) -> bool {
    array.is_declared_with("GLCDFONTDECL")
}

pub fn read(array: &Array, bytes: &[u8]) -> Result<Sheet, String> {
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
    let is_declared = is_declared(array);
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
            (0, SPACE) => _ = shapes.insert(code, paged_shape(height.div_ceil(4), 0, byte)),
            (0, _) => {}
            _ => _ = shapes.insert(code, paged_shape(width, rows, byte)),
        }
        data = &data[pages * width..];
    }
    Ok(Sheet::hanging(
        shapes,
        (height + gap).min(height.max(64)),
        gap as u8,
    ))
}
