//! Breaking a text into lines that fit a width.

use super::index::starts_character;
use super::line::Extent;
use super::{Font, Memory};
use crate::coordinate::{Length, shortened};

impl<M: Memory> Font<M> {
    /// The lines of `text` in a box `width` pixels wide, as slices of it.
    ///
    /// A line ends at a newline, or at the last space that lets it fit. The spaces at a line's end
    /// are dropped, and those that indent a paragraph are kept. A word that is wider than the box is
    /// cut between characters, but never before a mark that takes no width. A character that is
    /// wider than the box gets a line of its own, so the lines always come to an end.
    ///
    /// ```
    /// use ks0108::font::FONT_6X10;
    ///
    /// let lines = FONT_6X10.wrap("Erase all profiles?\nIt takes 5 s.", 60);
    /// assert!(lines.eq(["Erase all", "profiles?", "It takes 5", "s."]));
    /// ```
    #[doc(alias("word_wrap", "text_box"))]
    pub fn wrap<'t>(&self, text: &'t str, width: u32) -> impl Iterator<Item = &'t str> + Clone {
        let (mut rest, width) = (text, shortened(width));
        core::iter::from_fn(move || {
            while !rest.is_empty() {
                let (line, after) = rest.split_at_checked(self.line_len(rest.as_bytes(), width))?;
                let (line, after) = (without_end_spaces(line), without_start_spaces(after));
                rest = after_newline(after).unwrap_or(after);
                // An indent that leaves no room for the first word is not a line.
                if !line.is_empty() || rest.len() < after.len() || rest.is_empty() {
                    return Some(line);
                }
            }
            None
        })
    }

    /// How many bytes of `text` the first line takes. It is 0 only at a newline.
    fn line_len(&self, text: &[u8], width: Length) -> usize {
        let (mut extent, mut gap) = (Extent::default(), 0);
        // The longest beginnings that fit: of whole words, and of whole characters.
        let (mut words, mut characters) = (0, 0);
        for at in 0..=text.len() {
            let rest = text.get(at..).unwrap_or_default();
            if rest.first().is_some_and(|byte| !starts_character(*byte)) {
                continue;
            }
            let shape = self.reader().shape(rest);
            let is_end = matches!(rest, [] | [b'\n', ..] | [b'\r', b'\n', ..]);
            let is_space = rest.first() == Some(&b' ');
            if is_end || is_space || shape.advance > 0 {
                if extent.width() > width && characters > 0 {
                    break;
                }
                if is_end {
                    return at;
                }
                characters = at;
                words = if is_space { at } else { words };
            }
            extent.add(gap, &shape);
            gap = self.spacing();
        }
        if words > 0 { words } else { characters }
    }
}

// The methods of `str` that trim a character decode UTF-8, which takes far more flash.
fn without_start_spaces(text: &str) -> &str {
    let spaces = text.bytes().take_while(|byte| *byte == b' ').count();
    text.get(spaces..).unwrap_or_default()
}

fn without_end_spaces(text: &str) -> &str {
    let spaces = text.bytes().rev().take_while(|byte| *byte == b' ').count();
    text.get(..text.len() - spaces).unwrap_or_default()
}

fn after_newline(text: &str) -> Option<&str> {
    match text.as_bytes() {
        [b'\n', ..] => text.get(1..),
        [b'\r', b'\n', ..] => text.get(2..),
        _ => None,
    }
}
