//! The built-in fonts. tests/suite/fonts/generator.rs writes the files beside this one.

mod shapes_10x20;
mod shapes_5x8;
mod shapes_6x10;

use super::{Font, Glyph};
use crate::font;

/// U+0020 to U+007F, with which each list starts.
const fn ascii(glyphs: &'static [Glyph<'static>]) -> &'static [Glyph<'static>] {
    glyphs.split_at(96).0
}

/// 5x8 pixels, ASCII, 501 bytes. A 128x64 module shows 8 lines of 25 characters.
pub const FONT_5X8: Font = font!(shapes_5x8::typeface(ascii(shapes_5x8::GLYPHS)));

/// 5x8 pixels, ASCII and Latin-1, 987 bytes.
pub const FONT_5X8_LATIN1: Font = font!(shapes_5x8::typeface(shapes_5x8::GLYPHS));

/// 6x10 pixels, ASCII, 1,173 bytes. A 128x64 module shows 6 lines of 21 characters.
pub const FONT_6X10: Font = font!(shapes_6x10::typeface(ascii(shapes_6x10::GLYPHS)));

/// 6x10 pixels, ASCII and Latin-1, 2,331 bytes.
pub const FONT_6X10_LATIN1: Font = font!(shapes_6x10::typeface(shapes_6x10::GLYPHS));

/// 10x20 pixels for readings, ASCII and `° ± ² ³ µ Ω μ`, 3,135 bytes. A 128x64 module shows 3 lines
/// of 12 characters.
pub const FONT_10X20: Font = font!(shapes_10x20::typeface(shapes_10x20::GLYPHS));
