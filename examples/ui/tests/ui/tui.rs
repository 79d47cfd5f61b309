//! Ratatui, through mousefood.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use ks0108::dither::{Dithered, Lit};
use ks0108::sim::{Glass, Module};
use ks0108::{Ks0108, Panel};
use mousefood::{EmbeddedBackend, EmbeddedBackendConfig};
use ratatui::Terminal;
use ratatui::style::{Color, Stylize};
use ratatui::widgets::{Block, Paragraph};

use crate::{Outcome, data_writes, text_at_origin};

#[test]
fn a_widget_shows_and_an_update_sends_only_its_cell() -> Outcome {
    let module = Module::wg12864a();
    let bus = module.gpio_bus();

    let mut display = Ks0108::new(bus, Panel::WG12864A);
    let backend = EmbeddedBackend::new(&mut display, EmbeddedBackendConfig::default());
    let mut terminal = Terminal::new(backend)?;

    terminal.draw(|frame| frame.render_widget(Paragraph::new("Boiler: 61 C"), frame.area()))?;
    terminal.backend_mut().display_mut().flush()?;

    assert_eq!(module.glass(), text_at_origin("Boiler: 61 C"));
    module.take_strobes();
    terminal.draw(|frame| frame.render_widget(Paragraph::new("Boiler: 62 C"), frame.area()))?;
    terminal.backend_mut().display_mut().flush()?;
    assert_eq!(module.glass(), text_at_origin("Boiler: 62 C"));
    // A cell is six columns of two pages.
    assert!((1..=12).contains(&data_writes(&module)));
    assert_eq!(module.take_violations(), []);
    Ok(())
}

#[test]
fn a_colour_theme_is_dithered() -> Outcome {
    let module = Module::wg12864a();
    let display = Box::leak(Box::new(Ks0108::new(module.gpio_bus(), Panel::WG12864A)));
    let mut target = Dithered::<_, Rgb888>::new(display, Lit::Light);
    let backend = EmbeddedBackend::new(&mut target, EmbeddedBackendConfig::default());
    let mut terminal = Terminal::new(backend)?;

    let grey = Block::new().bg(Color::Rgb(128, 128, 128));
    terminal.draw(|frame| frame.render_widget(grey, frame.area()))?;
    terminal.backend_mut().display_mut().target_mut().flush()?;

    let cells = Rectangle::new(Point::zero(), Size::new(21 * 6, 6 * 10));
    let chequerboard = Glass::from_fn(128, 64, |x, y| {
        cells.contains(Point::new(x as i32, y as i32)) && (x + y) % 2 == 0
    });
    assert_eq!(module.glass(), chequerboard);
    Ok(())
}
