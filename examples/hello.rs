//! Text and a frame on a simulated WG12864A. On a board, only `pins` and `delay` differ.

use embedded_graphics::pixelcolor::BinaryColor::On;
use embedded_graphics::prelude::*;
use embedded_graphics::text::Text;
use ks0108::bus::GpioBus;
use ks0108::font::{FONT_6X10_LATIN1, FontStyle};
use ks0108::{Canvas, Ks0108, Panel, sim};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let module = sim::Module::wg12864a();
    // Two chip select lines and eight data lines.
    let (pins, delay) = (module.pins::<2, 8>(), module.delay());

    let mut display = Ks0108::new(GpioBus::new(pins, delay), Panel::WG12864A);
    display.init()?;
    let style = FontStyle::new(&FONT_6X10_LATIN1, On);
    display.draw_text(&Text::new("Hello, 21.5 °C", Point::new(22, 34), style));
    display.draw_outline(&display.bounding_box(), On);
    display.flush()?;

    println!("{}", module.glass());
    Ok(())
}
