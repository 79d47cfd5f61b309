//! A font in flash through a program's own `Memory`, with no help from `ks0108::in_flash!`.
//! Its text is made outside the closure, so it also measures a style that the compiler cannot see.
#![no_std]
#![no_main]
#![feature(asm_experimental_arch)]

mod flash;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::Text;
use flash::Flash;
use ks0108::font::{FONT_5X8, Font, FontStyle};
use ks0108::{Canvas, Frame, Ks0108, Panel};
use ks0108_uno as board;

const FONT: Font<Flash> = in_flash!(FONT_5X8);

#[avr_device::entry]
fn main() -> ! {
    let mut display = Ks0108::with_frame(board::bus(), Panel::WG12864A, Frame::banded());
    let style = FontStyle::new(&FONT, BinaryColor::On);
    let text = Text::new("Reflow profile", Point::new(2, 7), style);
    display
        .flush_with(|band| _ = band.draw_text(&text))
        .unwrap();
    board::idle()
}
