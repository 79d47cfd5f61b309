//! An instrument screen, drawn through the real driver onto a simulated WG12864A.

use std::io::Write;

use ks0108::{Ks0108, Panel, sim};
use lexopt::Arg::Long;

use crate::common::cli::{self, Outcome, Outputs};
use crate::common::{cost, instrument};

pub const USAGE: &str = "usage: demo [--vcd FILE] [--png FILE]

Draws an instrument screen on a simulated WG12864A. The picture goes to demo.png by default.";

pub fn run(args: &mut lexopt::Parser, out: &mut dyn Write) -> Outcome {
    let (mut vcd, mut png) = (None, "demo.png".into());
    while let Some(arg) = args.next()? {
        match arg {
            Long("vcd") => vcd = Some(args.value()?.into()),
            Long("png") => png = std::path::PathBuf::from(args.value()?),
            _ => return Err(arg.unexpected().into()),
        }
    }
    let outputs = Outputs {
        vcd,
        png: Some(png.clone()),
    };
    let module = sim::Module::wg12864a();
    outputs.prepare(&module);

    let mut display = Ks0108::new(module.gpio_bus(), Panel::WG12864A);
    display.init()?;
    instrument::draw(&mut display, 11_980)?;
    let first = cost::measure(&module, || display.flush())?;
    instrument::draw_voltage(&mut display, 12_050)?;
    let update = cost::measure(&module, || display.flush())?;

    outputs.show(&module, out)?;
    writeln!(out, "first frame: {first}")?;
    writeln!(out, "update:      {update}")?;
    writeln!(out, "saved {}", png.display())?;
    cli::expect_no_violation(&module.take_violations())
}
