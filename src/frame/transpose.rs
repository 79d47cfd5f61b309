//! Turning eight rows of pixels into eight columns, or back.

use crate::coordinate::IS_SMALL_CORE;

/// Bit `i` of the result's byte `j` is bit `j` of `byte(i)`.
#[inline]
pub(super) fn transpose(mut byte: impl FnMut(usize) -> u8) -> [u8; 8] {
    if !IS_SMALL_CORE {
        return by_words(core::array::from_fn(byte));
    }
    let mut result = [0; 8];
    for index in 0..8 {
        let mut bits = byte(index);
        for line in &mut result {
            *line = *line >> 1 | bits << 7;
            bits >>= 1;
        }
    }
    result
}

/// Swaps ever larger blocks across the diagonal.
fn by_words([b0, b1, b2, b3, b4, b5, b6, b7]: [u8; 8]) -> [u8; 8] {
    let swap = |word: u32, mask: u32, distance: u32| {
        let differing = (word ^ (word >> distance)) & mask;
        word ^ differing ^ (differing << distance)
    };
    let half = |bytes| swap(swap(u32::from_le_bytes(bytes), 0x00AA_00AA, 7), 0xCCCC, 14);
    let (first, second) = (half([b0, b1, b2, b3]), half([b4, b5, b6, b7]));
    const LOW: u32 = 0x0F0F_0F0F;
    let [c0, c1, c2, c3] = (first & LOW | (second << 4) & !LOW).to_le_bytes();
    let [c4, c5, c6, c7] = ((first >> 4) & LOW | second & !LOW).to_le_bytes();
    [c0, c1, c2, c3, c4, c5, c6, c7]
}
