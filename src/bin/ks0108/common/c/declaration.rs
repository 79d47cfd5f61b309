//! What stands before an array's opening brace.

use super::lexer::{Kind, Token};
use super::preprocessor::Preprocessor;

#[derive(Default)]
pub struct Declaration<'a> {
    pub name: &'a str,
    /// Its types, attributes and macros, and the constants in its dimensions.
    pub words: Vec<&'a str>,
    /// The outermost first. One that is left out, or defined in another file, is `None`.
    pub dimensions: Vec<Option<usize>>,
    /// C++'s `std::array` may double any pair of braces.
    pub is_template: bool,
}

impl<'a> Declaration<'a> {
    pub fn read(tokens: &[Token<'a>], code: &Preprocessor<'a>) -> Self {
        let words = tokens.iter().filter(|token| token.kind == Kind::Word);
        let (name, after_name) = split_at_name(tokens);
        let in_template = template_lengths(tokens);
        let lengths = bracketed(after_name).chain(in_template.iter().copied());
        let length = |tokens| usize::try_from(code.evaluate(tokens)?).ok();
        Self {
            name,
            words: words.map(|token| token.text).collect(),
            dimensions: lengths.map(length).collect(),
            is_template: !in_template.is_empty(),
        }
    }

    /// How many numbers fit in braces at this depth, where the array's own are at depth 0.
    pub fn capacity(&self, depth: usize) -> Option<usize> {
        let (first, rest) = self.dimensions.get(depth..)?.split_first()?;
        rest.iter()
            .try_fold((*first)?, |product, next| product.checked_mul((*next)?))
    }
}

/// Whether a brace after these tokens opens a list of values, and not a block of code.
pub fn awaits_list(tokens: &[Token]) -> bool {
    let has = |word| tokens.iter().any(|token| token.text == word);
    match tokens {
        [.., last] if matches!(last.text, "=" | "]") => true,
        [.., last] if last.text == "(" => has("to_array"),
        [.., last] if last.kind == Kind::Word => {
            let mut after_type = tokens.iter().rev().take_while(|t| !t.text.starts_with('>'));
            (has("array") || has("vector")) && has("<") && after_type.all(|t| t.kind == Kind::Word)
        }
        _ => false,
    }
}

/// The `logo` of `const uint8_t PROGMEM logo[] =`, `GFXfont logo PROGMEM =` or `DECLARE(logo) =`,
/// and the tokens from its first dimension on.
fn split_at_name<'t, 'a>(tokens: &'t [Token<'a>]) -> (&'a str, &'t [Token<'a>]) {
    let is_attribute = |word: &str| word.contains("PROGMEM") || word.starts_with("__");
    let (mut name, mut depth, mut takes_argument) = ("", 0, false);
    for (at, token) in tokens.iter().enumerate() {
        match (token.kind, token.text) {
            (_, "[" | "=") if depth == 0 && !name.is_empty() => return (name, &tokens[at..]),
            (_, "(") => depth += 1,
            (_, ")") => depth -= 1,
            (Kind::Word, word) if depth == 0 || takes_argument => {
                takes_argument = depth == 0 && !is_attribute(word);
                name = if is_attribute(word) { name } else { word };
            }
            _ => {}
        }
    }
    (name, &[])
}

/// The `95` and the `5` of `[95][5]`.
fn bracketed<'t, 'a>(tokens: &'t [Token<'a>]) -> impl Iterator<Item = &'t [Token<'a>]> {
    let parts = tokens.split(|token| token.text == "]");
    parts.map_while(|part| Some(part.split_first().filter(|(open, _)| open.text == "[")?.1))
}

/// The `95` and the `5` of `std::array<std::array<uint8_t, 5>, 95>`.
fn template_lengths<'t, 'a>(tokens: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
    let opens = |pair: &[Token]| pair[0].text == "array" && pair[1].text == "<";
    let levels = tokens.windows(2).filter(|pair| opens(pair)).count();
    let after_commas = tokens.rsplit(|token| token.text == ",").take(levels);
    let lengths = after_commas.filter_map(|part| part.split(|token| token.text == ">").next());
    lengths.collect()
}
