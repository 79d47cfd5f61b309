//! What drawing does to the bits of a byte.

use embedded_graphics_core::pixelcolor::BinaryColor;

/// `1 << (index % 8)`.
#[inline]
pub(super) fn bit(index: u8) -> u8 {
    // An AVR shifts one place at a time.
    static BITS: [u8; 8] = [1, 2, 4, 8, 16, 32, 64, 128];
    match cfg!(target_arch = "avr") {
        true => BITS[usize::from(index % 8)],
        false => 1 << (index % 8),
    }
}

/// Keeps some bits, clears the rest and then flips some. That covers setting and inverting too.
#[derive(Clone, Copy)]
pub(crate) struct Ink {
    keep: u8,
    flip: u8,
}

impl Ink {
    pub(super) const NONE: Self = Self {
        keep: 0xFF,
        flip: 0,
    };
    pub(super) const INVERT: Self = Self {
        keep: 0xFF,
        flip: 0xFF,
    };

    #[inline]
    pub(super) const fn color(color: BinaryColor) -> Self {
        Self::copy(if color.is_on() { 0xFF } else { 0 })
    }

    #[inline]
    pub(super) const fn copy(byte: u8) -> Self {
        Self {
            keep: 0,
            flip: byte,
        }
    }

    /// The same ink, leaving the bits outside `mask` as they are.
    #[inline]
    pub(super) fn within(self, mask: u8) -> Self {
        Self {
            keep: self.keep | !mask,
            flip: self.flip & mask,
        }
    }

    #[inline]
    pub(super) fn over(self, old: u8) -> u8 {
        (old & self.keep) ^ self.flip
    }
}

/// The two inks for the lit and the dark pixels of what is drawn.
#[derive(Clone, Copy)]
pub(crate) struct Inks {
    pub(super) lit: Ink,
    pub(super) dark: Ink,
}

impl Inks {
    pub(crate) const COPY: Self = Self {
        lit: Ink::color(BinaryColor::On),
        dark: Ink::color(BinaryColor::Off),
    };
    pub(super) const XOR: Self = Self {
        lit: Ink::INVERT,
        dark: Ink::NONE,
    };

    #[inline]
    pub(crate) fn of(self, color: BinaryColor) -> Ink {
        if color.is_on() { self.lit } else { self.dark }
    }

    /// The ink that draws eight pixels at once.
    #[inline]
    pub(super) fn of_byte(self, pixels: u8) -> Ink {
        let pick = |lit: u8, dark: u8| dark ^ ((lit ^ dark) & pixels);
        Ink {
            keep: pick(self.lit.keep, self.dark.keep),
            flip: pick(self.lit.flip, self.dark.flip),
        }
    }

    #[inline]
    pub(super) fn within(self, mask: u8) -> Self {
        Self {
            lit: self.lit.within(mask),
            dark: self.dark.within(mask),
        }
    }
}
