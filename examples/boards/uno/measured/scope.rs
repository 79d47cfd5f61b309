//! The oscilloscope on a tracked frame.
#![no_std]
#![no_main]
#![expect(static_mut_refs, reason = "`entry` lends the frame to `main` alone")]

mod rig;
#[expect(dead_code, reason = "it has other screens too")]
#[path = "../../scenes/screens.rs"]
mod screens;

use ks0108::{Frame, Ks0108, Panel};
use ks0108_uno as board;

#[avr_device::entry]
fn main() -> ! {
    static mut FRAME: Frame = Frame::new();

    let mut display = Ks0108::with_frame(board::bus(), Panel::WG12864A, FRAME);
    display.init().unwrap();
    rig::three_frames(|t| display.flush_with(|canvas| screens::scope(canvas, t)))
}
