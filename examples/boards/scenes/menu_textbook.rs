//! The menu by embedded-graphics alone, as its own manual would draw it.

use embedded_graphics::image::{Image, ImageRaw};
use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::ascii::FONT_5X8;
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;

use super::menu_items::{ICON_ROWS, ROWS, TITLE, graph_segment};

/// Clears `target` and draws frame number `t`.
pub fn draw<D: DrawTarget<Color = BinaryColor>>(target: &mut D, t: u8) -> Result<(), D::Error> {
    let text =
        |text, y, color| Text::new(text, Point::new(2, y), MonoTextStyle::new(&FONT_5X8, color));
    let bar = |top, width, height| {
        Rectangle::new(Point::new(0, top), Size::new(width, height))
            .into_styled(PrimitiveStyle::with_fill(On))
    };
    target.clear(Off)?;
    bar(0, 128, 10).draw(target)?;
    text(TITLE, 7, Off).draw(target)?;
    for (index, row) in ROWS.into_iter().enumerate() {
        let baseline = 18 + 9 * index as i32;
        let is_chosen = index == usize::from(t % 4);
        if is_chosen {
            bar(baseline - 7, 106, 9).draw(target)?;
        }
        text(row, baseline, if is_chosen { Off } else { On }).draw(target)?;
    }
    let icon = ImageRaw::<BinaryColor>::new(&ICON_ROWS, 16);
    Image::new(&icon, Point::new(110, 14)).draw(target)?;
    for index in 0..8 {
        graph_segment(index, t)
            .into_styled(PrimitiveStyle::with_stroke(On, 1))
            .draw(target)?;
    }
    Ok(())
}
