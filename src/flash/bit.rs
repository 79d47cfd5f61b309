//! Single bits. An AVR shifts one place at a time, so there a table is quicker.

use super::Address;

#[allow(unsafe_code, reason = "the macro names a link section")]
const BITS: Address = crate::__flash_address!(8, [1, 2, 4, 8, 16, 32, 64, 128]);

/// `1 << (index % 8)`.
#[inline]
pub(crate) fn bit(index: u8) -> u8 {
    match cfg!(target_arch = "avr") {
        true => BITS.byte((index % 8).into()),
        false => 1 << (index % 8),
    }
}
