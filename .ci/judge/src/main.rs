//! Runs firmware on an emulator, and judges its pins with the simulator: `judge FOLDER [NAME...]`.
//!
//! FOLDER holds each `NAME.bin` and `NAME.elf`, and gets its trace and a picture of its glass. Every
//! figure and every miss is printed. `judge --list` prints the names.

mod emulator;
mod glass;
mod on_pc;
mod pictures;
mod programs;
mod report;
mod timing;

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;

use emulator::{Image, Run};
use programs::{ANY, Flash, PROGRAMS, Program};
use report::Report;

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// The boot loader takes the last 512 bytes.
const UNO_FLASH: u64 = 32_768 - 512;
/// A stack that took the very last free byte may have taken more.
const UNO_RAM: u64 = 2_048 - 1;

fn main() -> Outcome<ExitCode> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let (folder, names) = args.split_first().ok_or("usage: judge FOLDER [NAME...]")?;
    if folder == "--list" {
        PROGRAMS
            .iter()
            .for_each(|program| println!("{}", program.name));
        return Ok(ExitCode::SUCCESS);
    }
    if let Some(name) = names
        .iter()
        .find(|name| PROGRAMS.iter().all(|p| p.name != *name))
    {
        return Err(format!("no program is called {name}").into());
    }

    let mut misses = Vec::new();
    let is_wanted =
        |program: &&Program| names.is_empty() || names.iter().any(|n| n == program.name);
    for program in PROGRAMS.iter().filter(is_wanted) {
        for &mhz in program.clocks_mhz {
            let mut report = Report::new(match program.clocks_mhz {
                [_] => program.name.into(),
                _ => format!("{} at {mhz} MHz", program.name),
            });
            if let Err(error) = judge(program, mhz, Path::new(folder), &mut report) {
                report.miss(error.to_string());
            }
            misses.extend(report.print());
        }
    }
    if misses.is_empty() {
        return Ok(ExitCode::SUCCESS);
    }
    eprintln!("\nMissed:\n{}", misses.join("\n"));
    Ok(ExitCode::FAILURE)
}

fn judge(program: &Program, mhz: u8, folder: &Path, report: &mut Report) -> Outcome {
    let (chip_flash, chip_ram) = match program.is_for_uno() {
        true => (UNO_FLASH, UNO_RAM),
        false => (ANY, ANY),
    };
    let image = Image::read(folder, program.name)?;
    match program.flash {
        Flash::Fits => report.bytes("flash", image.flash, chip_flash),
        Flash::Bytes(limit) => report.bytes("flash", image.flash, limit),
        Flash::OverEmpty(limit) => {
            let empty = Image::read(folder, "pico-empty")?;
            report.bytes("flash", image.flash, chip_flash);
            report.bytes("over empty", image.flash - empty.flash, limit);
        }
    }

    let run = Run::of(program, &image, mhz)?;
    report.bytes("RAM", image.statics + run.stack, program.ram.min(chip_ram));
    report.bytes("stack", run.stack, ANY);
    let strobes = glass::check(&program.shows, &run, report)?;
    timing::check(&program.time, &run.trace, &strobes, report)
}
