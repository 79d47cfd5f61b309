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
    names: HashMap<&'a str, Option<i64>>,
    pub constants: Vec<Constant<'a>>,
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
            obeys_conditions,
        }
    }

    pub fn evaluate(&self, tokens: &[Token]) -> Option<i64> {
        expression::evaluate(tokens, &|name| *self.names.get(name)?)
    }

    pub fn define(&mut self, name: &Token<'a>, tokens: &[Token]) {
        if self.names.len().max(self.constants.len()) < MOST_NAMES {
            let (name, line, value) = (name.text, name.line, self.evaluate(tokens));
            self.names.insert(name, value);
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
            ("define", [name, value @ ..]) if self.is_compiling() => self.define(name, value),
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

    fn choose(&self, command: &str, condition: &[Token]) -> Branch {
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
    fn holds(&self, condition: &[Token]) -> bool {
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
        let value_of = |name: &str| Some(self.names.get(name).copied().flatten().unwrap_or(0));
        expression::evaluate(&plain, &value_of).is_some_and(|value| value != 0)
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
