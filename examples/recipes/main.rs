//! Renders the pictures of docs/recipes.md, which quotes the other files in this folder.

mod chart;
#[path = "../common/mod.rs"]
mod common;
mod dialog;
mod icon;
mod list;
mod marquee;
mod number;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use common::cli::{self, Outcome};
use embedded_graphics::{pixelcolor::BinaryColor::On, prelude::*, primitives::*};
use ks0108::sim::Module;
use ks0108::{Banded, Canvas, Frame, Ks0108, Panel, Surface};

const PROFILES: [&str; 9] = [
    "Lead-free",
    "Leaded",
    "Low temperature",
    "Bismuth",
    "Bake",
    "Dry filament",
    "Anneal",
    "Manual",
    "Cool down",
];

fn main() -> ExitCode {
    cli::run("usage: recipes FOLDER", |args, _| {
        render_all(&PathBuf::from(args.value()?))
    })
}

fn render_all(folder: &Path) -> Outcome {
    let save = |name: &str, draw: &dyn Fn(&mut Surface<Banded>)| {
        let module = Module::wg12864a();
        Ks0108::with_frame(module.gpio_bus(), Panel::WG12864A, Frame::banded()).flush_with(draw)?;
        let path = folder.join(format!("recipe-{name}.png"));
        cli::save(&path, |file| module.glass().write_png(file))
    };
    save("list", &|canvas| list::draw(canvas, &PROFILES, 6))?;
    save("dialog", &|canvas| {
        list::draw(canvas, &PROFILES, 0);
        dialog::draw(canvas, "The oven door is still open.");
    })?;
    save("number", &|canvas| number::draw(canvas, 2_450))?;
    save("icon", &|canvas| {
        for x in (-64..64).step_by(4) {
            canvas.draw_outline(&Line::new(Point::new(x, 0), Point::new(x + 63, 63)), On);
        }
        canvas.fill_shape(&Circle::new(Point::new(76, 8), 48), On);
        icon::draw(canvas, Point::new(30, 26));
        icon::draw(canvas, Point::new(93, 26));
    })?;
    let mut samples = chart::Samples::new();
    let ringing = |t: f32| 128.0 + 110.0 * (-t / 40.0).exp() * (t / 3.0).sin();
    samples.extend((0..70u8).map(|t| ringing(t.into()) as u8));
    save("chart", &|canvas| chart::draw(canvas, &samples))?;
    save("marquee", &|canvas| {
        marquee::draw(canvas, "The Low Tides - Morning Ferry", 140)
    })
}
