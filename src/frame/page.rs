//! Changing bytes of one page, and marking those that really changed: the inner loops of drawing.

use super::group::Group;
use super::ink::{Ink, Solid, bit};
use super::storage::Storage;
use super::view::Spot;

/// The bytes of all chips in the page that has RAM row `row`, and their marks. A banded storage
/// may be at another page.
fn page_of<S: Storage>(storage: &mut S, row: u8) -> Option<(&mut [u8], &mut [u8])> {
    let first = storage.first_strip(row / 8)?;
    let (strips, marks) = storage.strips_mut();
    Some((
        strips.get_mut(first..first + S::CHIPS)?.as_flattened_mut(),
        marks.get_mut(first..first + S::CHIPS)?.as_flattened_mut(),
    ))
}

/// The byte that holds `spot`.
pub(super) fn byte_at<S: Storage>(storage: &S, spot: Spot) -> Option<u8> {
    let first = storage.first_strip(spot.row / 8)?;
    let page = storage.strips().get(first..)?.as_flattened();
    page.get(spot.column).copied()
}

/// Inks the byte that holds `spot`. This and the others do nothing in a page that is not held.
pub(super) fn ink_byte<S: Storage>(storage: &mut S, spot: Spot, ink: Solid) -> Option<()> {
    let (bytes, marks) = page_of(storage, spot.row)?;
    let (byte, marks) = (bytes.get_mut(spot.column)?, marks.get_mut(spot.column / 8)?);
    let new = ink.over(*byte);
    if S::MARKS_WHILE_DRAWING && new != *byte {
        *marks |= bit(spot.column as u8);
    }
    *byte = new;
    Some(())
}

/// Inks `len` bytes from `start`, eight at a time where a 32-bit core can.
pub(super) fn ink_run(
    storage: &mut impl Storage,
    start: Spot,
    len: usize,
    ink: impl Ink,
) -> Option<()> {
    if usize::BITS >= 32 && len >= 16 {
        ink_long_run(storage, start, len, ink)
    } else {
        ink_bytes(storage, start, len, ink)
    }
}

fn ink_long_run(storage: &mut impl Storage, start: Spot, len: usize, ink: impl Ink) -> Option<()> {
    let head = start.column.wrapping_neg() % 8;
    let (body, tail) = ((len - head) / 8 * 8, (len - head) % 8);
    let after = |columns| Spot {
        column: start.column + columns,
        ..start
    };
    if head > 0 {
        ink_bytes(storage, start, head, ink.part(0, head)?);
    }
    if tail > 0 {
        ink_bytes(
            storage,
            after(head + body),
            tail,
            ink.part(head + body, tail)?,
        );
    }
    ink_groups(storage, after(head), body, ink.part(head, body)?)
}

fn ink_bytes<S: Storage>(storage: &mut S, start: Spot, len: usize, ink: impl Ink) -> Option<()> {
    let (bytes, marks) = page_of(storage, start.row)?;
    let bytes = bytes.get_mut(start.column..)?.get_mut(..len)?;
    // Cut to the same length, the loop needs no check of bounds.
    let ink = ink.part(0, len)?;
    let mut later_marks = marks.get_mut(start.column / 8..)?.iter_mut();
    let (mut mark, mut marks) = (bit(start.column as u8), later_marks.next()?);
    for (column, byte) in bytes.iter_mut().enumerate() {
        let new = ink.byte(column).over(*byte);
        if S::MARKS_WHILE_DRAWING && new != *byte {
            *marks |= mark;
        }
        *byte = new;
        mark <<= 1;
        if S::MARKS_WHILE_DRAWING && mark == 0 {
            (mark, marks) = (1, later_marks.next()?);
        }
    }
    Some(())
}

/// `start` and `len` are multiples of eight.
fn ink_groups<S: Storage>(storage: &mut S, start: Spot, len: usize, ink: impl Ink) -> Option<()> {
    let (bytes, marks) = page_of(storage, start.row)?;
    for done in 0..len / 8 {
        let group = start.column / 8 + done;
        let marks = marks.get_mut(group)?;
        let bytes = bytes.get_mut(group * 8..)?.first_chunk_mut()?;
        let old = Group::read(bytes);
        let new = ink.part(done * 8, 8)?.group(old);
        new.write(bytes);
        if S::MARKS_WHILE_DRAWING && new != old {
            *marks |= new.differences(old);
        }
    }
    Some(())
}
