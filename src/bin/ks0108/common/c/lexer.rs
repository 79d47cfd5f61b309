//! From C source to tokens.

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// A name, a keyword or a number.
    Word,
    /// A character or a string, with its quotes.
    Quoted,
    Comment,
    Sign,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub line: usize,
    /// Whether it is the first on its line, and so no part of a directive above it.
    pub starts_line: bool,
}

const DOUBLE_SIGNS: [&str; 8] = ["<<", ">>", "<=", ">=", "==", "!=", "&&", "||"];

pub struct Lexer<'a> {
    rest: &'a str,
    line: usize,
    at_line_start: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a str) -> Self {
        Self {
            rest: source,
            line: 1,
            at_line_start: true,
        }
    }

    fn skip_space(&mut self) {
        let is_space =
            |letter: char| letter.is_whitespace() || "\\\u{FEFF}\u{200B}".contains(letter);
        let rest = self.rest.trim_start_matches(is_space);
        let space = &self.rest[..self.rest.len() - rest.len()];
        for line in space
            .split_inclusive('\n')
            .filter(|line| line.ends_with('\n'))
        {
            self.line += 1;
            self.at_line_start |= !line.contains('\\');
        }
        self.rest = rest;
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        self.skip_space();
        let (kind, length) = measure(self.rest)?;
        let (text, rest) = self.rest.split_at(length);
        let token = Token {
            kind,
            text,
            line: self.line,
            starts_line: self.at_line_start,
        };
        self.rest = rest;
        match kind {
            Kind::Comment => self.line += text.matches('\n').count(),
            _ => self.at_line_start = false,
        }
        Some(token)
    }
}

/// The kind and the length of the token that `text` starts with.
fn measure(text: &str) -> Option<(Kind, usize)> {
    let first = text.chars().next()?;
    let is_in_word = |letter: char| letter.is_alphanumeric() || letter == '_';
    Some(if is_in_word(first) {
        // C++ may group digits, as in 0b1111'0000.
        let is_past = |letter| !(is_in_word(letter) || letter == '\'' && first.is_ascii_digit());
        (Kind::Word, text.find(is_past).unwrap_or(text.len()))
    } else if text.starts_with("//") {
        (Kind::Comment, text.find('\n').unwrap_or(text.len()))
    } else if let Some(body) = text.strip_prefix("/*") {
        let end = body.find("*/").map(|at| at + "/**/".len());
        (Kind::Comment, end.unwrap_or(text.len()))
    } else if first == '\'' || first == '"' {
        (Kind::Quoted, quoted_length(text, first))
    } else if DOUBLE_SIGNS.iter().any(|sign| text.starts_with(sign)) {
        (Kind::Sign, 2)
    } else {
        (Kind::Sign, first.len_utf8())
    })
}

/// A quote that is never closed, as in `#error don't`, ends with its line.
fn quoted_length(text: &str, quote: char) -> usize {
    let mut is_escaped = false;
    for (at, letter) in text.char_indices().skip(1) {
        match letter {
            '\n' => return at,
            _ if letter == quote && !is_escaped => return at + 1,
            _ => is_escaped = letter == '\\' && !is_escaped,
        }
    }
    text.len()
}
