//! Which of a capture's wires stands for which of a module's lines.

use std::string::{String, ToString};
use std::vec::Vec;
use std::{format, vec};

use vcd::{IdCode, ReferenceIndex, ScopeItem, Var};

use super::error::ReplayError;
use crate::bus::Line;
use crate::sim::board::wires::{self, Levels};

/// A one-bit wire, or one bit of a vector.
#[derive(Clone, PartialEq)]
pub(super) struct Bit {
    pub(super) code: IdCode,
    /// Counted from the right of the variable's value.
    pub(super) position: u32,
    /// The number in brackets after its name.
    index: Option<i64>,
    pub(super) label: String,
}

/// All the bits of one name in one scope, lowest first. Some simulators declare a vector whole and
/// others bit by bit.
struct Signal {
    /// Each enclosing scope, followed by a dot.
    scopes: String,
    name: String,
    bits: Vec<Bit>,
}

/// Finds a bit for each of `lines`, first by `names` and then by the usual names.
pub(super) fn bind(
    items: &[ScopeItem],
    names: &[(Line, &str)],
    lines: Levels,
    optional: Levels,
) -> Result<Vec<(Line, Bit)>, ReplayError> {
    let signals = signals_in(items);
    let missing = |line| ReplayError::MissingWire {
        line,
        found: signals.iter().map(|signal| signal.name.clone()).collect(),
    };

    // Where two entries claim a line, the one that comes first in `bound` has it.
    let (mut bound, mut unbound) = (Vec::new(), 0);
    for &(line, name) in names.iter().rev() {
        if name.is_empty() {
            unbound |= wires::mask(line);
            continue;
        }
        let bits = signals.iter().find_map(|signal| signal.select(name));
        bound.extend(spread(line, &bits.ok_or_else(|| missing(line))?));
    }
    // A single wire or a whole byte is a surer sign than a vector of some other width.
    let (sure, unsure): (Vec<_>, Vec<_>) = signals
        .iter()
        .partition(|signal| matches!(signal.bits.len(), 1 | 8));
    // sigrok calls its channels D0, D1, …, so a wire that was given a line loses its own name.
    let usual: Vec<_> = sure
        .into_iter()
        .chain(unsure)
        .flat_map(Signal::usual_lines)
        .filter(|(_, bit)| bound.iter().all(|(_, named)| named != bit))
        .collect();
    bound.extend(usual);

    let mut chosen = Vec::new();
    for line in wires::lines_in(lines) {
        let mask = wires::mask(line);
        match bound.iter().find(|(other, _)| *other == line) {
            Some(binding) if mask & unbound == 0 => chosen.push(binding.clone()),
            _ if mask & optional != 0 => {}
            _ => return Err(missing(line)),
        }
    }
    Ok(chosen)
}

/// Gives the lowest bit to `first`, and any others to the numbered lines after it.
fn spread(first: Line, bits: &[Bit]) -> Vec<(Line, Bit)> {
    let line = |offset: u8| match first {
        Line::DataPort if bits.len() == 4 => Some(Line::Data(4 + offset)),
        Line::DataPort => Some(Line::Data(offset)),
        Line::Data(number) => number.checked_add(offset).map(Line::Data),
        Line::Cs(number) => number.checked_add(offset).map(Line::Cs),
        _ => (offset == 0).then_some(first),
    };
    (0..8).map_while(line).zip(bits.iter().cloned()).collect()
}

impl Signal {
    fn is_part_of(&self, whole: &Self) -> bool {
        let is_new = |bit: &Bit| whole.bits.iter().all(|old| old.index != bit.index);
        self.name == whole.name && self.bits.iter().all(is_new)
    }

    /// The bits that `wanted` names, if it names this signal or a part of it.
    fn select(&self, wanted: &str) -> Option<Vec<Bit>> {
        let (name, part) = split_index(wanted);
        let path = format!(".{}{}", self.scopes, self.name).to_lowercase();
        if !path.ends_with(&format!(".{}", name.to_lowercase().replace(' ', "_"))) {
            return None;
        }
        let Some((left, right)) = part.map(ends) else {
            return Some(self.bits.clone());
        };
        let bit = |index| self.bits.iter().find(|bit| bit.index == Some(index));
        indices(left, right)
            .map(|index| bit(index).cloned())
            .collect()
    }

