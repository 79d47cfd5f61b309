//! How the screens are shown and timed.
#![allow(dead_code, reason = "each program uses one kind of frame")]

#[path = "../../scenes/mod.rs"]
pub mod scenes;

use core::hint::black_box;

use ks0108::bounds::{Buffer, Drawn, Fits};
use ks0108::{Banded, Frame, Ks0108, Panel, Surface, Tracked};
use ks0108_uno as board;

pub fn in_bands<R: Drawn>(scene: impl Fn(&mut Surface<Banded>, u8) -> R) -> ! {
    three_frames(Frame::banded, scene)
}

pub fn tracked<R: Drawn>(scene: impl Fn(&mut Surface<Tracked>, u8) -> R) -> ! {
    static mut FRAME: Frame = Frame::new();
    let frame = &raw mut FRAME;
    // SAFETY: this function never returns, and no scene calls it.
    three_frames(|| unsafe { &mut *frame }, scene)
}

/// Shows frames 1, 2 and 3, with the LED on pin 13 lit during each, and then idles.
fn three_frames<F: Buffer<Storage: Fits<2>>, R: Drawn>(
    frame: impl FnOnce() -> F,
    scene: impl Fn(&mut Surface<F::Storage>, u8) -> R,
) -> ! {
    let mut display = Ks0108::with_frame(board::bus(), Panel::WG12864A, frame());
    display.init().unwrap();
    for t in 1..=3 {
        let t = black_box(t);
        board::with_led_lit(|| display.flush_with(|canvas| scene(canvas, t))).unwrap();
    }
    board::idle()
}
