//! What a module would show for a logic analyser's capture, and which rules the capture broke.

mod common;

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{BufReader, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use common::cli::{self, Outcome, Outputs};
use common::cost::milliseconds;
use common::panels::PanelChoice;
use common::picture;
use ks0108::bus::Line;
use ks0108::sim::{Graphic, Module, ReplayError, Violation};
use lexopt::prelude::*;

const USAGE: &str = "usage: replay [OPTIONS] CAPTURE.vcd

Shows what a module would display for the capture, and the rules that it breaks.

  --busy-us N        the chips' busy time (default 15)
  --panel NAME       wg12864a (default), cfag12864b, erm19264, jhd19264a, ...
  --select TABLE     one row of chips with this select table, such as 00,01,10
  --wire LINE=NAME   the capture's name for E, RS, RW, RST, CS1..CS4 or D0..D7; repeat it or
                     use commas, as in --wire E=D8,RS=D9
  --already-on       for a capture that starts after the display was switched on
  --expect IMAGE     fail unless the picture is this image and no rule is broken
  --png FILE         save the picture";

fn main() -> ExitCode {
    cli::run(USAGE, replay)
}

fn replay(args: &mut lexopt::Parser, out: &mut dyn Write) -> Outcome {
    let (mut outputs, mut choice) = (Outputs::default(), PanelChoice::default());
    let (mut path, mut expected, mut names) = (None, None, Vec::new());
    let (mut busy_us, mut already_on) = (15.0_f64, false);
    while let Some(arg) = args.next()? {
        match arg {
            Long("busy-us") => busy_us = args.value()?.parse()?,
            Long("png") => outputs.png = Some(args.value()?.into()),
            Long("panel") => choice = PanelChoice::named(&args.value()?.string()?)?,
            Long("select") => choice = PanelChoice::from_table(&args.value()?.string()?),
            Long("wire") => names.extend(parse_wires(&args.value()?.string()?)?),
            Long("already-on") => already_on = true,
            Long("expect") => expected = Some(picture::load(args.value()?.as_ref())?),
            Value(value) if path.is_none() => path = Some(PathBuf::from(value)),
            _ => return Err(arg.unexpected().into()),
        }
    }
    let path = path.ok_or_else(|| cli::usage_error("no capture given"))?;
    if !(0.0..=1e6).contains(&busy_us) {
        return Err(cli::usage_error("--busy-us takes a time from 0 to 1000000"));
    }

    let module = choice
        .module()?
        .with_busy_ns((busy_us * 1e3).round() as u64);
    let module = if already_on {
        module.switched_on()
    } else {
        module
    };
    let file = File::open(&path).map_err(|error| cli::naming(&path, error))?;
    let names: Vec<_> = names
        .iter()
        .map(|(line, name)| (*line, name.as_str()))
        .collect();
    module
        .replay(BufReader::new(file), &names)
        .map_err(|error| match error {
            ReplayError::MissingWire { line, .. } => {
                cli::naming(&path, format!("{error}; name it with --wire {line}=NAME"))
            }
            _ => cli::naming(&path, error),
        })?;

    outputs.show(&module, out)?;
    let violations = module.take_violations();
    summarise_writes(&module, out)?;
    summarise_violations(&violations, out)?;
    match expected {
        Some(picture) if picture != module.glass() => {
            Err("the picture is not the expected one".into())
        }
        Some(_) => cli::expect_no_violation(&violations),
        None => Ok(()),
    }
}

fn parse_wires(pairs: &str) -> Outcome<Vec<(Line, String)>> {
    let parse = |pair: &str| {
        let (line, name) = pair.split_once('=')?;
        let mut lines = [Line::E, Line::Rs, Line::Rw, Line::Rst]
            .into_iter()
            .chain((1..=4).map(Line::Cs))
            .chain((0..8).map(Line::Data));
        Some((
            lines.find(|known| known.to_string().eq_ignore_ascii_case(line.trim()))?,
            name.trim().into(),
        ))
    };
    let refusal = |pair| cli::usage_error(format!("--wire takes LINE=NAME, not '{pair}'"));
    pairs
        .split(',')
        .map(|pair| parse(pair).ok_or_else(|| refusal(pair)))
        .collect()
}

fn summarise_writes(module: &Module<Graphic>, out: &mut dyn Write) -> Outcome {
    let strobes = module.take_strobes();
    let lost = strobes
        .iter()
        .filter(|strobe| strobe.accepted != strobe.chips)
        .count();
    writeln!(
        out,
        "{} writes, {lost} of them lost, in {}",
        strobes.len(),
        milliseconds(module.now_ns())
    )?;
    for (index, _) in module
        .registers()
        .iter()
        .enumerate()
        .filter(|(_, chip)| !chip.on)
    {
        writeln!(
            out,
            "chip {} is off at the end; if the capture starts late, try --already-on",
            index + 1
        )?;
    }
    Ok(())
}

fn summarise_violations(violations: &[Violation], out: &mut dyn Write) -> Outcome {
    let mut by_rule = BTreeMap::new();
    for violation in violations {
        by_rule.entry(violation.rule).or_insert((0, violation)).0 += 1;
    }
    if by_rule.is_empty() {
        writeln!(out, "no violations")?;
    }
    for (rule, (count, first)) in by_rule {
        writeln!(out, "{count} x {rule}; the first: {first}")?;
    }
    Ok(())
}