    /// The lines that a wire of this name usually carries.
    fn usual_lines(&self) -> Vec<(Line, Bit)> {
        let name = plain(&self.name);
        let first = match (name.as_str(), self.bits.len()) {
            ("D" | "DB" | "DATA", 4 | 8) => Line::DataPort,
            ("D0D7" | "D7D0" | "DB0DB7" | "DB7DB0", 8) => Line::Data(0),
            ("D0D3" | "D3D0" | "DB0DB3" | "DB3DB0", 4) => Line::Data(0),
            ("D4D7" | "D7D4" | "DB4DB7" | "DB7DB4", 4) => Line::Data(4),
            ("CS", 2..=4) => Line::Cs(1),
            _ => {
                let by_label = |bit: &Bit| Some((usual_line(&bit.label)?, bit.clone()));
                return self.bits.iter().filter_map(by_label).collect();
            }
        };
        spread(first, &self.bits)
    }
}

/// In capitals, without the punctuation of `r/w`, `/RST` or `D[3]`.
fn plain(name: &str) -> String {
    let letters = name.chars().filter(char::is_ascii_alphanumeric);
    letters.map(|letter| letter.to_ascii_uppercase()).collect()
}

fn usual_line(label: &str) -> Option<Line> {
    match plain(label).as_bytes() {
        b"E" | b"EN" => Some(Line::E),
        b"RS" | b"DI" => Some(Line::Rs),
        // Not bit 0 of some vector `a`.
        b"A0" if !label.ends_with(']') => Some(Line::Rs),
        b"RW" => Some(Line::Rw),
        b"RST" | b"RES" | b"RESET" | b"RSTB" => Some(Line::Rst),
        b"CS" | b"CSA" => Some(Line::Cs(1)),
        b"CSB" => Some(Line::Cs(2)),
        [b'C', b'S', digit @ b'1'..=b'4'] => Some(Line::Cs(digit - b'0')),
        [b'D', digit @ b'0'..=b'7'] | [b'D', b'B', digit @ b'0'..=b'7'] => {
            Some(Line::Data(digit - b'0'))
        }
        _ => None,
    }
}

fn signals_in(items: &[ScopeItem]) -> Vec<Signal> {
    let (mut signals, mut pending) = (Vec::<Signal>::new(), vec![(String::new(), items)]);
    while let Some((scopes, items)) = pending.pop() {
        let first_of_scope = signals.len();
        for item in items {
            match item {
                ScopeItem::Var(var) => {
                    let signal = signal_of(var, &scopes);
                    let mut earlier = signals[first_of_scope..].iter_mut();
                    match earlier.find(|whole| signal.is_part_of(whole)) {
                        Some(whole) => {
                            whole.bits.extend(signal.bits);
                            whole.bits.sort_by_key(|bit| bit.index);
                        }
                        None => signals.push(signal),
                    }
                }
                ScopeItem::Scope(scope) => {
                    pending.push((format!("{scopes}{}.", scope.identifier), &scope.items));
                }
                _ => {}
            }
        }
    }
    signals
}

fn signal_of(var: &Var, scopes: &str) -> Signal {
    let (name, attached) = split_index(&var.reference);
    let range = match var.index.or(attached) {
        // Some tools declare every one-bit wire so.
        Some(ReferenceIndex::Range(0, 0)) => None,
        Some(index) => Some(ends(index)),
        None => (var.size > 1).then(|| (i64::from(var.size) - 1, 0)),
    };
    let mut indices = range.map(|(left, right)| indices(left, right));
    let bit = |position| {
        let index = indices.as_mut().and_then(Iterator::next);
        Bit {
            code: var.code,
            position,
            index,
            label: index.map_or(name.to_string(), |index| format!("{name}[{index}]")),
        }
    };
    Signal {
        scopes: scopes.to_string(),
        name: name.to_string(),
        bits: (0..var.size.min(u64::BITS)).map(bit).collect(),
    }
}

/// Takes `[3]` or `[7:4]` off the end of a name.
fn split_index(name: &str) -> (&str, Option<ReferenceIndex>) {
    let split = name.rfind('[').map(|at| name.split_at(at));
    split
        .and_then(|(name, index)| Some((name.trim_end(), Some(index.parse().ok()?))))
        .unwrap_or((name, None))
}

fn ends(index: ReferenceIndex) -> (i64, i64) {
    match index {
        ReferenceIndex::BitSelect(bit) => (bit.into(), bit.into()),
        ReferenceIndex::Range(left, right) => (left.into(), right.into()),
    }
}

/// The indices of `[left:right]` from the right, which is the lowest bit.
fn indices(left: i64, right: i64) -> impl Iterator<Item = i64> {
    (0..=(left - right).abs()).map(move |step| right + step * (left - right).signum())
}
