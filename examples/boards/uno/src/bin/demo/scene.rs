//! What the demo shows.

use core::convert::Infallible;

use embedded_graphics::pixelcolor::BinaryColor::On;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Rectangle};
use embedded_graphics::text::Text;
use ks0108::Canvas;
use ks0108::font::{Font, FontStyle};

pub fn draw(band: &mut impl Canvas, font: &Font, tick: u8) -> Result<(), Infallible> {
    band.draw_outline(&Rectangle::new(Point::zero(), Size::new(128, 64)), On);
    band.draw_text(&Text::new(
        "ks0108 on an Uno",
        Point::new(16, 14),
        FontStyle::new(font, On),
    ));
    let ball = Point::new(8 + 6 * i32::from(tick % 16), 28);
    band.draw_outline(&Circle::new(ball, 21), On);
    band.fill_solid(&Rectangle::new(Point::new(8, 50), Size::new(112, 4)), On)
}
