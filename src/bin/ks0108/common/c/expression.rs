//! The values of C's integer literals and constant expressions.

use super::lexer::{Kind, Token};

/// This bounds the depth of recursion too.
pub const MOST_TOKENS: usize = 200;

/// From the loosest to the tightest.
const OPERATORS: [&[&str]; 10] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", ">", "<=", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];
/// The words of a cast, with the bits that each keeps. Those of 64 keep all.
const TYPE_WORDS: [(&str, u32); 17] = [
    ("char", 8),
    ("byte", 8),
    ("u8", 8),
    ("uint8_t", 8),
    ("int8_t", 8),
    ("short", 16),
    ("word", 16),
    ("u16", 16),
    ("uint16_t", 16),
    ("int16_t", 16),
    ("uint32_t", 32),
    ("int32_t", 32),
    ("int", 64),
    ("long", 64),
    ("unsigned", 64),
    ("signed", 64),
    ("const", 64),
];
/// What AVR's, Arduino's and other libraries call `1 << n`.
const BIT_MACROS: [&str; 3] = ["_BV", "bit", "BIT"];

/// The value of `tokens`, if they are one whole expression whose every name `value_of` knows.
pub fn evaluate(tokens: &[Token], value_of: &dyn Fn(&str) -> Option<i64>) -> Option<i64> {
    if tokens.len() > MOST_TOKENS {
        return None;
    }
    let mut expression = Expression { tokens, value_of };
    let value = expression.choice()?;
    expression.tokens.is_empty().then_some(value)
}

/// The digits of `0b101`, or of Arduino's `B101`.
pub fn binary_digits(word: &str) -> Option<&str> {
    let arduinos = || {
        let digits = word.strip_prefix('B')?;
        let is_binary = digits.bytes().all(|digit| matches!(digit, b'0' | b'1'));
        (is_binary && (1..=8).contains(&digits.len())).then_some(digits)
    };
    let standard = word.strip_prefix("0b").or_else(|| word.strip_prefix("0B"));
    standard.or_else(arduinos)
}

fn integer(word: &str) -> Option<i64> {
    if word.contains('\'') {
        return integer(&word.replace('\'', ""));
    }
    let word = word.trim_end_matches(['u', 'U', 'l', 'L']);
    let (digits, radix) = match (binary_digits(word), word.as_bytes()) {
        (Some(digits), _) => (digits, 2),
        (_, [b'0', b'x' | b'X', ..]) => (&word[2..], 16),
        (_, [b'0', ..]) => (word, 8),
        _ => (word, 10),
    };
    i64::from_str_radix(digits, radix).ok()
}

fn character(quoted: &str) -> Option<i64> {
    let body = quoted.strip_prefix('\'')?.strip_suffix('\'')?;
    match body.as_bytes() {
        [letter] | [b'\\', letter @ (b'\\' | b'\'' | b'"' | b'?')] => Some((*letter).into()),
        [b'\\', b'x', ..] => i64::from_str_radix(&body[2..], 16).ok(),
        [b'\\', b'0'..=b'7', ..] => i64::from_str_radix(&body[1..], 8).ok(),
        [b'\\', letter] => (7..).zip(b"abtnvfr").find(|e| e.1 == letter).map(|e| e.0),
        _ => None,
    }
}

struct Expression<'a> {
    /// Those that are still to be read.
    tokens: &'a [Token<'a>],
    value_of: &'a dyn Fn(&str) -> Option<i64>,
}

impl Expression<'_> {
    fn take(&mut self, text: &str) -> bool {
        let is_next = self.tokens.first().is_some_and(|token| token.text == text);
        self.tokens = &self.tokens[usize::from(is_next)..];
        is_next
    }

    fn expect(&mut self, text: &str) -> Option<()> {
        self.take(text).then_some(())
    }

    /// An operation, or `a ? b : c`.
    fn choice(&mut self) -> Option<i64> {
        let value = self.operation(0)?;
        if !self.take("?") {
            return Some(value);
        }
        let (yes, (), no) = (self.choice()?, self.expect(":")?, self.choice()?);
        Some(if value != 0 { yes } else { no })
    }

    /// Operands, joined by operators that are no looser than `OPERATORS[loosest]`.
    fn operation(&mut self, loosest: usize) -> Option<i64> {
        let mut value = self.operand()?;
        while let [sign, rest @ ..] = self.tokens {
            match OPERATORS.iter().position(|row| row.contains(&sign.text)) {
                Some(level) if level >= loosest => {
                    self.tokens = rest;
                    value = apply(value, sign.text, self.operation(level + 1)?)?;
                }
                _ => break,
            }
        }
        Some(value)
    }

    fn operand(&mut self) -> Option<i64> {
        let is_call = self.tokens.get(1).is_some_and(|next| next.text == "(");
        if let Some(cast) = is_call.then(|| self.cast()).flatten() {
            return self.operand().map(cast);
        }
        let (token, rest) = self.tokens.split_first()?;
        self.tokens = rest;
        match (token.kind, token.text) {
            (_, "static_cast") => {
                let ((), cast, ()) = (self.expect("<")?, self.cast()?, self.expect(">")?);
                self.operand().map(cast)
            }
            (_, name) if is_call && BIT_MACROS.contains(&name) => apply(1, "<<", self.operand()?),
            (Kind::Word, word) => integer(word).or_else(|| (self.value_of)(word)),
            (Kind::Quoted, quoted) => character(quoted),
            (_, "+") => self.operand(),
            (_, "-") => self.operand()?.checked_neg(),
            (_, "~") => Some(!self.operand()?),
            (_, "!") => Some((self.operand()? == 0).into()),
            (_, "(") => self.cast_or_group(),
            _ => None,
        }
    }

    fn cast_or_group(&mut self) -> Option<i64> {
        let group = self.tokens;
        if let Some(cast) = self.cast().filter(|_| self.take(")")) {
            return self.operand().map(cast);
        }
        self.tokens = group;
        self.choice().filter(|_| self.take(")"))
    }

    /// Takes the name of a type, if one is next, and gives what a cast to it does.
    fn cast(&mut self) -> Option<impl Fn(i64) -> i64 + use<>> {
        let (mut bits, mut is_signed) = (None, false);
        while let Some((word, kept)) = TYPE_WORDS.iter().find(|(word, _)| self.take(word)) {
            bits = Some(bits.unwrap_or(64).min(*kept));
            is_signed |= *word == "signed" || word.starts_with("int") && word.ends_with("_t");
        }
        let dropped = 64 - bits?;
        Some(move |value: i64| match is_signed {
            true => value << dropped >> dropped,
            false => ((value as u64) << dropped >> dropped) as i64,
        })
    }
}

fn apply(left: i64, operator: &str, right: i64) -> Option<i64> {
    Some(match operator {
        "||" => (left != 0 || right != 0).into(),
        "&&" => (left != 0 && right != 0).into(),
        "|" => left | right,
        "^" => left ^ right,
        "&" => left & right,
        "==" => (left == right).into(),
        "!=" => (left != right).into(),
        "<" => (left < right).into(),
        ">" => (left > right).into(),
        "<=" => (left <= right).into(),
        ">=" => (left >= right).into(),
        "<<" => left.checked_shl(right.try_into().ok()?)?,
        ">>" => left.checked_shr(right.try_into().ok()?)?,
        "+" => left.checked_add(right)?,
        "-" => left.checked_sub(right)?,
        "*" => left.checked_mul(right)?,
        "/" => left.checked_div(right)?,
        _ => left.checked_rem(right)?,
    })
}
