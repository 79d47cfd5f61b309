//! Writes text to a simulated character module.

mod common;

use std::fmt::Write as _;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use common::cli::{self, Outcome};
use common::cost::milliseconds;
use ks0108::bus::Bus;
use ks0108::character::{Hd44780, Panel};
use ks0108::sim::{Character, Module};
use lexopt::prelude::*;

const USAGE: &str = r"usage: character [--module NAME] [--bus 4|8] [--vcd FILE] TEXT

Powers a simulated module up, writes TEXT from the top left, and prints the glass.
NAME is wh2004a (default), 164g, wh0802a or abc020002a; the default bus has 4 data lines.
For more than one row, give a real newline, as in $'one\ntwo'.";

fn main() -> ExitCode {
    cli::run(USAGE, show_text)
}

fn show_text(args: &mut lexopt::Parser, out: &mut dyn Write) -> Outcome {
    let (mut name, mut lines, mut vcd, mut text) = ("wh2004a".to_owned(), 4, None, None);
    while let Some(arg) = args.next()? {
        match arg {
            Long("module") => name = args.value()?.string()?,
            Long("bus") => lines = args.value()?.parse()?,
            Long("vcd") => vcd = Some(PathBuf::from(args.value()?)),
            Value(value) if text.is_none() => text = Some(value.to_string_lossy().into_owned()),
            _ => return Err(arg.unexpected().into()),
        }
    }
    let text = text.ok_or_else(|| cli::usage_error("no text given"))?;
    let (module, panel) = match name.to_lowercase().as_str() {
        "wh2004a" => (Module::wh2004a(), Panel::WH2004A),
        "164g" => (Module::displaytech_164g(), Panel::DISPLAYTECH_164G),
        "wh0802a" => (Module::wh0802a(), Panel::WH0802A),
        "abc020002a" | "abc020002a05" => (Module::abc020002a(), Panel::ABC020002A05),
        _ => return Err(cli::usage_error(format!("no module is called '{name}'"))),
    };
    module.start_recording();
    let cost = match lines {
        4 => write_text(&module, Hd44780::new(module.gpio_bus::<4>(), panel), &text)?,
        8 => write_text(&module, Hd44780::new(module.gpio_bus::<8>(), panel), &text)?,
        _ => return Err(cli::usage_error("--bus takes 4 or 8")),
    };
    if let Some(path) = vcd {
        cli::save(&path, |file| module.write_vcd(file))?;
    }

    let edge = "─".repeat(panel.columns().into());
    writeln!(
        out,
        "┌{edge}┐\n│{}│\n└{edge}┘\n{cost}",
        module.text().join("│\n│")
    )?;
    cli::expect_no_violation(&module.take_violations())
}

fn write_text<B>(module: &Module<Character>, mut lcd: Hd44780<B>, text: &str) -> Outcome<String>
where
    B: Bus<Error: std::fmt::Debug + 'static>,
{
    lcd.init()?;
    module.take_strobes();
    let start = module.now_ns();
    lcd.write_str(text)?;
    lcd.flush()?;
    let time = milliseconds(module.now_ns() - start);
    Ok(format!(
        "{} strobes, {time} of bus time after init",
        module.take_strobes().len()
    ))
}
