//! Turning batches into words.
//!
//! A round is a fixed number of words that lasts a busy time, and each chip has its own place in
//! it. A stream holds whole rounds, so no chip is written too soon, whichever stream comes next.

use core::convert::Infallible;

use super::lines::Lines;
use crate::bus::{Line, Wiring};
use crate::config::ConfigError;
use crate::flush::Batch;
use crate::instruction::MAX_CHIPS;
use crate::panel::{ChipSet, SelectTable};

/// The KS0108's shortest cycle of E, and its shortest reset pulse.
const SHORTEST_WORD_NS: u32 = 1_000;

/// Takes the place of a display's bus, and makes [streams](super) instead of driving pins.
#[derive(Debug)]
pub struct Encoder {
    lines: Lines,
    word_ns: u32,
    /// How many idle words must still come before the next write.
    pub(crate) pause: u32,
    /// The number of the latest stream.
    pub(crate) number: u32,
    /// What that stream holds, until it is known to have been played.
    pub(crate) unplayed: Holds,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Holds {
    Nothing,
    Writes,
    /// The start of a pause of this many words, and perhaps writes.
    Pause(u32),
    /// The reset pulse, and perhaps more.
    Reset,
}

impl Encoder {
    /// `bits` gives each line its bit of a word, 0 to 15. It needs D0 to D7, RS, E and the panel's
    /// select lines; RST is optional. R/W's bit and all others are always zero.
    ///
    /// `word_ns` is the least time that the player takes for a word. The busy time divided by the
    /// number of chips is best: 7,500 for a 128x64 module, whose full frame is then under 1,100
    /// words. A shorter time needs more words, and a longer one makes the flush slower.
    ///
    /// # Errors
    ///
    /// If a line is missing, a line or a bit is named twice or does not exist, or `word_ns` is
    /// under 1,000.
    pub const fn new(bits: &[(Line, u8)], word_ns: u32) -> Result<Self, ConfigError> {
        if word_ns < SHORTEST_WORD_NS {
            return Err(ConfigError::WordTooShort);
        }
        match Lines::new(bits) {
            Ok(lines) => Ok(Self {
                lines,
                word_ns,
                pause: 0,
                number: 0,
                unplayed: Holds::Nothing,
            }),
            Err(error) => Err(error),
        }
    }

    /// How many words last at least `ns`.
    pub(crate) fn words_for(&self, ns: u32) -> u32 {
        ns.div_ceil(self.word_ns)
    }

    /// It selects no chip if the panel allows, for players that pulse E with every word.
    fn idle(&self, table: &SelectTable) -> u16 {
        let chips = if table.reaches(ChipSet::NONE) {
            ChipSet::NONE
        } else {
            ChipSet::first(1)
        };
        self.lines.idle(table.levels(chips))
    }

    /// Puts as much of the pause as fits at the start of `words`, and returns its length.
    pub(crate) fn put_pause(
        &mut self,
        words: &mut [u16],
        table: &SelectTable,
        reset: bool,
    ) -> usize {
        let length =
            usize::try_from(self.pause).map_or(words.len(), |pause| pause.min(words.len()));
        words[..length].fill(self.idle(table));
        self.pause -= length as u32;
        if let (true, Some(first)) = (reset, words.first_mut()) {
            *first = self.lines.with_reset(*first);
        }
        length
    }

    /// Fills `words`, which has `round_words` for each round of the batch.
    pub(crate) fn put_batch(
        &self,
        words: &mut [u16],
        round_words: usize,
        table: &SelectTable,
        batch: &Batch<'_>,
    ) {
        if batch.strobes().len() < round_words {
            words.fill(self.idle(table));
        }
        for (place, chip) in (0..round_words.min(MAX_CHIPS)).zip(ChipSet::singles()) {
            let Some(strobe) = batch.strobes().iter().find(|s| s.chips.overlaps(chip)) else {
                continue;
            };
            let (register, select) = (strobe.access.register, table.levels(chip));
            let blank = self.lines.write(register, select, strobe.blank);
            words[place] = blank;
            self.put_run(&mut words[place..], round_words, blank, strobe.bytes);
        }
    }

    /// Puts a byte in every `stride`th word, until the bytes or the words end. `blank` is the word
    /// for a byte with no pixel lit.
    fn put_run(&self, words: &mut [u16], stride: usize, blank: u16, bytes: &[u8]) {
        let mut at = 0;
        for byte in bytes {
            let Some(word) = words.get_mut(at) else { break };
            *word = blank ^ self.lines.data(*byte);
            at += stride;
        }
    }
}

impl Wiring for Encoder {
    type Error = Infallible;

    fn write_ns(&self) -> u32 {
        self.word_ns
    }

    fn select_lines(&self) -> u8 {
        self.lines.select_lines()
    }
}
