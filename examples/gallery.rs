//! Renders the pictures of the troubleshooting page: the test image under each common mistake.

mod common;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use common::cli::{self, Outcome};
use embedded_graphics::prelude::*;
use ks0108::bus::Line;
use ks0108::sim::{Fault, Graphic, Module};
use ks0108::{Ks0108, Panel, TestImage, Timing};

fn main() -> ExitCode {
    cli::run("usage: gallery FOLDER", |args, _| {
        render_all(&PathBuf::from(args.value()?))
    })
}

fn render_all(folder: &Path) -> Outcome {
    let with = |faults: &[Fault]| {
        let module = Module::wg12864a();
        faults.iter().for_each(|fault| module.inject(*fault));
        module
    };
    let too_fast = Timing::DEFAULT.with_busy_ns(8_000);
    // The ST7920 is not modelled. Its picture is that of a glass which nothing ever switches on.
    let pictures = [
        ("right", with(&[]), Timing::DEFAULT),
        (
            "swapped-halves",
            with(&[Fault::Swapped(Line::Cs(1), Line::Cs(2))]),
            Timing::DEFAULT,
        ),
        ("lost-writes", with(&[]), too_fast),
        (
            "swapped-data-bits",
            with(&[Fault::Swapped(Line::Data(3), Line::Data(4))]),
            Timing::DEFAULT,
        ),
        ("st7920", with(&[Fault::Absent]), Timing::DEFAULT),
    ];
    for (name, module, timing) in pictures {
        render(&module, timing)?;
        cli::save(&folder.join(format!("{name}.png")), |file| {
            module.glass().write_png(file)
        })?;
    }
    Ok(())
}

fn render(module: &Module<Graphic>, timing: Timing) -> Outcome {
    let mut display = Ks0108::new(module.gpio_bus(), Panel::WG12864A);
    display.init()?;
    Ok(display
        .with_timing(timing)
        .flush_with(|frame| TestImage.draw(frame))?)
}
