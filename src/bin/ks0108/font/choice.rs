//! Which of a font's characters to take.

use std::ops::RangeInclusive;

use super::face::Face;
use crate::common::cli::{self, Outcome};

const USUAL_FALLBACK: char = '?';

/// `--chars`, `--range` and `--fallback`.
#[derive(Default)]
pub struct Choice {
    pub characters: String,
    pub ranges: Vec<RangeInclusive<char>>,
    pub fallback: Option<char>,
}

impl Choice {
    fn is_unstated(&self) -> bool {
        self.characters.is_empty() && self.ranges.is_empty()
    }

    fn takes(&self, character: char) -> bool {
        self.characters.contains(character)
            || self.ranges.iter().any(|range| range.contains(&character))
            || self.is_unstated() && (' '..='~').contains(&character)
    }

    /// The chosen part of a font, and its fallback. `read` asks which characters are wanted.
    pub fn apply(
        mut self,
        read: impl Fn(&mut dyn FnMut(char) -> bool) -> Outcome<Face>,
    ) -> Outcome<(Face, char)> {
        let wish = self.fallback.unwrap_or(USUAL_FALLBACK);
        let (mut lowest, mut highest) = (char::MAX, char::MIN);
        let face = read(&mut |character| {
            (lowest, highest) = (lowest.min(character), highest.max(character));
            character == wish || self.takes(character)
        })?;
        if lowest > highest {
            return Err("the font has no glyph for any character; --charset may help".into());
        }
        let all = format!("--range {:X}-{:X}", u32::from(lowest), u32::from(highest));
        let has = |character: &char| face.shapes.contains_key(character);
        let first = match face.shapes.keys().copied().find(|c| self.takes(*c)) {
            Some(first) => first,
            None if self.is_unstated() => {
                eprintln!("warning: the font has no ASCII, so all of it is taken, as with {all}");
                self.ranges.push(lowest..=highest);
                return self.apply(read);
            }
            None => Err(format!(
                "the font has none of the chosen characters; {all} takes all"
            ))?,
        };
        let fallback = match self.fallback {
            _ if has(&wish) => wish,
            Some(_) => return Err(format!("the font lacks the fallback {wish:?}").into()),
            None => {
                eprintln!(
                    "warning: the font has no {wish:?}, so its fallback is {first:?}, which shows \
                     for any character that it lacks; --fallback chooses another"
                );
                first
            }
        };
        // Ranges often span codes that mean nothing, so only named characters are missed.
        let named = self.characters.chars().filter(|c| !c.is_control());
        let lacking: String = named.filter(|c| !has(c)).collect();
        if !lacking.is_empty() {
            eprintln!("warning: the font lacks {lacking:?}, so {fallback:?} will show instead");
        }
        Ok((face, fallback))
    }
}

/// Reads `41`, `0x41` or `U+0041`.
pub fn parse_code(text: &str) -> Option<char> {
    let text = text.trim().to_lowercase();
    let digits = text.trim_start_matches("u+").trim_start_matches("0x");
    char::from_u32(u32::from_str_radix(digits, 16).ok()?)
}

pub fn parse_ranges(list: &str) -> Outcome<Vec<RangeInclusive<char>>> {
    let range = |text: &str| {
        let (from, to) = text.split_once('-').unwrap_or((text, text));
        Some(parse_code(from)?..=parse_code(to)?).filter(|range| !range.is_empty())
    };
    let ranges: Option<_> = list.split(',').map(range).collect();
    ranges.ok_or_else(|| cli::usage_error(format!("--range takes FROM-TO in hex, not '{list}'")))
}
