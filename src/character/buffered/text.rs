//! From text to the codes in the buffer.

use super::buffer::Buffer;
use super::glyphs::{GlyphId, Glyphs, Shape};
use super::reader::LONGEST_WORD;
use crate::character::instruction::Glyph;
use crate::text::{Event, narrow, split_kana, stand_in, take_char};

/// A display that can show this letter has Cyrillic of its own.
const CYRILLIC_PE: u32 = 'П' as u32;

/// `char::to_uppercase` would bring kilobytes of tables.
fn cyrillic_capital(letter: u16) -> Option<u16> {
    match letter {
        0x430..0x450 => Some(letter - 0x20),
        0x450..0x460 => Some(letter - 0x50),
        _ => None,
    }
}

fn is_cyrillic(letter: u16) -> bool {
    ('Ѐ' as u16..='ґ' as u16).contains(&letter)
}

/// Characters are passed as their numbers here, since making a `char` costs a check each time.
impl<G: Glyphs> Buffer<G> {
    #[inline(never)]
    pub(super) fn write(&mut self, text: &str) {
        let mut text = text.as_bytes();
        while let Some(character) = take_char(&mut text) {
            let character = match self.reader.filter.feed(character) {
                Some(Event::Control('\t')) => self.begin_cell(' '),
                Some(Event::Print(character)) => self.begin_cell(character),
                Some(Event::Amend(composed)) => composed,
                Some(Event::Control(control)) => {
                    if matches!(control as u8, b'\n' | b'\r') {
                        self.return_to_line(control as u8 == b'\n');
                    }
                    self.reader.word.end();
                    continue;
                }
                None => continue,
            };
            if let Some(cell) = self.reader.last_cell {
                self.fill(cell, character.into());
            }
        }
    }

    fn begin_cell(&mut self, character: char) -> char {
        self.reader.last_cell = self.put(b' ');
        character
    }

    #[inline(never)]
    fn fill(&mut self, cell: u8, character: u32) {
        if let Some([base, mark]) = self.two_cell_kana(character) {
            self.state.set_cell(cell, base);
            self.put(mark);
            self.reader.word.end();
            return;
        }
        let (code, glyph) = self.nearest(character);
        let code = self.spell_word(cell, narrow(character), code);
        self.state.set_cell(cell, code);
        self.glyphs.note(cell, glyph);
    }

    /// The codes of a voiced kana's base and mark, if the ROM has those and not the kana itself.
    fn two_cell_kana(&self, character: u32) -> Option<[u8; 2]> {
        if self.own_code(character).is_some() {
            return None;
        }
        let [base, mark] = split_kana(narrow(character))?;
        Some([self.own_code(base.into())?, self.own_code(mark.into())?])
    }

    /// The code that shows the character itself.
    #[inline(never)]
    fn own_code(&self, character: u32) -> Option<u8> {
        let layout = &self.panel.layout;
        match Glyph::from_code(character).filter(|glyph| glyph.get() < layout.slots()) {
            Some(glyph) => Some(layout.code_of(glyph.get())),
            None => self.panel.rom.code_of(character),
        }
    }

    fn can_show(&self, character: u32) -> bool {
        self.own_code(character).is_some() || self.glyphs.shape(character).is_some()
    }

    /// The nearest code, and an automatic glyph if one is nearer still.
    fn nearest(&self, mut character: u32) -> (u8, Option<GlyphId>) {
        let mut glyph = None;
        loop {
            let code = self.own_code(character).or_else(|| {
                match self.glyphs.shape(character) {
                    Some(Shape::Twin(twin)) => return self.own_code(twin.into()),
                    Some(Shape::Drawn(id)) => glyph = glyph.or(Some(id)),
                    None => {}
                }
                // A02 has Cyrillic in capitals only.
                let capital = cyrillic_capital(narrow(character))?;
                self.own_code(CYRILLIC_PE)?;
                self.own_code(capital.into())
            });
            if let Some(code) = code {
                return (code, glyph);
            }
            match stand_in(narrow(character)) {
                Some(plainer) => character = plainer.into(),
                None => return (self.fallback, glyph),
            }
        }
    }

    /// The code that spells a Cyrillic letter by sound, on a display that has no Cyrillic.
    fn by_sound(&self, mut letter: u16) -> Option<u8> {
        if !is_cyrillic(letter) || self.can_show(CYRILLIC_PE) {
            return None;
        }
        while letter >= 0x80 {
            letter = stand_in(letter)?;
        }
        self.own_code(letter.into())
    }

    /// The code for a letter, given the [`Word`] that it is in.
    fn spell_word(&mut self, cell: u8, letter: u16, code: u8) -> u8 {
        let Some(by_sound) = self.by_sound(letter) else {
            self.reader.word.end();
            return code;
        };
        let has_shape = self.can_show(letter.into());
        if has_shape && !code.is_ascii_alphabetic() {
            // The user's ROM or glyph has the very letter.
            return code;
        }
        let word = &mut self.reader.word;
        if has_shape && !word.is_by_sound && word.len < LONGEST_WORD {
            word.letters[usize::from(word.len)] = (cell, by_sound);
            word.len += 1;
            return code;
        }
        for (cell, code) in word.letters.iter().take(word.len.into()) {
            self.state.set_cell(*cell, *code);
        }
        (word.is_by_sound, word.len) = (true, 0);
        by_sound
    }
}
