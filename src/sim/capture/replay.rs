//! Driving a module from a logic analyser's VCD.

use core::fmt;
use std::collections::HashMap;
use std::io::{self, BufRead};
use std::string::{String, ToString};
use std::vec::Vec;

use vcd::{Command, IdCode, ScopeItem, Value, Var};

use crate::bus::Line;
use crate::sim::board::Device;
use crate::sim::board::wires::{self, Levels, RST, RW};
use crate::sim::module::Module;

/// Why a capture cannot be replayed.
#[derive(Debug)]
#[non_exhaustive]
pub enum ReplayError {
    /// It cannot be read, or is not a VCD.
    Unreadable(io::Error),
    /// It states no timescale.
    NoTimescale,
    /// It has no wire for a line that the module needs.
    MissingWire {
        /// The line.
        line: Line,
        /// The wires that it does have.
        found: Vec<String>,
    },
    /// Its time runs backwards, or beyond 2^64 ns, at this timestamp.
    BadTimestamp(u64),
}

impl fmt::Display for ReplayError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unreadable(cause) => write!(f, "not a readable VCD: {cause}"),
            Self::NoTimescale => f.write_str("the capture states no $timescale"),
            Self::MissingWire { line, found } => {
                write!(f, "no wire for {line} among: {}", found.join(", "))
            }
            Self::BadTimestamp(time) => write!(f, "timestamp #{time} is out of order or too large"),
        }
    }
}

impl core::error::Error for ReplayError {}

impl From<io::Error> for ReplayError {
    fn from(cause: io::Error) -> Self {
        Self::Unreadable(cause)
    }
}

/// Replaying.
impl<D: Device> Module<D> {
    /// Drives the module with a VCD of any timescale, whose time 0 is now.
    ///
    /// Wires are found by name, in any case: E, RS, RW, RST, CS1…, D0…D7, their usual aliases (EN,
    /// D/I, R/W, RES, CSA, DB0, …), or an eight-bit vector D. `names` gives the wires of lines
    /// that are called something else. Without RW and RST, those count as tied low and high. A
    /// wire with no value, `x` or `z` is low.
    ///
    /// # Errors
    ///
    /// If the capture is broken or lacks a wire.
    pub fn replay(
        &self,
        mut capture: impl BufRead,
        names: &[(Line, &str)],
    ) -> Result<(), ReplayError> {
        skip_preamble(&mut capture)?;
        // The parser wants white space after the last word too.
        let mut parser = vcd::Parser::new(capture.chain(&b"\n"[..]));
        let header = parser.parse_header()?;
        let (count, unit) = header
            .timescale
            .filter(|(count, _)| *count > 0)
            .ok_or(ReplayError::NoTimescale)?;
        let mut board = self.board_mut();
        let masks = assign_wires(
            &header.items,
            names,
            board.device.lines(),
            board.device.optional_lines(),
        )?;
        let captured = masks.values().fold(0, |all, mask| all | mask);

        let origin = board.bench.now;
        let (mut levels, mut timestamps) = (0, 0u64);
        let mut apply = |levels: Levels, timestamps: u64, until_ns: Option<u64>| {
            // The levels at the first timestamp are where the lines start, not edges.
            if timestamps <= 1 {
                board.preset(captured, levels)
            } else {
                board.drive(captured, levels, 0)
            }
            let step = until_ns?
                .checked_add(origin)?
                .checked_sub(board.bench.now)?;
            board.advance(step);
            Some(())
        };
        let mut last_time = None;
        for command in parser {
            let (id, bits) = match command? {
                Command::Timestamp(time) if last_time.replace(time) != Some(time) => {
                    let ns = (u128::from(time) * u128::from(count)).saturating_mul(1_000_000_000)
                        / u128::from(unit.divisor());
                    apply(levels, timestamps, ns.try_into().ok())
                        .ok_or(ReplayError::BadTimestamp(time))?;
                    timestamps += 1;
                    continue;
                }
                Command::ChangeScalar(id, value) => (id, Levels::from(value == Value::V1)),
                Command::ChangeVector(id, values) => (
                    id,
                    values.iter().fold(0, |bits, value| {
                        bits << 1 | Levels::from(value == Value::V1)
                    }),
                ),
                _ => continue,
            };
            let mask = masks.get(&id).copied().unwrap_or(0);
            let bits = if mask == wires::DATA {
                bits
            } else {
                wires::all(bits & 1 != 0)
            };
            levels = levels & !mask | bits & mask;
        }
        apply(levels, timestamps, None);
        Ok(())
    }
}

/// Skips a byte-order mark, and the `META samplerate` line that sigrok-cli prints first.
fn skip_preamble(capture: &mut impl BufRead) -> io::Result<()> {
    match capture.fill_buf()? {
        [0xEF, 0xBB, 0xBF, ..] => capture.consume(3),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => {
            return Err(io::Error::other("it is UTF-16; save it as UTF-8"));
        }
        _ => {}
    }
    while capture.fill_buf()?.starts_with(b"META ") {
        capture.skip_until(b'\n')?;
    }
    Ok(())
}

/// The lines that each of the capture's wires drives.
fn assign_wires(
    items: &[ScopeItem],
    names: &[(Line, &str)],
    lines: Levels,
    optional: Levels,
) -> Result<HashMap<IdCode, Levels>, ReplayError> {
    let vars = vars_in(items);
    let missing = |line| ReplayError::MissingWire {
        line,
        found: vars.iter().map(|var| name_of(var)).collect(),
    };
    let mut masks = HashMap::new();
    let mut assigned = 0;
    for &(line, name) in names {
        let var = vars
            .iter()
            .find(|var| name_of(var).eq_ignore_ascii_case(name));
        *masks
            .entry(var.ok_or_else(|| missing(line))?.code)
            .or_insert(0) |= wires::mask(line);
        assigned |= wires::mask(line);
    }
    // sigrok calls its channels D0, D1, …, so a wire that was given a line loses its own name.
    for var in &vars {
        let mask = usual_line(var).map_or(0, wires::mask);
        if mask & assigned == 0 && mask != 0 && !masks.contains_key(&var.code) {
            masks.insert(var.code, mask);
            assigned |= mask;
        }
    }
    match wires::lines_in(lines & !assigned & !(RW | RST | optional)).next() {
        Some(line) => Err(missing(line)),
        None => Ok(masks),
    }
}

fn vars_in(items: &[ScopeItem]) -> Vec<&Var> {
    let (mut vars, mut scopes) = (Vec::new(), std::vec![items]);
    while let Some(items) = scopes.pop() {
        for item in items {
            match item {
                ScopeItem::Var(var) => vars.push(var),
                ScopeItem::Scope(scope) => scopes.push(&scope.items),
                _ => {}
            }
        }
    }
    vars
}

fn name_of(var: &Var) -> String {
    match var.index {
        Some(index @ vcd::ReferenceIndex::BitSelect(_)) => std::format!("{}{index}", var.reference),
        _ => var.reference.to_string(),
    }
}

fn usual_line(var: &Var) -> Option<Line> {
    let name = name_of(var).to_ascii_uppercase();
    if var.size == 8 {
        return matches!(name.split('[').next(), Some("D" | "DB" | "DATA"))
            .then_some(Line::DataPort);
    }
    let name: String = name.chars().filter(char::is_ascii_alphanumeric).collect();
    match name.as_bytes() {
        b"E" | b"EN" => Some(Line::E),
        b"RS" | b"DI" | b"A0" => Some(Line::Rs),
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
