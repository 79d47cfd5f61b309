//! What the programs must show, drawn on a plain glass with none of the driver's fast paths.

#[path = "../../../examples/boards/pico/src/bin/demo/scene.rs"]
mod pico_scene;
#[path = "../../../examples/boards/scenes/menu_textbook.rs"]
mod textbook_menu;

use embedded_graphics::image::{Image, ImageRaw};
use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::ascii::{FONT_5X8, FONT_6X10};
use embedded_graphics::pixelcolor::BinaryColor::{self, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;
use ks0108::sim::Glass;

const PEN: PrimitiveStyle<BinaryColor> = PrimitiveStyle::with_stroke(On, 1);
const FILL: PrimitiveStyle<BinaryColor> = PrimitiveStyle::with_fill(On);
const FONT: MonoTextStyle<BinaryColor> = MonoTextStyle::new(&FONT_6X10, On);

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
    let font = MonoTextStyle::new(&FONT_5X8, On);
    picture![Text::new("Reflow profile", Point::new(2, 7), font),]
}

/// The third frame.
pub fn menu() -> Glass {
    let mut glass = blank();
    let Ok(()) = textbook_menu::draw(&mut glass, 3);
    glass
}

/// The file that was converted, with the spinner's second frame over it.
pub fn splash() -> Glass {
    let file = include_bytes!("../../../examples/boards/uno/src/bin/splash/splash.pbm");
    let rows = ImageRaw::<BinaryColor>::new(&file[file.len() - 1_024..], 128);
    picture![
        Image::new(&rows, Point::zero()),
        rectangle(118, 3, 5, 5).into_styled(PrimitiveStyle::with_fill(BinaryColor::Off)),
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
    let font = MonoTextStyle::new(&FONT_5X8, On);
    let Ok(_) = Text::new("Mega", Point::new(100, 20), font).draw(&mut glass);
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
