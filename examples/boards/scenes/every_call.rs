//! The worst case: every drawing call, with all its arguments hidden from the optimiser.

use core::convert::Infallible;
use core::hint::black_box as hide;

use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{
    Circle, Ellipse, Line, Polyline, Rectangle, RoundedRectangle, Triangle,
};
use embedded_graphics::text::Text;
use ks0108::font::{FONT_6X10, Font, FontStyle};
use ks0108::{Bitmap, Canvas, in_flash};

use super::menu_items::ICON_ROWS;

const FONT: Font = in_flash!(FONT_6X10);
const ICON: Bitmap = in_flash!(Bitmap::from_rows(&ICON_ROWS, Size::new(16, 16)).unwrap());

fn at(x: i32, y: i32) -> Point {
    hide(Point::new(x, y))
}

fn area(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    hide(Rectangle::new(Point::new(x, y), Size::new(width, height)))
}

/// Clears `canvas` and draws frame number `t`.
pub fn draw(canvas: &mut impl Canvas, t: u8) -> Result<(), Infallible> {
    canvas.clear(hide(Off))?;
    outlines(canvas);
    fills(canvas);
    text_and_bitmaps(&mut canvas.window(&area(0, 40, 128, 24)));
    canvas.invert_rectangle(&area(0, 40, 20 + u32::from(t), 10));
    canvas.xor().fill_solid(&area(100, 4, 28, 4), hide(On))?;
    canvas.fill_solid(&area(108, 12, 18, 3), hide(On))?;
    let stripes = (0..90u8).map(|index| (index % 2 == 0).into());
    canvas.fill_contiguous(&area(108, 18, 18, 5), stripes)?;
    canvas.draw_iter([Pixel(at(110, 28), hide(On))])?;
    canvas.draw_if_visible(&Dot(at(114, 28)));
    hide(canvas.pixel(at(3, 3)));
    hide(canvas.is_visible(&area(3, 3, 5, 5)));
    hide(canvas.pixels().next());
    Ok(())
}

fn outlines(canvas: &mut impl Canvas) {
    let (color, size) = (hide(On), hide(Size::new(6, 4)));
    canvas.draw_outline(&area(0, 0, 16, 16), color);
    canvas.draw_outline(
        &RoundedRectangle::with_equal_corners(area(18, 0, 16, 16), size),
        color,
    );
    canvas.draw_outline(&Circle::new(at(36, 0), hide(16)), color);
    canvas.draw_outline(&Ellipse::new(at(54, 2), size * 3), color);
    canvas.draw_outline(&Triangle::new(at(82, 0), at(74, 15), at(90, 12)), color);
    canvas.draw_outline(&Line::new(at(92, 0), at(104, 15)), color);
    canvas.draw_outline(
        &Polyline::new(hide(&[at(92, 35), at(98, 20), at(104, 30)])),
        color,
    );
}

fn fills(canvas: &mut impl Canvas) {
    let (color, size) = (hide(On), hide(Size::new(6, 4)));
    canvas.fill_shape(&area(0, 20, 16, 16), color);
    canvas.fill_shape(
        &RoundedRectangle::with_equal_corners(area(18, 20, 16, 16), size),
        color,
    );
    canvas.fill_shape(&Circle::new(at(36, 20), hide(16)), color);
    canvas.fill_shape(&Ellipse::new(at(54, 22), size * 3), color);
    canvas.fill_shape(&Triangle::new(at(82, 20), at(74, 35), at(90, 32)), color);
}

fn text_and_bitmaps(canvas: &mut impl Canvas) {
    let font = hide(&FONT);
    for (row, line) in (0..).zip(font.wrap(hide("Every call in one program"), hide(84))) {
        let style = FontStyle::new(font, On);
        canvas.draw_text(&hide(Text::new(line, Point::new(1, 7 + 11 * row), style)));
    }
    canvas.blit(hide(&ICON), at(90, 4));
    canvas.blit_transparent(hide(&ICON), at(108, 4), hide(On));
}

/// The least that `draw_if_visible` takes, so that only its own cost counts.
struct Dot(Point);

impl Dimensions for Dot {
    fn bounding_box(&self) -> Rectangle {
        Rectangle::new(self.0, Size::new(1, 1))
    }
}

impl Drawable for Dot {
    type Color = embedded_graphics::pixelcolor::BinaryColor;
    type Output = ();

    fn draw<D: DrawTarget<Color = Self::Color>>(&self, target: &mut D) -> Result<(), D::Error> {
        Pixel(self.0, On).draw(target)
    }
}
