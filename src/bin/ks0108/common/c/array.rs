//! One array or struct, and the numbers between its braces.

use super::expression::{self, MOST_TOKENS};
use super::lexer::{Kind, Token};
use super::preprocessor::Preprocessor;
use crate::common::cli::Outcome;

/// At eight pixels a byte, these are the 120 megapixels that an image may have.
const MOST_NUMBERS: usize = 15_000_000;
/// Enough for one beside each glyph of a font.
const MOST_COMMENTS: usize = 1_000;
const MOST_OTHERS: usize = 8;

#[derive(Default)]
pub struct Array<'a> {
    pub name: &'a str,
    pub line: usize,
    /// The words of its declaration: types, attributes and macros.
    words: Vec<&'a str>,
    /// The last few above it, and then those within it.
    pub comments: Vec<&'a str>,
    /// Inner braces are ignored.
    pub numbers: Vec<i32>,
    /// The first few items that are not numbers.
    others: Vec<Vec<Token<'a>>>,
    binary_literals: usize,
    /// Each line that has numbers, and how many.
    lines: Vec<(usize, usize)>,
    is_cut_short: bool,
}

impl<'a> Array<'a> {
    pub(super) fn declared(declaration: &[Token<'a>], line: usize) -> Self {
        let words = declaration.iter().filter(|token| token.kind == Kind::Word);
        Self {
            name: declared_name(declaration),
            line,
            words: words.map(|token| token.text).collect(),
            ..Self::default()
        }
    }

    /// Reads up to the closing brace. `first` holds any tokens of the first item that were taken.
    pub(super) fn fill(&mut self, code: &mut Preprocessor<'a>, first: &[Token<'a>]) -> Outcome {
        // A bare list of numbers has no braces.
        let mut depth = usize::from(first.is_empty());
        let mut item = first.to_vec();
        while let Some(token) = code.next() {
            match (token.kind, token.text) {
                (Kind::Comment, _) if self.comments.len() >= MOST_COMMENTS => {}
                (Kind::Comment, text) => self.comments.push(text),
                (_, "{") => depth += 1,
                (_, "," | "}") => {
                    self.push(&item, code)?;
                    item.clear();
                    match token.text {
                        "}" if depth <= 1 => return Ok(()),
                        "}" => depth -= 1,
                        _ => {}
                    }
                }
                _ if item.len() > MOST_TOKENS => {}
                _ => item.push(token),
            }
        }
        self.is_cut_short = depth > 0;
        self.push(&item, code)
    }

    fn push(&mut self, item: &[Token<'a>], code: &Preprocessor) -> Outcome {
        let Some(first) = item.first() else {
            return Ok(());
        };
        let Some(number) = code.evaluate(item).and_then(|value| value.try_into().ok()) else {
            if self.others.len() < MOST_OTHERS {
                self.others.push(item.to_vec());
            }
            return Ok(());
        };
        if self.numbers.len() == MOST_NUMBERS {
            return Err(format!("an array has more than the limit of {MOST_NUMBERS} items").into());
        }
        self.numbers.push(number);
        self.binary_literals += usize::from(expression::binary_digits(first.text).is_some());
        match self.lines.last_mut() {
            Some((line, count)) if *line == first.line => *count += 1,
            _ => self.lines.push((first.line, 1)),
        }
        Ok(())
    }

    pub fn is_declared_with(&self, word: &str) -> bool {
        self.words.contains(&word)
    }

    /// As against a table of pointers or strings. A slip of the keyboard does not change this.
    pub fn is_mostly_numbers(&self) -> bool {
        self.numbers.len() > self.others.len()
    }

    pub fn is_mostly_binary(&self) -> bool {
        2 * self.binary_literals > self.numbers.len()
    }

    /// If there are several lines, and each has as many.
    pub fn numbers_per_line(&self) -> Option<usize> {
        let ((_, first), rest) = self.lines.split_first()?;
        (!rest.is_empty() && rest.iter().all(|(_, count)| count == first)).then_some(*first)
    }

    /// The names among its items, without any casts.
    pub fn pointers(&self) -> impl Iterator<Item = &'a str> {
        self.others
            .iter()
            .filter_map(|item| Some(item.last()?.text))
    }

    /// The numbers, unless something else stands among them.
    pub fn only_numbers(&self) -> Outcome<&[i32]> {
        if self.is_cut_short {
            return Err(format!("{self} is cut short: it has no closing brace").into());
        }
        let Some(other) = self.others.first() else {
            return Ok(&self.numbers);
        };
        let words = Vec::from_iter(other.iter().take(8).map(|token| token.text));
        let (line, text) = (other[0].line, words.join(" "));
        Err(format!("line {line}: '{text:.60}' is not a number").into())
    }

    /// The numbers after the first `skipped`, which may be signed as a `char` is.
    pub fn bytes_after(&self, skipped: usize) -> Outcome<Vec<u8>> {
        let byte = |&number: &i32| match number {
            -128..=255 => Ok(number as u8),
            _ => Err(format!("{self} holds {number:#X}, which is more than a byte").into()),
        };
        self.only_numbers()?
            .iter()
            .skip(skipped)
            .map(byte)
            .collect()
    }
}

/// The `logo` of `const uint8_t PROGMEM logo[] =`, `GFXfont logo PROGMEM =` or `DECLARE(logo) =`.
fn declared_name<'a>(declaration: &[Token<'a>]) -> &'a str {
    let is_attribute = |word: &str| word.contains("PROGMEM") || word.starts_with("__");
    let (mut name, mut depth, mut takes_argument) = ("", 0, false);
    for token in declaration {
        match (token.kind, token.text) {
            (_, "[" | "=") if depth == 0 && !name.is_empty() => break,
            (_, "(") => depth += 1,
            (_, ")") => depth -= 1,
            (Kind::Word, word) if depth == 0 || takes_argument => {
                takes_argument = depth == 0 && !is_attribute(word);
                name = if is_attribute(word) { name } else { word };
            }
            _ => {}
        }
    }
    name
}

impl std::fmt::Display for Array<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.name {
            "" => f.write_str("the array"),
            name => write!(f, "the array {name}"),
        }
    }
}
