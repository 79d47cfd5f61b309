//! Turning a stream of Unicode text into the characters that take a cell.
//!
//! AVR shapes the code here. Every constant table takes RAM there, so only whole alphabets are
//! tables and the rest is `match` arms. Comparing a `char` takes about 25 bytes of flash there, so
//! the long matches take a `u16`, and are never inlined, which would widen it again.

mod escape;
mod marks;
mod stand_in;

use escape::Escape;
pub(crate) use stand_in::stand_ins;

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
    /// The character that a mark would go on.
    last: Option<char>,
}

impl Filter {
    pub(crate) const fn new() -> Self {
        Self {
            escape: Escape::Outside,
            last: None,
        }
    }

    pub(crate) fn feed(&mut self, character: char) -> Option<Event> {
        if self.escape.swallows(character) {
            return None;
        }
        if character.is_control() {
            self.last = None;
            return Some(Event::Control(character));
        }
        if !marks::is_zero_width(character) {
            self.last = Some(character);
            return Some(Event::Print(character));
        }
        // Half-width kana have no composed forms; their marks take a cell.
        if let (Some('ｦ'..='ﾝ'), '\u{3099}' | '\u{309A}') = (self.last, character) {
            self.last = Some(if character == '\u{3099}' {
                'ﾞ'
            } else {
                'ﾟ'
            });
            return self.last.map(Event::Print);
        }
        let composed = marks::compose(self.last?, character)?;
        self.last = Some(composed);
        Some(Event::Amend(composed))
    }
}
