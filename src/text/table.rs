//! Constant maps from characters to a few bytes each, which stay in program memory on AVR.
//!
//! A table begins with the width of a value in one byte, and its own length in two, low byte first.
//! Records follow, and the first that has a character counts.
//! A *page* is the 256 characters that differ only in their low byte.
//!
//! | Record | Meaning |
//! |---|---|
//! | `page, 0, plane` | The records after it are in this page. The plane `END` ends the table |
//! | `first, count, values…` | `count` characters from the low byte `first`, each with its value |
//! | `first, SHARED + count, value` | The same, with one value for all |

use core::fmt;
use core::num::NonZeroUsize;

use crate::flash::{Address, PatternAddress};

pub(super) const HEADER_BYTES: usize = 3;
pub(super) const SHARED: u8 = 0x80;
pub(super) const END: u8 = 0xFF;

/// Makes a [`Table`] of what `pack(arguments…, out)` writes to `out`; it returns the length.
macro_rules! table {
    ($pack:ident($($argument:expr),+ $(,)?)) => {{
        const LEN: usize = $pack($($argument),+, &mut []);
        #[allow(unsafe_code, reason = "on AVR, the static names its section")]
        let address = $crate::__flash_address!(LEN, {
            let mut bytes = [0; LEN];
            $pack($($argument),+, &mut bytes);
            bytes
        });
        $crate::text::Table::at(address)
    }};
}
pub(crate) use table;

/// A packed map. Its equality is derived, so that a constant that holds one can be a pattern. On
/// AVR all tables are equal, so what is compared also holds a [`checksum`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Table(PatternAddress);

/// Where a value begins in its table.
pub(crate) type Position = NonZeroUsize;

impl Table {
    pub(crate) const fn at(address: Address) -> Self {
        Self(address.for_patterns())
    }

    #[inline]
    pub(crate) fn byte(self, index: usize) -> u8 {
        self.0.byte(index)
    }

    pub(crate) fn len(self) -> usize {
        u16::from_le_bytes([self.byte(1), self.byte(2)]).into()
    }

    /// Where the value of the character `code` is.
    #[inline(never)]
    pub(crate) fn find(self, code: u32) -> Option<Position> {
        let [low, page, plane, _] = code.to_le_bytes();
        let width = self.byte(0);
        let (mut index, mut is_in_page) = (HEADER_BYTES, false);
        loop {
            let (first, count) = (self.byte(index), self.byte(index + 1));
            index += 2;
            if count == 0 {
                let its_plane = self.byte(index);
                if its_plane == END {
                    return None;
                }
                is_in_page = first == page && its_plane == plane;
                index += 1;
                continue;
            }
            let offset = low.wrapping_sub(first);
            let is_here = is_in_page && offset < count & !SHARED;
            let skipped = match (count & SHARED != 0, is_here) {
                (true, _) => u8::from(!is_here),
                (false, true) => offset,
                (false, false) => count,
            };
            index += usize::from(skipped) * usize::from(width);
            if is_here {
                return Position::new(index);
            }
        }
    }

    /// The first byte of a character's value.
    pub(crate) fn get(self, code: u32) -> Option<u8> {
        Some(self.byte(self.find(code)?.get()))
    }

    /// The first two bytes of a character's value.
    pub(crate) fn get_pair(self, code: u32) -> Option<[u8; 2]> {
        let index = self.find(code)?.get();
        Some([self.byte(index), self.byte(index + 1)])
    }

    /// The first character whose value begins at `position`.
    pub(crate) fn character_at(self, position: Position) -> Option<char> {
        let width = usize::from(self.byte(0));
        let (mut index, mut page) = (HEADER_BYTES, [0; 2]);
        while index < position.get() {
            let (first, count) = (self.byte(index), self.byte(index + 1));
            index += 2;
            if count == 0 {
                page = [first, self.byte(index)];
                index += 1;
                continue;
            }
            for offset in 0..if count & SHARED != 0 { 1 } else { count } {
                if index == position.get() {
                    let low = first.wrapping_add(offset);
                    return char::from_u32(u32::from_le_bytes([low, page[0], page[1], 0]));
                }
                index += width;
            }
        }
        None
    }
}

/// Tells one table from another, by its bytes or by its name.
pub(crate) const fn checksum(mut bytes: &[u8]) -> u16 {
    let mut sum = 0u16;
    while let [byte, rest @ ..] = bytes {
        (sum, bytes) = (sum.wrapping_mul(31).wrapping_add(*byte as u16), rest);
    }
    sum
}

impl fmt::Debug for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Table").finish_non_exhaustive()
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Table {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Table {{ .. }}");
    }
}
