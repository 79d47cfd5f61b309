//! Clears, draws and flushes an instrument screen three times in bands. GP16 is high
//! during each.
#![no_std]
#![no_main]

#[path = "../../../screen.rs"]
mod screen;

use core::hint::black_box;

use embedded_hal::digital::OutputPin;
use ks0108::font::FONT_6X10;
use ks0108::{Frame, Ks0108, Panel};
use ks0108_pico as board;

#[rp2040_hal::entry]
fn main() -> ! {
    let (bus, marker) = board::graphic_bus_and_gp16(board::start());
    let mut marker = marker.into_push_pull_output();
    let mut display = Ks0108::with_frame(bus, Panel::WG12864A, Frame::banded());
    display.init().unwrap();
    for t in 1..=3 {
        marker.set_high().unwrap();
        let t = black_box(t);
        display
            .flush_with(|canvas| screen::draw(canvas, &FONT_6X10, t))
            .unwrap();
        marker.set_low().unwrap();
    }
    board::idle()
}
