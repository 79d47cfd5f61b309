//! Flushes a blank tracked frame three times with nothing to send. GP16 is high during each.
#![no_std]
#![no_main]

use embedded_hal::digital::OutputPin;
use ks0108::{Ks0108, Panel};
use ks0108_pico as board;

#[rp2040_hal::entry]
fn main() -> ! {
    let (bus, spare) = board::graphic_bus_and_gp16(board::start());
    let mut marker = spare.into_push_pull_output();
    let mut display = Ks0108::new(bus, Panel::WG12864A);
    display.init().unwrap();
    for _ in 0..3 {
        let Ok(()) = marker.set_high();
        // The compiler must assume that anything may have been drawn.
        core::hint::black_box(&mut display).flush().unwrap();
        let Ok(()) = marker.set_low();
    }
    board::idle()
}
