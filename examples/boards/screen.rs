//! An ordinary instrument screen, which `screen` and `screen-banded` draw on the Pico and the Uno.

use core::convert::Infallible;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;
use ks0108::Canvas;
use ks0108::font::{Font, FontStyle, Memory};

/// Clears `canvas` and draws frame number `t`.
pub fn draw(canvas: &mut impl Canvas, font: &Font<impl Memory>, t: u8) -> Result<(), Infallible> {
    let pen = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
    let fill = PrimitiveStyle::with_fill(BinaryColor::On);

    canvas.clear(BinaryColor::Off)?;
    canvas.draw_if_visible(&Rectangle::new(Point::zero(), Size::new(128, 64)).into_styled(pen));
    draw_readings(canvas, font, t);

    let bar = Size::new(40 + u32::from(t % 40), 7);
    canvas.draw_if_visible(&Rectangle::new(Point::new(4, 48), Size::new(92, 11)).into_styled(pen));
    canvas.draw_if_visible(&Rectangle::new(Point::new(6, 50), bar).into_styled(fill));

    let tip = Point::new(107 + i32::from(t % 10), 48);
    canvas.draw_if_visible(&Circle::new(Point::new(105, 46), 15).into_styled(pen));
    canvas.draw_if_visible(&Line::new(Point::new(112, 53), tip).into_styled(pen));
    Ok(())
}

/// Out of line, so that on the Uno its variables are off the stack while the `Line` is drawn.
#[inline(never)]
fn draw_readings(canvas: &mut impl Canvas, font: &Font<impl Memory>, t: u8) {
    let style = FontStyle::new(font, BinaryColor::On);
    let mut supply = *b"Supply  12.00 V  CV";
    supply[11] += t / 10 % 10;
    supply[12] += t % 10;
    // SAFETY: every byte is ASCII. On AVR, the checked form keeps a table of 256 bytes in RAM.
    let supply = unsafe { core::str::from_utf8_unchecked(&supply) };
    for (line, y) in [
        (supply, 9),
        ("Load     0.84 A  on", 19),
        ("Power   10.15 W max", 29),
        ("Heatsink 41.5 C fan", 39),
    ] {
        canvas.draw_text(&Text::new(line, Point::new(4, y), style));
    }
}
