//! What the demo shows.

use core::convert::Infallible;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;
use ks0108::Canvas;
use ks0108::font::{Font, FontStyle, Memory};

pub fn draw(band: &mut impl Canvas, font: &Font<impl Memory>, tick: u8) -> Result<(), Infallible> {
    let style = FontStyle::new(font, BinaryColor::On);
    let pen = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
    Rectangle::new(Point::zero(), Size::new(128, 64))
        .into_styled(pen)
        .draw(band)?;
    band.draw_text(&Text::new("ks0108 on an Uno", Point::new(16, 14), style));
    let ball = Point::new(8 + 6 * i32::from(tick % 16), 28);
    band.draw_if_visible(&Circle::new(ball, 21).into_styled(pen));
    band.fill_solid(
        &Rectangle::new(Point::new(8, 50), Size::new(112, 4)),
        BinaryColor::On,
    )
}
