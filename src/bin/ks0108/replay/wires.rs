//! `--wire` and `--unbind`, and what came of them.

use std::io::Write;

use ks0108::bus::Line;
use ks0108::sim::{Capture, ReplayError};

use crate::common::cli::{self, Outcome};

/// The wires that the user has named. An empty name unbinds its line.
#[derive(Default)]
pub struct Names(Vec<(Line, String)>);

impl Names {
    pub fn bind(&mut self, pairs: &str) -> Outcome {
        for pair in pairs.split(',') {
            let parts = pair.split_once('=');
            let entry =
                parts.and_then(|(line, name)| Some((parse_line(line)?, name.trim().into())));
            let refusal = || cli::usage_error(format!("--wire takes LINE=NAME, not '{pair}'"));
            self.0.push(entry.ok_or_else(refusal)?);
        }
        Ok(())
    }

    pub fn unbind(&mut self, lines: &str) -> Outcome {
        for name in lines.split(',') {
            let refusal = || cli::usage_error(format!("no line is called '{name}'"));
            let line = parse_line(name).ok_or_else(refusal)?;
            self.0.push((line, String::new()));
        }
        Ok(())
    }

    pub fn as_pairs(&self) -> Vec<(Line, &str)> {
        let entries = self.0.iter();
        entries.map(|(line, name)| (*line, name.as_str())).collect()
    }
}

fn parse_line(name: &str) -> Option<Line> {
    match name.trim().to_uppercase().as_str() {
        "D" => Some(Line::DataPort),
        "CS" => Some(Line::Cs(1)),
        name => [Line::E, Line::Rs, Line::Rw, Line::Rst]
            .into_iter()
            .chain((1..=4).map(Line::Cs))
            .chain((0..8).map(Line::Data))
            .find(|line| line.to_string() == name),
    }
}

pub fn with_cure(error: &ReplayError, names: &Names) -> String {
    let ReplayError::MissingWire { line, found } = error else {
        return error.to_string();
    };
    let given = names.0.iter().filter(|(named, _)| named == line);
    let given = Vec::from_iter(given.map(|(_, name)| name.as_str()));
    if !given.is_empty() && !given.contains(&"") {
        let (given, found) = (given.join("' or '"), found.join(", "));
        return format!("no wire for {line}: '{given}' is not among {found}");
    }
    let cure = match line {
        Line::Data(_) => format!("{line}=NAME, or a vector with --wire D=NAME"),
        Line::Cs(1) => "CS1=NAME, or add --module for a character module".into(),
        _ => format!("{line}=NAME"),
    };
    format!("{error}; name it with --wire {cure}")
}

/// Prints the wires as `--wire` would take them.
pub fn print(capture: &Capture, out: &mut dyn Write) -> Outcome {
    let pairs = capture.wires().iter();
    let pairs: Vec<_> = pairs.map(|(line, name)| format!("{line}={name}")).collect();
    Ok(writeln!(out, "wires: {}", pairs.join(", "))?)
}

/// A test bench often has a `reset` of its own, which is active high.
pub fn doubt_reset(capture: &Capture, out: &mut dyn Write) -> Outcome {
    for (_, name) in capture
        .wires()
        .iter()
        .filter(|(line, _)| *line == Line::Rst)
    {
        writeln!(out, "if '{name}' is not the module's RST, add --unbind RST")?;
    }
    Ok(())
}
