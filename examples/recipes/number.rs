use core::fmt::Write;

use embedded_graphics::{pixelcolor::BinaryColor::*, prelude::*, text::Text};
use ks0108::Canvas;
use ks0108::font::{FONT_10X20, Font, FontStyle};

const FONT: Font = ks0108::in_flash!(FONT_10X20);

pub fn draw(canvas: &mut impl Canvas, rpm: u16) {
    let mut text = heapless::String::<9>::new();
    write!(text, "{rpm:5} rpm").expect("a u16 has at most five digits");
    let style = FontStyle::new(&FONT, On).with_background(Off);
    canvas.draw_text(&Text::new(&text, Point::new(14, 37), style));
}
