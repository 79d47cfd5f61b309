//! An ordinary instrument screen, which `screen` and `screen-banded` draw on the Pico and the Uno.
//!
//! On the Uno, a styled `Line` needs most of the stack that a whole frame leaves. The parts are
//! kept out of line, so that their variables are not on the stack at the same time.

use core::convert::Infallible;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;
use ks0108::Canvas;
use ks0108::font::{Font, FontStyle, Memory};

const PEN: PrimitiveStyle<BinaryColor> = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
const FILL: PrimitiveStyle<BinaryColor> = PrimitiveStyle::with_fill(BinaryColor::On);

/// Clears `canvas` and draws frame number `t`.
pub fn draw(canvas: &mut impl Canvas, font: &Font<impl Memory>, t: u8) -> Result<(), Infallible> {
    canvas.clear(BinaryColor::Off)?;
    draw_readings(canvas, font, t);
    draw_border_bar_and_dial(canvas, t);
    draw_needle(canvas, t);
    Ok(())
}

#[inline(never)]
fn draw_readings(canvas: &mut impl Canvas, font: &Font<impl Memory>, t: u8) {
    let mut supply = *b"Supply  12.00 V  CV";
    supply[11] += t / 10 % 10;
    supply[12] += t % 10;
    // SAFETY: every byte is ASCII. On AVR, the checked form keeps a table of 256 bytes in RAM.
    let supply = unsafe { core::str::from_utf8_unchecked(&supply) };
    let style = FontStyle::new(font, BinaryColor::On);
    for (line, y) in [
        (supply, 9),
        ("Load     0.84 A  on", 19),
        ("Power   10.15 W max", 29),
        ("Heatsink 41.5 C fan", 39),
    ] {
        canvas.draw_text(&Text::new(line, Point::new(4, y), style));
    }
}

#[inline(never)]
fn draw_border_bar_and_dial(canvas: &mut impl Canvas, t: u8) {
    let level = Size::new(40 + u32::from(t % 40), 7);
    canvas.draw_if_visible(&Rectangle::new(Point::zero(), Size::new(128, 64)).into_styled(PEN));
    canvas.draw_if_visible(&Rectangle::new(Point::new(4, 48), Size::new(92, 11)).into_styled(PEN));
    canvas.draw_if_visible(&Rectangle::new(Point::new(6, 50), level).into_styled(FILL));
    canvas.draw_if_visible(&Circle::new(Point::new(105, 46), 15).into_styled(PEN));
}

#[inline(never)]
fn draw_needle(canvas: &mut impl Canvas, t: u8) {
    let tip = Point::new(107 + i32::from(t % 10), 48);
    canvas.draw_if_visible(&Line::new(Point::new(112, 53), tip).into_styled(PEN));
}
