//! Constants that stay in program memory on AVR, which otherwise copies every constant to RAM.
//!
//! `avr.rs` and `ordinary.rs` offer the same names, so the rest of the crate needs no conditions.

mod bit;
mod constant;
#[cfg_attr(target_arch = "avr", path = "avr.rs")]
#[cfg_attr(not(target_arch = "avr"), path = "ordinary.rs")]
mod target;

pub(crate) use bit::bit;
pub use constant::Constant;
pub(crate) use constant::{also_in_arrays, padded};
pub use target::Address;
pub(crate) use target::{PatternAddress, ProgramAddress};

/// Keeps a constant [`Font`](crate::font::Font), [`Bitmap`](crate::Bitmap),
/// [`GlyphSet`](crate::character::GlyphSet) or [`Rom`](crate::character::Rom), or an array of one of
/// these, in program memory on AVR, which otherwise copies it to RAM. On other targets it changes
/// nothing, so one source serves every board.
///
/// ```
/// use embedded_graphics::prelude::*;
/// use ks0108::font::{FONT_6X10_LATIN1, Font};
/// use ks0108::{Bitmap, Canvas, Frame, in_flash};
///
/// const FONT: Font = in_flash!(FONT_6X10_LATIN1);
///
/// const DOT: Bitmap = Bitmap::from_pages(&[0x00, 0x02, 0x00], Size::new(3, 3)).unwrap();
/// const RING: Bitmap = Bitmap::from_pages(&[0x07, 0x05, 0x07], Size::new(3, 3)).unwrap();
/// const BLINK: [Bitmap; 2] = in_flash!([DOT, RING]);
///
/// let mut frame: Frame = Frame::new();
/// frame.blit(&BLINK[1], Point::zero());
/// assert!(frame.pixel(Point::zero()).unwrap().is_on());
/// ```
///
/// Use only the new constant from then on: naming the old one in running code brings its bytes back
/// into RAM. Each use of the macro makes a copy in flash.
///
/// # Limits on AVR
///
/// All uses together must fit in the first 64 KB of flash, or linking fails with a message that says
/// so. One use can hold at most 32,767 bytes.
///
/// These forms compile only on other targets:
///
/// | Form | Instead |
/// |---|---|
/// | `in_flash!(Self::LOGO)` | Name the type: `in_flash!(Splash::LOGO)` |
/// | `in_flash!(T::LOGO)`, with a generic `T` | Use the macro where each `LOGO` is defined |
/// | A `[u8; N]`, a string or any other type | Make the bytes a `Bitmap`, or use the crate `avr-progmem` |
/// | A reference, a slice, a tuple or nested arrays | Use the macro inside: `&in_flash!([A, B])` |
/// | The resulting font or bitmap as a pattern | Match on an index or an enum of your own |
///
/// On AVR the result is also not equal to the constant that it was made from.
#[macro_export]
#[doc(alias("progmem", "PROGMEM"))]
macro_rules! in_flash {
    ($constant:expr $(,)?) => {
        const { $crate::__moved_to_flash!($constant) }
    };
}

/// A user's bytes: a slice or, after [`in_flash!`] on AVR, a part of program memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Bytes<'a> {
    Slice(&'a [u8]),
    Flash(ProgramAddress),
}

impl Bytes<'_> {
    /// The byte at `index`. Beyond the end it is any value.
    #[inline]
    pub(crate) fn byte(self, index: usize) -> u8 {
        match self {
            Self::Slice(bytes) => bytes.get(index).copied().unwrap_or(0),
            Self::Flash(address) => address.byte(index),
        }
    }

    /// ORs the bytes from `start` on into `bytes`. Beyond the end they are any values.
    pub(crate) fn add_to(self, start: usize, bytes: &mut [u8]) {
        match self {
            Self::Slice(all) => add_slice_to(all, start, bytes),
            #[cfg(target_arch = "avr")]
            Self::Flash(address) => address.add_to(start, bytes),
        }
    }
}

// Inlined, it is short of an AVR's registers, and takes twice as long.
#[inline(never)]
pub(crate) fn add_slice_to(all: &[u8], start: usize, bytes: &mut [u8]) {
    if let Some(added) = all.get(start..start.wrapping_add(bytes.len())) {
        bytes
            .iter_mut()
            .zip(added)
            .for_each(|(byte, added)| *byte |= added);
    }
}

/// For `in_flash!`.
impl<'a> Bytes<'a> {
    /// What is still to be moved.
    pub(crate) const fn in_ram(self) -> &'a [u8] {
        match self {
            Self::Slice(bytes) => bytes,
            Self::Flash(_) => &[],
        }
    }

    /// The same bytes, given a copy of [`in_ram`](Self::in_ram) at `address`.
    pub(crate) const fn moved_to(self, address: Address) -> Self {
        match (self, address.in_program_memory()) {
            (Self::Slice(_), Some(address)) => Self::Flash(address),
            _ => self,
        }
    }
}
