//! One array or struct, and the numbers between its braces.

use super::declaration::Declaration;
use super::expression::{self, MOST_TOKENS};
use super::lexer::{Kind, Token};
use super::preprocessor::Preprocessor;
use super::unread;
use crate::common::cli::Outcome;

/// At eight pixels a byte, these are the 120 megapixels that an image may have.
const MOST_NUMBERS: usize = 15_000_000;
/// Enough for one beside each glyph of a font.
const MOST_COMMENTS: usize = 1_000;
const MOST_OTHERS: usize = 8;
const BYTE_TYPES: [&str; 5] = ["char", "uint8_t", "int8_t", "u8", "byte"];

#[derive(Default)]
pub struct Array<'a> {
    pub name: &'a str,
    pub line: usize,
    declaration: Declaration<'a>,
    /// The last few above it, and then those within it.
    pub comments: Vec<&'a str>,
    /// Those that nothing parts from its first number, the nearest first.
    pub own_comments: Vec<&'a str>,
    /// Short rows are filled up with zeros, as in C.
    pub numbers: Vec<i64>,
    /// The first few items that are not numbers.
    others: Vec<Vec<Token<'a>>>,
    binary_literals: usize,
    /// Each line that has numbers, and how many.
    lines: Vec<(usize, usize)>,
    /// How many numbers stand in the shortest and in the longest innermost braces.
    row_lengths: Option<(usize, usize)>,
    /// Why the numbers cannot be trusted.
    flaw: Option<String>,
}

impl<'a> Array<'a> {
    pub(super) fn new(declaration: Declaration<'a>, line: usize) -> Self {
        Self {
            name: declaration.name,
            line,
            declaration,
            ..Self::default()
        }
    }

    /// Reads up to the closing brace. A bare list has no braces, and starts with `first`.
    pub(super) fn fill(
        &mut self,
        code: &mut Preprocessor<'a>,
        first: Option<Token<'a>>,
    ) -> Outcome {
        // Where the numbers of each open inner brace start.
        let mut starts = Vec::new();
        let (mut item, mut parentheses) = (Vec::from_iter(first), 0);
        let (includes, mut is_innermost, mut is_closed) = (code.includes, false, first.is_some());
        while let Some(token) = code.next() {
            match (token.kind, token.text) {
                (Kind::Comment, text) => self.note(text),
                (_, "{") => {
                    self.push(&std::mem::take(&mut item), code)?;
                    starts.push(self.numbers.len());
                    is_innermost = true;
                }
                (_, ",") if parentheses <= 0 => {
                    self.push(&item, code)?;
                    item.clear();
                }
                (_, "}") => {
                    self.push(&std::mem::take(&mut item), code)?;
                    let Some(start) = starts.pop() else {
                        is_closed = true;
                        break;
                    };
                    self.close_row(start, starts.len() + 1, is_innermost)?;
                    (is_innermost, parentheses) = (false, 0);
                }
                _ if item.len() > MOST_TOKENS => {}
                (_, text) => {
                    parentheses += i32::from(text == "(") - i32::from(text == ")");
                    item.push(token);
                }
            }
        }
        self.push(&item, code)?;
        self.flaw = match () {
            _ if !is_closed => Some("is cut short: it has no closing brace".into()),
            _ if code.includes > includes => {
                Some("has an #include, which is not read; paste that file in its place".into())
            }
            _ => self.flaw_in_rows(),
        };
        Ok(())
    }

    fn note(&mut self, comment: &'a str) {
        if self.comments.len() < MOST_COMMENTS {
            self.comments.push(comment);
            if self.numbers.is_empty() {
                self.own_comments.push(comment);
            }
        }
    }

