use embedded_graphics::{pixelcolor::BinaryColor::On, prelude::*, primitives::*, text::Text};
use ks0108::Canvas;
use ks0108::font::{FONT_6X10, Font, FontStyle};

const FONT: Font = ks0108::in_flash!(FONT_6X10);
const ROWS: usize = 5;

pub fn draw(canvas: &mut impl Canvas, items: &[&str], selected: usize) {
    let first = (selected + 1).saturating_sub(ROWS);
    for (row, item) in items.iter().skip(first).take(ROWS).enumerate() {
        let area = Rectangle::new(Point::new(0, 2 + 12 * row as i32), Size::new(121, 12));
        let baseline = area.top_left + Point::new(3, 8);
        canvas.draw_text(&Text::new(item, baseline, FontStyle::new(&FONT, On)));
        if first + row == selected {
            canvas.invert_rectangle(&area);
        }
    }

    let count = items.len().max(ROWS);
    let (top, height) = (
        (64 * first / count) as i32,
        (64 * ROWS).div_ceil(count) as u32,
    );
    canvas.draw_outline(&Rectangle::new(Point::new(124, 0), Size::new(4, 64)), On);
    canvas.fill_shape(
        &Rectangle::new(Point::new(124, top), Size::new(4, height)),
        On,
    );
}
