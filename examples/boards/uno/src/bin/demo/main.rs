//! Text and shapes in bands, which leaves most of the 2 KB of RAM to you.
#![no_std]
#![no_main]

mod scene;

use embedded_hal::delay::DelayNs;
use ks0108::font::{FONT_6X10, Font};
use ks0108::{Frame, Ks0108, Panel};
use ks0108_uno as board;

const FONT: Font = ks0108::in_flash!(FONT_6X10);

#[avr_device::entry]
fn main() -> ! {
    let mut display = Ks0108::with_frame(board::bus(), Panel::WG12864A, Frame::banded());
    display.init().unwrap();
    loop {
        for tick in 0..=u8::MAX {
            display
                .flush_with(|band| scene::draw(band, &FONT, tick))
                .unwrap();
            board::CycleDelay.delay_ms(250);
        }
    }
}
