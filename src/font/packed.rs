//! A packed font, and where its bytes are kept.

use core::fmt;

use super::FontError;
use super::index::{Index, Shape};
use super::layout::{Header, Metrics};
use crate::flash::{Address, Constant, ProgramAddress, padded};
use crate::key::Key;

/// Where a [`Font`]'s bytes are kept, if not in a slice: say in an external flash chip. See
/// [`Font::stored_in`]. For AVR's program memory there is [`in_flash!`](crate::in_flash!).
pub trait Memory {
    /// The byte at `index`. Only a damaged font asks beyond its end, and any value then does.
    fn byte(&self, index: usize) -> u8;

    /// ORs the bytes from `index` on into `bytes`.
    // Inlined, it is short of an AVR's registers, and takes twice as long.
    #[doc(hidden)]
    #[cfg_attr(target_arch = "avr", inline(never))]
    fn __add_to(&self, mut index: usize, bytes: &mut [u8], _: Key)
    where
        Self: Sized,
    {
        for byte in bytes {
            *byte |= self.byte(index);
            index = index.wrapping_add(1);
        }
    }
}

impl Memory for &[u8] {
    #[inline]
    fn byte(&self, index: usize) -> u8 {
        self.get(index).copied().unwrap_or(0)
    }

    #[inline]
    fn __add_to(&self, index: usize, bytes: &mut [u8], _: Key) {
        crate::flash::add_slice_to(self, index, bytes);
    }
}

/// Glyphs in the chips' page order: monospace or proportional, up to 64 pixels high, for any set
/// of characters. Other characters show as the font's fallback glyph.
///
/// Take a built-in one, or make one with [`font!`](crate::font!) or [`Font::from_mono`]. Draw with
/// it through a [`FontStyle`](super::FontStyle).
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Font<M = &'static [u8]> {
    pub(super) bytes: FontBytes<M>,
    pub(super) index: Index,
}

/// A font's memory or, after `in_flash!` on AVR, the program memory that replaces it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct FontBytes<M> {
    memory: M,
    flash: Option<ProgramAddress>,
}

impl<M> FontBytes<M> {
    const fn new(memory: M) -> Self {
        Self {
            memory,
            flash: None,
        }
    }
}

impl<M: Memory> FontBytes<M> {
    /// ORs the bytes from `at` on into `columns`.
    pub(super) fn add_to(&self, at: usize, columns: &mut [u8]) {
        if let Some(address) = self.flash {
            return address.add_to(at, columns);
        }
        self.memory.__add_to(at, columns, Key);
    }
}

impl<M: Memory> Memory for FontBytes<M> {
    fn byte(&self, index: usize) -> u8 {
        if let Some(address) = self.flash {
            return address.byte(index);
        }
        self.memory.byte(index)
    }
}

impl<'a> Font<&'a [u8]> {
    /// The font whose [`as_bytes`](Self::as_bytes) these are, in this or an earlier release.
    ///
    /// # Errors
    ///
    /// If the bytes are cut short or are something else.
    pub const fn from_bytes(bytes: &'a [u8]) -> Result<Self, FontError> {
        match Header::read(bytes) {
            Some(header) => Ok(Self {
                bytes: FontBytes::new(bytes),
                index: Index::new(header, bytes),
            }),
            None => Err(FontError::NotAFont),
        }
    }

    /// The whole font as bytes, to save in a file or copy to another [`Memory`]. On AVR, a font
    /// that [`in_flash!`](crate::in_flash!) has moved gives none, since no slice reaches there.
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.bytes.memory
    }

    /// The same font, read from `memory`, which must hold a copy of [`as_bytes`](Self::as_bytes).
    /// In a constant, this leaves the original bytes out of the program.
    pub const fn stored_in<M: Memory>(&self, memory: M) -> Font<M> {
        Font {
            bytes: FontBytes::new(memory),
            index: self.index,
        }
    }
}

/// For `in_flash!`.
#[doc(hidden)]
impl Constant<Font> {
    pub const fn flash_len(&self) -> usize {
        self.0.as_bytes().len()
    }

    pub const fn flash_bytes<const N: usize>(&self) -> [u8; N] {
        padded(self.0.as_bytes())
    }

    pub const fn at(&self, address: Address, _: &[u8]) -> Font {
        let mut font = self.0;
        if let (None, Some(address)) = (font.bytes.flash, address.in_program_memory()) {
            (font.bytes.memory, font.bytes.flash) = (&[], Some(address));
        }
        font
    }
}

impl<M> Font<M> {
    /// The height of every glyph, and of a line.
    pub const fn height(&self) -> u32 {
        self.metrics().height as u32
    }

    /// The lowest row of the capital letters, counted from 0 at the top.
    pub const fn baseline(&self) -> u32 {
        self.metrics().baseline as u32
    }

    pub(crate) const fn spacing(&self) -> u8 {
        self.metrics().spacing
    }

    pub(crate) const fn has_placements(&self) -> bool {
        self.index.most_reach_back > 0
    }

    pub(crate) const fn metrics(&self) -> &Metrics {
        &self.index.metrics
    }
}

impl<M: Memory> Font<M> {
    /// Whether `character` has a glyph of its own.
    pub fn contains(&self, character: char) -> bool {
        self.index.search(&self.bytes, character.into()).is_some()
    }

    /// For the first character in `text`, which is UTF-8.
    pub(super) fn look_up(&self, text: &[u8]) -> Shape {
        self.index.shape(&self.bytes, text)
    }
}

impl<M> fmt::Debug for Font<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Font")
            .field("height", &self.height())
            .field("glyphs", &self.index.glyphs)
            .finish_non_exhaustive()
    }
}
