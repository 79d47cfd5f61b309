//! Writing a [`Table`](super::Table). All of this runs only at compile time.

use super::table::{END, HEADER_BYTES, SHARED};
use super::take_char;

/// Writes a table, one character at a time. It only counts the bytes that do not fit, so a run
/// with no room gives the length.
pub(crate) struct Packer<'a> {
    out: &'a mut [u8],
    len: usize,
    /// The last record: where its count is, that count, and its last character and value.
    count_index: usize,
    count: u8,
    last: Option<(u32, u64)>,
    width: u8,
}

impl<'a> Packer<'a> {
    /// For values of `width` bytes, at most 8.
    pub(crate) const fn new(width: u8, out: &'a mut [u8]) -> Self {
        let mut packer = Self {
            out,
            len: 0,
            count_index: 0,
            count: 0,
            last: None,
            width,
        };
        packer.append(width as u64, HEADER_BYTES as u8);
        packer
    }

    /// Adds a character. Its value is stored from the low byte up.
    pub(crate) const fn push(&mut self, code: u32, value: u64) {
        let (is_same_page, follows, repeats) = match self.last {
            Some((last, its_value)) => {
                (last >> 8 == code >> 8, last + 1 == code, its_value == value)
            }
            None => (false, false, false),
        };
        let has_room = is_same_page && follows && self.count & !SHARED < !SHARED;
        let is_shared = self.count & SHARED != 0;
        if has_room && repeats && (is_shared || self.count == 1) {
            self.count = (self.count | SHARED) + 1;
        } else if has_room && !is_shared && !(repeats && self.count < 4) {
            // A repeat early in a record tends to begin a range, which is shorter by itself.
            self.count += 1;
            self.append(value, self.width);
        } else {
            if !is_same_page {
                self.append(code as u64 >> 8 & 0xFF | (code as u64 & 0xFF_0000), 3);
            }
            (self.count_index, self.count) = (self.len + 1, 1);
            self.append(code as u64 & 0xFF, 2);
            self.append(value, self.width);
        }
        self.set(self.count_index, self.count);
        self.last = Some((code, value));
    }

    /// Ends the table, and returns its length.
    pub(crate) const fn finish(mut self) -> usize {
        self.append((END as u64) << 16, 3);
        self.set(1, self.len as u8);
        self.set(2, (self.len >> 8) as u8);
        self.len
    }

    const fn append(&mut self, value: u64, bytes: u8) {
        let mut done = 0;
        while done < bytes {
            self.set(self.len, (value >> (8 * done)) as u8);
            (self.len, done) = (self.len + 1, done + 1);
        }
    }

    const fn set(&mut self, index: usize, byte: u8) {
        if index < self.out.len() {
            self.out[index] = byte;
        }
    }
}

/// What a table holds for each character.
#[derive(Clone, Copy)]
pub(crate) enum Value {
    Nothing,
    /// An ASCII character.
    Ascii,
    /// A character up to U+FFFF, low byte first.
    Wide,
    /// The low bytes of two characters.
    Pair,
}

/// Packs lists of characters, in which `a-z` is a range. Beside each list are its values, which
/// are taken in turn, from the first again when they run out.
pub(crate) const fn pack_lists(kind: Value, mut lists: &[(&str, &str)], out: &mut [u8]) -> usize {
    let width = match kind {
        Value::Nothing => 0,
        Value::Ascii => 1,
        Value::Wide | Value::Pair => 2,
    };
    let mut packer = Packer::new(width, out);
    while let [(list, values), rest @ ..] = lists {
        let (mut list, mut unused): (_, &[u8]) = (list.as_bytes(), &[]);
        while let Some(first) = take_char(&mut list) {
            let (mut code, mut last) = (first as u32, first);
            if let [b'-', after @ ..] = list {
                list = after;
                last = take_char(&mut list).unwrap();
            }
            while code <= last as u32 {
                if unused.is_empty() {
                    unused = values.as_bytes();
                }
                packer.push(code, take_value(kind, &mut unused) as u64);
                code += 1;
            }
        }
        assert!(unused.is_empty(), "the values do not match the list");
        lists = rest;
    }
    packer.finish()
}

const fn take_value(kind: Value, values: &mut &[u8]) -> u32 {
    match kind {
        Value::Nothing => 0,
        Value::Ascii | Value::Wide => take_char(values).unwrap() as u32,
        Value::Pair => {
            take_char(values).unwrap() as u32 & 0xFF
                | (take_char(values).unwrap() as u32 & 0xFF) << 8
        }
    }
}
