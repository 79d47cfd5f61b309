//! Keeps a font in program memory. Otherwise AVR copies it to RAM, like every constant.

use core::arch::asm;

use ks0108::font::Memory;

/// An address in program memory.
#[derive(Clone, Copy)]
pub struct Flash(pub *const u8);

impl Memory for Flash {
    fn byte(&self, index: usize) -> u8 {
        let byte;
        // SAFETY: `lpm` only reads program memory, where every address is valid and never changes.
        unsafe {
            asm!(
                "lpm {}, Z",
                out(reg) byte,
                in("Z") self.0.wrapping_add(index),
                options(pure, readonly, nostack, preserves_flags),
            );
        }
        byte
    }
}

/// Moves a constant `Font` to program memory: `const FONT: Font<Flash> = in_flash!(FONT_6X10);`.
#[macro_export]
macro_rules! in_flash {
    ($font:expr) => {{
        // SAFETY: the static is never read as data. Only its address is taken, for `Flash`.
        #[unsafe(link_section = ".progmem.data")]
        static BYTES: [u8; $font.as_bytes().len()] = *$font.as_bytes().first_chunk().unwrap();
        const { $font.stored_in($crate::Flash((&raw const BYTES).cast())) }
    }};
}