    fn push(&mut self, item: &[Token<'a>], code: &Preprocessor<'a>) -> Outcome {
        let Some(first) = item.first() else {
            return Ok(());
        };
        let is_a_word = |value: &i64| value.unsigned_abs() <= u32::MAX.into();
        let Some(number) = code.evaluate(item).filter(is_a_word) else {
            if self.others.len() < MOST_OTHERS {
                self.others.push(item.to_vec());
            }
            return Ok(());
        };
        check_length(self.numbers.len() + 1)?;
        self.numbers.push(number);
        self.binary_literals += usize::from(expression::binary_digits(first.text).is_some());
        match self.lines.last_mut() {
            Some((line, count)) if *line == first.line => *count += 1,
            _ => self.lines.push((first.line, 1)),
        }
        Ok(())
    }

    fn close_row(&mut self, start: usize, depth: usize, is_innermost: bool) -> Outcome {
        let length = self.numbers.len() - start;
        if is_innermost {
            let (least, most) = self.row_lengths.unwrap_or((length, length));
            self.row_lengths = Some((least.min(length), most.max(length)));
        }
        let capacity = match self.declaration.is_template {
            true => self.row_capacity().filter(|_| is_innermost),
            false => self.declaration.capacity(depth),
        };
        if let Some(capacity) = capacity.filter(|capacity| *capacity > length) {
            check_length(start.saturating_add(capacity))?;
            self.numbers.resize(start + capacity, 0);
        }
        Ok(())
    }

    fn flaw_in_rows(&self) -> Option<String> {
        let (_, most) = self.row_lengths.filter(|(least, most)| least != most)?;
        Some(match self.row_capacity() {
            None => {
                "has rows or structs of several lengths, and no dimension to fill them to".into()
            }
            Some(room) if most > room => format!("has a row of {most} numbers, where {room} fit"),
            Some(_) if self.declaration.is_template && self.declaration.dimensions.len() > 2 => {
                "is a std::array of three levels with short rows, which is not read".into()
            }
            Some(_) => return None,
        })
    }

    /// The 5 of `font[95][5]`, and the 32 of `frames[][16][2]`.
    pub fn row_capacity(&self) -> Option<usize> {
        self.declaration.capacity(1).filter(|room| *room > 0)
    }

    pub fn is_declared_with(&self, word: &str) -> bool {
        self.declaration.words.contains(&word)
    }

    /// As against a table of pointers or strings. A slip of the keyboard does not change this.
    pub fn is_mostly_numbers(&self) -> bool {
        self.numbers.len() > self.others.len()
    }

    pub fn is_mostly_binary(&self) -> bool {
        2 * self.binary_literals > self.lines.iter().map(|(_, count)| count).sum()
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
    pub fn only_numbers(&self) -> Outcome<&[i64]> {
        match (&self.flaw, self.others.first()) {
            (Some(flaw), _) => Err(format!("{self} {flaw}").into()),
            (None, Some(item)) => Err(unread::item(item).into()),
            (None, None) => Ok(&self.numbers),
        }
    }

    /// The numbers as bytes. They may be signed, as a `char` is.
    pub fn bytes(&self) -> Outcome<Vec<u8>> {
        let byte = |&number: &i64| match number {
            -256..=255 => Ok(number as u8),
            _ => Err(format!("{self} holds {number:#X}, which is more than a byte").into()),
        };
        self.only_numbers()?.iter().map(byte).collect()
    }

    /// How many bits of each number hold pixels. Some converters keep bytes in a wider type, so the
    /// values decide.
    pub fn word_bits(&self) -> Outcome<u32> {
        let numbers = self.only_numbers()?;
        if BYTE_TYPES.iter().any(|name| self.is_declared_with(name)) {
            return self.bytes().map(|_| 8);
        }
        let suffice = |bits: &u32| numbers.iter().all(|n| matches!(n >> bits, 0 | -1));
        Ok([8, 16].into_iter().find(suffice).unwrap_or(32))
    }

    /// The lists of numbers that the array may stand for, since its dimensions may be larger than
    /// what it holds: [`Self::numbers`], the same with zeros up to its declared length, and its rows
    /// without their zeros if all are equally short.
    pub fn versions(&self) -> Vec<Vec<i64>> {
        let mut versions = vec![self.numbers.clone()];
        let whole = self.declaration.capacity(0).or_else(|| {
            let room = self.row_capacity()?;
            self.numbers.len().checked_next_multiple_of(room)
        });
        if let Some(whole) = whole.filter(|n| (self.numbers.len() + 1..=MOST_NUMBERS).contains(n)) {
            versions.push(self.numbers.clone());
            versions[1].resize(whole, 0);
        }
        match (self.row_lengths, self.declaration.dimensions.as_slice()) {
            (Some((least, most)), &[_, Some(room)]) if least == most && most < room => {
                let rows = self.numbers.chunks(room);
                versions.push(
                    rows.flat_map(|row| row.iter().take(most))
                        .copied()
                        .collect(),
                );
            }
            _ => {}
        }
        versions
    }
}

fn check_length(length: usize) -> Outcome {
    match length > MOST_NUMBERS {
        true => Err(format!("an array has more than the limit of {MOST_NUMBERS} items").into()),
        false => Ok(()),
    }
}

impl std::fmt::Display for Array<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.name {
            "" => f.write_str("the array"),
            name => write!(f, "the array {name}"),
        }
    }
}
