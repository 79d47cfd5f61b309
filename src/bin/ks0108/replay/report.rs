//! The lines below a replay's picture.

use std::collections::BTreeMap;
use std::io::Write;

use ks0108::sim::{Strobe, Violation};

use crate::common::cli::Outcome;
use crate::common::cost::milliseconds;

pub fn writes(strobes: &[Strobe], duration_ns: u64, out: &mut dyn Write) -> Outcome {
    let lost = strobes.iter().filter(|s| s.accepted != s.chips).count();
    let (all, time) = (strobes.len(), milliseconds(duration_ns));
    Ok(writeln!(
        out,
        "{all} writes, {lost} of them lost, in {time}"
    )?)
}

pub fn off(what: &str, out: &mut dyn Write) -> Outcome {
    let cure = "if the capture starts late, try --already-on";
    Ok(writeln!(out, "{what} is off at the end; {cure}")?)
}

pub fn violations(violations: &[Violation], out: &mut dyn Write) -> Outcome {
    if violations.is_empty() {
        writeln!(out, "no violations")?;
    }
    for (rule, group) in grouped(violations, |violation| violation.rule) {
        writeln!(out, "{} x {rule}; the first: {}", group.len(), group[0])?;
    }
    Ok(())
}

pub fn short_waits(waits: &[Violation], out: &mut dyn Write) -> Outcome {
    match waits {
        [] => writeln!(out, "the slowest controller would forgive these waits too")?,
        _ => writeln!(out, "waits that the slowest controller would not forgive:")?,
    }
    let us = |ns: u64| ns as f64 / 1e3;
    for (limit_ns, group) in grouped(waits, |wait| wait.limit_ns) {
        let shortest_ns = group.iter().map(|wait| wait.measured_ns).min();
        writeln!(
            out,
            "  {} x under {} µs; the shortest is {} µs, and the first ends at {}",
            group.len(),
            us(limit_ns),
            us(shortest_ns.unwrap_or_default()),
            milliseconds(group[0].at_ns),
        )?;
    }
    Ok(())
}

fn grouped<K: Ord>(all: &[Violation], key: fn(&Violation) -> K) -> BTreeMap<K, Vec<Violation>> {
    let mut groups = BTreeMap::<K, Vec<_>>::new();
    for violation in all {
        groups.entry(key(violation)).or_default().push(*violation);
    }
    groups
}
