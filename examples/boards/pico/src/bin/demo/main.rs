//! Clears and redraws everything four times a second; the diffed frame sends only what moved.
#![no_std]
#![no_main]

mod scene;

use embedded_hal::delay::DelayNs;
use ks0108::{Frame, Ks0108, Panel};
use ks0108_pico as board;

#[rp2040_hal::entry]
fn main() -> ! {
    let bus = board::graphic_bus(board::start());
    let mut display = Ks0108::with_frame(bus, Panel::WG12864A, Frame::diffed());
    display.init().unwrap();
    loop {
        for tick in 0..=u8::MAX {
            let Ok(()) = scene::draw(&mut display, tick);
            display.flush().unwrap();
            board::CycleDelay.delay_ms(250);
        }
    }
}
