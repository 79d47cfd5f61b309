//! One line of text in bands.
#![no_std]
#![no_main]

mod rig;

use core::hint::black_box;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::Text;
use ks0108::font::{FONT_5X8, Font, FontStyle};
use ks0108::{Canvas, Frame, Ks0108, Panel};
use ks0108_uno as board;

const FONT: Font = ks0108::in_flash!(FONT_5X8);

#[avr_device::entry]
fn main() -> ! {
    let mut display = Ks0108::with_frame(board::bus(), Panel::WG12864A, Frame::banded());
    display.init().unwrap();
    rig::three_frames(|_| {
        display.flush_with(|band| {
            let style = FontStyle::new(&FONT, BinaryColor::On);
            band.draw_text(&Text::new(
                black_box("Reflow profile"),
                Point::new(2, 7),
                style,
            ));
        })
    })
}
