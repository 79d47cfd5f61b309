//! How the screens are shown and timed.
#![allow(dead_code, reason = "each program uses one kind of frame")]

#[path = "../../scenes/mod.rs"]
pub mod scenes;

use core::hint::black_box;

use embedded_hal::digital::OutputPin;
use ks0108::bounds::{Drawn, Fits, Storage};
use ks0108::{Banded, Diffed, Frame, Ks0108, Panel, Surface};
use ks0108_pico as board;

pub fn in_bands<R: Drawn>(scene: impl Fn(&mut Surface<Banded>, u8) -> R) -> ! {
    three_frames(Frame::banded, scene)
}

pub fn diffed<R: Drawn>(scene: impl Fn(&mut Surface<Diffed>, u8) -> R) -> ! {
    three_frames(Frame::diffed, scene)
}

/// Shows frames 1, 2 and 3, with GP16 high during each, and then idles.
fn three_frames<S: Storage + Fits<2>, R: Drawn>(
    frame: impl FnOnce() -> Frame<S>,
    scene: impl Fn(&mut Surface<S>, u8) -> R,
) -> ! {
    let (bus, marker) = board::graphic_bus_and_gp16(board::start());
    let mut display = Ks0108::with_frame(bus, Panel::WG12864A, frame());
    display.init().unwrap();
    let mut marker = marker.into_push_pull_output();
    for t in 1..=3 {
        let t = black_box(t);
        let Ok(()) = marker.set_high();
        display.flush_with(|canvas| scene(canvas, t)).unwrap();
        let Ok(()) = marker.set_low();
    }
    board::idle()
}
