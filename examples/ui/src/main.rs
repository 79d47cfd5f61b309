//! Shows the simulated glass in embedded-graphics-simulator's window.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics_simulator::{
    BinaryColorTheme, OutputSettingsBuilder, SimulatorDisplay, Window,
};
use ks0108::{Ks0108, Panel, TestImage, sim};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let module = sim::Module::wg12864a();
    let mut display = Ks0108::new(module.gpio_bus(), Panel::WG12864A);
    display.init()?;
    TestImage.draw(&mut display)?;
    display.flush()?;

    let glass = module.glass();
    let mut screen = SimulatorDisplay::<BinaryColor>::new(glass.size());
    let area = glass.bounding_box();
    let is_lit = |p: Point| glass.is_lit(p.x as usize, p.y as usize).into();
    screen.fill_contiguous(&area, area.points().map(is_lit))?;

    let look = OutputSettingsBuilder::new()
        .theme(BinaryColorTheme::LcdGreen)
        .build();
    Window::new("WG12864A", &look).show_static(&screen);
    Ok(())
}
