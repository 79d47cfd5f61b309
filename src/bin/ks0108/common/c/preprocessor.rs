//! `#define` and `#if`, as a compiler would see them in this file alone.

use std::collections::HashMap;
use std::iter::Peekable;

use super::expression::{self, MOST_TOKENS};
use super::lexer::{Kind, Lexer, Token};

/// Any further macros and constants stay unknown, so that memory is bounded.
const MOST_NAMES: usize = 100_000;
/// Marlin spells `defined` and `!defined` so.
const TESTS: [(&str, bool); 3] = [("defined", true), ("ENABLED", true), ("DISABLED", false)];

/// A macro or a variable that stands for an integer.
#[derive(Clone, Copy)]
pub struct Constant<'a> {
    pub name: &'a str,
    pub value: i64,
    pub line: usize,
}

enum Meaning<'a> {
    /// C pastes a macro's text, so `1 + 2` is not always 3.
    Text(Vec<Token<'a>>),
    Value(i64),
    Unknown,
}

/// Where we are between an `#if` and its `#endif`.
#[derive(Clone, Copy, PartialEq)]
enum Branch {
    Taken,
    /// A later branch may still be taken.
    Awaited,
    Skipped,
    /// Every branch is taken.
    Ignored,
}

/// The tokens that are compiled, with the comments among them.
pub struct Preprocessor<'a> {
    tokens: Peekable<Lexer<'a>>,
    branches: Vec<Branch>,
    names: HashMap<&'a str, Meaning<'a>>,
    pub constants: Vec<Constant<'a>>,
    /// How many `#include` lines were passed over.
    pub includes: usize,
    /// Whether the next `#if` is obeyed.
    pub obeys_conditions: bool,
}

impl<'a> Preprocessor<'a> {
    pub fn new(source: &'a str, obeys_conditions: bool) -> Self {
        Self {
            tokens: Lexer::new(source).peekable(),
            branches: Vec::new(),
            names: HashMap::new(),
            constants: Vec::new(),
            includes: 0,
            obeys_conditions,
        }
    }

    pub fn evaluate(&self, tokens: &[Token<'a>]) -> Option<i64> {
        self.evaluate_with(tokens, None)
    }

    fn evaluate_with(&self, tokens: &[Token<'a>], unknown: Option<i64>) -> Option<i64> {
        let value_of = |name: &str| match self.names.get(name) {
            Some(Meaning::Value(value)) => Some(*value),
            _ => unknown,
        };
        expression::evaluate(&self.expand(tokens)?, &value_of)
    }

    /// Puts each macro's text in place of its name. A macro that names itself runs out of steps.
    fn expand(&self, tokens: &[Token<'a>]) -> Option<Vec<Token<'a>>> {
        let mut waiting = Vec::from_iter(tokens.iter().rev().copied());
        let mut expanded = Vec::new();
        for _ in 0..2 * MOST_TOKENS {
            let Some(token) = waiting.pop() else {
                return Some(expanded);
            };
            let may_be_name = !token.text.starts_with(|first: char| first.is_ascii_digit());
            match may_be_name.then(|| self.names.get(token.text)).flatten() {
                Some(Meaning::Text(text)) => waiting.extend(text.iter().rev()),
                _ => expanded.push(token),
            }
        }
        None
    }

    pub fn define_variable(&mut self, name: &Token<'a>, tokens: &[Token<'a>]) {
        let value = self.evaluate(tokens);
        self.define(name, value.map_or(Meaning::Unknown, Meaning::Value), value);
    }

    fn define_macro(&mut self, name: &Token<'a>, text: &[Token<'a>]) {
        let touches_name =
            |next: &Token| name.text.as_bytes().as_ptr_range().end == next.text.as_ptr();
        match text.first() {
            Some(next) if next.text == "(" && touches_name(next) => {
                self.define(name, Meaning::Unknown, None);
            }
            _ => self.define(name, Meaning::Text(text.to_vec()), self.evaluate(text)),
        }
    }

    fn define(&mut self, name: &Token<'a>, meaning: Meaning<'a>, value: Option<i64>) {
        if self.names.len().max(self.constants.len()) < MOST_NAMES {
            let (name, line) = (name.text, name.line);
            self.names.insert(name, meaning);
            self.constants
                .extend(value.map(|value| Constant { name, value, line }));
        }
    }

    fn is_compiling(&self) -> bool {
        !matches!(
            self.branches.last(),
            Some(Branch::Awaited | Branch::Skipped)
        )
    }

    fn directive(&mut self) {
        let mut words = Vec::new();
        while let Some(token) = self.tokens.next_if(|token| !token.starts_line) {
            if token.kind != Kind::Comment && words.len() < 2 * MOST_TOKENS {
                words.push(token);
            }
        }
        let Some((command, rest)) = words.split_first() else {
            return;
        };
        match (command.text, rest) {
            ("define", [name, text @ ..]) if self.is_compiling() => self.define_macro(name, text),
            ("include", _) if self.is_compiling() => self.includes += 1,
            ("undef", [name]) if self.is_compiling() => _ = self.names.remove(name.text),
            ("if" | "ifdef" | "ifndef", _) => self.branches.push(match self.is_compiling() {
                true if self.obeys_conditions => self.choose(command.text, rest),
                true => Branch::Ignored,
                false => Branch::Skipped,
            }),
            ("elif" | "else", _) => {
                let next = self.branches.pop().map(|branch| match branch {
                    Branch::Awaited => self.choose(command.text, rest),
                    Branch::Taken | Branch::Skipped => Branch::Skipped,
                    Branch::Ignored => Branch::Ignored,
                });
                self.branches.extend(next);
            }
            ("endif", _) => _ = self.branches.pop(),
            _ => {}
        }
    }

    fn choose(&self, command: &str, condition: &[Token<'a>]) -> Branch {
        let holds = match (command, condition) {
            ("else", _) => true,
            ("ifdef", [name, ..]) => self.names.contains_key(name.text),
            ("ifndef", [name, ..]) => !self.names.contains_key(name.text),
            _ => self.holds(condition),
        };
        match holds {
            true => Branch::Taken,
            false => Branch::Awaited,
        }
    }

    /// An unknown name is 0, and a condition that needs another file's macros is false.
    fn holds(&self, condition: &[Token<'a>]) -> bool {
        let (mut plain, mut test) = (Vec::new(), None);
        for &(mut token) in condition {
            if let Some((_, wanted)) = TESTS.iter().find(|(name, _)| *name == token.text) {
                test = Some(*wanted);
                continue;
            }
            if let Some(wanted) = test.take_if(|_| token.kind == Kind::Word) {
                let passes = self.names.contains_key(token.text) == wanted;
                token.text = if passes { "1" } else { "0" };
            }
            plain.push(token);
        }
        self.evaluate_with(&plain, Some(0))
            .is_some_and(|value| value != 0)
    }
}

impl<'a> Iterator for Preprocessor<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        loop {
            match self.tokens.next()? {
                token if token.text == "#" && token.starts_line => self.directive(),
                token if self.is_compiling() => return Some(token),
                _ => {}
            }
        }
    }
}
