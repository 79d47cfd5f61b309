//! Shows standard input on a scrolling console.

use std::fmt::Write as _;
use std::io::{self, BufRead, Read, Write};

use embedded_graphics::mono_font::iso_8859_1::FONT_5X8;
use ks0108::sim::{Graphic, Module};
use ks0108::{Console, Ks0108, Panel};
use lexopt::prelude::*;

use crate::common::cli::{self, Outcome, Outputs};
use crate::common::panels::{self, OnPanel, PanelChoice};
use crate::common::{cost, input};

pub const USAGE: &str = concat!(
    "usage: console [OPTIONS] < TEXT

Shows text on a simulated module, one flush a line. The text is UTF-8, or UTF-16 with a byte-order
mark. Escape sequences are dropped. What Latin-1 lacks shows as a stand-in, or else as '?'.

",
    panels::help!(),
    "  --vcd FILE         save the pins
  --png FILE         save the picture"
);

/// A longer line is read in pieces, so memory stays bounded.
const PIECE_BYTES: u64 = 4096;

pub fn run(args: &mut lexopt::Parser, out: &mut dyn Write) -> Outcome {
    let (mut outputs, mut choice) = (Outputs::default(), PanelChoice::default());
    while let Some(arg) = args.next()? {
        match arg {
            Long("vcd") => outputs.vcd = Some(args.value()?.into()),
            Long("png") => outputs.png = Some(args.value()?.into()),
            Long("panel") => choice.parse(&args.value()?.string()?)?,
            Long("select") => choice.select(&args.value()?.string()?),
            _ => return Err(arg.unexpected().into()),
        }
    }
    let module = choice.module()?;
    outputs.prepare(&module);
    let summary = choice.drive(Typist(&module))?;
    outputs.show(&module, out)?;
    writeln!(out, "{summary}")?;
    cli::expect_no_violation(&module.take_violations())
}

/// Types standard input on a module, and says what that cost.
struct Typist<'a>(&'a Module<Graphic>);

impl OnPanel for Typist<'_> {
    type Output = String;

    fn on<const CHIPS: usize>(self, panel: Panel<CHIPS>) -> Outcome<String> {
        let Self(module) = self;
        let mut console = Console::new(Ks0108::new(module.gpio_bus(), panel), &FONT_5X8);
        console.display_mut().init()?;

        let mut input = input::as_utf8(io::stdin().lock());
        let (mut lines, mut writes, mut most, mut ns) = (0u64, 0, 0, 0);
        let mut first_invalid = None;
        while read_line(&mut input, |text| {
            if text.contains(char::REPLACEMENT_CHARACTER) {
                first_invalid.get_or_insert(lines + 1);
            }
            console.write_str(text)
        })? {
            let cost = cost::measure(module, || console.display_mut().flush())?;
            lines += 1;
            writes += cost.writes;
            most = most.max(cost.writes);
            ns += cost.ns;
        }
        if let Some(line) = first_invalid {
            eprintln!(
                "warning: line {line} is the first that is not valid UTF-8; such bytes show as '?'"
            );
        }
        let time = cost::milliseconds(ns);
        Ok(format!(
            "{lines} lines: {writes} writes (at most {most} a line), {time} of bus time"
        ))
    }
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
