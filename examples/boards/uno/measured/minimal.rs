//! Start-up, pins, init and one flush of blank bands, with nothing else.
#![no_std]
#![no_main]

use ks0108::{Frame, Ks0108, Panel};
use ks0108_uno as board;

#[avr_device::entry]
fn main() -> ! {
    let mut display = Ks0108::with_frame(board::bus(), Panel::WG12864A, Frame::banded());
    display.init().unwrap();
    // The compiler must assume that anything may have been drawn.
    display
        .flush_with(|band| _ = core::hint::black_box(band))
        .unwrap();
    board::idle()
}
