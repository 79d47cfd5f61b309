//! The style in other crates' hands, and on targets that are not this driver's.

use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::mono_font::{MonoTextStyle, ascii};
use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_graphics::pixelcolor::Rgb565;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{DecorationColor, Text};
use embedded_layout::layout::linear::LinearLayout;
use embedded_layout::prelude::*;
use embedded_text::TextBox;
use embedded_text::alignment::HorizontalAlignment;
use ks0108::Canvas;
use ks0108::font::{FONT_6X10, FontStyle};

use crate::support::drawing::*;
use crate::support::*;

#[test]
fn embedded_text_wraps_justifies_and_underlines_as_with_a_mono_font() {
    let text =
        "A paragraph that wraps at its words,\tand runs off the bottom of the glass as well.";
    let (area, alignment) = (rectangle(20, 13, 100, 46), HorizontalAlignment::Justified);
    let mut ours = FontStyle::inverse(&FONT_6X10);
    let mut theirs = MonoTextStyle::new(&ascii::FONT_6X10, Off);
    theirs.background_color = Some(On);
    (ours.underline_color, theirs.underline_color) =
        (DecorationColor::TextColor, DecorationColor::TextColor);

    let ((module, mut display), mut expected) = (ready(), blank());
    TextBox::with_alignment(text, area, ours, alignment)
        .draw(&mut display)
        .unwrap();
    TextBox::with_alignment(text, area, theirs, alignment)
        .draw(&mut expected)
        .unwrap();
    display.flush().unwrap();
    assert_ne!(expected, blank());
    assert_shows(&module, &expected);
}

#[test]
fn embedded_layout_places_text_as_with_a_mono_font() {
    macro_rules! centred {
        ($style:expr) => {{
            let [title, value] =
                ["Supply", "12.03 V"].map(|text| Text::new(text, Point::zero(), $style));
            LinearLayout::vertical(Chain::new(title).append(value))
                .with_alignment(horizontal::Right)
                .arrange()
                .align_to(
                    &blank().bounding_box(),
                    horizontal::Center,
                    vertical::Center,
                )
        }};
    }
    let mut expected = blank();
    centred!(MonoTextStyle::new(&ascii::FONT_6X10, On))
        .draw(&mut expected)
        .unwrap();

    let (module, mut display) = ready();
    let placed = centred!(FontStyle::new(&FONT_6X10, On)).into_inner();
    display.draw_text(&placed.object);
    display.draw_text(&placed.parent.object);
    display.flush().unwrap();
    assert_shows(&module, &expected);
}

#[test]
fn a_colour_target_gets_each_pixel_once() {
    let (mut drawn, mut expected) = (MockDisplay::new(), MockDisplay::new());
    let ours = FontStyle::new(&FONT_6X10, Rgb565::RED).with_background(Rgb565::BLUE);
    let mut theirs = MonoTextStyle::new(&ascii::FONT_6X10, Rgb565::RED);
    theirs.background_color = Some(Rgb565::BLUE);
    Text::new("Ag\n0108", Point::new(2, 9), ours)
        .draw(&mut drawn)
        .unwrap();
    Text::new("Ag\n0108", Point::new(2, 9), theirs)
        .draw(&mut expected)
        .unwrap();
    drawn.assert_eq(&expected);
}
