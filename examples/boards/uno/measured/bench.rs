//! Flushes one frame in which every byte changes, after a pause that sets it apart on a trace.
#![no_std]
#![no_main]
#![expect(static_mut_refs, reason = "`entry` lends the frame to `main` alone")]

use embedded_graphics::prelude::*;
use embedded_hal::delay::DelayNs;
use ks0108::{Bitmap, Canvas, Frame, Ks0108, Panel};
use ks0108_uno as board;

#[avr_device::entry]
fn main() -> ! {
    static mut FRAME: Frame = Frame::new();

    let mut display = Ks0108::with_frame(board::bus(), Panel::WG12864A, FRAME);
    display.init().unwrap();
    for page in 0..8 {
        let bytes: [u8; 128] = core::array::from_fn(|x| 1 + ((7 * x + 31 * page) % 255) as u8);
        let strip = Bitmap::from_pages(&bytes, Size::new(128, 8)).unwrap();
        display.blit(&strip, Point::new(0, 8 * page as i32));
    }
    board::CycleDelay.delay_ms(50);
    display.flush().unwrap();
    board::idle()
}
