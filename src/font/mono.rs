//! Packing one of embedded-graphics' fonts.

use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::{DecorationDimensions, MonoFont};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;

use super::layout::{Metrics, Packer, Stripe, Tally};
use super::{Font, FontError};

impl<'a> Font<&'a [u8]> {
    /// Packs `characters` of `mono`, given in any order, into `buffer`. The fallback glyph is what
    /// `mono` shows for U+FFFD, which is `?` in embedded-graphics' own fonts.
    ///
    /// ```
    /// use embedded_graphics::mono_font::ascii::FONT_9X18_BOLD;
    /// use ks0108::font::Font;
    ///
    /// let mut buffer = [0; 512];
    /// let font = Font::from_mono(&FONT_9X18_BOLD, "0123456789.- V".chars(), &mut buffer)?;
    /// assert_eq!(font.height(), 18);
    /// # Ok::<(), ks0108::font::FontError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `mono` is not 1 to 64 pixels high or has a measure above 255, or if `buffer` is too
    /// short. That error says how long it must be.
    pub fn from_mono(
        mono: &MonoFont<'_>,
        characters: impl Iterator<Item = char> + Clone,
        buffer: &'a mut [u8],
    ) -> Result<Self, FontError> {
        let metrics = metrics_of(mono)?;
        let width = narrow(mono.character_size.width)?;
        let characters = characters.chain([char::REPLACEMENT_CHARACTER]);

        let mut tally = Tally::new(metrics);
        for character in ascending(characters.clone()) {
            if character == char::REPLACEMENT_CHARACTER {
                tally.expect_fallback();
            }
            tally.add(character, width)?;
        }
        let mut packer = Packer::new(&tally, buffer)?;
        for character in ascending(characters) {
            let first_column = packer.place(character, width)?;
            let index = mono.glyph_mapping.index(character);
            for page in 0..metrics.pages() {
                for x in 0..width {
                    let byte = byte_of(mono, index, x.into(), page as u32 * 8);
                    packer.write_pixels(page, first_column + usize::from(x), &[byte]);
                }
            }
        }
        Self::from_bytes(packer.finish())
    }
}

fn narrow(measure: u32) -> Result<u8, FontError> {
    u8::try_from(measure).map_err(|_| FontError::TooLarge)
}

fn metrics_of(mono: &MonoFont<'_>) -> Result<Metrics, FontError> {
    let stripe = |decoration: DecorationDimensions| {
        Ok(Stripe {
            top: narrow(decoration.offset)?,
            height: narrow(decoration.height)?,
        })
    };
    let metrics = Metrics {
        height: u8::try_from(mono.character_size.height).map_err(|_| FontError::Height)?,
        baseline: narrow(mono.baseline)?,
        spacing: narrow(mono.character_spacing)?,
        underline: stripe(mono.underline)?,
        strikethrough: stripe(mono.strikethrough)?,
    };
    let metrics = metrics.has_valid_height().then_some(metrics);
    metrics.ok_or(FontError::Height)
}

/// Each character once, in order, without room to sort them in.
fn ascending(characters: impl Iterator<Item = char> + Clone) -> impl Iterator<Item = char> {
    core::iter::successors(characters.clone().min(), move |last| {
        characters.clone().filter(|other| other > last).min()
    })
}

/// Column `x` of a glyph, for eight rows from `top`. Outside the font's image it is blank.
fn byte_of(mono: &MonoFont<'_>, glyph: usize, x: u32, top: u32) -> u8 {
    let Size { width, height } = mono.character_size;
    let color = |y: u32| {
        let (glyph, per_row) = (u32::try_from(glyph).ok()?, mono.image.size().width / width);
        let x = glyph.checked_rem(per_row)? * width + x;
        let y = (glyph / per_row).checked_mul(height)?.checked_add(y)?;
        mono.image
            .pixel(Point::new(x.try_into().ok()?, y.try_into().ok()?))
    };
    let rows = (top..height.min(top + 8)).rev();
    rows.fold(0, |byte, y| {
        byte << 1 | u8::from(color(y) == Some(BinaryColor::On))
    })
}
