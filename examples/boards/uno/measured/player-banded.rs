//! The player in bands.
#![no_std]
#![no_main]

mod rig;
#[expect(dead_code, reason = "it has other screens too")]
#[path = "../../scenes/screens.rs"]
mod screens;

use ks0108::{Frame, Ks0108, Panel};
use ks0108_uno as board;

#[avr_device::entry]
fn main() -> ! {
    let mut display = Ks0108::with_frame(board::bus(), Panel::WG12864A, Frame::banded());
    display.init().unwrap();
    rig::three_frames(|t| display.flush_with(|canvas| screens::player(canvas, t)))
}
