//! Finding the bytes of a diffed frame that changed, eight columns at once.

/// Marks each byte of `drawn` that differs from `flushed`, and brings `flushed` up to date.
///
/// Marks are only added: one that is still set stands for a write that has not landed.
#[inline(always)]
pub(super) fn mark_changes(drawn: &[u8], flushed: &mut [u8], marks: &mut [u8]) -> Option<()> {
    for (group, marks) in marks.iter_mut().enumerate() {
        let drawn = drawn.get(group * 8..)?.first_chunk()?;
        let flushed = flushed.get_mut(group * 8..)?.first_chunk_mut()?;
        let (new, old) = (words(drawn), words(flushed));
        if new != old {
            *marks |= nonzero_bytes(new.0 ^ old.0, new.1 ^ old.1);
            *flushed = *drawn;
        }
    }
    Some(())
}

#[inline]
fn words(bytes: &[u8; 8]) -> (u32, u32) {
    let word = |half: Option<&[u8; 4]>| half.map_or(0, |half| u32::from_le_bytes(*half));
    (word(bytes.first_chunk()), word(bytes.last_chunk()))
}

/// A bit for each byte that is not zero, from the low byte of `left` to the high byte of `right`.
#[inline]
fn nonzero_bytes(left: u32, right: u32) -> u8 {
    const LOW_SEVEN: u32 = 0x7F7F_7F7F;
    let top_bits = |word: u32| (((word & LOW_SEVEN) + LOW_SEVEN) | word) & !LOW_SEVEN;
    let both = top_bits(left) >> 7 | top_bits(right) >> 3;
    // The product gathers bits 0 and 4 of the four bytes into the top byte, in order.
    (both.wrapping_mul(0x0102_0408) >> 24) as u8
}
