//! What a module would show for a logic analyser's capture, and which rules the capture broke.

mod csv;
mod file;
mod report;
mod wires;

use std::io::Write;
use std::path::{Path, PathBuf};

use embedded_graphics::prelude::*;
use ks0108::bus::Line;
use ks0108::sim::{Capture, Device, Glass, Module, Rule, Violation};
use lexopt::prelude::*;

use crate::common::cli::{self, Outcome, Outputs};
use crate::common::panels::{self, PanelChoice};
use crate::common::picture::{self, Target};
use crate::common::{cells, modules};
use wires::Names;

pub const USAGE: &str = concat!(
    "usage: replay [OPTIONS] CAPTURE

Shows what a module would display for the capture, and the rules that it breaks. The capture is
a VCD file, or a CSV file as Saleae Logic exports it.

  --wire LINE=NAME   the capture's name for E, RS, RW, RST, CS1..CS4 or D0..D7, or for a vector D or
                     CS; repeat it or use commas, as in --wire E=D8,RS=port[2],D=lcd_data
  --unbind LINE      take no wire for this line, even if one has a fitting name
  --busy-us N        the busy time after a write (default 15, or 37 for a character module)
  --already-on       for a capture that starts after the display was switched on
  --expect IMAGE     fail unless the picture is this image and no rule is broken
  --png FILE         save the picture

For an expected image in C:
",
    picture::array::help!(),
    "
For a graphic module, which is the default:
",
    panels::help!(),
    "
For a character module:
",
    modules::help!(),
    "  --bus 4|8          with 4, take no wires for D0..D3 (default: 8 if the capture has them)"
);

/// The busy time of Clear and Home, in those of other instructions: 1.52 ms against 37 µs.
const CLEAR_TIMES: f64 = 1520.0 / 37.0;

/// The options that both families take.
#[derive(Default)]
struct Replay {
    path: PathBuf,
    names: Names,
    busy_us: Option<f64>,
    already_on: bool,
    png: Option<PathBuf>,
}

pub fn run(args: &mut lexopt::Parser, out: &mut dyn Write) -> Outcome {
    let (mut replay, mut path, mut expected) = (Replay::default(), None, None);
    let (mut module, mut rom, mut bus) = (None, None, None);
    let (mut panel, mut options) = (PanelChoice::default(), picture::Options::default());
    while let Some(arg) = args.next()? {
        match arg {
            Long("wire") => replay.names.bind(&args.value()?.string()?)?,
            Long("unbind") => replay.names.unbind(&args.value()?.string()?)?,
            Long("busy-us") => replay.busy_us = Some(args.value()?.parse()?),
            Long("already-on") => replay.already_on = true,
            Long("expect") => expected = Some(PathBuf::from(args.value()?)),
            Long("png") => replay.png = Some(args.value()?.into()),
            Long("panel") => panel.parse(&args.value()?.string()?)?,
            Long("select") => panel.select(&args.value()?.string()?),
            Long("module") => module = Some(args.value()?.string()?),
            Long("rom") => rom = Some(args.value()?.string()?),
            Long("bus") => bus = Some(modules::parse_bus(&args.value()?.string()?)?),
            Long(name) => options.array.parse(&String::from(name), args)?,
            Value(value) if path.is_none() => path = Some(PathBuf::from(value)),
            _ => return Err(arg.unexpected().into()),
        }
    }
    replay.path = path.ok_or_else(|| cli::usage_error("no capture given"))?;
    if replay.busy_us.is_some_and(|us| !(0.0..=1e6).contains(&us)) {
        return Err(cli::usage_error("--busy-us takes a time from 0 to 1000000"));
    }
    let expected = expected.map(|path| load_expected(&path, &options, panel.size()));
    let expected = expected.transpose()?;
    let (glass, violations) = match (module, panel.is_given()) {
        (Some(name), false) => replay.on_character_module(&name, rom.as_deref(), bus, out)?,
        (Some(_), true) => Err(cli::usage_error("--module excludes --panel and --select"))?,
        _ if rom.is_some() || bus.is_some() => {
            Err(cli::usage_error("--rom and --bus need --module"))?
        }
        (None, _) => replay.on_graphic_module(&panel, out)?,
    };
    match expected {
        Some(picture) if picture != glass => Err("the picture is not the expected one".into()),
        Some(_) => cli::expect_no_violation(&violations),
        None => Ok(()),
    }
}

