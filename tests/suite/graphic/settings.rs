//! The display's getters, and the ways in which users naturally call it.

use core::fmt::Write;

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::BinaryColor::On;
use embedded_graphics::{prelude::*, text::Text};
use ks0108::bus::{Bus, PinError, Wiring};
use ks0108::character::{self, Hd44780};
use ks0108::sim::{HalError, Module};
use ks0108::*;

use crate::support::*;

#[test]
fn what_was_set_can_be_read_back() {
    let (_, display) = ready();
    let mut display = display.with_timing(Timing::WORST_CASE);
    let flags = |d: &Display| [d.is_mirrored(), d.is_inverted(), d.is_display_on()];
    assert_eq!(flags(&display), [false, false, true]);
    display.scroll(5);
    display.set_rotation(Rotation::Deg90);
    display.set_mirrored(true);
    display.set_inverted(true);
    display.set_display_on(false).unwrap();
    assert_eq!(flags(&display), [true, true, false]);
    assert_eq!(display.rotation(), Rotation::Deg90);
    assert_eq!(display.start_line().get(), 5);
    assert_eq!(display.timing(), Timing::WORST_CASE);
    assert_eq!(display.bus().select_lines(), 4);
}

#[test]
fn flush_with_takes_any_drawing_closure() {
    let (module, mut display) = ready();
    let text = Text::new("Hi", Point::new(3, 9), MonoTextStyle::new(&FONT_6X10, On));
    let mut expected = blank();
    text.draw(&mut expected).unwrap();
    display.flush_with(|c| text.draw(c)).unwrap();
    assert_shows(&module, &expected);

    display.flush_with(|_| Ok(())).unwrap();
    let with_question_mark = display.flush_with(|c| {
        text.draw(c)?;
        Ok(())
    });
    with_question_mark.unwrap();
    block_on(display.flush_with_async(|c| c.invert_rectangle(&c.bounding_box()))).unwrap();
    assert_shows(&module, &drawing::negative(&expected));
    let _compiles = || display.flush_with(|_| unreachable!());
}

#[test]
fn a_generic_helper_needs_one_bound() {
    fn show<B: Bus, F: WholeBuffer>(display: &mut Ks0108<B, F>) -> Result<(), Error<B::Error>> {
        display.clear(On)?;
        display.scroll(0);
        display.flush()
    }
    let (module, mut display) = ready();
    show(&mut display).unwrap();
    assert_shows(&module, &drawing::negative(&blank()));
}

#[test]
fn a_question_mark_follows_write_in_a_function_that_returns_our_error() {
    struct Failing;
    impl core::fmt::Display for Failing {
        fn fmt(&self, _: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
            Err(core::fmt::Error)
        }
    }
    let module = Module::wh2004a();
    let mut lcd = Hd44780::new(module.gpio_bus::<4>(), character::Panel::WH2004A);
    let mut show = |value: &dyn core::fmt::Display| -> Result<(), Error<PinError<HalError>>> {
        write!(lcd, "{value} V")?;
        lcd.flush()
    };
    assert_eq!(show(&12), Ok(()));
    assert_eq!(module.text()[0].trim_end(), "12 V");
    assert_eq!(show(&Failing), Err(Error::Format));
}
