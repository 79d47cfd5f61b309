//! Shows standard input on a scrolling console.

use std::fmt::Write as _;
use std::io::{self, BufRead, Read, Write};

use embedded_graphics::mono_font::iso_8859_1::FONT_5X8;
use ks0108::{Console, Ks0108, Panel, sim};
use lexopt::Arg::Long;

use crate::common::cli::{self, Outcome, Outputs};
use crate::common::{cost, input};

pub const USAGE: &str = "usage: console [--vcd FILE] [--png FILE] < TEXT

Shows text on a simulated WG12864A, one flush a line. The text is UTF-8, or UTF-16 with a byte-order
mark. Escape sequences are dropped. What Latin-1 lacks shows as a stand-in, or else as '?'.";

/// A longer line is read in pieces, so memory stays bounded.
const PIECE_BYTES: u64 = 4096;

pub fn run(args: &mut lexopt::Parser, out: &mut dyn Write) -> Outcome {
    let mut outputs = Outputs::default();
    while let Some(arg) = args.next()? {
        match arg {
            Long("vcd") => outputs.vcd = Some(args.value()?.into()),
            Long("png") => outputs.png = Some(args.value()?.into()),
            _ => return Err(arg.unexpected().into()),
        }
    }
    let module = sim::Module::wg12864a();
    outputs.prepare(&module);
    let mut console = Console::new(Ks0108::new(module.gpio_bus(), Panel::WG12864A), &FONT_5X8);
    console.display_mut().init()?;

    let mut input = input::as_utf8(io::stdin().lock());
    let (mut lines, mut writes, mut dearest, mut ns) = (0u64, 0, 0, 0);
    let mut first_invalid = None;
    while read_line(&mut input, |text| {
        if text.contains(char::REPLACEMENT_CHARACTER) {
            first_invalid.get_or_insert(lines + 1);
        }
        console.write_str(text)
    })? {
        let cost = cost::measure(&module, || console.display_mut().flush())?;
        (lines, writes, dearest, ns) = (
            lines + 1,
            writes + cost.writes,
            cost.writes.max(dearest),
            ns + cost.ns,
        );
    }
    if let Some(line) = first_invalid {
        eprintln!(
            "warning: line {line} is the first that is not valid UTF-8; such bytes show as '?'"
        );
    }
    outputs.show(&module, out)?;
    let time = cost::milliseconds(ns);
    writeln!(
        out,
        "{lines} lines: {writes} writes (at most {dearest} a line), {time} of bus time"
    )?;
    cli::expect_no_violation(&module.take_violations())
}

/// Passes one line of valid UTF-8 to `print`. False at the end of input.
fn read_line(
    input: &mut impl BufRead,
    mut print: impl FnMut(&str) -> std::fmt::Result,
) -> Outcome<bool> {
    let (mut bytes, mut any) = (Vec::new(), false);
    loop {
        let count = input
            .by_ref()
            .take(PIECE_BYTES)
            .read_until(b'\n', &mut bytes)?;
        any |= count > 0;
        let ended = count == 0 || bytes.ends_with(b"\n");
        // The piece may end within a character.
        let tail = bytes
            .utf8_chunks()
            .last()
            .filter(|_| !ended)
            .map_or(0, |chunk| chunk.invalid().len());
        let rest = bytes.split_off(bytes.len() - tail);
        print(&String::from_utf8_lossy(&bytes))?;
        if ended {
            return Ok(any);
        }
        bytes = rest;
    }
}
