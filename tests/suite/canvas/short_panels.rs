//! Drawing on a glass that shows fewer than 64 rows.

use std::fmt::Write;

use embedded_graphics::mono_font::{MonoTextStyle, ascii};
use embedded_graphics::pixelcolor::BinaryColor::On;
use embedded_graphics::text::{Baseline, Text};
use ks0108::sim::Module;
use ks0108::{ConfigError, Console, TestImage, font};

use super::windows::Anything;
use super::*;

fn short(height: u16) -> (Panel, Lcd) {
    let module = Module::wg12864a().with_height(height.into());
    (Panel::WG12864A.with_height(height).unwrap(), module)
}

#[test]
fn a_height_is_1_to_64_on_a_single_row_of_chips() {
    assert_eq!(Panel::WG12864A.with_height(64), Ok(Panel::WG12864A));
    for height in [0, 65, u16::MAX] {
        assert_eq!(
            Panel::WG12864A.with_height(height),
            Err(ConfigError::Height)
        );
    }
    let stacked = Panel::ACTIVE_LOW_256X64.stacked();
    assert_eq!(stacked.with_height(32), Err(ConfigError::Height));
}

#[test]
fn every_view_and_frame_fills_the_glass() {
    for height in [32, 21, 1] {
        let (panel, module) = short(height);
        check_every_view_and_frame::<Anything, 2>(panel, &module);
    }
}

#[test]
fn scrolling_moves_the_picture_within_the_glass() {
    let rng = &mut Rng::with_seed(1);
    for (height, rotation) in [32, 21].into_iter().flat_map(|h| ROTATIONS.map(|r| (h, r))) {
        let (panel, module) = short(height);
        let mut display = Ks0108::new(module.gpio_bus(), panel);
        display.set_rotation(rotation);
        for _ in 0..12 {
            let (picture, rows) = (noise(display.size(), rng.u64(..)), rng.i32(-40..40));
            paint(&picture, &mut display);
            display.scroll(rows);
            display.flush().unwrap();
            assert_shows(
                &module,
                &oriented(&scrolled(&picture, rows), rotation, false),
            );
        }
    }
}

#[test]
fn a_console_shows_its_newest_lines() {
    let (panel, module) = short(32);
    let mut console = Console::with_font(Ks0108::new(module.gpio_bus(), panel), &font::FONT_5X8);
    for line in 1..=11 {
        writeln!(console, "line {line}").unwrap();
        console.display_mut().flush().unwrap();
    }
    let (mut expected, style) = (
        Glass::blank(128, 32),
        MonoTextStyle::new(&ascii::FONT_5X8, On),
    );
    let lines = "line 8\nline 9\nline 10\nline 11";
    let Ok(_) = Text::with_baseline(lines, Point::zero(), style, Baseline::Top).draw(&mut expected);
    assert_shows(&module, &expected);
}

#[test]
fn the_test_image_keeps_its_teeth_on_32_rows() {
    let mut glass = Glass::blank(128, 32);
    TestImage.draw(&mut glass).unwrap();
    for x in 1..127 {
        assert!((21..31).all(|y| glass.is_lit(x, y) == (y == 22 + x % 8)));
    }
}
