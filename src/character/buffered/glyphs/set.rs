//! The sets of characters that automatic glyphs are taken from.

use super::drawing::column_of;
use super::{cyrillic, greek, latin, symbols};
use crate::text::{Position, Table, checksum};

/// Characters and their shapes, for
/// [`Hd44780::with_auto_glyphs`](crate::character::Hd44780::with_auto_glyphs). A program holds only
/// the sets that it names.
///
/// On AVR the built-in sets stay in flash, and [`in_flash!`](crate::in_flash) keeps your own there.
///
/// ```
/// use ks0108::character::GlyphSet;
///
/// const ICONS: GlyphSet = ks0108::in_flash!(GlyphSet::new(&[
///     ('🔔', [0x04, 0x0E, 0x0E, 0x0E, 0x1F, 0x00, 0x04, 0x00]),
/// ]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct GlyphSet(Source);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Source {
    Packed {
        dots: Table,
        /// Letters that need no glyph, with the ASCII letters of the same shapes.
        twins: Option<Table>,
        /// See [`Table`].
        checksum: u16,
    },
    Own(&'static [(char, [u8; 8])]),
}

impl GlyphSet {
    /// `¡` to `ÿ`, for the languages of western Europe.
    pub const LATIN_1: Self = Self::packed(b"LATIN_1", latin::LATIN_1, None);
    /// `Ā` to `ſ`, and Romanian's `Ș ș Ț ț`. Most languages that use these need
    /// [`LATIN_1`](Self::LATIN_1) too.
    pub const LATIN_EXTENDED_A: Self =
        Self::packed(b"LATIN_EXTENDED_A", latin::LATIN_EXTENDED_A, None);
    /// `Ѐ` to `џ`, and Ukrainian's `Ґ ґ`.
    pub const CYRILLIC: Self = Self::packed(b"CYRILLIC", cyrillic::CYRILLIC, Some(cyrillic::TWINS));
    /// The letters of modern Greek.
    pub const GREEK: Self = Self::packed(b"GREEK", greek::GREEK, Some(greek::TWINS));
    /// `\ ~ { | } ° € ℃ ℉ … ← ↑ → ↓ ♥`.
    pub const SYMBOLS: Self = Self::packed(b"SYMBOLS", symbols::SYMBOLS, None);
    /// `▏▎▍▌▋▊▉█` and `▁▂▃▄▅▆▇` for bar graphs, and `▀`, which makes big digits with `▄` and `█`.
    /// A cell is five dots wide, so some of the first eight look alike.
    pub const BLOCKS: Self = Self::packed(b"BLOCKS", symbols::BLOCKS, None);
    /// Every built-in set.
    pub const ALL: &'static [Self] = &[
        Self::LATIN_1,
        Self::LATIN_EXTENDED_A,
        Self::CYRILLIC,
        Self::GREEK,
        Self::SYMBOLS,
        Self::BLOCKS,
    ];

    /// Your own characters. Each has one byte a row from the top, with the leftmost dot in bit 4.
    /// The ROM's letters stand on the seventh row.
    pub const fn new(glyphs: &'static [(char, [u8; 8])]) -> Self {
        Self(Source::Own(glyphs))
    }

    const fn packed(identity: &[u8], dots: Table, twins: Option<Table>) -> Self {
        Self(Source::Packed {
            dots,
            twins,
            checksum: checksum(identity),
        })
    }

    /// No glyph's position is above this.
    pub(super) fn last_position(&self) -> usize {
        match self.0 {
            Source::Packed { dots, .. } => dots.len(),
            Source::Own(glyphs) => glyphs.len(),
        }
    }

    pub(super) fn position(&self, character: u32) -> Option<Position> {
        match self.0 {
            Source::Packed { dots, .. } => dots.find(character),
            Source::Own(glyphs) => Position::new(
                1 + glyphs
                    .iter()
                    .position(|(own, _)| *own as u32 == character)?,
            ),
        }
    }

    pub(super) fn column(&self, position: Position, x: u8) -> u8 {
        match self.0 {
            Source::Packed { dots, .. } => dots.byte(position.get() + usize::from(x)),
            Source::Own(glyphs) => glyphs
                .get(position.get() - 1)
                .map_or(0, |(_, rows)| column_of(rows, x)),
        }
    }

    pub(super) fn character(&self, position: Position) -> Option<char> {
        match self.0 {
            Source::Packed { dots, .. } => dots.character_at(position),
            Source::Own(glyphs) => Some(glyphs.get(position.get() - 1)?.0),
        }
    }

    pub(super) fn twin(&self, character: u32) -> Option<u8> {
        match self.0 {
            Source::Packed { twins, .. } => twins?.get(character),
            Source::Own(_) => None,
        }
    }
}

/// For `in_flash!`. A built-in set is there already.
#[cfg(target_arch = "avr")]
#[doc(hidden)]
impl crate::flash::Constant<GlyphSet> {
    pub const fn flash_len(&self) -> usize {
        self.pack(&mut [])
    }

    pub const fn flash_bytes<const N: usize>(&self) -> [u8; N] {
        let mut bytes = [0; N];
        self.pack(&mut bytes);
        bytes
    }

    pub const fn at(&self, address: crate::flash::Address, bytes: &[u8]) -> GlyphSet {
        match self.0.0 {
            Source::Packed { .. } => self.0,
            Source::Own(_) => GlyphSet::packed(bytes, Table::at(address), None),
        }
    }

    const fn pack(&self, out: &mut [u8]) -> usize {
        match self.0.0 {
            Source::Packed { .. } => 0,
            Source::Own(glyphs) => super::drawing::pack(glyphs, out),
        }
    }
}
