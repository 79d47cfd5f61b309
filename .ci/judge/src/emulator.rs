//! Measuring an image, and running it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::report::{ANY, Outcome};

const RUN_JS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../emulator/run.js");

#[derive(Clone, Copy)]
pub enum Board {
    Pico,
    Uno,
    Mega,
}

impl Board {
    /// A program's name begins with its board's.
    pub const fn of(program: &str) -> Self {
        match program.as_bytes() {
            [b'u', ..] => Self::Uno,
            [b'm', ..] => Self::Mega,
            _ => Self::Pico,
        }
    }

    /// The flash that the boot loader leaves, and the RAM less one byte: a stack that took the very
    /// last free byte may have taken more.
    pub fn flash_and_ram(self) -> (u64, u64) {
        match self {
            Self::Pico => (ANY, ANY),
            Self::Uno => (32_768 - 512, 2_048 - 1),
            Self::Mega => (262_144 - 8_192, 8_192 - 1),
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Pico => "pico",
            Self::Uno => "uno",
            Self::Mega => "mega",
        }
    }
}

/// A program is emulated until E has rested this many `times`, for `ms` each.
#[derive(Clone, Copy)]
pub struct Pauses {
    pub times: u8,
    pub ms: u32,
}

pub struct Image {
    board: Board,
    path: PathBuf,
    pub flash: u64,
    pub statics: u64,
}

impl Image {
    pub fn read(folder: &Path, name: &str) -> Outcome<Self> {
        let path = folder.join(name).with_extension("bin");
        let flash = fs::metadata(&path)
            .map_err(|_| format!("there is no {name}.bin"))?
            .len();
        let sizes = output_of(Command::new("size").arg(path.with_extension("elf")))?;
        // A line of headings, and then text, data and bss.
        let figures = sizes.lines().nth(1).ok_or("`size` gave no figures")?;
        let statics = figures
            .split_whitespace()
            .skip(1)
            .take(2)
            .map(str::parse::<u64>);
        let statics = statics.sum::<Result<_, _>>()?;
        Ok(Self {
            board: Board::of(name),
            path,
            flash,
            statics,
        })
    }
}

pub struct Run {
    /// The VCD's file, and what it holds.
    pub path: PathBuf,
    pub trace: Vec<u8>,
    /// The deepest stack, in bytes.
    pub stack: u64,
}

impl Run {
    pub fn of(image: &Image, pauses: Pauses, mhz: u8) -> Outcome<Self> {
        let path = image.path.with_extension("vcd");
        let stack = output_of(
            Command::new("node")
                .args([RUN_JS, image.board.name()])
                .arg(&image.path)
                .arg(pauses.times.to_string())
                .arg(&path)
                .args([pauses.ms.to_string(), mhz.to_string()]),
        )?;
        Ok(Self {
            trace: fs::read(&path)?,
            stack: stack.trim().parse()?,
            path,
        })
    }
}

pub fn output_of(command: &mut Command) -> Outcome<String> {
    let output = command.output()?;
    if !output.status.success() {
        eprint!("{}", String::from_utf8_lossy(&output.stderr));
        return Err(format!("{} failed", command.get_program().display()).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}
