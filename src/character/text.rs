//! From text to the codes in the buffer.

use core::{fmt, iter};

use super::Hd44780;
use super::glyphs::{GlyphId, Glyphs, Shape};
use super::instruction::Glyph;
use crate::bus::Wiring;
use crate::text::{Event, Filter, stand_ins};

/// What the text so far means for the text to come.
#[derive(Debug)]
pub(super) struct Reader {
    filter: Filter,
    /// Where the last character went, unless it was clipped.
    last_cell: Option<u8>,
    word: Word,
}

/// A Cyrillic word on a display that has only the capitals that look Latin. Those stay while they
/// can spell the word; from the first other letter, all of it is spelled by sound, since a mixture
/// would make `Россия` into `Possia`. So is a word that is too long to be changed afterwards.
#[derive(Debug)]
enum Word {
    /// Each cell so far, and its code by sound.
    ByShape(heapless::Vec<(u8, u8), 8>),
    BySound,
}

impl Word {
    const NEW: Self = Self::ByShape(heapless::Vec::new());
}

impl Reader {
    pub(super) const fn new() -> Self {
        Self {
            filter: Filter::new(),
            last_cell: None,
            word: Word::NEW,
        }
    }
}

fn is_cyrillic(character: char) -> bool {
    matches!(character, 'Ѐ'..='ґ')
}

/// `char::to_uppercase` would bring kilobytes of tables.
fn cyrillic_capital(character: char) -> Option<char> {
    match character {
        'а'..='я' => char::from_u32(u32::from(character) - 0x20),
        'ѐ'..='џ' => char::from_u32(u32::from(character) - 0x50),
        _ => None,
    }
}

impl<B: Wiring, G: Glyphs> Hd44780<B, G> {
    fn print(&mut self, character: char) {
        self.reader.last_cell = self.put(b' ');
        self.fill_last_cell(character);
    }

    fn fill_last_cell(&mut self, character: char) {
        let Some(cell) = self.reader.last_cell else {
            return;
        };
        let (code, glyph) = match self.panel.rom.voiced_kana(character) {
            Some([base, mark]) if self.own_code(character).is_none() => {
                self.wanted.set_cell(cell, base);
                self.put(mark);
                self.reader.word = Word::NEW;
                return;
            }
            _ => self.nearest(character),
        };
        let code = self.spell_word(cell, character, code);
        self.wanted.set_cell(cell, code);
        self.glyphs.note(cell, glyph);
    }

    /// The code that shows the character itself.
    fn own_code(&self, character: char) -> Option<u8> {
        match Glyph::from_char(character).filter(|glyph| glyph.get() < self.panel.slots()) {
            Some(glyph) => Some(self.panel.code_of(glyph.get())),
            None => self.panel.rom.code(character),
        }
    }

    /// The nearest code, and an automatic glyph if one is nearer still.
    fn nearest(&self, character: char) -> (u8, Option<GlyphId>) {
        let mut glyph = None;
        let code = iter::once(character)
            .chain(stand_ins(character))
            .find_map(|near| {
                if let Some(code) = self.own_code(near) {
                    return Some(code);
                }
                match self.glyphs.shape(near) {
                    Some(Shape::Twin(twin)) => return self.own_code(twin),
                    Some(Shape::Drawn(id)) => glyph = glyph.or(Some(id)),
                    None => {}
                }
                // A02 has Cyrillic in capitals only.
                self.own_code('П')
                    .and(self.own_code(cyrillic_capital(near)?))
            });
        (code.unwrap_or(self.fallback), glyph)
    }

    /// The code for a letter, given the [`Word`] that it is in.
    fn spell_word(&mut self, cell: u8, letter: char, code: u8) -> u8 {
        let can_show =
            |letter| self.own_code(letter).is_some() || self.glyphs.shape(letter).is_some();
        let by_sound = Some(letter)
            .filter(|letter| is_cyrillic(*letter) && !can_show('П'))
            .and_then(|letter| stand_ins(letter).find(char::is_ascii))
            .and_then(|latin| self.own_code(latin));
        let Some(by_sound) = by_sound else {
            self.reader.word = Word::NEW;
            return code;
        };
        let has_shape = can_show(letter);
        if has_shape && !code.is_ascii_alphabetic() {
            // The user's ROM or glyph has the very letter.
            return code;
        }
        if let Word::ByShape(changes) = &mut self.reader.word {
            if has_shape && changes.push((cell, by_sound)).is_ok() {
                return code;
            }
            for (cell, code) in changes.iter() {
                self.wanted.set_cell(*cell, *code);
            }
        }
        self.reader.word = Word::BySound;
        by_sound
    }

    fn obey(&mut self, control: char) {
        match control {
            '\n' => self.return_to_line(1),
            '\r' => self.return_to_line(0),
            '\t' => self.print(' '),
            _ => {}
        }
        self.reader.word = Word::NEW;
    }
}

/// Each character takes one cell: its own code, an automatic glyph, its nearest stand-in, or the
/// fallback. Combining marks join the character before them.
///
/// `\n` goes to the start of the next row, `\r` to the start of this one, and a tab is a space.
/// Other control characters, terminal escape sequences and zero-width characters are dropped. Text
/// that does not fit goes as [`set_overflow`](Hd44780::set_overflow) says. Writing never fails.
impl<B: Wiring, G: Glyphs> fmt::Write for Hd44780<B, G> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            match self.reader.filter.feed(character) {
                Some(Event::Print(character)) => self.print(character),
                Some(Event::Amend(composed)) => self.fill_last_cell(composed),
                Some(Event::Control(control)) => self.obey(control),
                None => {}
            }
        }
        Ok(())
    }
}
