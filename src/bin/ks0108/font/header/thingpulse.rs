//! The fonts of ThingPulse's SSD1306 driver. A header comes first, then a jump table, then each
//! glyph column by column, without its trailing zeros.

use std::collections::BTreeMap;

use super::sheet::{Sheet, paged_shape};

/// An offset of two bytes, a length and an advance.
const ENTRY_BYTES: usize = 4;
const BLANK: usize = 0xFFFF;

/// The font, if the table accounts for the bytes after it.
pub fn read(bytes: &[u8]) -> Option<Sheet> {
    let &[_, height @ (1..), first, count, ref rest @ ..] = bytes else {
        return None;
    };
    let (table, data) = rest.split_at_checked(ENTRY_BYTES * usize::from(count))?;
    let pages = usize::from(height).div_ceil(8);
    let (mut shapes, mut used) = (BTreeMap::new(), 0);
    for (code, entry) in (u32::from(first)..).zip(table.chunks(ENTRY_BYTES)) {
        let [high, low, length, advance] = [0, 1, 2, 3].map(|at| usize::from(entry[at]));
        let glyph = match high << 8 | low {
            BLANK => &[],
            offset => data.get(offset..offset + length)?,
        };
        used += glyph.len();
        let byte = |page, x| glyph.get(x * pages + page).copied().unwrap_or(0);
        let mut shape = paged_shape(glyph.len().div_ceil(pages), 8 * pages, byte);
        shape.advance = advance as i64;
        if advance > 0 || !shape.ink.is_empty() {
            shapes.insert(code, shape);
        }
    }
    // Fonts that were edited often have a glyph or so to spare.
    let is_plausible = used > 0 && used.abs_diff(data.len()) <= used / 16;
    is_plausible.then(|| Sheet::hanging(shapes, height.into(), 0))
}
