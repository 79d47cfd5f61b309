//! Why a font is refused.

use core::fmt;

/// Glyphs or bytes that do not make a [`Font`](super::Font).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FontError {
    /// The font is not 1 to 64 pixels high.
    Height,
    /// A width, baseline, spacing or decoration is above 255, or there are over 65,535 glyphs.
    TooLarge,
    /// This character's glyph does not have one byte for each column of each eight rows.
    GlyphLength(char),
    /// This character does not come after the one before it.
    Order(char),
    /// The font has no glyph for its fallback character.
    NoFallback,
    /// The buffer is too short.
    BufferTooShort {
        /// The length that would do.
        needed: usize,
    },
    /// The bytes are cut short, or did not come from [`Font::as_bytes`](super::Font::as_bytes).
    NotAFont,
}

impl FontError {
    pub(super) const fn message(self) -> &'static str {
        match self {
            Self::Height => "a font must be 1 to 64 pixels high",
            Self::TooLarge => "a font takes measures up to 255 pixels, and up to 65,535 glyphs",
            Self::GlyphLength(_) => "a glyph needs one byte for each column of each eight rows",
            Self::Order(_) => "glyphs must be in ascending order, each character once",
            Self::NoFallback => "the font has no glyph for its fallback character",
            Self::BufferTooShort { .. } => "the buffer is too short for the font",
            Self::NotAFont => "the bytes are not a whole packed font",
        }
    }
}

impl fmt::Display for FontError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())?;
        match self {
            Self::GlyphLength(character) | Self::Order(character) => {
                write!(f, " (at {character:?})")
            }
            Self::BufferTooShort { needed } => write!(f, ", which needs {needed} bytes"),
            _ => Ok(()),
        }
    }
}

impl core::error::Error for FontError {}
