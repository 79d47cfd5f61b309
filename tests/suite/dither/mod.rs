//! Grey and colour drawing through `ks0108::dither`.

mod cycles;
mod pictures;
mod programs;
mod targets;

use embedded_graphics::pixelcolor::Gray8;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use ks0108::dither::{Dithered, Lit, Phase};
use ks0108::sim::Glass;

use crate::support::blank;

/// A screen of one grey, where 255 is fully lit.
fn flat(grey: u8, phase: Phase) -> Glass {
    let mut glass = blank();
    let mut target = Dithered::new(&mut glass, Lit::Light).with_phase(phase);
    let Ok(()) = target.clear(Gray8::new(grey));
    glass
}

fn is_lit(glass: &Glass, point: Point) -> bool {
    glass.is_lit(point.x as usize, point.y as usize)
}

fn count_lit(glass: &Glass, area: Rectangle) -> usize {
    area.points().filter(|&point| is_lit(glass, point)).count()
}

/// How far `lit` out of `all` is from `grey` out of 255.
fn error(lit: usize, all: usize, grey: u8) -> f64 {
    (lit as f64 / all as f64 - f64::from(grey) / 255.0).abs()
}
