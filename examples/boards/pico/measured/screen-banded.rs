//! The instrument screen in bands.
#![no_std]
#![no_main]

mod rig;
#[path = "../../scenes/screen.rs"]
mod screen;

use ks0108::font::FONT_6X10;
use ks0108::{Frame, Ks0108, Panel};
use ks0108_pico as board;

#[rp2040_hal::entry]
fn main() -> ! {
    let (bus, marker) = board::graphic_bus_and_gp16(board::start());
    let mut display = Ks0108::with_frame(bus, Panel::WG12864A, Frame::banded());
    display.init().unwrap();
    rig::three_frames(marker.into_push_pull_output(), |t| {
        display.flush_with(|canvas| screen::draw(canvas, &FONT_6X10, t))
    })
}
