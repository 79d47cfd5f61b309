//! Measuring an image, and running it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Outcome;
use crate::programs::Program;

const RUN_JS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../emulator/run.js");

pub struct Image {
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
    pub fn of(program: &Program, image: &Image, mhz: u8) -> Outcome<Self> {
        let path = image.path.with_extension("vcd");
        let board = if program.is_for_uno() { "uno" } else { "pico" };
        let stack = output_of(
            Command::new("node")
                .args([RUN_JS, board])
                .arg(&image.path)
                .arg(program.pauses.to_string())
                .arg(&path)
                .args([program.pause_ms.to_string(), mhz.to_string()]),
        )?;
        Ok(Self {
            trace: fs::read(&path)?,
            stack: stack.trim().parse()?,
            path,
        })
    }
}

fn output_of(command: &mut Command) -> Outcome<String> {
    let output = command.output()?;
    if !output.status.success() {
        eprint!("{}", String::from_utf8_lossy(&output.stderr));
        return Err(format!("{} failed", command.get_program().display()).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}
