use embedded_graphics::{pixelcolor::BinaryColor::*, prelude::*, primitives::*, text::Text};
use ks0108::Canvas;
use ks0108::font::{FONT_6X10, Font, FontStyle};

const FONT: Font = ks0108::in_flash!(FONT_6X10);
const GAP: u16 = 24;

/// Add one to `step` for each picture.
pub fn draw(canvas: &mut impl Canvas, text: &str, step: u16) {
    let at = |x| Text::new(text, Point::new(x, 8), FontStyle::new(&FONT, On));
    let period = at(0).bounding_box().size.width as u16 + GAP;
    let left = -i32::from(step % period);

    let mut strip = canvas.window(&Rectangle::new(Point::new(14, 26), Size::new(100, 12)));
    let Ok(()) = strip.clear(Off);
    strip.draw_text(&at(left));
    strip.draw_text(&at(left + i32::from(period)));
}
