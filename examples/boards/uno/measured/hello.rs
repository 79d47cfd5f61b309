//! One line of text in bands.
#![no_std]
#![no_main]

mod rig;

use core::hint::black_box;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::Text;
use ks0108::Canvas;
use ks0108::font::{FONT_5X8, Font, FontStyle};

const FONT: Font = ks0108::in_flash!(FONT_5X8);

#[avr_device::entry]
fn main() -> ! {
    rig::in_bands(|band, _| {
        let (text, style) = (
            black_box("Reflow profile"),
            FontStyle::new(&FONT, BinaryColor::On),
        );
        band.draw_text(&Text::new(text, Point::new(2, 7), style));
    })
}
