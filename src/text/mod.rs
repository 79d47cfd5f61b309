//! Turning a stream of Unicode text into the characters that take a cell.
//!
//! What is known of characters is in [`Table`]s, which take no RAM on AVR. Comparing a `char` takes
//! much flash there, so the rest works on `u16` where it can.

mod escape;
mod marks;
mod pack;
mod stand_in;
mod table;

use escape::Escape;
pub(crate) use marks::split_kana;
pub(crate) use pack::{Packer, Value, pack_lists};
pub(crate) use stand_in::{stand_in, stand_ins};
pub(crate) use table::{Position, Table, checksum, table};

/// A character up to U+FFFF as it is, and any other as one that no table has.
pub(crate) fn narrow(character: u32) -> u16 {
    u16::try_from(character).unwrap_or(u16::MAX)
}

/// Takes the first character off UTF-8 text. Unlike `str::chars` it is `const`, and smaller on
/// AVR.
#[inline(never)]
pub(crate) const fn take_char(text: &mut &[u8]) -> Option<char> {
    let [first, rest @ ..] = *text else {
        return None;
    };
    let mask = match *first {
        0xF0.. => 0x07,
        0xC0.. => 0x1F,
        _ => 0x7F,
    };
    let (mut code, mut rest) = ((*first & mask) as u32, rest);
    while let [byte @ 0x80..0xC0, later @ ..] = rest {
        (code, rest) = (code << 6 | (*byte & 0x3F) as u32, later);
    }
    *text = rest;
    char::from_u32(code)
}

/// What a character does to the screen.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Event {
    /// It takes the next cell.
    Print(char),
    /// It was a mark, and this is the last printed character with the mark on it.
    Amend(char),
    /// It is a control character, such as a newline, and takes no cell.
    Control(char),
}

/// Drops escape sequences and zero-width characters, and composes combining marks. It holds
/// nothing back, so text may be split anywhere.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Filter {
    escape: Escape,
    /// The character that a mark would go on, or `NO_BASE`.
    last: u16,
}

/// No mark composes with this.
const NO_BASE: u16 = 0;

impl Filter {
    pub(crate) const fn new() -> Self {
        Self {
            escape: Escape::OUTSIDE,
            last: NO_BASE,
        }
    }

    pub(crate) fn feed(&mut self, character: char) -> Option<Event> {
        let code = narrow(character.into());
        let byte = u8::try_from(code).unwrap_or(u8::MAX);
        if self.escape.swallows(byte) {
            return None;
        }
        if escape::is_control(byte) {
            self.last = NO_BASE;
            return Some(Event::Control(character));
        }
        if byte.is_ascii() || !marks::is_zero_width(character) {
            self.last = code;
            return Some(Event::Print(character));
        }
        // Half-width kana have no composed forms; their marks take a cell.
        let is_half_width = ('ｦ' as u16..='ﾝ' as u16).contains(&self.last);
        if is_half_width && matches!(code, 0x3099 | 0x309A) {
            self.last = code - 0x3099 + 'ﾞ' as u16;
            return char::from_u32(self.last.into()).map(Event::Print);
        }
        self.last = marks::compose(self.last, code)?;
        char::from_u32(self.last.into()).map(Event::Amend)
    }
}
