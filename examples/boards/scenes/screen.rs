//! An instrument screen: four readings, a bar and a dial.

use core::convert::Infallible;

use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, Rectangle};
use embedded_graphics::text::Text;
use ks0108::Canvas;
use ks0108::font::{Font, FontStyle};

/// Clears `canvas` and draws frame number `t`.
pub fn draw(canvas: &mut impl Canvas, font: &Font, t: u8) -> Result<(), Infallible> {
    canvas.clear(Off)?;
    canvas.draw_outline(&Rectangle::new(Point::zero(), Size::new(128, 64)), On);

    let mut print = |text, x, y| {
        canvas.draw_text(&Text::new(text, Point::new(x, y), FontStyle::new(font, On)));
    };
    print("Supply  12.   V  CV", 4, 9);
    print(last_digit(t / 10), 70, 9);
    print(last_digit(t), 76, 9);
    print("Load     0.84 A  on", 4, 19);
    print("Power   10.15 W max", 4, 29);
    print("Heatsink 41.5 C fan", 4, 39);

    let level = Size::new(40 + u32::from(t % 40), 7);
    canvas.draw_outline(&Rectangle::new(Point::new(4, 48), Size::new(92, 11)), On);
    canvas.fill_solid(&Rectangle::new(Point::new(6, 50), level), On)?;

    let tip = Point::new(107 + i32::from(t % 10), 48);
    canvas.draw_outline(&Circle::new(Point::new(105, 46), 15), On);
    canvas.draw_outline(&Line::new(Point::new(112, 53), tip), On);
    Ok(())
}

fn last_digit(number: u8) -> &'static str {
    let digit = usize::from(number % 10);
    "0123456789".get(digit..digit + 1).unwrap_or("")
}
