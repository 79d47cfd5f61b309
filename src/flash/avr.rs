//! Reading AVR's program memory. This is the crate's only `unsafe`.
#![allow(unsafe_code)]

use core::arch::{asm, global_asm};

// `ks0108-reach.x` needs this symbol, and a program's own linker script may not define it.
global_asm!(".weak __trampolines_start", ".set __trampolines_start, 0");

/// Where constant bytes begin in program memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Address(pub *const u8);

// SAFETY: the pointer is only ever given to `lpm`, and program memory does not change.
unsafe impl Send for Address {}
// SAFETY: as above.
unsafe impl Sync for Address {}

/// Where a constant lies that `in_flash!` has moved.
pub(crate) type ProgramAddress = Address;

/// A pattern can hold no pointer, so this is an empty array at the address. All such arrays are
/// equal, so whatever holds one needs something else to be told apart by.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct PatternAddress(&'static [u8; 0]);

impl Address {
    pub(crate) const fn plus(self, offset: usize) -> Self {
        Self(self.0.wrapping_add(offset))
    }

    pub(crate) const fn in_program_memory(self) -> Option<ProgramAddress> {
        Some(self)
    }

    pub(crate) const fn for_patterns(self) -> PatternAddress {
        // SAFETY: an empty array needs only an address that is not null, and this is a static's.
        PatternAddress(unsafe { &*self.0.cast() })
    }

    /// The byte at `index`. Beyond the end it is any value.
    #[inline]
    pub(crate) fn byte(self, index: usize) -> u8 {
        let byte;
        // SAFETY: `lpm` only reads program memory, where every address is valid.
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

    /// ORs the bytes from `index` on into `bytes`.
    #[inline(never)]
    pub(crate) fn add_to(self, index: usize, bytes: &mut [u8]) {
        let mut next = Self(self.0.wrapping_add(index));
        for byte in bytes {
            *byte |= next.byte(0);
            next.0 = next.0.wrapping_add(1);
        }
    }
}

impl PatternAddress {
    #[inline]
    pub(crate) fn byte(self, index: usize) -> u8 {
        Address(self.0.as_ptr()).byte(index)
    }
}

/// Puts a constant `[u8; $len]` in program memory, and gives its [`Address`].
#[doc(hidden)]
#[macro_export]
macro_rules! __flash_address {
    ($len:expr, $bytes:expr) => {{
        // The static is never read as data: only its address is taken. With a section of its own,
        // the linker drops it if nothing uses it. `ks0108-reach.x` says why the name begins so.
        #[unsafe(link_section = concat!(".progmem.gcc.", module_path!(), ".", line!()))]
        #[allow(long_running_const_eval)]
        static __IN_FLASH: [u8; $len] = $bytes;
        $crate::__private::Address((&raw const __IN_FLASH).cast())
    }};
}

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
