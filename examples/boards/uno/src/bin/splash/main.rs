//! A full-screen picture and an animation, both kept in flash, on a whole frame.
//!
//! The picture is model-drawn. `ks0108 convert splash.pbm --output splash.rs` wrote its source.
#![no_std]
#![no_main]
#![expect(static_mut_refs, reason = "`entry` lends the frame to `main` alone")]

mod splash;

use embedded_graphics::prelude::*;
use embedded_hal::delay::DelayNs;
use ks0108::{Bitmap, Canvas, Frame, Ks0108, Panel, in_flash};
use ks0108_uno as board;

const SPLASH: Bitmap = in_flash!(splash::SPLASH);

const SPINNER: [Bitmap; 4] = in_flash!([
    spinner_frame(&[0x00, 0x00, 0x1F, 0x00, 0x00]),
    spinner_frame(&[0x01, 0x02, 0x04, 0x08, 0x10]),
    spinner_frame(&[0x04, 0x04, 0x04, 0x04, 0x04]),
    spinner_frame(&[0x10, 0x08, 0x04, 0x02, 0x01]),
]);

const fn spinner_frame(columns: &[u8; 5]) -> Bitmap<'_> {
    Bitmap::from_pages(columns, Size::new(5, 5)).unwrap()
}

#[avr_device::entry]
fn main() -> ! {
    // `entry` turns this into a `&'static mut Frame`. A frame takes over half of the RAM, so it
    // must never be copied on the stack.
    static mut FRAME: Frame = Frame::new();

    let mut display = Ks0108::with_frame(board::bus(), Panel::WG12864A, FRAME);
    display.blit(&SPLASH, Point::zero());
    loop {
        for frame in &SPINNER {
            display.blit(frame, Point::new(118, 3));
            // The first flush initialises the module.
            display.flush().unwrap();
            board::CycleDelay.delay_ms(250);
        }
    }
}
