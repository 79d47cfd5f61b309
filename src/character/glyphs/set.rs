//! The sets of characters that automatic glyphs are taken from.

use super::drawing::{Dots, Drawing};
use super::{cyrillic, greek, latin, symbols};

/// Characters and their shapes, for
/// [`Hd44780::with_auto_glyphs`](crate::character::Hd44780::with_auto_glyphs). A program holds only
/// the sets that it names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct GlyphSet(Source);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Source {
    BuiltIn {
        drawings: &'static [Drawing],
        /// Letters that need no glyph, each followed by the ASCII letter of the same shape.
        twins: &'static str,
    },
    Own(&'static [(char, [u8; 8])]),
}

impl GlyphSet {
    /// `¡` to `ÿ`, for the languages of western Europe.
    pub const LATIN_1: Self = Self::built_in(&latin::LATIN_1, "");
    /// `Ā` to `ſ`, and Romanian's `Ș ș Ț ț`. Most languages that use these need
    /// [`LATIN_1`](Self::LATIN_1) too.
    pub const LATIN_EXTENDED_A: Self = Self::built_in(&latin::LATIN_EXTENDED_A, "");
    /// `Ѐ` to `џ`, and Ukrainian's `Ґ ґ`.
    pub const CYRILLIC: Self = Self::built_in(
        &cyrillic::CYRILLIC,
        "ЅSІIЈJАAВBЕEКKМMНHОOРPСCТTХXаaеeоoрpсcуyхxѕsіiјj",
    );
    /// The letters of modern Greek.
    pub const GREEK: Self = Self::built_in(&greek::GREEK, "ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧXνvοo");
    /// `\ ~ { | } ° € ℃ ℉ … ← ↑ → ↓ ♥`.
    pub const SYMBOLS: Self = Self::built_in(&symbols::SYMBOLS, "");
    /// `▏▎▍▌▋▊▉█` and `▁▂▃▄▅▆▇`, for bar graphs. A cell is five dots wide, so some of the first
    /// eight look alike.
    pub const BLOCKS: Self = Self::built_in(&symbols::BLOCKS, "");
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

    const fn built_in(drawings: &'static [Drawing], twins: &'static str) -> Self {
        Self(Source::BuiltIn { drawings, twins })
    }

    pub(super) fn len(&self) -> usize {
        match self.0 {
            Source::BuiltIn { drawings, .. } => drawings.len(),
            Source::Own(glyphs) => glyphs.len(),
        }
    }

    pub(super) fn position(&self, character: char) -> Option<usize> {
        match self.0 {
            Source::BuiltIn { drawings, .. } => drawings
                .iter()
                .position(|drawing| drawing.character() == Some(character)),
            Source::Own(glyphs) => glyphs.iter().position(|(own, _)| *own == character),
        }
    }

    pub(super) fn get(&self, index: usize) -> Option<(char, Dots)> {
        match self.0 {
            Source::BuiltIn { drawings, .. } => {
                let drawing = drawings.get(index)?;
                Some((drawing.character()?, drawing.dots))
            }
            Source::Own(glyphs) => {
                let (character, rows) = glyphs.get(index)?;
                Some((*character, Dots::from_rows(rows)))
            }
        }
    }

    pub(super) fn twin(&self, character: char) -> Option<char> {
        match self.0 {
            Source::BuiltIn { twins, .. } if !character.is_ascii() => {
                twins.chars().skip_while(|other| *other != character).nth(1)
            }
            _ => None,
        }
    }
}
