//! A font as source code lists it, glyph by glyph.

use super::layout::{Metrics, Packer, Stripe, Tally};
use super::{Font, FontError};

/// The shape of one character in a [`Typeface`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Glyph<'a> {
    character: char,
    width: u8,
    left: i8,
    advance: u8,
    bytes: &'a [u8],
}

impl<'a> Glyph<'a> {
    /// A glyph as high as its typeface, whose `width` includes any blank columns beside the ink.
    ///
    /// `bytes` has a byte for each column of the top eight rows, with bit 0 at the top, then for
    /// the next eight rows, and so on. Bits below the typeface's last row are ignored.
    pub const fn new(character: char, width: u8, bytes: &'a [u8]) -> Self {
        Self {
            character,
            width,
            left: 0,
            advance: width,
            bytes,
        }
    }

    /// Lets the glyph overhang its neighbours: its first column lies `left` columns right of where
    /// it would, and the next glyph comes `advance` columns on, not `width`. A combining mark has a
    /// negative `left` and no advance.
    ///
    /// A font with such a glyph takes two more bytes for each of its glyphs.
    #[must_use]
    #[doc(alias("bearing", "overhang"))]
    pub const fn with_placement(mut self, left: i8, advance: u8) -> Self {
        (self.left, self.advance) = (left, advance);
        self
    }
}

/// A list of glyphs and their measures, which [`font!`](crate::font!) packs into a [`Font`] while
/// compiling. The command `ks0108 font` writes one from a BDF file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Typeface<'a> {
    glyphs: &'a [Glyph<'a>],
    height: u8,
    baseline: u8,
    spacing: u8,
    fallback: Option<char>,
    underline: Option<Stripe>,
    strikethrough: Stripe,
}

