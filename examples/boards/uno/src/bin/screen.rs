//! Clears, draws and flushes an instrument screen three times on a tracked frame. The LED on pin 13
//! is lit during each.
#![no_std]
#![no_main]

#[path = "../../../screen.rs"]
mod screen;

use core::hint::black_box;

use ks0108::font::{FONT_6X10, Font};
use ks0108::{Frame, Ks0108, Panel};
use ks0108_uno::{self as board, Flash, in_flash};

const FONT: Font<Flash> = in_flash!(FONT_6X10);

/// A frame takes over half of the RAM, so it must never be copied on the stack.
static mut FRAME: Frame = Frame::new();

#[avr_device::entry]
fn main() -> ! {
    let frame = &raw mut FRAME;
    // SAFETY: `main` runs once, and nothing else names `FRAME`.
    let mut display = Ks0108::with_frame(board::bus(), Panel::WG12864A, unsafe { &mut *frame });
    display.init().unwrap();
    for t in 1..=3 {
        board::with_led_lit(|| {
            let t = black_box(t);
            display.flush_with(|canvas| screen::draw(canvas, &FONT, t))
        })
        .unwrap();
    }
    board::idle()
}
