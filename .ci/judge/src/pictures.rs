//! What the programs must show, drawn on a plain glass with none of the driver's fast paths.

#[path = "../../../examples/boards/pico/src/bin/demo/scene.rs"]
mod pico_scene;
#[path = "../../../examples/boards/scenes/mod.rs"]
mod scenes;

use embedded_graphics::image::{Image, ImageRaw};
use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::ascii::{FONT_5X8, FONT_6X10};
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{
    Circle, Line, Polyline, PrimitiveStyle, Rectangle, RoundedRectangle, Triangle,
};
use embedded_graphics::text::{Alignment, Text};
use ks0108::sim::Glass;
use ks0108::{Canvas, Frame};

const PEN: PrimitiveStyle<BinaryColor> = PrimitiveStyle::with_stroke(On, 1);
const FILL: PrimitiveStyle<BinaryColor> = PrimitiveStyle::with_fill(On);
const FONT: MonoTextStyle<BinaryColor> = MonoTextStyle::new(&FONT_6X10, On);
const SMALL: MonoTextStyle<BinaryColor> = MonoTextStyle::new(&FONT_5X8, On);

macro_rules! picture {
    ($($drawable:expr,)*) => {{
        let mut glass = Glass::blank(128, 64);
        $(let Ok(_) = $drawable.draw(&mut glass);)*
        glass
    }};
}

