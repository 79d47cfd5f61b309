//! What drawing does to pixels, and to the bytes that hold them.

use embedded_graphics_core::pixelcolor::BinaryColor;

use crate::coordinate::IS_SMALL_CORE;

/// Rotates a byte by 0 to 7 rows, so that each bit is at its place in whichever page it falls in.
#[inline]
pub(super) fn rolled(byte: u8, rows: u8) -> u8 {
    if !IS_SMALL_CORE {
        return ((u32::from(byte) * (0x0101 << rows)) >> 8) as u8;
    }
    // An AVR has no barrel shifter, and is quicker with fixed distances.
    let step = |byte: u8, distance: u8| match rows & distance {
        0 => byte,
        _ => byte.rotate_left(distance.into()),
    };
    step(step(step(byte, 1), 2), 4)
}

const ERASES: u8 = 1;
const FLIPS: u8 = 2;

/// What is done to a pixel: it may be erased, and then it may be flipped.
#[derive(Clone, Copy)]
#[repr(u8)]
pub(crate) enum Ink {
    None = 0,
    Off = ERASES,
    Invert = FLIPS,
    On = ERASES | FLIPS,
}

impl Ink {
    #[inline]
    pub(super) const fn color(color: BinaryColor) -> Self {
        if color.is_on() { Self::On } else { Self::Off }
    }

    /// What this ink does to a byte, if it is put on the pixels in `mask`.
    #[inline]
    pub(super) fn within(self, mask: u8) -> Change {
        let mask_if = |action: u8| if self as u8 & action != 0 { mask } else { 0 };
        Change {
            erase: mask_if(ERASES),
            flip: mask_if(FLIPS),
        }
    }
}

/// The inks for the lit and for the unlit pixels of what is drawn.
#[derive(Clone, Copy)]
pub(crate) struct Inks {
    pub(super) lit: Ink,
    pub(super) unlit: Ink,
}

impl Inks {
    pub(crate) const COPY: Self = Self {
        lit: Ink::On,
        unlit: Ink::Off,
    };
    pub(super) const XOR: Self = Self {
        lit: Ink::Invert,
        unlit: Ink::None,
    };

    /// Only the lit pixels are drawn.
    pub(super) const fn transparent(color: BinaryColor) -> Self {
        Self {
            lit: Ink::color(color),
            unlit: Ink::None,
        }
    }

    #[inline]
    pub(crate) fn of(self, color: BinaryColor) -> Ink {
        if color.is_on() { self.lit } else { self.unlit }
    }
}

/// The bits of a byte to erase, and those to flip after that.
#[derive(Clone, Copy)]
pub(super) struct Change {
    erase: u8,
    flip: u8,
}

impl Change {
    pub(super) const NONE: Self = Self { erase: 0, flip: 0 };

    /// What every byte becomes, if that does not depend on what it was.
    #[inline]
    pub(super) fn result(self) -> Option<u8> {
        (self.erase == 0xFF).then_some(self.flip)
    }

    pub(super) const fn to(byte: u8) -> Self {
        Self {
            erase: 0xFF,
            flip: byte,
        }
    }

    /// As `lit` where `pixels` has a one, and as `unlit` elsewhere.
    #[inline]
    pub(super) fn mixed(lit: Self, unlit: Self, pixels: u8) -> Self {
        let pick = |lit: u8, unlit: u8| unlit ^ ((lit ^ unlit) & pixels);
        Self {
            erase: pick(lit.erase, unlit.erase),
            flip: pick(lit.flip, unlit.flip),
        }
    }

    /// True if `byte` then differs.
    #[inline]
    pub(super) fn apply(self, byte: &mut u8) -> bool {
        let new = (*byte & !self.erase) ^ self.flip;
        core::mem::replace(byte, new) != new
    }
}
