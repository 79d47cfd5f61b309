//! What the demo shows: a turning cube beside a running wave.

use core::convert::Infallible;

use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Line, PrimitiveStyle};
use embedded_graphics::text::Text;
use ks0108::font::{FONT_6X10, FontStyle};

const PEN: PrimitiveStyle<BinaryColor> = PrimitiveStyle::with_stroke(On, 1);

pub fn draw<D>(target: &mut D, tick: u8) -> Result<(), Infallible>
where
    D: DrawTarget<Color = BinaryColor, Error = Infallible>,
{
    target.clear(Off)?;
    target.bounding_box().into_styled(PEN).draw(target)?;
    let style = FontStyle::new(&FONT_6X10, On);
    Text::new("ks0108 by\nPIO + DMA", Point::new(6, 12), style).draw(target)?;

    let wave = |x: u8| {
        let angle = x.wrapping_add(tick).wrapping_mul(8);
        Point::new(5 + i32::from(x), 44 + sine(angle) / 20)
    };
    for x in (0..56).step_by(2) {
        let step = Line::new(wave(x), wave(x + 2));
        step.into_styled(PEN).draw(target)?;
    }

    // Four corners on a flattened circle, seen from a little above, make each face.
    let corner = |number: u8, y: i32| {
        let angle = tick.wrapping_mul(2).wrapping_add(number % 4 * 64);
        Point::new(95 + sine(angle) / 10, y + sine(angle.wrapping_add(64)) / 28)
    };
    for number in 0..4 {
        let (top, bottom) = (corner(number, 16), corner(number, 47));
        let (next_top, next_bottom) = (corner(number + 1, 16), corner(number + 1, 47));
        for (from, to) in [(top, bottom), (top, next_top), (bottom, next_bottom)] {
            Line::new(from, to).into_styled(PEN).draw(target)?;
        }
    }
    Ok(())
}

/// From -256 to 256, for an angle in 256ths of a turn. Two parabolas are near enough.
fn sine(angle: u8) -> i32 {
    let angle = i32::from(angle as i8);
    angle * (128 - angle.abs()) / 16
}
