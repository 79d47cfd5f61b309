//! Finding runs in the dirty marks of one chip's page. Bit 0 of the first byte is column 0.

use core::ops::Range;

use crate::frame::StripMarks;
use crate::instruction::COLUMNS;

const WIDTH: u8 = COLUMNS as u8;

/// Finds the first run that begins at or after column `from`, and marks it clean.
///
/// A run goes on over a single clean column, since sending that byte takes one write, just as
/// jumping over it does, and every new run costs CPU time.
pub(super) fn take_run(marks: &mut StripMarks, from: u8) -> Option<Range<u8>> {
    let group = |index: usize| marks.get(index).copied().unwrap_or(0);
    let start = first_column(from, group)?;
    let clean_pairs = |index| !(group(index) | group(index) >> 1 | group(index + 1) << 7);
    let end = first_column(start, clean_pairs).unwrap_or(WIDTH);
    clear(marks, start..end);
    Some(start..end)
}

/// Marks all of each group of eight columns that has a mark, and all of a strip if most of its
/// groups have. If most of the frame's have, one is enough, so that the chips stay in step.
pub(super) fn widen(strips: &mut [StripMarks]) {
    let groups = strips.as_flattened();
    let is_redrawn = groups.iter().filter(|group| **group != 0).count() > groups.len() / 2;
    for strip in strips {
        let mut dirty_groups = 0u8;
        for group in strip.iter_mut().filter(|group| **group != 0) {
            (*group, dirty_groups) = (0xFF, dirty_groups + 1);
        }
        if dirty_groups > if is_redrawn { 0 } else { WIDTH / 8 / 2 } {
            strip.fill(0xFF);
        }
    }
}

/// The first column from `from` on whose bit is set, where `group` gives the bits eight at a time.
fn first_column(from: u8, group: impl Fn(usize) -> u8) -> Option<u8> {
    let mut wanted = 0xFF << (from % 8);
    for index in from / 8..WIDTH / 8 {
        let bits = group(index.into()) & wanted;
        if bits != 0 {
            return Some(index * 8 + bits.trailing_zeros() as u8);
        }
        wanted = 0xFF;
    }
    None
}

fn clear(marks: &mut StripMarks, columns: Range<u8>) {
    let mut before_start = !(0xFF << (columns.start % 8));
    for index in columns.start / 8..WIDTH / 8 {
        let group = &mut marks[usize::from(index)];
        if index == columns.end / 8 {
            *group &= before_start | 0xFF << (columns.end % 8);
            return;
        }
        *group &= before_start;
        before_start = 0;
    }
}
