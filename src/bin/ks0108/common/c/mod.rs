//! The arrays in a C header or an Arduino sketch, which is how pictures and fonts are passed around.
//!
//! This is no compiler. It finds each list in braces and the integer constants around it, and
//! passes over the rest.

mod array;
mod expression;
mod lexer;
mod preprocessor;

use std::collections::VecDeque;
use std::path::Path;

use super::cli::Outcome;
pub use array::Array;
use expression::MOST_TOKENS;
use lexer::{Kind, Token};
pub use preprocessor::Constant;
use preprocessor::Preprocessor;

const MOST_ARRAYS: usize = 10_000;
const COMMENTS_ABOVE: usize = 4;
/// A message names no more arrays than this.
const MOST_LISTED: usize = 12;

#[derive(Default)]
pub struct Source<'a> {
    pub arrays: Vec<Array<'a>>,
    pub constants: Vec<Constant<'a>>,
}

impl<'a> Source<'a> {
    /// Reads what a compiler would. If that is no array, or none of the `wanted` name, it reads
    /// what `#if` leaves out too, since the macro that turns it on is often in another file.
    pub fn read(text: &'a str, wanted: Option<&str>) -> Outcome<Self> {
        let is_binary = text.bytes().take(1_000).filter(|byte| *byte == 0).count() > 1;
        if is_binary {
            return Ok(Self::default());
        }
        let compiled = Self::scan(text, true)?;
        let is_wanted = |array: &Array| wanted.is_none_or(|name| name == array.name);
        match compiled.arrays.iter().any(is_wanted) {
            true => Ok(compiled),
            false => Self::scan(text, false),
        }
    }

    fn scan(text: &'a str, obeys_conditions: bool) -> Outcome<Self> {
        let mut code = Preprocessor::new(text, obeys_conditions);
        let (mut arrays, mut is_first) = (Vec::new(), true);
        let (mut statement, mut comments) = (Vec::<Token>::new(), VecDeque::new());
        while let Some(token) = code.next() {
            if token.kind == Kind::Comment {
                comments.push_back(token.text);
                comments.drain(..comments.len().saturating_sub(COMMENTS_ABOVE));
                continue;
            }
            let is_bare_list = std::mem::take(&mut is_first) && is_byte_literal(token.text);
            let before = statement.last().map(|token| token.text);
            let opens_list = token.text == "{"
                && (matches!(before, Some("=" | "]")) || before.is_none() && arrays.is_empty());
            if is_bare_list || opens_list {
                let mut array = Array::declared(&statement, token.line);
                array.comments.extend(comments.drain(..));
                code.obeys_conditions = true;
                array.fill(&mut code, Some(token).filter(|_| is_bare_list).as_slice())?;
                code.obeys_conditions = obeys_conditions;
                arrays.extend(Some(array).filter(|array| !array.numbers.is_empty()));
            } else if matches!(token.text, "," | ";") {
                define_variable(&statement, &mut code);
            }
            if arrays.len() > MOST_ARRAYS {
                return Err(format!("it has more than the limit of {MOST_ARRAYS} arrays").into());
            }
            if matches!(token.text, ";" | "{" | "}") || statement.len() > MOST_TOKENS {
                statement.clear();
            } else {
                statement.push(token);
            }
        }
        let constants = code.constants;
        Ok(Self { arrays, constants })
    }
}

fn is_byte_literal(word: &str) -> bool {
    word.starts_with("0x") || word.starts_with("0X") || expression::binary_digits(word).is_some()
}

/// Notes `const int width = 16`.
fn define_variable<'a>(statement: &[Token<'a>], code: &mut Preprocessor<'a>) {
    if let Some(at @ 1..) = statement.iter().rposition(|token| token.text == "=") {
        code.define(&statement[at - 1], &statement[at + 1..]);
    }
}

/// The one of `arrays` that `--array` names. Otherwise, it is the first that `suits` or else the
/// first of all, and a warning names the others.
pub fn pick<'s, 'a>(
    path: &Path,
    arrays: &[&'s Array<'a>],
    wanted: Option<&str>,
    suits: impl Fn(&Array) -> bool,
) -> Outcome<&'s Array<'a>> {
    let mut names = Vec::from_iter(arrays.iter().take(MOST_LISTED).map(|array| array.name));
    names.extend((arrays.len() > MOST_LISTED).then_some("..."));
    let names = names.join(", ");
    let mut all = arrays.iter().copied();
    if let Some(name) = wanted {
        let missing = || format!("--array {name} is not among {names}").into();
        return all.find(|array| array.name == name).ok_or_else(missing);
    }
    let suitable = all.clone().take(MOST_LISTED).find(|array| suits(array));
    let picked = suitable.or(all.next()).ok_or("it has no array")?;
    if arrays.len() > 1 {
        let (path, name) = (path.display(), picked.name);
        eprintln!("warning: {path} holds {names}; {name} is taken, and --array picks another");
    }
    Ok(picked)
}
