//! Large updates after which all chips show the same, such as filling the screen.
//!
//! Each chip skips its own clean bytes, so their streams would not line up. Giving every chip the
//! union of the dirty marks makes each write a broadcast.

use crate::frame::{Store, StripMarks};
use crate::instruction::{COLUMNS, PAGES};

/// A page instruction and a Y address on top of every byte: the most that one chip can need.
const DEAREST_FRAME: usize = PAGES * (COLUMNS + 2);

/// Merges the marks if that saves writes and, where chips are interleaved, takes under 5% longer.
pub(super) fn merge_marks<S: Store>(storage: &mut S, interleaved: bool) -> bool {
    let (strips, marks) = storage.strips_mut();
    let bytes = strips.as_flattened();
    for (index, byte) in bytes.iter().enumerate() {
        let is_last_chip = index / COLUMNS % S::CHIPS == S::CHIPS - 1;
        if !is_last_chip && bytes.get(index + COLUMNS) != Some(byte) {
            return false;
        }
    }
    let (mut all, mut busiest) = (0, 0);
    for chip in 0..S::CHIPS {
        let writes = visit::<S>(marks, chip, 1, false);
        (all, busiest) = (all + writes, writes.max(busiest));
    }
    let worth_it = all > DEAREST_FRAME
        && (!interleaved || 21 * visit::<S>(marks, 0, S::CHIPS, false) <= 22 * busiest);
    if worth_it {
        visit::<S>(marks, 0, S::CHIPS, true);
    }
    worth_it
}

/// The writes that the union of `count` chips' marks needs: each dirty byte, a Y address a run and
/// an instruction a page. With `merge`, each of the chips gets that union. One loop does both, for
/// the sake of flash.
#[inline(never)]
fn visit<S: Store>(marks: &mut [StripMarks], first: usize, count: usize, merge: bool) -> usize {
    let mut total = 0;
    for page in marks.chunks_exact_mut(S::CHIPS) {
        let chips = page.get_mut(first..first + count).unwrap_or(&mut []);
        let (mut writes, mut carry) = (0, 0);
        for group in 0..size_of::<StripMarks>() {
            let union = chips.iter().fold(0, |union, marks| union | marks[group]);
            if merge {
                chips.iter_mut().for_each(|marks| marks[group] = union);
            }
            // A run's Y address is counted at the clean column after it.
            let mut counted = union | union << 1 | carry;
            carry = union >> 7;
            while counted != 0 {
                writes += usize::from(counted & 1);
                counted >>= 1;
            }
        }
        total += writes + usize::from(carry) + usize::from(writes > 0);
    }
    total
}
