//! Command lines, output files and exit codes.

use std::ffi::OsString;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use embedded_graphics::prelude::Size;
use ks0108::sim::{Graphic, Module, Violation};

pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// A command prints to the writer that it is given, since `println!` panics on a closed pipe.
pub type Command = fn(&mut lexopt::Parser, &mut dyn Write) -> Outcome;

/// Runs a command on the program's arguments.
pub fn run(usage: &str, command: Command) -> ExitCode {
    run_with(std::env::args_os().skip(1).collect(), usage, command)
}

pub fn run_with(args: Vec<OsString>, usage: &str, command: Command) -> ExitCode {
    let (usage, out) = (usage.trim_end(), &mut io::stdout().lock());
    let mut options = args.iter().take_while(|arg| *arg != "--");
    let outcome = match options.any(|arg| arg == "--help" || arg == "-h") {
        true => writeln!(out, "{usage}").map_err(Into::into),
        false => command(&mut lexopt::Parser::from_args(args), out),
    };
    let Err(error) = outcome else {
        return ExitCode::SUCCESS;
    };
    if error
        .downcast_ref::<io::Error>()
        .is_some_and(|e| e.kind() == io::ErrorKind::BrokenPipe)
    {
        return ExitCode::SUCCESS;
    }
    eprintln!("error: {error}");
    if error.is::<lexopt::Error>() {
        eprintln!("\n{usage}");
        return ExitCode::from(2);
    }
    ExitCode::FAILURE
}

pub fn usage_error(message: impl Display) -> Box<dyn std::error::Error> {
    Box::new(lexopt::Error::from(message.to_string()))
}

pub fn naming(path: &Path, error: impl Display) -> String {
    format!("{}: {error}", path.display())
}

/// Reads `16x2`.
pub fn parse_size(text: &str) -> Option<(u32, u32)> {
    let (width, height) = text.split_once(['x', 'X', '×'])?;
    Some((width.parse().ok()?, height.parse().ok()?))
}

/// Each `16x8` or `16 x 8` in a text.
pub fn sizes_in(text: &str) -> Vec<Size> {
    let text = text.replace(" x ", "x");
    let words = text.split(|letter: char| !letter.is_ascii_digit() && letter != 'x');
    let sizes = words.filter_map(|word| parse_size(word.trim_matches('x')));
    sizes
        .map(|(width, height)| Size::new(width, height))
        .collect()
}

pub fn format_size(size: Size) -> String {
    format!("{}x{}", size.width, size.height)
}

pub fn save(path: &Path, write: impl FnOnce(File) -> io::Result<()>) -> Outcome {
    Ok(File::create(path)
        .and_then(write)
        .map_err(|error| naming(path, error))?)
}

/// The files that `--vcd` and `--png` ask for.
#[derive(Default)]
pub struct Outputs {
    pub vcd: Option<PathBuf>,
    pub png: Option<PathBuf>,
}

impl Outputs {
    pub fn prepare(&self, module: &Module<Graphic>) {
        if self.vcd.is_some() {
            module.start_recording();
        }
    }

    /// Saves the files and prints the glass.
    pub fn show(&self, module: &Module<Graphic>, out: &mut dyn Write) -> Outcome {
        if let Some(path) = &self.vcd {
            save(path, |file| module.write_vcd(file))?;
        }
        if let Some(path) = &self.png {
            save(path, |file| module.glass().write_png(file))?;
        }
        Ok(writeln!(out, "{}", module.glass())?)
    }
}

pub fn expect_no_violation(violations: &[Violation]) -> Outcome {
    match violations.first() {
        Some(first) => Err(format!("{} violations, the first: {first}", violations.len()).into()),
        None => Ok(()),
    }
}
