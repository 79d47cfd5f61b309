//! Large updates after which all chips show the same, such as filling the screen.
//!
//! Each chip skips its own clean bytes, so their streams would not line up. Giving every chip the
//! union of the dirty marks makes each write a broadcast.

use crate::frame::{Store, StripMarks};
use crate::instruction::{COLUMNS, MAX_CHIPS, PAGES};

/// A page instruction and a Y address on top of every byte: the most that one chip can need.
const DEAREST_FRAME: u16 = (PAGES * (COLUMNS + 2)) as u16;

/// Merges the marks if that saves writes and, where chips are interleaved, takes at most 3% longer.
pub(super) fn merge_marks<S: Store>(storage: &mut S, interleaved: bool) -> bool {
    let mut own = [0; MAX_CHIPS];
    let mut shared = 0;
    for first in (0..S::PAGES).map(|page| page * S::CHIPS) {
        let (strips, marks) = storage.strips_mut();
        let (Some(strips), Some(marks)) = (
            strips.get(first..first + S::CHIPS),
            marks.get(first..first + S::CHIPS),
        ) else {
            return false;
        };
        let cost = writes_for(&union(marks));
        if cost > 0 && strips.windows(2).any(|pair| pair[0].iter().ne(&pair[1])) {
            return false;
        }
        shared += cost;
        for (total, marks) in own.iter_mut().zip(marks) {
            *total += writes_for(marks);
        }
    }
    let (all, busiest) = own
        .iter()
        .fold((0, 0), |(all, most), own| (all + own, *own.max(&most)));
    if all <= DEAREST_FRAME || (interleaved && shared > busiest + busiest / 32) {
        return false;
    }
    for page in storage.strips_mut().1.chunks_exact_mut(S::CHIPS) {
        page.fill(union(page));
    }
    true
}

fn union(page: &[StripMarks]) -> StripMarks {
    core::array::from_fn(|group| page.iter().fold(0, |all, marks| all | marks[group]))
}

/// Each dirty byte, a Y address for each run, and the page instruction.
fn writes_for(marks: &StripMarks) -> u16 {
    let (mut writes, mut carry) = (0u8, 0);
    for &group in marks {
        // A run's Y address is counted at the clean column after it.
        let mut counted = group | group << 1 | carry;
        carry = group >> 7;
        while counted != 0 {
            counted &= counted - 1;
            writes += 1;
        }
    }
    u16::from(writes + carry + u8::from(writes > 0))
}
