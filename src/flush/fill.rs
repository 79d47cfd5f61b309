//! Large updates after which all chips show the same, such as filling or clearing the screen.
//!
//! Each chip skips its own clean bytes, so their writes would not line up. Once every chip has the
//! marks of all, each write goes to all of them in one strobe, which halves the time on a slow bus.

use core::ops::Range;

use super::Order;
use crate::coordinate::IS_SMALL_CORE;
use crate::frame::{Storage, StripMarks};
use crate::instruction::COLUMNS;

/// The bytes of marks for one page of one chip.
const GROUPS: usize = size_of::<StripMarks>();

/// A page and a column instruction on top of every byte: the most that one chip's page can need.
const MOST_PAGE_WRITES: u16 = COLUMNS as u16 + 2;

/// Merges the marks if the chips show the same, and that is worth it.
pub(super) fn merge_marks<S: Storage>(storage: &mut S, shown_pages: u8, order: Order) -> bool {
    let (strips, marks) = storage.strips_mut();
    let is_worth_it = shown::<S, _>(strips, shown_pages).all(are_alike)
        && match IS_SMALL_CORE {
            true => exceeds_one_chip::<S>(marks, shown_pages),
            false => saves_writes_in_time::<S>(marks, shown_pages, order),
        };
    if is_worth_it && IS_SMALL_CORE {
        marks.as_flattened_mut().fill(0xFF);
    } else if is_worth_it {
        for page in marks.chunks_exact_mut(S::CHIPS) {
            for group in 0..GROUPS {
                let dirty = union(page, group);
                page.iter_mut().for_each(|marks| marks[group] = dirty);
            }
        }
    }
    is_worth_it
}

/// Whether all of one page's strips are the same.
pub(super) fn are_alike(page: &[[u8; COLUMNS]]) -> bool {
    let bytes = page.as_flattened();
    let further = bytes.get(COLUMNS..).unwrap_or(&[]);
    bytes.iter().zip(further).all(|(left, right)| left == right)
}

/// Whether more bytes are dirty than one chip shows. A small core is too slow to keep two chips
/// busy, so fewer writes are faster too, and it is spared the flash for counting them exactly.
fn exceeds_one_chip<S: Storage>(marks: &[StripMarks], shown_pages: u8) -> bool {
    let excess = |page: &[StripMarks]| {
        let full = page.as_flattened().iter().filter(|group| **group == 0xFF);
        full.count() as i16 - GROUPS as i16
    };
    shown::<S, _>(marks, shown_pages).map(excess).sum::<i16>() > 0
}

/// Whether merging saves writes, and takes at most 5% longer.
fn saves_writes_in_time<S: Storage>(marks: &[StripMarks], shown_pages: u8, order: Order) -> bool {
    let (mut apart, mut busiest) = (0, 0);
    for chip in 0..S::CHIPS {
        let writes = cost::<S>(marks, shown_pages, chip..chip + 1);
        (apart, busiest) = (apart + writes, writes.max(busiest));
    }
    // Chips that take turns by the write work at the same time, so the busiest sets the time.
    apart > MOST_PAGE_WRITES * shown_pages.count_ones() as u16
        && (order == Order::ByPage
            || 21 * cost::<S>(marks, shown_pages, 0..S::CHIPS) <= 22 * busiest)
}

/// The shown pages of a frame's strips or marks.
fn shown<S: Storage, T>(all: &[T], mut shown_pages: u8) -> impl Iterator<Item = &[T]> {
    all.chunks_exact(S::CHIPS).filter(move |_| {
        let is_shown = shown_pages & 1 != 0;
        shown_pages >>= 1;
        is_shown
    })
}

/// The columns of a group that are dirty on any of these chips.
fn union(chips: &[StripMarks], group: usize) -> u8 {
    chips.iter().fold(0, |dirty, marks| dirty | marks[group])
}

/// The writes that reach all dirty columns of `chips`: one for each byte, run and page.
fn cost<S: Storage>(marks: &[StripMarks], shown_pages: u8, chips: Range<usize>) -> u16 {
    let mut writes = 0;
    for page in shown::<S, _>(marks, shown_pages) {
        let chips = page.get(chips.clone()).unwrap_or(&[]);
        let (mut page_writes, mut group_before) = (0, 0);
        for group in 0..GROUPS {
            let dirty = union(chips, group);
            let run_starts = dirty & !(dirty << 1 | group_before >> 7);
            page_writes += u16::from_le_bytes([dirty, run_starts]).count_ones() as u16;
            group_before = dirty;
        }
        writes += page_writes + u16::from(page_writes > 0);
    }
    writes
}
