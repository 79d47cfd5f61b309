//! A menu with a title, a highlighted row, an icon and a graph, by the calls of `Canvas`.

use core::convert::Infallible;

use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Text;
use ks0108::font::{Font, FontStyle};
use ks0108::{Bitmap, Canvas};

use super::menu_items::{ICON_ROWS, ROWS, TITLE, graph_segment};

const ICON: Bitmap = ks0108::in_flash!(Bitmap::from_rows(&ICON_ROWS, Size::new(16, 16)).unwrap());

/// Clears `canvas` and draws frame number `t`.
pub fn draw(canvas: &mut impl Canvas, font: &Font, t: u8) -> Result<(), Infallible> {
    let text = |text, y, color| Text::new(text, Point::new(2, y), FontStyle::new(font, color));
    canvas.clear(Off)?;
    canvas.fill_solid(&Rectangle::new(Point::zero(), Size::new(128, 10)), On)?;
    canvas.draw_text(&text(TITLE, 7, Off));
    for (index, row) in ROWS.iter().enumerate() {
        let baseline = 18 + 9 * index as i32;
        let is_chosen = index == usize::from(t % 4);
        if is_chosen {
            let highlight = Rectangle::new(Point::new(0, baseline - 7), Size::new(106, 9));
            canvas.fill_solid(&highlight, On)?;
        }
        canvas.draw_text(&text(row, baseline, if is_chosen { Off } else { On }));
    }
    canvas.blit(&ICON, Point::new(110, 14));
    for index in 0..8 {
        canvas.draw_outline(&graph_segment(index, t), On);
    }
    Ok(())
}
