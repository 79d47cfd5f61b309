//! Finding the timed part of a trace, in nanoseconds.

use std::ops::RangeInclusive;

use ks0108::sim::Strobe;
use vcd::{Command, Parser, Value};

use crate::Outcome;

/// The programs pause for longer than this between `init` and their frame.
const PAUSE_NS: u64 = 30_000_000;

pub fn frame_after_init(strobes: &[Strobe]) -> Outcome<RangeInclusive<u64>> {
    let bursts: Vec<_> = strobes
        .chunk_by(|a, b| b.at_ns - a.at_ns < PAUSE_NS)
        .collect();
    match bursts[..] {
        [_init, [first, .., last]] => Ok(first.at_ns..=last.at_ns),
        _ => Err("the trace is not init and one frame".into()),
    }
}

/// The emulator's traces count in nanoseconds.
pub fn third_mark(trace: &[u8]) -> Outcome<RangeInclusive<u64>> {
    let mut parser = Parser::new(trace);
    let header = parser.parse_header()?;
    let mark = header.find_var(&["MARK"]).ok_or("no wire MARK")?.code;
    let (mut now, mut rise, mut pulses) = (0, None, Vec::new());
    for command in parser {
        match command? {
            Command::Timestamp(ns) => now = ns,
            Command::ChangeScalar(wire, Value::V1) if wire == mark => rise = Some(now),
            Command::ChangeScalar(wire, _) if wire == mark => {
                pulses.extend(rise.take().map(|rise| rise..=now));
            }
            _ => {}
        }
    }
    match &pulses[..] {
        [_, _, third] => Ok(third.clone()),
        _ => Err("MARK does not have three pulses".into()),
    }
}
