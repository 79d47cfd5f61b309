//! The arrays in a C header or an Arduino sketch, which is how pictures and fonts are passed around.
//!
//! This is no compiler. It finds each list in braces and the integer constants around it, and
//! passes over the rest.

mod array;
mod declaration;
mod expression;
mod lexer;
mod preprocessor;
pub mod unread;

use std::collections::VecDeque;
use std::path::Path;

use super::cli::Outcome;
pub use array::Array;
use declaration::Declaration;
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
    pub text: &'a str,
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
        let is_wanted = |array: &Array| match wanted {
            Some(name) => name == array.name,
            None => !array.numbers.is_empty(),
        };
        match compiled.arrays.iter().any(is_wanted) {
            true => Ok(compiled),
            false => Self::scan(text, false),
        }
    }

    fn scan(text: &'a str, obeys_conditions: bool) -> Outcome<Self> {
        let mut code = Preprocessor::new(text, obeys_conditions);
        let (mut arrays, mut is_first) = (Vec::new(), true);
        let (mut statement, mut comments) = (Vec::<Token>::new(), VecDeque::new());
        let mut end_of_last_statement = 0;
        while let Some(token) = code.next() {
            if token.kind == Kind::Comment {
                comments.push_back(token);
                comments.drain(..comments.len().saturating_sub(COMMENTS_ABOVE));
                continue;
            }
            let is_bare_list = std::mem::take(&mut is_first) && is_byte_literal(token.text);
            let opens_list = token.text == "{"
                && (declaration::awaits_list(&statement)
                    || statement.is_empty() && arrays.is_empty());
            if is_bare_list || opens_list {
                let mut array = Array::new(Declaration::read(&statement, &code), token.line);
                let last_constant = code.constants.last().map_or(0, |constant| constant.line);
                let is_own =
                    |comment: &&Token| comment.line > end_of_last_statement.max(last_constant);
                let own = comments.iter().rev().take_while(is_own);
                array.own_comments.extend(own.map(|comment| comment.text));
                array
                    .comments
                    .extend(comments.drain(..).map(|comment| comment.text));
                code.obeys_conditions = true;
                array.fill(&mut code, is_bare_list.then_some(token))?;
                code.obeys_conditions = obeys_conditions;
                // A block of code may look like a list, but has no name.
                arrays.extend(Some(array).filter(|a| !a.numbers.is_empty() || !a.name.is_empty()));
            } else if matches!(token.text, "," | ";" | "}") {
                define_variable(&statement, &mut code);
            }
            if arrays.len() > MOST_ARRAYS {
                return Err(format!("it has more than the limit of {MOST_ARRAYS} arrays").into());
            }
            if matches!(token.text, ";" | "{" | "}") || statement.len() > MOST_TOKENS {
                statement.clear();
                end_of_last_statement = token.line;
            } else {
                statement.push(token);
            }
        }
        Ok(Self {
            text,
            arrays,
            constants: code.constants,
        })
    }

    /// Why the file has no array of numbers, or `otherwise` if there is no telling.
    pub fn refusal(&self, otherwise: &str) -> String {
        let problem = |array: &Array| Some(array.only_numbers().err()?.to_string());
        unread::file(self.text)
            .or_else(|| self.arrays.iter().find_map(problem))
            .unwrap_or(otherwise.into())
    }
}

fn is_byte_literal(word: &str) -> bool {
    word.starts_with("0x") || word.starts_with("0X") || expression::binary_digits(word).is_some()
}

/// Notes `const int width = 16`.
fn define_variable<'a>(statement: &[Token<'a>], code: &mut Preprocessor<'a>) {
    if let Some(at @ 1..) = statement.iter().rposition(|token| token.text == "=") {
        code.define_variable(&statement[at - 1], &statement[at + 1..]);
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
    let first = *arrays.first().ok_or("it has no array")?;
    if arrays.len() == 1 {
        return Ok(first);
    }
    let suitable = all.take(MOST_LISTED).find(|array| suits(array));
    let picked = suitable.unwrap_or(first);
    let (path, name) = (path.display(), picked.name);
    eprintln!("warning: {path} holds {names}; {name} is taken, and --array picks another");
    Ok(picked)
}
