//! embedded-menu.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_menu::Menu;
use embedded_menu::interaction::{Action, Interaction, Navigation};
use ks0108::sim::{Glass, Module};
use ks0108::{Frame, Ks0108, Panel};

use crate::{Outcome, data_writes};

#[test]
fn a_menu_follows_its_buttons_and_wants_a_diffed_frame() -> Outcome {
    let module = Module::wg12864a();
    let bus = module.gpio_bus();
    let buttons = [
        Interaction::Navigation(Navigation::Next),
        Interaction::Action(Action::Select),
    ];

    let mut display = Ks0108::with_frame(bus, Panel::WG12864A, Frame::diffed());
    let mut menu = Menu::build("Settings")
        .add_item("Backlight", true, |_| ())
        .add_item("Beep", false, |_| ())
        .build();
    for button in buttons {
        menu.interact(button);
        menu.update(&display);
        display.clear(BinaryColor::Off)?;
        menu.draw(&mut display)?;
        display.flush()?;
    }

    let mut expected = Glass::blank(128, 64);
    menu.draw(&mut expected)?;
    assert_eq!(module.glass(), expected);
    assert_eq!(module.take_violations(), []);
    insta::assert_snapshot!("beep_ticked", module.glass());

    let tracked_module = Module::wg12864a();
    let mut tracked = Ks0108::new(tracked_module.gpio_bus(), Panel::WG12864A);
    let mut redraw = || -> Result<_, Box<dyn std::error::Error>> {
        display.clear(BinaryColor::Off)?;
        tracked.clear(BinaryColor::Off)?;
        menu.draw(&mut display)?;
        menu.draw(&mut tracked)?;
        display.flush()?;
        tracked.flush()?;
        Ok([&module, &tracked_module].map(data_writes))
    };
    redraw()?;
    let [diffed_writes, tracked_writes] = redraw()?;
    assert_eq!(diffed_writes, 0);
    assert!(tracked_writes > 100, "{tracked_writes}");
    Ok(())
}
