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
const BYTE_TYPES: [&str; 7] = [
    "uint8_t", "int8_t", "u8", "byte", "char", "unsigned", "signed",
];

/// The value of `tokens`, if they are one whole expression whose every name `value_of` knows.
pub fn evaluate(tokens: &[Token], value_of: &dyn Fn(&str) -> Option<i64>) -> Option<i64> {
    if tokens.len() > MOST_TOKENS {
        return None;
    }
    let mut expression = Expression { tokens, value_of };
    let value = expression.operation(0)?;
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
        let (token, rest) = self.tokens.split_first()?;
        self.tokens = rest;
        match (token.kind, token.text) {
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
        let mut is_cast = false;
        while BYTE_TYPES.iter().any(|name| self.take(name)) {
            is_cast = true;
        }
        if is_cast {
            return self.take(")").then(|| self.operand())?;
        }
        self.operation(0).filter(|_| self.take(")"))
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
