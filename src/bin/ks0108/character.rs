//! Writes text to a simulated character module.

use std::fmt::Write as _;
use std::io::Write;
use std::path::PathBuf;

use ks0108::bus::Bus;
use ks0108::character::{Glyph, GlyphSet, Hd44780};
use ks0108::sim::{Character, Module};
use lexopt::prelude::*;

use crate::common::cli::{self, Outcome};
use crate::common::cost::milliseconds;
use crate::common::{cells, modules};

pub const USAGE: &str = concat!(
    r"usage: character [OPTIONS] TEXT

Powers a simulated module up, writes TEXT from the top left, and prints the glass. The default
module is the wh2004a. For more than one row, give a real newline, as in $'one\ntwo'.

",
    modules::help!(),
    "  --bus 4|8          the number of data lines (default 4)
  --glyphs           show what the ROM lacks in the eight custom glyphs, from every glyph set
  --vcd FILE         save the pins
  --png FILE         save a picture of the dots; embedded-graphics' FONT_6X10 stands in for the
                     ROM's font, and its FONT_6X13 for katakana"
);

pub fn run(args: &mut lexopt::Parser, out: &mut dyn Write) -> Outcome {
    let (mut name, mut rom, mut lines, mut sets) = ("wh2004a".to_owned(), None, 4, &[][..]);
    let (mut vcd, mut png, mut text) = (None, None, None);
    while let Some(arg) = args.next()? {
        match arg {
            Long("module") => name = args.value()?.string()?,
            Long("rom") => rom = Some(args.value()?.string()?),
            Long("bus") => lines = modules::parse_bus(&args.value()?.string()?)?,
            Long("glyphs") => sets = GlyphSet::ALL,
            Long("vcd") => vcd = Some(PathBuf::from(args.value()?)),
            Long("png") => png = Some(PathBuf::from(args.value()?)),
            Value(value) if text.is_none() => text = Some(value.to_string_lossy().into_owned()),
            _ => return Err(arg.unexpected().into()),
        }
    }
    let text = text.ok_or_else(|| cli::usage_error("no text given"))?;
    if text.contains(char::REPLACEMENT_CHARACTER) {
        eprintln!("warning: the text is not valid UTF-8; such bytes show as '?'");
    }
    let (module, panel) = modules::choose(&name, rom.as_deref())?;
    module.start_recording();
    let (rows, cost) = match lines {
        4 => write_text(
            &module,
            Hd44780::new(module.gpio_bus::<4>(), panel),
            sets,
            &text,
        )?,
        _ => write_text(
            &module,
            Hd44780::new(module.gpio_bus::<8>(), panel),
            sets,
            &text,
        )?,
    };
    if let Some(path) = vcd {
        cli::save(&path, |file| module.write_vcd(file))?;
    }
    if let Some(path) = png {
        cli::save(&path, |file| module.glass().write_png(file))?;
    }
    cells::print_text(&rows, out)?;
    writeln!(out, "{cost}")?;
    cli::expect_no_violation(&module.take_violations())
}

/// Returns the rows, with each automatic glyph as the character that it draws, and the cost.
fn write_text<B: Bus<Error: std::fmt::Debug + 'static>>(
    module: &Module<Character>,
    lcd: Hd44780<B>,
    sets: &'static [GlyphSet],
    text: &str,
) -> Outcome<(Vec<String>, String)> {
    let mut lcd = lcd.with_auto_glyphs(sets);
    lcd.init()?;
    module.take_strobes();
    let start = module.now_ns();
    lcd.write_str(text)?;
    lcd.flush()?;
    let (strobes, time) = (
        module.take_strobes().len(),
        milliseconds(module.now_ns() - start),
    );

    let drawn = |code| lcd.auto_glyph(Glyph::new(cells::slot_of(code)?)?);
    let row = |(codes, text): (Vec<u8>, String)| {
        let cells = codes.into_iter().zip(text.chars());
        cells
            .map(|(code, sign)| drawn(code).unwrap_or(sign))
            .collect()
    };
    let rows = module.codes().into_iter().zip(module.text()).map(row);
    let cost = format!("{strobes} strobes, {time} of bus time after init");
    Ok((rows.collect(), cost))
}
