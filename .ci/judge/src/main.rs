//! Runs firmware on an emulator, and judges its pins with the simulator.
//!
//! - `judge [--no-budgets] FOLDER [NAME...]` prints every figure and every miss. FOLDER holds each
//!   `NAME.bin` and `NAME.elf`, and gets its trace and a picture of its glass.
//! - `judge --scan ELF...` prints each lost product in those AVR images, and fails if there is one.
//! - `judge --list` prints the names.

mod emulator;
mod glass;
mod lost_product;
mod module;
mod on_pc;
mod pictures;
mod programs;
mod report;
mod timing;

use std::path::Path;
use std::process::ExitCode;

use emulator::{Board, Image, Run};
use programs::{Flash, PROGRAMS, Program};
use rayon::prelude::*;
use report::{ANY, Outcome, Report};

fn main() -> Outcome<ExitCode> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let args: Vec<&str> = args.iter().map(String::as_str).collect();
    let misses = match args[..] {
        ["--list"] => {
            for program in PROGRAMS {
                println!("{}", program.name);
            }
            Vec::new()
        }
        ["--scan", ref images @ ..] => scan(images)?,
        ["--no-budgets", folder, ref names @ ..] => {
            judge_all(named(names)?.map(Program::without_budgets), folder)
        }
        [folder, ref names @ ..] => judge_all(named(names)?, folder),
        [] => return Err("usage: judge [--no-budgets] FOLDER [NAME...]".into()),
    };
    if misses.is_empty() {
        return Ok(ExitCode::SUCCESS);
    }
    eprintln!("\nMissed:\n{}", misses.join("\n"));
    Ok(ExitCode::FAILURE)
}

fn scan(images: &[&str]) -> Outcome<Vec<String>> {
    let mut misses = Vec::new();
    for image in images {
        let places = lost_product::find(Path::new(image))?.into_iter();
        misses.extend(places.map(|place| format!("{image}: a lost product {place}")));
    }
    println!("{} images, {} lost products", images.len(), misses.len());
    Ok(misses)
}

/// No names stand for every program.
fn named(names: &[&str]) -> Outcome<impl Iterator<Item = Program>> {
    let is_unknown = |name: &&&str| PROGRAMS.iter().all(|program| program.name != **name);
    if let Some(name) = names.iter().find(is_unknown) {
        return Err(format!("no program is called {name}").into());
    }
    let is_wanted = move |program: &Program| names.is_empty() || names.contains(&program.name);
    Ok(PROGRAMS.iter().copied().filter(is_wanted))
}

/// Returns the misses. One program's runs share their files, so those go in series.
fn judge_all(programs: impl Iterator<Item = Program>, folder: &str) -> Vec<String> {
    let reports: Vec<Report> = Vec::from_iter(programs)
        .par_iter()
        .with_max_len(1)
        .flat_map_iter(|program| {
            let clocks = program.clocks_mhz.iter();
            clocks.map(|mhz| report_on(program, *mhz, Path::new(folder)))
        })
        .collect();
    reports.into_iter().flat_map(Report::print).collect()
}

fn report_on(program: &Program, mhz: u8, folder: &Path) -> Report {
    let mut report = Report::new(match program.clocks_mhz {
        [_] => program.name.into(),
        _ => format!("{} at {mhz} MHz", program.name),
    });
    if let Err(error) = judge(program, mhz, folder, &mut report) {
        report.miss(error.to_string());
    }
    report
}

fn judge(program: &Program, mhz: u8, folder: &Path, report: &mut Report) -> Outcome {
    let (chip_flash, chip_ram) = Board::of(program.name).flash_and_ram();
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

    let run = Run::of(&image, program.pauses, mhz)?;
    report.bytes("RAM", image.statics + run.stack, program.ram.min(chip_ram));
    report.bytes("stack", run.stack, ANY);
    let strobes = glass::check(&program.shows, &run, report)?;
    timing::check(&program.time, &run.trace, &strobes, report)
}
