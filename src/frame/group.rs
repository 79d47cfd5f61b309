//! Eight columns at once, for 32-bit cores.

pub(super) const EACH_BYTE: u32 = 0x0101_0101;

/// The eight columns that share a byte of marks, with the leftmost in the first word's low bits.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Group(pub(super) u32, pub(super) u32);

// Without `inline`, a Pico program built without LTO fills three times as slowly.
impl Group {
    #[inline]
    pub(super) fn read(bytes: &[u8; 8]) -> Self {
        let word = |half: Option<&[u8; 4]>| half.map_or(0, |half| u32::from_le_bytes(*half));
        Self(word(bytes.first_chunk()), word(bytes.last_chunk()))
    }

    #[inline]
    pub(super) fn write(self, bytes: &mut [u8; 8]) {
        bytes[..4].copy_from_slice(&self.0.to_le_bytes());
        bytes[4..].copy_from_slice(&self.1.to_le_bytes());
    }

    /// A bit for each column that differs.
    pub(super) fn differences(self, other: Self) -> u8 {
        const LOW_SEVEN: u32 = 0x7F * EACH_BYTE;
        let top_bits = |word: u32| (((word & LOW_SEVEN) + LOW_SEVEN) | word) & !LOW_SEVEN;
        let both = top_bits(self.0 ^ other.0) >> 7 | top_bits(self.1 ^ other.1) >> 3;
        // The product gathers bits 0 and 4 of the four bytes into the top byte, in order.
        (both.wrapping_mul(0x0102_0408) >> 24) as u8
    }
}
