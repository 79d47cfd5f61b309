//! What the demo shows.

use core::convert::Infallible;

use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::ascii::FONT_6X10;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;

pub fn draw<D>(target: &mut D, tick: u8) -> Result<(), Infallible>
where
    D: DrawTarget<Color = BinaryColor, Error = Infallible>,
{
    let font = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
    let pen = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
    target.clear(BinaryColor::Off)?;
    target.bounding_box().into_styled(pen).draw(target)?;
    Text::new("ks0108 on\na Pico", Point::new(8, 16), font).draw(target)?;

    let dial = Circle::new(Point::new(74, 9), 45);
    let hands = [
        (0, -18),
        (13, -13),
        (18, 0),
        (13, 13),
        (0, 18),
        (-13, 13),
        (-18, 0),
        (-13, -13),
    ];
    let tip = dial.center() + Point::from(hands[usize::from(tick) % hands.len()]);
    dial.into_styled(pen).draw(target)?;
    Line::new(dial.center(), tip)
        .into_styled(pen)
        .draw(target)?;

    Rectangle::new(Point::new(8, 42), Size::new(52, 12))
        .into_styled(pen)
        .draw(target)?;
    let bar = Size::new(u32::from(tick % 16 + 1) * 3, 8);
    target.fill_solid(&Rectangle::new(Point::new(10, 44), bar), BinaryColor::On)
}
