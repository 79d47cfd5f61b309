//! Shows on the glass how many bytes of stack it has needed.
#![no_std]
#![no_main]

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::Text;
use embedded_hal::delay::DelayNs;
use heapless::String;
use ks0108::font::{FONT_6X10, Font, FontStyle};
use ks0108::{Canvas, Frame, Ks0108, Panel};
use ks0108_uno::{self as board, stack};
use ufmt::uwrite;

const FONT: Font = ks0108::in_flash!(FONT_6X10);

#[avr_device::entry]
fn main() -> ! {
    stack::paint();
    let mut display = Ks0108::with_frame(board::bus(), Panel::WG12864A, Frame::banded());
    display.init().unwrap();
    loop {
        let mut text = String::<11>::new();
        uwrite!(text, "Stack: {}", stack::deepest()).unwrap();
        display.flush_with(|band| draw(band, &text)).unwrap();
        board::CycleDelay.delay_ms(250);
    }
}

fn draw(band: &mut impl Canvas, text: &str) {
    let style = FontStyle::new(&FONT, BinaryColor::On);
    band.draw_text(&Text::new(text, Point::new(4, 12), style));
}
