//! A logic analyser's table of times and levels, as Saleae Logic exports it, rewritten as a VCD.

use std::io::{self, BufRead, Read};

use csv::{ReaderBuilder, StringRecord};
use vcd::{IdCode, TimescaleUnit};

use crate::common::cli::Outcome;

const PICOSECONDS: [(&str, f64); 6] = [
    ("s", 1e12),
    ("ms", 1e9),
    ("us", 1e6),
    ("µs", 1e6),
    ("μs", 1e6),
    ("ns", 1e3),
];

/// Where the table starts, below any titles and comments.
pub struct Heading {
    lines_above: usize,
    delimiter: u8,
}

impl Heading {
    /// Looks for the line that names the time and the most wires.
    pub fn find(start_of_file: &str) -> Option<Self> {
        let (mut best, mut most_columns) = (None, 1);
        for (lines_above, line) in start_of_file.lines().enumerate() {
            for delimiter in *b",;\t|" {
                let names = line.split(char::from(delimiter));
                let columns = names.clone().count();
                if columns > most_columns && names.clone().any(is_time) {
                    best = Some(Self {
                        lines_above,
                        delimiter,
                    });
                    most_columns = columns;
                }
            }
        }
        best
    }
}

fn is_time(name: &str) -> bool {
    let lower = name.to_lowercase();
    let mut words = lower.split(|letter: char| !letter.is_alphabetic());
    matches!(
        words.find(|word| !word.is_empty()),
        Some("time" | "timestamp")
    )
}

struct Wire {
    column: usize,
    code: IdCode,
    level: Option<bool>,
}

/// The first row is at time 0, since times before a trigger are negative.
pub fn to_vcd(mut text: impl BufRead, heading: &Heading) -> Outcome<Vec<u8>> {
    for _ in 0..heading.lines_above {
        skip_line(&mut text)?;
    }
    let mut rows = rows(text, heading);
    let (_, names) = rows.next().ok_or("the table is empty")??;
    let time_column = names
        .iter()
        .position(is_time)
        .ok_or("no column is the time")?;
    let unit = picoseconds_in(&names[time_column])?;
    let first = rows.next().ok_or("the table has no rows")??;

    let mut file = Vec::new();
    let mut vcd = vcd::Writer::new(&mut file);
    let mut wires = declare_wires(&mut vcd, &names, time_column, &first.1)?;
    let (mut start, mut last) = (None, f64::MIN);
    for row in [Ok(first)].into_iter().chain(rows) {
        let (line, row) = row?;
        if row.iter().skip(names.len()).any(|field| !field.is_empty()) {
            return Err(format!("line {line} has more columns than the heading").into());
        }
        let refusal = |column: usize, wanted: &str| {
            let (name, text) = (&names[column], field(&row, column));
            format!("line {line}: {name} is '{text:.40}', not {wanted}")
        };
        let time = number(&row, time_column).ok_or_else(|| refusal(time_column, "a number"))?;
        if time < std::mem::replace(&mut last, time) {
            return Err(format!("line {line}: the time runs backwards").into());
        }
        vcd.timestamp(((time - *start.get_or_insert(time)) * unit).round() as u64)?;
        for wire in &mut wires {
            let is_high = level(&row, wire.column).ok_or_else(|| refusal(wire.column, "0 or 1"))?;
            if wire.level.replace(is_high) != Some(is_high) {
                vcd.change_scalar(wire.code, is_high)?;
            }
        }
    }
    Ok(file)
}

/// Writes the VCD's header, with a wire for each column that starts with a level.
fn declare_wires(
    vcd: &mut vcd::Writer<impl io::Write>,
    names: &StringRecord,
    time_column: usize,
    first_row: &StringRecord,
) -> Outcome<Vec<Wire>> {
    vcd.timescale(1, TimescaleUnit::PS)?;
    vcd.add_module("capture")?;
    let mut wires = Vec::new();
    for column in (0..names.len()).filter(|column| *column != time_column) {
        let name = Vec::from_iter(field(names, column).split_whitespace()).join("_");
        match level(first_row, column) {
            _ if name.is_empty() => {}
            None => eprintln!("warning: the column {name} is left out, as it is not 0 or 1"),
            Some(_) => wires.push(Wire {
                column,
                code: vcd.add_wire(1, &name.replace('$', "_"))?,
                level: None,
            }),
        }
    }
    vcd.upscope()?;
    vcd.enddefinitions()?;
    Ok(wires)
}

/// A line ends with LF, CR or both.
fn skip_line(text: &mut impl BufRead) -> io::Result<()> {
    let is_end = |byte: &io::Result<u8>| matches!(byte, Ok(b'\n' | b'\r') | Err(_));
    let end = text.bytes().find(is_end).transpose()?;
    if end == Some(b'\r') && text.fill_buf()?.starts_with(b"\n") {
        text.consume(1);
    }
    Ok(())
}

/// Each row that is not blank, with the number of its line.
fn rows(text: impl Read, heading: &Heading) -> impl Iterator<Item = Outcome<(u64, StringRecord)>> {
    let reader = ReaderBuilder::new()
        .delimiter(heading.delimiter)
        .has_headers(false)
        .flexible(true)
        .trim(csv::Trim::All)
        .from_reader(text);
    let lines_above = heading.lines_above as u64;
    let is_blank = |row: &StringRecord| row.iter().all(str::is_empty);
    let rows = reader
        .into_records()
        .filter(move |row| !row.as_ref().is_ok_and(is_blank));
    rows.map(move |row| {
        let row = row?;
        Ok((
            lines_above + row.position().map_or(0, csv::Position::line),
            row,
        ))
    })
}

/// The reader leaves quotes that follow a space.
fn field(row: &StringRecord, column: usize) -> &str {
    row.get(column).unwrap_or_default().trim_matches('"')
}

/// Many spreadsheets write a decimal comma.
fn number(row: &StringRecord, column: usize) -> Option<f64> {
    let text = field(row, column);
    let local = || text.replace(',', ".").replace('−', "-").parse();
    let number = text.parse::<f64>().or_else(|_| local());
    number.ok().filter(|number| number.is_finite())
}

fn level(row: &StringRecord, column: usize) -> Option<bool> {
    match number(row, column)? {
        0.0 => Some(false),
        1.0 => Some(true),
        _ => None,
    }
}

/// The unit of `Time [s]`, `Time[s]` or `Time(us)`.
fn picoseconds_in(heading: &str) -> Outcome<f64> {
    let lower = heading.to_lowercase();
    let mut words = lower.split(|letter: char| !letter.is_alphabetic());
    let unit = words.find_map(|word| PICOSECONDS.iter().find(|(name, _)| *name == word));
    let unknown =
        || format!("the column '{heading}' states no unit; call it 'Time [s]', or ms, us or ns");
    Ok(unit.ok_or_else(unknown)?.1)
}
