//! insta.

use embedded_graphics::prelude::*;
use ks0108::{Ks0108, Panel, TestImage, sim};

#[test]
fn the_start_screen_is_unchanged() {
    let module = sim::Module::wg12864a();
    let mut display = Ks0108::new(module.gpio_bus(), Panel::WG12864A);
    TestImage.draw(&mut display).unwrap();
    display.flush().unwrap();

    insta::assert_snapshot!("start_screen", module.glass());
    assert_eq!(module.take_violations(), []);
}
