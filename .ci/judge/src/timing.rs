//! Finding the timed part of a trace, in nanoseconds.

use std::ops::RangeInclusive;

use ks0108::sim::Strobe;
use vcd::{Command, Parser, Value};

use crate::Outcome;

pub type Span = RangeInclusive<u64>;

/// The programs pause for longer than this between `init` and their frame.
const PAUSE_NS: u64 = 30_000_000;

pub fn frame_after_init(strobes: &[Strobe]) -> Outcome<Span> {
    let bursts: Vec<_> = strobes
        .chunk_by(|a, b| b.at_ns - a.at_ns < PAUSE_NS)
        .collect();
    match bursts[..] {
        [_init, [first, .., last]] => Ok(first.at_ns..=last.at_ns),
        _ => Err("the trace is not init and one frame".into()),
    }
}

pub fn third_mark(trace: &[u8]) -> Outcome<Span> {
    match &pulses(trace, "MARK")?[..] {
        [_, _, third] => Ok(third.clone()),
        _ => Err("MARK does not have three pulses".into()),
    }
}

/// How long the core did not sleep, from the one rise of MARK until `end`.
pub fn awake_from_mark(trace: &[u8], end: u64) -> Outcome<u64> {
    let start = match &pulses(trace, "MARK")?[..] {
        [only] if *only.start() < end => *only.start(),
        _ => return Err("MARK does not rise once, before the frame ends".into()),
    };
    let naps = pulses(trace, "ASLEEP")?.into_iter();
    let asleep = naps.map(|nap| end.min(*nap.end()).saturating_sub(start.max(*nap.start())));
    Ok(end - start - asleep.sum::<u64>())
}

/// When a wire was high. The emulator's traces count in nanoseconds.
pub fn pulses(trace: &[u8], name: &str) -> Outcome<Vec<Span>> {
    let mut parser = Parser::new(trace);
    let header = parser.parse_header()?;
    let wanted = header.find_var(&[name]).ok_or("no such wire")?.code;
    let (mut now, mut rise, mut pulses) = (0, None, Vec::new());
    for command in parser {
        match command? {
            Command::Timestamp(ns) => now = ns,
            Command::ChangeScalar(wire, Value::V1) if wire == wanted => rise = Some(now),
            Command::ChangeScalar(wire, _) if wire == wanted => {
                pulses.extend(rise.take().map(|rise| rise..=now));
            }
            _ => {}
        }
    }
    pulses.extend(rise.map(|rise| rise..=u64::MAX));
    Ok(pulses)
}
