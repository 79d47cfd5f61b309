//! Reading AVR's program memory. This is the crate's only `unsafe`.
#![allow(unsafe_code)]

use core::arch::asm;

/// Where constant bytes begin in program memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Address(pub *const u8);

// SAFETY: the pointer is only ever given to `lpm`, and program memory does not change.
unsafe impl Send for Address {}
// SAFETY: as above.
unsafe impl Sync for Address {}

impl Address {
    pub(crate) const fn as_empty(self) -> &'static [u8; 0] {
        // SAFETY: an empty array needs only an address that is not null, and this is a static's.
        unsafe { &*self.0.cast() }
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
