//! The `ks0108` tool: pictures, fonts, text and logic analyser captures on a simulated module.

mod character;
mod common;
mod console;
mod convert;
mod demo;
mod font;
mod play;
mod replay;
mod source;

use std::io::Write;
use std::process::ExitCode;

use common::cli::{self, Command, Outcome};
use lexopt::prelude::*;

const USAGE: &str = "usage: ks0108 COMMAND [OPTIONS]

Commands:
  demo        draw an instrument screen on a simulated 128x64 module
  play        show pictures and animations, and what each flush costs
  console     show standard input on a scrolling console
  character   show text on a simulated character module
  replay      show what a logic analyser's capture displays, and the rules that it breaks
  convert     write pictures as Rust source for Bitmaps
  font        write a TrueType, BDF or C font as Rust source for a Font

'ks0108 COMMAND --help' lists a command's options, and 'ks0108 --version' prints the version.";

const COMMANDS: [(&str, &str, Command); 7] = [
    ("demo", demo::USAGE, demo::run),
    ("play", play::USAGE, play::run),
    ("console", console::USAGE, console::run),
    ("character", character::USAGE, character::run),
    ("replay", replay::USAGE, replay::run),
    ("convert", convert::USAGE, convert::run),
    ("font", font::USAGE, font::run),
];

fn main() -> ExitCode {
    let mut args = Vec::from_iter(std::env::args_os().skip(1));
    if args.len() == 2 && args[0] == "help" {
        args = vec![args.remove(1), "--help".into()];
    }
    let first = args.first().cloned().unwrap_or_default();
    match COMMANDS.into_iter().find(|(name, ..)| first == *name) {
        Some((_, usage, command)) => {
            let usage = usage.replacen("usage: ", "usage: ks0108 ", 1);
            cli::run_with(args.split_off(1), &usage, command)
        }
        None => cli::run(USAGE, without_command),
    }
}

fn without_command(args: &mut lexopt::Parser, out: &mut dyn Write) -> Outcome {
    match args.next()? {
        Some(Long("version") | Short('V')) => {
            Ok(writeln!(out, "ks0108 {}", env!("CARGO_PKG_VERSION"))?)
        }
        Some(Value(name)) if name == "help" => Ok(writeln!(out, "{USAGE}")?),
        Some(Value(name)) => Err(cli::usage_error(format!("no command is called {name:?}"))),
        Some(arg) => Err(arg.unexpected().into()),
        None => Err(cli::usage_error("no command given")),
    }
}
