//! Flushes one frame in which every byte changes, after a pause that sets it apart on a trace.
#![no_std]
#![no_main]

use embedded_graphics::prelude::*;
use embedded_hal::delay::DelayNs;
use ks0108::{Bitmap, Canvas, Frame, Ks0108, Panel};
use ks0108_uno as board;

/// A frame takes over half of the RAM, so it must never be copied on the stack.
static mut FRAME: Frame = Frame::new();

#[avr_device::entry]
fn main() -> ! {
    let frame = &raw mut FRAME;
    // SAFETY: `main` runs once, and nothing else names `FRAME`.
    let mut display = Ks0108::with_frame(board::bus(), Panel::WG12864A, unsafe { &mut *frame });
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
