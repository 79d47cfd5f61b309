//! Changing a run of bytes in one page, and marking those that really changed.

use core::ops::Range;

use super::storage::Store;

/// How the bytes of a run change. `at` counts from the run's start.
pub(super) trait Ink: Copy {
    fn byte(self, at: usize, old: u8) -> u8;

    /// Four bytes at once, the first in the low bits.
    fn word(self, at: usize, old: u32) -> u32;
}

const EACH_BYTE: u32 = 0x0101_0101;

/// Clears some bits and then flips some, which covers setting, clearing and inverting.
#[derive(Clone, Copy)]
pub(super) struct Solid {
    clear: u8,
    flip: u8,
}

impl Solid {
    pub(super) const INVERT: Self = Self {
        clear: 0,
        flip: 0xFF,
    };

    #[inline(always)]
    pub(super) fn color(on: bool) -> Self {
        Self {
            clear: 0xFF,
            flip: 0u8.wrapping_sub(on.into()),
        }
    }

    #[inline(always)]
    pub(super) fn within(self, mask: u8) -> Self {
        Self {
            clear: self.clear & mask,
            flip: self.flip & mask,
        }
    }
}

impl Ink for Solid {
    #[inline(always)]
    fn byte(self, _at: usize, old: u8) -> u8 {
        (old & !self.clear) ^ self.flip
    }

    #[inline(always)]
    fn word(self, _at: usize, old: u32) -> u32 {
        (old & !(u32::from(self.clear) * EACH_BYTE)) ^ (u32::from(self.flip) * EACH_BYTE)
    }
}

/// Copies the bits under `mask` from page-ordered bytes, moved down by `down` rows or up by `up`.
/// The mask must leave out the rows that the move empties.
#[derive(Clone, Copy)]
pub(super) struct Stamp<'a> {
    pub(super) source: &'a [u8],
    pub(super) mask: u8,
    pub(super) down: u8,
    pub(super) up: u8,
}

impl Ink for Stamp<'_> {
    #[inline(always)]
    fn byte(self, at: usize, old: u8) -> u8 {
        let source = self.source.get(at).copied().unwrap_or(0);
        old ^ ((old ^ (source << self.down >> self.up)) & self.mask)
    }

    #[inline(always)]
    fn word(self, at: usize, old: u32) -> u32 {
        let source = self.source.get(at..).and_then(<[u8]>::first_chunk);
        let source = source.map_or(0, |bytes| u32::from_le_bytes(*bytes));
        old ^ ((old ^ (source << self.down >> self.up)) & (u32::from(self.mask) * EACH_BYTE))
    }
}

/// One page of all chips.
pub(super) struct PageRow<'a> {
    bytes: &'a mut [u8],
    marks: &'a mut [u8],
    marking: bool,
}

impl<'a> PageRow<'a> {
    /// The page that holds RAM row `row`, unless a banded storage is at another.
    #[inline(always)]
    pub(super) fn holding<S: Store>(storage: &'a mut S, row: u8) -> Option<Self> {
        let first = storage.first_strip(row / 8)?;
        let (strips, marks) = storage.strips_mut();
        Some(Self {
            bytes: strips.get_mut(first..first + S::CHIPS)?.as_flattened_mut(),
            marks: marks.get_mut(first..first + S::CHIPS)?.as_flattened_mut(),
            marking: S::MARKS_WHILE_DRAWING,
        })
    }

    #[inline(always)]
    pub(super) fn get(&self, column: usize) -> u8 {
        self.bytes.get(column).copied().unwrap_or(0)
    }

    #[inline(always)]
    pub(super) fn change(&mut self, column: usize, change: impl FnOnce(u8) -> u8) {
        let (Some(byte), Some(marks)) =
            (self.bytes.get_mut(column), self.marks.get_mut(column / 8))
        else {
            return;
        };
        let new = change(*byte);
        if new != *byte {
            *byte = new;
            if self.marking {
                *marks |= 1 << (column % 8);
            }
        }
    }

    /// Changes the bytes of `columns` in order, eight to a byte of marks.
    #[inline(always)]
    pub(super) fn change_each(
        &mut self,
        columns: Range<usize>,
        mut change: impl FnMut(usize, u8) -> u8,
    ) {
        let mut column = columns.start;
        while column < columns.end {
            let end = columns.end.min((column | 7) + 1);
            let (Some(bytes), Some(marks)) = (
                self.bytes.get_mut(column..end),
                self.marks.get_mut(column / 8),
            ) else {
                return;
            };
            // A moving bit, because 8-bit cores shift one place at a time.
            let (mut bit, mut changed) = (1u8 << (column % 8), 0);
            for (column, byte) in (column..end).zip(bytes) {
                let new = change(column, *byte);
                changed |= if new == *byte { 0 } else { bit };
                *byte = new;
                bit <<= 1;
            }
            if self.marking {
                *marks |= changed;
            }
            column = end;
        }
    }

    #[inline(always)]
    pub(super) fn apply(&mut self, columns: Range<usize>, ink: impl Ink) {
        let start = columns.start;
        let bytewise = |column: usize, old| ink.byte(column - start, old);
        let groups = start.div_ceil(8)..columns.end / 8;
        if usize::BITS < 32 || groups.is_empty() {
            return self.change_each(columns, bytewise);
        }
        self.change_each(start..groups.start * 8, bytewise);
        self.change_each(groups.end * 8..columns.end, bytewise);
        let words = self.bytes.as_chunks_mut::<4>().0.as_chunks_mut::<2>().0;
        let (Some(words), Some(marks)) = (
            words.get_mut(groups.clone()),
            self.marks.get_mut(groups.clone()),
        ) else {
            return;
        };
        for (group, ([low, high], marks)) in groups.zip(words.iter_mut().zip(marks)) {
            let at = group * 8 - start;
            let changed = apply_to_word(low, at, ink) >> 4 | apply_to_word(high, at + 4, ink);
            if self.marking {
                // The product gathers bits 3 and 7 of the four bytes into the top byte, in order.
                *marks |= ((changed >> 3).wrapping_mul(0x0102_0408) >> 24) as u8;
            }
        }
    }
}

/// Returns bit 7 of each byte that changed.
#[inline(always)]
fn apply_to_word(bytes: &mut [u8; 4], at: usize, ink: impl Ink) -> u32 {
    const LOW_SEVEN: u32 = 0x7F * EACH_BYTE;
    let old = u32::from_le_bytes(*bytes);
    let new = ink.word(at, old);
    *bytes = new.to_le_bytes();
    let difference = old ^ new;
    (((difference & LOW_SEVEN) + LOW_SEVEN) | difference) & !LOW_SEVEN
}
