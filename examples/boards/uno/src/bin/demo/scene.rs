//! What the demo shows.

use core::convert::Infallible;

use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::ascii::FONT_6X10;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;

pub fn draw<D>(target: &mut D, tick: u8) -> Result<(), Infallible>
where
    D: DrawTarget<Color = BinaryColor, Error = Infallible>,
{
    let font = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
    let pen = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
    Rectangle::new(Point::zero(), Size::new(128, 64))
        .into_styled(pen)
        .draw(target)?;
    Text::new("ks0108 on an Uno", Point::new(16, 14), font).draw(target)?;
    let ball = Point::new(8 + 6 * i32::from(tick % 16), 28);
    Circle::new(ball, 21).into_styled(pen).draw(target)?;
    target.fill_solid(
        &Rectangle::new(Point::new(8, 50), Size::new(112, 4)),
        BinaryColor::On,
    )
}
