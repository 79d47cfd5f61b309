//! Finding the timed part of a trace, in nanoseconds, and holding it to its budget.

use std::ops::RangeInclusive;

use ks0108::sim::Strobe;
use vcd::{Command, Parser, Value};

use crate::programs::Time;
use crate::report::{Outcome, Report};

type Span = RangeInclusive<u64>;

/// The programs pause for longer than this between `init` and their frame.
const PAUSE_NS: u64 = 30_000_000;

pub fn check(time: &Time, trace: &[u8], strobes: &[Strobe], report: &mut Report) -> Outcome {
    let writes_in = |span: &Span| strobes.iter().filter(|s| span.contains(&s.at_ns)).count();
    let mut check_frame = |span: &Span, limit_us: u64| -> Outcome {
        if strobes
            .last()
            .is_none_or(|last| !span.contains(&last.at_ns))
        {
            return Err("the timed part does not hold the last write".into());
        }
        let what = format!("{} writes in", writes_in(span));
        report.time(&what, span.end() - span.start(), limit_us);
        Ok(())
    };
    match *time {
        Time::Untimed => {}
        Time::FrameUs(limit) => check_frame(&frame_after_init(strobes)?, limit)?,
        Time::MarkUs(limit) => check_frame(&third_mark(trace)?, limit)?,
        Time::IdleUs(limit) => {
            let span = third_mark(trace)?;
            report.check(
                writes_in(&span) == 0,
                format!("{} writes", writes_in(&span)),
            );
            report.time("idle for", span.end() - span.start(), limit);
        }
        Time::BackgroundUs(limit, awake_limit) => {
            let frame = frame_after_init(strobes)?;
            check_frame(&frame, limit)?;
            report.time(
                "awake for",
                awake_from_mark(trace, *frame.end())?,
                awake_limit,
            );
        }
        Time::Overlap => {
            let writes = writes_in(pulses(trace, "MARK")?.last().ok_or("MARK has no pulse")?);
            report.check(
                writes > 0,
                format!("{writes} writes while the next frame was drawn"),
            );
        }
    }
    Ok(())
}

fn frame_after_init(strobes: &[Strobe]) -> Outcome<Span> {
    let bursts: Vec<_> = strobes
        .chunk_by(|a, b| b.at_ns - a.at_ns < PAUSE_NS)
        .collect();
    match bursts[..] {
        [_init, [first, .., last]] => Ok(first.at_ns..=last.at_ns),
        _ => Err("the trace is not init and one frame".into()),
    }
}

fn third_mark(trace: &[u8]) -> Outcome<Span> {
    match &pulses(trace, "MARK")?[..] {
        [_, _, third] => Ok(third.clone()),
        _ => Err("MARK does not have three pulses".into()),
    }
}

/// How long the core did not sleep, from the one rise of MARK until `end`.
fn awake_from_mark(trace: &[u8], end: u64) -> Outcome<u64> {
    let start = match &pulses(trace, "MARK")?[..] {
        [only] if *only.start() < end => *only.start(),
        _ => return Err("MARK does not rise once, before the frame ends".into()),
    };
    let naps = pulses(trace, "ASLEEP")?.into_iter();
    let asleep = naps.map(|nap| end.min(*nap.end()).saturating_sub(start.max(*nap.start())));
    Ok(end - start - asleep.sum::<u64>())
}

/// When a wire was high. The emulator's traces count in nanoseconds.
fn pulses(trace: &[u8], name: &str) -> Outcome<Vec<Span>> {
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
