//! Shows on the glass how many bytes of stack it has needed.
#![no_std]
#![no_main]

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::Text;
use embedded_hal::delay::DelayNs;
use ks0108::font::{FONT_6X10, Font, FontStyle};
use ks0108::{Canvas, Frame, Ks0108, Panel};
use ks0108_uno::{self as board, stack};

const FONT: Font = ks0108::in_flash!(FONT_6X10);

#[avr_device::entry]
fn main() -> ! {
    stack::paint();
    let mut display = Ks0108::with_frame(board::bus(), Panel::WG12864A, Frame::banded());
    display.init().unwrap();
    loop {
        let bytes = stack::deepest();
        display.flush_with(|band| draw(band, bytes)).unwrap();
        board::CycleDelay.delay_ms(250);
    }
}

fn draw(band: &mut impl Canvas, bytes: usize) {
    let style = FontStyle::new(&FONT, BinaryColor::On);
    let mut pen = band.draw_text(&Text::new("Stack: ", Point::new(4, 12), style));
    // `write!` would add its own stack to the figure.
    for place in [1_000, 100, 10, 1] {
        let digit = bytes / place % 10;
        pen = band.draw_text(&Text::new(&"0123456789"[digit..digit + 1], pen, style));
    }
}