/// Of an animation, the last frame counts.
fn load_expected(path: &Path, options: &picture::Options, screen: Size) -> Outcome<Glass> {
    let mut frames = options.load(path, screen, Target::Bitmap(screen))?;
    Ok(frames.swap_remove(frames.len() - 1).glass)
}

fn to_ns(us: f64) -> u64 {
    (us * 1e3).round() as u64
}

impl Replay {
    fn on_graphic_module(
        &self,
        panel: &PanelChoice,
        out: &mut dyn Write,
    ) -> Outcome<(Glass, Vec<Violation>)> {
        let mut module = panel.module()?;
        if let Some(us) = self.busy_us {
            module = module.with_busy_ns(to_ns(us));
        }
        if self.already_on {
            module = module.switched_on();
        }
        let capture = self.read(&module)?;
        module.play(&capture);

        let png = self.png.clone();
        Outputs { png, vcd: None }.show(&module, out)?;
        wires::print(&capture, out)?;
        report::writes(&module.take_strobes(), module.now_ns(), out)?;
        for (number, _) in (1..).zip(module.registers()).filter(|(_, chip)| !chip.on) {
            report::off(&format!("chip {number}"), out)?;
        }
        let violations = module.take_violations();
        report::violations(&violations, out)?;
        if violations.iter().any(|v| v.rule == Rule::AccessInReset) {
            wires::doubt_reset(&capture, out)?;
        }
        Ok((module.glass(), violations))
    }

    fn on_character_module(
        mut self,
        name: &str,
        rom: Option<&str>,
        bus: Option<u8>,
        out: &mut dyn Write,
    ) -> Outcome<(Glass, Vec<Violation>)> {
        let mut module = modules::choose(name, rom)?.0.typical();
        if let Some(us) = self.busy_us {
            module = module.with_busy_ns(to_ns(us), to_ns(us * CLEAR_TIMES));
        }
        if bus == Some(4) {
            self.names.unbind("D0,D1,D2,D3")?;
        }
        let capture = self.read(&module)?;
        let is_low = |(line, _): &&(Line, String)| matches!(line, Line::Data(0..=3));
        let data_lines = 4 + capture.wires().iter().filter(is_low).count() as u8;
        if bus.is_some_and(|lines| lines != data_lines) {
            let problem = "an 8-bit bus needs wires for D0 to D3; name them with --wire";
            return Err(cli::naming(&self.path, problem).into());
        }
        if self.already_on {
            module = module.already_initialised(data_lines);
        }
        module.play(&capture);

        if let Some(path) = &self.png {
            cli::save(path, |file| module.glass().write_png(file))?;
        }
        cells::print_text(&module.text(), out)?;
        cells::print_custom_glyphs(&module, out)?;
        wires::print(&capture, out)?;
        report::writes(&module.take_strobes(), module.now_ns(), out)?;
        if !module.registers().on {
            report::off("the display", out)?;
        }
        let violations = module.take_violations();
        report::violations(&violations, out)?;
        report::short_waits(&module.take_short_waits(), out)?;
        Ok((module.glass(), violations))
    }

    fn read(&self, module: &Module<impl Device>) -> Outcome<Capture> {
        let vcd = file::open_as_vcd(&self.path).map_err(|error| cli::naming(&self.path, error))?;
        let capture = module.read_capture(vcd, &self.names.as_pairs());
        Ok(capture
            .map_err(|error| cli::naming(&self.path, wires::with_cure(&error, &self.names)))?)
    }
}