fn rectangle(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

pub fn blank() -> Glass {
    Glass::blank(128, 64)
}

pub fn bench() -> Glass {
    Glass::from_fn(128, 64, |x, y| {
        (1 + (7 * x + 31 * (y / 8)) % 255) >> (y % 8) & 1 != 0
    })
}

pub fn hello() -> Glass {
    picture![Text::new("Reflow profile", Point::new(2, 7), SMALL),]
}

/// The third frame.
pub fn menu() -> Glass {
    let mut glass = blank();
    let Ok(()) = scenes::menu_textbook(&mut glass, 3);
    glass
}

/// The file that was converted, with the spinner's second frame over it.
pub fn splash() -> Glass {
    let file = include_bytes!("../../../examples/boards/uno/src/bin/splash/splash.pbm");
    let rows = ImageRaw::<BinaryColor>::new(&file[file.len() - 1_024..], 128);
    picture![
        Image::new(&rows, Point::zero()),
        rectangle(118, 3, 5, 5).into_styled(PrimitiveStyle::with_fill(Off)),
        Line::new(Point::new(118, 3), Point::new(122, 7)).into_styled(PEN),
    ]
}

pub fn stack(bytes: u64) -> Glass {
    let text = format!("Stack: {bytes}");
    picture![Text::new(&text, Point::new(4, 12), FONT),]
}

/// The second frame.
pub fn gauge() -> Glass {
    picture![
        Text::new("Supply   12.1 V", Point::new(4, 12), FONT),
        Text::new("Load     -0.5 A", Point::new(4, 24), FONT),
    ]
}

/// Column `x` is the last of picture `x`, whose byte `i` is `(x + i) % 251`.
pub fn mega_columns() -> Glass {
    let mut glass = Glass::from_fn(128, 64, |x, y| {
        x < 62 && ((x + y / 8 * 128 + 127) % 251) >> (y % 8) & 1 != 0
    });
    let Ok(_) = Text::new("Mega", Point::new(100, 20), SMALL).draw(&mut glass);
    glass
}

/// The third frame.
pub fn screen() -> Glass {
    let lines =
        "Supply  12.03 V  CV\nLoad     0.84 A  on\nPower   10.15 W max\nHeatsink 41.5 C fan";
    picture![
        rectangle(0, 0, 128, 64).into_styled(PEN),
        Text::new(lines, Point::new(4, 9), FONT),
        rectangle(4, 48, 92, 11).into_styled(PEN),
        rectangle(6, 50, 43, 7).into_styled(FILL),
        Circle::new(Point::new(105, 46), 15).into_styled(PEN),
        Line::new(Point::new(112, 53), Point::new(110, 48)).into_styled(PEN),
    ]
}

/// The third frame.
pub fn printer() -> Glass {
    const ICONS: [[u8; 8]; 3] = [
        [0x1F, 0x3F, 0x7F, 0xFF, 0xFF, 0x7F, 0x3F, 0x1F],
        [0xC0, 0xCA, 0xD5, 0xC0, 0xCA, 0xD5, 0xC0, 0xC0],
        [0x43, 0xE7, 0x66, 0x18, 0x18, 0x66, 0xE7, 0xC2],
    ];
    let text = |text, x, y, font| Text::new(text, Point::new(x, y), font);
    let rest = picture![
        text("210\n\n203", 10, 7, FONT),
        text("60\n\n58", 54, 7, FONT),
        text("100\n\n80", 98, 7, FONT),
        rectangle(0, 30, 128, 11).into_styled(PEN),
        text("X 21", 3, 38, SMALL),
        text("Y 22", 45, 38, SMALL),
        text("Z 23", 87, 38, SMALL),
        rectangle(30, 45, 96, 6).into_styled(PEN),
        rectangle(31, 46, 23, 4).into_styled(FILL),
        text("23", 2, 50, SMALL),
        Text::with_alignment(
            "bracket_v2.gcode",
            Point::new(64, 61),
            FONT,
            Alignment::Center
        ),
    ];
    Glass::from_fn(128, 64, |x, y| match (x % 44, y) {
        (column @ 15..23, 10..18) => ICONS[x / 44][column - 15] >> (y - 10) & 1 != 0,
        _ => rest.is_lit(x, y),
    })
}

/// The third frame.
pub fn player() -> Glass {
    let rounded =
        |area, radius| RoundedRectangle::with_equal_corners(area, Size::new_equal(radius));
    let play = Triangle::new(Point::new(60, 47), Point::new(60, 59), Point::new(70, 53));
    picture![
        rounded(rectangle(0, 0, 128, 28), 5).into_styled(PEN),
        Text::new("Morning Ferry", Point::new(6, 11), FONT),
        Text::new("The Low Tides", Point::new(6, 22), FONT),
        rectangle(4, 36, 120, 1).into_styled(FILL),
        Circle::new(Point::new(29, 33), 7).into_styled(FILL),
        rounded(rectangle(46, 44, 36, 19), 4).into_styled(FILL),
        play.into_styled(PrimitiveStyle::with_fill(Off)),
        Text::new("43", Point::new(4, 57), FONT),
    ]
}

/// The third frame.
pub fn scope() -> Glass {
    let sample = |x: i32| {
        let phase = (x + 15) * 3 % 64;
        Point::new(x, 14 + phase.min(63 - phase) + x * 13 / 8 % 8)
    };
    let trace = Vec::from_iter((0..128).map(sample));
    let rest = picture![
        Text::new("1 V  2 ms  AUTO", Point::new(0, 6), SMALL),
        Polyline::new(&trace).into_styled(PEN),
    ];
    Glass::from_fn(128, 64, |x, y| {
        rest.is_lit(x, y) || (x % 4, y % 16) == (0, 15)
    })
}

/// The third frame. Unlike the others it is drawn by the library, whose tests cover each call.
pub fn every_call() -> Glass {
    let (mut frame, mut glass): (Frame, _) = (Frame::new(), blank());
    let Ok(()) = scenes::every_call(&mut frame, 3);
    let Ok(()) = glass.draw_iter(frame.pixels());
    glass
}

pub fn test_image() -> Glass {
    picture![ks0108::TestImage,]
}

/// The second frame, in which a square is inverted.
pub fn embassy_background() -> Glass {
    let image = test_image();
    let square = rectangle(116, 4, 8, 8);
    Glass::from_fn(128, 64, |x, y| {
        image.is_lit(x, y) != square.contains(Point::new(x as i32, y as i32))
    })
}

/// The fourth frame after `init`.
pub fn pico_demo() -> Glass {
    let mut glass = Glass::blank(128, 64);
    let Ok(()) = pico_scene::draw(&mut glass, 3);
    glass
}

/// The second frame.
pub fn uno_demo() -> Glass {
    picture![
        rectangle(0, 0, 128, 64).into_styled(PEN),
        Text::new("ks0108 on an Uno", Point::new(16, 14), FONT),
        Circle::new(Point::new(14, 28), 21).into_styled(PEN),
        rectangle(8, 50, 112, 4).into_styled(FILL),
    ]
}

pub fn bar() -> Glass {
    picture![rectangle(3, 5, 50, 30).into_styled(FILL),]
}
