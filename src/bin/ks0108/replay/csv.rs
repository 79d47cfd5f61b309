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
    /// Looks for the line that names the time first, and then the most wires.
    pub fn find(start_of_file: &str) -> Option<Self> {
        let mut best = None;
        let mut most_wires = 0;
        for (lines_above, line) in start_of_file.lines().enumerate() {
            let is_spacer = |letter: char| letter.is_whitespace() || letter == '"';
            if !line
                .trim_start_matches(is_spacer)
                .to_lowercase()
                .starts_with("time")
            {
                continue;
            }
            for delimiter in *b",;\t|" {
                let wires = line.matches(char::from(delimiter)).count();
                if wires > most_wires {
                    (best, most_wires) = (
                        Some(Self {
                            lines_above,
                            delimiter,
                        }),
                        wires,
                    );
                }
            }
        }
        best
    }
}

/// The first row is at time 0, since times before a trigger are negative.
pub fn to_vcd(mut text: impl BufRead, heading: &Heading) -> Outcome<Vec<u8>> {
    for _ in 0..heading.lines_above {
        skip_line(&mut text)?;
    }
    let mut rows = rows(text, heading);
    let (_, names) = rows.next().ok_or("the table is empty")??;
    let unit = picoseconds_in(&names[0])?;

    let mut file = Vec::new();
    let mut vcd = vcd::Writer::new(&mut file);
    vcd.timescale(1, TimescaleUnit::PS)?;
    vcd.add_module("capture")?;
    let mut wires = Vec::<(usize, IdCode, Option<bool>)>::new();
    for (column, name) in names.iter().enumerate().skip(1) {
        let name = Vec::from_iter(unquoted(name).split_whitespace()).join("_");
        if !name.is_empty() {
            wires.push((column, vcd.add_wire(1, &name.replace('$', "_"))?, None));
        }
    }
    vcd.upscope()?;
    vcd.enddefinitions()?;

    let (mut start, mut last) = (None, f64::MIN);
    for row in rows {
        let (line, row) = row?;
        let time = parse_time(unquoted(&row[0]))
            .ok_or_else(|| format!("line {line}: '{:.40}' is not a time as a number", &row[0]))?;
        if time < std::mem::replace(&mut last, time) {
            return Err(format!("line {line}: the time runs backwards").into());
        }
        vcd.timestamp(((time - *start.get_or_insert(time)) * unit).round() as u64)?;
        for (column, code, level) in &mut wires {
            let (name, field) = (&names[*column], unquoted(row.get(*column).unwrap_or("")));
            let is_high = match field {
                "0" | "1" => field == "1",
                _ => Err(format!(
                    "line {line}: {name} is '{field:.40}', not 0 or 1; export the digital \
                     channels, with a column for each"
                ))?,
            };
            if level.replace(is_high) != Some(is_high) {
                vcd.change_scalar(*code, is_high)?;
            }
        }
        if row.iter().skip(names.len()).any(|field| !field.is_empty()) {
            return Err(format!("line {line} has more columns than the heading").into());
        }
    }
    start.ok_or("the table has no rows")?;
    Ok(file)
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
        .comment(Some(b'#'))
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

/// After a space, quotes are left to us.
fn unquoted(field: &str) -> &str {
    field.trim_matches('"')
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

/// Many spreadsheets write a decimal comma.
fn parse_time(text: &str) -> Option<f64> {
    let time = text.replace(',', ".").replace('−', "-").parse::<f64>();
    time.ok().filter(|time| time.is_finite())
}
