//! Flushes one frame in which every byte changes, after a pause that sets it apart on a trace.
#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use ks0108::{Ks0108, Panel};
use ks0108_pico as board;

#[rp2040_hal::entry]
fn main() -> ! {
    let mut display = Ks0108::new(board::graphic_bus(board::start()), Panel::WG12864A);
    display.init().unwrap();
    board::draw_bench_frame(&mut display);
    board::CycleDelay.delay_ms(50);
    display.flush().unwrap();
    board::idle()
}