impl<'a> Typeface<'a> {
    /// A typeface 1 to 64 pixels high. The glyphs must be in ascending order of their characters.
    pub const fn new(height: u8, glyphs: &'a [Glyph<'a>]) -> Self {
        Self {
            glyphs,
            height,
            baseline: height.saturating_sub(1),
            spacing: 0,
            fallback: None,
            underline: None,
            strikethrough: Stripe {
                top: height / 2,
                height: 1,
            },
        }
    }

    /// Sets the lowest row of the capital letters, counted from 0 at the top, as in a `MonoFont`.
    /// The default is the last row.
    pub const fn with_baseline(mut self, row: u8) -> Self {
        self.baseline = row;
        self
    }

    /// Puts blank columns between glyphs. The default is none.
    pub const fn with_spacing(mut self, columns: u8) -> Self {
        self.spacing = columns;
        self
    }

    /// Names the glyph to show for characters that have none. The default is the first glyph.
    pub const fn with_fallback(mut self, character: char) -> Self {
        self.fallback = Some(character);
        self
    }

    /// Places the underline. The default is one row, two below the baseline.
    pub const fn with_underline(mut self, top: u8, height: u8) -> Self {
        self.underline = Some(Stripe { top, height });
        self
    }

    /// Places the strikethrough. The default is one row, at half the height.
    pub const fn with_strikethrough(mut self, top: u8, height: u8) -> Self {
        self.strikethrough = Stripe { top, height };
        self
    }

    /// The number of bytes in the packed font, or 0 if [`pack`](Self::pack) would refuse it.
    pub const fn packed_len(&self) -> usize {
        match self.tally() {
            Ok(tally) => tally.packed_len(),
            Err(_) => 0,
        }
    }

    /// Packs the font into `buffer`, for a typeface that is known only at run time.
    ///
    /// # Errors
    ///
    /// If the typeface breaks a rule stated here, or `buffer` is shorter than
    /// [`packed_len`](Self::packed_len).
    pub const fn pack<'b>(&self, buffer: &'b mut [u8]) -> Result<Font<&'b [u8]>, FontError> {
        let mut packer = match self.tally() {
            Ok(tally) => match Packer::new(&tally, buffer) {
                Ok(packer) => packer,
                Err(error) => return Err(error),
            },
            Err(error) => return Err(error),
        };
        let mut glyphs = self.glyphs;
        while let [glyph, rest @ ..] = glyphs {
            let column = match packer.place(glyph.character, glyph.width) {
                Ok(column) => column,
                Err(error) => return Err(error),
            };
            packer.write_placement(glyph.left, glyph.advance);
            let (mut page, mut bytes) = (0, glyph.bytes);
            while !bytes.is_empty() {
                let (first, below) = bytes.split_at(glyph.width as usize);
                packer.write_pixels(page, column, first);
                (page, bytes) = (page + 1, below);
            }
            glyphs = rest;
        }
        Font::from_bytes(packer.finish())
    }

    /// For [`font!`](crate::font!), where a panic is a compiler error.
    #[doc(hidden)]
    pub const fn __pack_or_panic<const LEN: usize>(&self) -> [u8; LEN] {
        let mut bytes = [0; LEN];
        if let Err(error) = self.pack(&mut bytes) {
            panic!("{}", error.message());
        }
        bytes
    }

    const fn metrics(&self) -> Metrics {
        Metrics {
            height: self.height,
            baseline: self.baseline,
            spacing: self.spacing,
            underline: match self.underline {
                Some(underline) => underline,
                None => Stripe {
                    top: self.baseline.saturating_add(2),
                    height: 1,
                },
            },
            strikethrough: self.strikethrough,
        }
    }

    const fn tally(&self) -> Result<Tally, FontError> {
        let metrics = self.metrics();
        if !metrics.has_valid_height() {
            return Err(FontError::Height);
        }
        let fallback = match (self.fallback, self.glyphs) {
            (Some(character), _) => character,
            (None, [first, ..]) => first.character,
            (None, []) => return Err(FontError::NoFallback),
        };
        let mut tally = Tally::new(metrics);
        let mut has_fallback = false;
        let mut glyphs = self.glyphs;
        while let [glyph, rest @ ..] = glyphs {
            if glyph.bytes.len() != glyph.width as usize * metrics.pages() {
                return Err(FontError::GlyphLength(glyph.character));
            }
            if glyph.character == fallback {
                tally.expect_fallback();
                has_fallback = true;
            }
            if glyph.left != 0 || glyph.advance != glyph.width {
                tally.expect_placements();
            }
            if let Err(error) = tally.add(glyph.character, glyph.width) {
                return Err(error);
            }
            glyphs = rest;
        }
        if has_fallback {
            Ok(tally)
        } else {
            Err(FontError::NoFallback)
        }
    }
}

/// Packs a constant [`Typeface`] into a [`Font`] while compiling. Only the packed bytes end up in
/// the program.
///
/// ```
/// use ks0108::font::{Font, Glyph, Typeface};
///
/// const ARROWS: Font = ks0108::font!(
///     Typeface::new(5, &[
///         Glyph::new(' ', 2, &[0x00, 0x00]),
///         Glyph::new('▶', 3, &[0x1F, 0x0E, 0x04]),
///         Glyph::new('◀', 3, &[0x04, 0x0E, 0x1F]),
///     ])
///     .with_spacing(1)
///     .with_fallback(' ')
/// );
/// assert!(ARROWS.contains('▶'));
/// ```
///
/// A typeface that breaks a rule does not compile:
///
/// ```compile_fail,E0080
/// # use ks0108::font::{Font, Glyph, Typeface};
/// const SHORT: Font = ks0108::font!(Typeface::new(9, &[Glyph::new('|', 1, &[0xFF])]));
/// # assert!(SHORT.contains('|'));
/// ```
#[macro_export]
macro_rules! font {
    ($typeface:expr $(,)?) => {{
        const __TYPEFACE: $crate::font::Typeface<'static> = $typeface;
        #[allow(long_running_const_eval)]
        const __LEN: usize = __TYPEFACE.packed_len();
        #[allow(long_running_const_eval)]
        static __BYTES: [u8; __LEN] = __TYPEFACE.__pack_or_panic();
        const {
            match $crate::font::Font::from_bytes(&__BYTES) {
                ::core::result::Result::Ok(font) => font,
                ::core::result::Result::Err(_) => ::core::unreachable!(),
            }
        }
    }};
}
