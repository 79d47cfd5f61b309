//! Constants that stay in program memory on AVR, which otherwise copies every constant to RAM.
//!
//! On other targets an [`Address`] is an ordinary slice.

#[cfg(target_arch = "avr")]
mod avr;

#[cfg(target_arch = "avr")]
pub use avr::Address;

/// Where constant bytes begin.
#[cfg(not(target_arch = "avr"))]
#[derive(Clone, Copy, Debug)]
pub struct Address(pub &'static [u8]);

#[cfg(not(target_arch = "avr"))]
impl Address {
    /// The byte at `index`. Beyond the end it is any value.
    #[inline]
    pub(crate) fn byte(self, index: usize) -> u8 {
        self.0.get(index).copied().unwrap_or(0)
    }
}

/// Puts a constant `[u8; $len]` in program memory, and gives its [`Address`].
#[doc(hidden)]
#[macro_export]
macro_rules! __flash_address {
    ($len:expr, $bytes:expr) => {{
        // The static is never read as data: only its address is taken. With a section of its own,
        // the linker drops it if nothing uses it.
        #[cfg_attr(target_arch = "avr", unsafe(link_section = $crate::__flash_section!()))]
        #[allow(long_running_const_eval)]
        static __IN_FLASH: [u8; $len] = $bytes;
        #[cfg(target_arch = "avr")]
        let address = $crate::__private::Address((&raw const __IN_FLASH).cast());
        #[cfg(not(target_arch = "avr"))]
        let address = $crate::__private::Address(&__IN_FLASH);
        address
    }};
}

#[doc(hidden)]
#[macro_export]
macro_rules! __flash_section {
    () => {
        concat!(".progmem.data.", module_path!(), ".", line!())
    };
}

/// What `in_flash!` is given. For each type that it takes, this says how many bytes go to flash,
/// what they are, and what the constant is once they lie at an address.
#[cfg(target_arch = "avr")]
#[derive(Debug)]
pub struct Constant<T>(pub T);

mod bit;
pub(crate) use bit::bit;

/// Keeps a constant [`Font`](crate::font::Font), [`Bitmap`](crate::Bitmap), array of bitmaps,
/// [`GlyphSet`](crate::character::GlyphSet) or [`Rom`](crate::character::Rom) in program memory on
/// AVR, which otherwise copies it to RAM. On other targets it changes nothing, so one source serves
/// every board.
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
#[macro_export]
#[doc(alias("progmem", "PROGMEM"))]
macro_rules! in_flash {
    ($constant:expr $(,)?) => {
        const { $crate::__moved_to_flash!($constant) }
    };
}

#[cfg(target_arch = "avr")]
#[doc(hidden)]
#[macro_export]
macro_rules! __moved_to_flash {
    ($constant:expr) => {{
        const __LEN: usize = $crate::__private::Constant($constant).flash_len();
        #[allow(long_running_const_eval)]
        const __BYTES: [u8; __LEN] = $crate::__private::Constant($constant).flash_bytes();
        $crate::__private::Constant($constant)
            .at($crate::__flash_address!(__LEN, __BYTES), &__BYTES)
    }};
}

#[cfg(not(target_arch = "avr"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __moved_to_flash {
    ($constant:expr) => {
        $constant
    };
}

/// A user's bytes: a slice or, after [`in_flash!`] on AVR, a part of program memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Bytes<'a> {
    Slice(&'a [u8]),
    #[cfg(target_arch = "avr")]
    Flash(Address),
}

impl Bytes<'_> {
    /// The byte at `index`. Beyond the end it is any value.
    #[inline]
    pub(crate) fn byte(self, index: usize) -> u8 {
        match self {
            Self::Slice(bytes) => bytes.get(index).copied().unwrap_or(0),
            #[cfg(target_arch = "avr")]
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
#[cfg(target_arch = "avr")]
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
        match self {
            Self::Slice(_) => Self::Flash(address),
            Self::Flash(_) => self,
        }
    }
}
