//! What the buffer remembers between one character and the next.

use crate::text::Filter;

pub(super) const LONGEST_WORD: u8 = 8;
/// Where a letter is once it has scrolled off the glass.
const NO_CELL: u8 = u8::MAX;

/// What the text so far means for the text to come.
#[derive(Debug)]
pub(super) struct Reader {
    pub(super) filter: Filter,
    /// Where the last character went, unless it was clipped.
    pub(super) last_cell: Option<u8>,
    pub(super) word: Word,
}

/// A Cyrillic word on a display that has only the capitals that look Latin. Those stay while they
/// can spell the word; from the first other letter, all of it is spelled by sound, since a mixture
/// would make `Россия` into `Possia`. So is a word that is too long to be changed afterwards.
#[derive(Debug)]
pub(super) struct Word {
    pub(super) is_by_sound: bool,
    pub(super) len: u8,
    /// The cell of each letter that is shown by shape, and its code by sound.
    pub(super) letters: [(u8, u8); LONGEST_WORD as usize],
}

impl Word {
    pub(super) fn end(&mut self) {
        (self.is_by_sound, self.len) = (false, 0);
    }
}

impl Reader {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self {
            filter: Filter::new(),
            last_cell: None,
            word: Word {
                is_by_sound: false,
                len: 0,
                letters: [(0, 0); LONGEST_WORD as usize],
            },
        }
    }

    pub(super) fn reset(&mut self) {
        (self.filter, self.last_cell) = (Filter::new(), None);
        self.word.end();
    }

    /// Notes that a cell has been overwritten with the code of another, or with a space.
    pub(super) fn note_moved(&mut self, from: Option<u8>, to: u8) {
        for (cell, _) in &mut self.word.letters {
            if *cell == to {
                *cell = NO_CELL;
            } else if Some(*cell) == from {
                *cell = to;
            }
        }
    }
}
