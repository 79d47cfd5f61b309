use embedded_graphics::{pixelcolor::BinaryColor::*, prelude::*, primitives::*, text::*};
use ks0108::Canvas;
use ks0108::font::{FONT_6X10, Font, FontStyle};

const FONT: Font = ks0108::in_flash!(FONT_6X10);

pub fn draw(canvas: &mut impl Canvas, message: &str) {
    let centred = |text, y, color| {
        let style = FontStyle::new(&FONT, color);
        Text::with_alignment(text, Point::new(49, y), style, Alignment::Center)
    };
    let rounded = |area| RoundedRectangle::with_equal_corners(area, Size::new(4, 4));

    let mut dialog = canvas.window(&Rectangle::new(Point::new(14, 8), Size::new(100, 48)));
    let edge = rounded(dialog.bounding_box());
    dialog.fill_shape(&edge, Off);
    dialog.draw_outline(&edge, On);
    for (row, line) in (0..).zip(FONT.wrap(message, 92)) {
        dialog.draw_text(&centred(line, 12 + 10 * row, On));
    }
    let button = Rectangle::new(Point::new(35, 31), Size::new(30, 13));
    dialog.fill_shape(&rounded(button), On);
    dialog.draw_text(&centred("OK", 40, Off));
}
