//! Large updates after which all chips show the same, such as filling or clearing the screen.
//!
//! Each chip skips its own clean bytes, so their writes would not line up. Once every chip has the
//! marks of all, each write goes to all of them in one strobe, which halves the time on a slow bus.

use super::Order;
use crate::frame::{Store, StripMarks};
use crate::instruction::{COLUMNS, PAGES};

/// A page and a column instruction on top of every byte: the most that one chip can need.
const DEAREST_FRAME: u16 = (PAGES * (COLUMNS + 2)) as u16;

/// Merges the marks if the chips show the same, that saves writes, and it takes at most 5% longer.
pub(super) fn merge_marks<S: Store>(storage: &mut S, order: Order) -> bool {
    let (strips, marks) = storage.strips_mut();
    let are_alike = |page: &[_]| page.windows(2).all(|pair| pair[0] == pair[1]);
    if !strips.chunks_exact(S::CHIPS).all(are_alike) {
        return false;
    }
    let (mut apart, mut busiest) = (0, 0);
    for chip in 0..S::CHIPS {
        let writes = cost::<S>(marks, &|page| page.get(chip..=chip).map_or(0, union));
        (apart, busiest) = (apart + writes, writes.max(busiest));
    }
    // Interleaved chips work at the same time, so the busiest of them sets the time to beat.
    let is_fast_enough = || order == Order::ByPage || 21 * cost::<S>(marks, &union) <= 22 * busiest;
    let is_worth_it = apart > DEAREST_FRAME && is_fast_enough();
    if is_worth_it {
        for page in marks.chunks_exact_mut(S::CHIPS) {
            page.fill(union(page).to_le_bytes());
        }
    }
    is_worth_it
}

/// A bit for each column that is dirty on any of these chips.
fn union(chips: &[StripMarks]) -> u64 {
    let each = chips.iter().map(|marks| u64::from_le_bytes(*marks));
    each.fold(0, |union, dirty| union | dirty)
}

/// The writes for the columns that `dirty` picks from each page: one a byte, a run and a page.
fn cost<S: Store>(marks: &[StripMarks], dirty: &dyn Fn(&[StripMarks]) -> u64) -> u16 {
    let pages = marks.chunks_exact(S::CHIPS).map(dirty);
    let writes = pages.map(|bytes| {
        let run_starts = bytes & !(bytes << 1);
        count(bytes) + count(run_starts) + u16::from(bytes != 0)
    });
    writes.sum()
}

/// `count_ones` on 64 bits would take several hundred bytes of a small core's flash.
fn count(bits: u64) -> u16 {
    let ones = bits.to_le_bytes().into_iter().map(u8::count_ones);
    ones.map(|ones| ones as u16).sum()
}
