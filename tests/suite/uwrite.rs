//! `ufmt`'s `uwrite!`, which must show what `write!` shows.

use std::fmt::Write;

use embedded_graphics::mono_font::ascii;
use ks0108::character::{self, Hd44780, Hd44780Direct};
use ks0108::sim::{Failure, Glass, Module};
use ks0108::{Console, Error, Ks0108, Panel, font};
use ufmt::{uWrite, uwrite};

/// The mark and the escape sequence each span two pieces of the format.
fn reading<W: uWrite>(out: &mut W) -> Result<(), W::Error> {
    uwrite!(out, "Cafe{}\n\x1B[{}m{}\tC", '\u{301}', 31u8, -180i16)
}

fn rows(module: &Module<ks0108::sim::Character>) -> Vec<String> {
    let rows = module.text().into_iter();
    rows.map(|row| row.trim_end().into()).collect()
}

#[test]
fn the_buffered_driver_joins_marks_and_drops_escapes_across_pieces() {
    let module = Module::wh2004a();
    let panel = character::Panel::WH2004A;
    let mut lcd = Hd44780::new(module.gpio_bus::<4>(), panel);
    let Ok(()) = reading(&mut lcd);
    lcd.flush().unwrap();
    assert_eq!(rows(&module), ["Cafe", "-180 C", "", ""]);
}

#[test]
fn the_direct_driver_writes_at_once_and_gives_the_bus_s_error() {
    let module = Module::wh2004a();
    let mut lcd = Hd44780Direct::new(module.gpio_bus::<4>(), character::Panel::WH2004A);
    lcd.init().unwrap();
    uwrite!(lcd, "{}\n{}°\u{E003}", "Oven", 180u8).unwrap();
    assert_eq!(rows(&module), ["Oven", "180?③", "", ""]);

    module.fail_operation(0, Failure::BeforeEffect);
    assert!(matches!(uwrite!(lcd, "{}", 1u8), Err(Error::Bus(_))));
}

#[test]
fn a_console_shows_the_same_as_by_write_in_either_kind_of_font() {
    macro_rules! glass_after {
        ($new:path, $font:expr, $write:expr) => {{
            let module = Module::wg12864a();
            let mut console = $new(Ks0108::new(module.gpio_bus(), Panel::WG12864A), &$font);
            $write(&mut console).unwrap();
            console.display_mut().flush().unwrap();
            module.glass()
        }};
    }
    let by_write = |out: &mut dyn Write| write!(out, "Cafe\n-180\tC");
    let expected = glass_after!(Console::new, ascii::FONT_5X8, by_write);
    assert_ne!(expected, Glass::blank(128, 64));
    let mono = glass_after!(Console::new, ascii::FONT_5X8, reading);
    let paged = glass_after!(Console::with_font, font::FONT_5X8, reading);
    assert_eq!((&mono, &paged), (&expected, &expected));
}
