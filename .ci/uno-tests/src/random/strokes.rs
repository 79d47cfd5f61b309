//! One random drawing call, on a canvas or in a window of it.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{
    Circle, CornerRadii, Ellipse, Line, Polyline, Rectangle, RoundedRectangle, Triangle,
};
use embedded_graphics::text::{Alignment, Baseline, Text};
use ks0108::Canvas;
use ks0108::bounds::{Fillable, Outline};
use ks0108::font::FontStyle;

use super::dice::Dice;
use super::{Strokes, assets};

/// Fills, pixels, xor, inversion and outlines.
pub struct Shapes;

/// The shapes that are drawn a row at a time, filled and in outline.
pub struct Curves;

/// Text and bitmaps. A frame of 1 KB leaves no RAM for `EVERY_ASSET`, only for a few in flash.
pub struct Pictures<const EVERY_ASSET: bool>;

/// Draws directly, in a window, or in a window of a window.
#[inline(never)]
pub fn draw<S: Strokes>(canvas: &mut impl Canvas, dice: &mut Dice) {
    if dice.below(3) > 0 {
        return S::draw(canvas, dice);
    }
    let mut window = canvas.window(&dice.rectangle(canvas.size()));
    if dice.below(3) > 0 {
        S::draw(&mut window, dice);
    } else {
        S::draw(&mut window.window(&dice.rectangle(window.size())), dice);
    }
}

impl Strokes for Shapes {
    #[inline(never)]
    fn draw(canvas: &mut impl Canvas, dice: &mut Dice) {
        let size = canvas.size();
        let (area, color) = (dice.rectangle(size), dice.color());
        match dice.below(10) {
            0..3 => fill(canvas, &area, color, dice),
            3 | 4 => fill(&mut canvas.xor(), &area, color, dice),
            5 => canvas.invert_rectangle(&area),
            6 => canvas.draw_outline(&area, color),
            7 => canvas.draw_outline(&Line::new(area.top_left, dice.point(size)), color),
            8 => canvas.draw_outline(&circle(area.top_left, dice), color),
            _ => {
                let corners = [area.top_left, dice.point(size), dice.point(size)];
                canvas.draw_outline(&Polyline::new(&corners), color);
            }
        }
    }
}

impl Strokes for Curves {
    #[inline(never)]
    fn draw(canvas: &mut impl Canvas, dice: &mut Dice) {
        let at = dice.point(canvas.size());
        match dice.below(8) {
            0 => canvas.fill_shape(&dice.rectangle(canvas.size()), dice.color()),
            1 => canvas.fill_shape(&circle(at, dice), dice.color()),
            2 | 3 => either(canvas, &Ellipse::new(at, size(dice, 255)), dice),
            4 | 5 => {
                let corners = CornerRadii {
                    top_left: size(dice, 127),
                    top_right: size(dice, 127),
                    bottom_right: size(dice, 127),
                    bottom_left: size(dice, 127),
                };
                let area = Rectangle::new(at, size(dice, 255) * u32::from(1 + dice.below(2)));
                either(canvas, &RoundedRectangle::new(area, corners), dice);
            }
            _ => either(
                canvas,
                &Triangle::new(at, near(at, dice), near(at, dice)),
                dice,
            ),
        }
    }
}

fn either(canvas: &mut impl Canvas, shape: &(impl Fillable + Outline), dice: &mut Dice) {
    match dice.flip() {
        true => canvas.fill_shape(shape, dice.color()),
        false => canvas.draw_outline(shape, dice.color()),
    }
}

/// Mostly small. Now and then a side reaches up to `most`.
#[inline(never)]
fn size(dice: &mut Dice, most: u8) -> Size {
    let end = if dice.below(6) == 0 { most } else { most / 6 };
    Size::new(dice.below(end).into(), dice.below(end).into())
}

/// Mostly close to `point`. Now and then it is up to 8,192 pixels away.
#[inline(never)]
fn near(point: Point, dice: &mut Dice) -> Point {
    let shift = if dice.below(6) == 0 { 0 } else { 8 };
    let mut moved = |from: i32| from.saturating_add((i32::from(dice.byte() as i8) << 6) >> shift);
    Point::new(moved(point.x), moved(point.y))
}

/// Now and then it is so large that its squared radius needs 28 bits, and its top is on the canvas.
fn circle(mut corner: Point, dice: &mut Dice) -> Circle {
    let diameter = match dice.below(6) {
        0 => u32::from(dice.byte()) << 7,
        1 => u32::from(dice.byte()) << 1,
        _ => return Circle::new(corner, dice.below(50).into()),
    };
    corner.x = corner.x.saturating_sub_unsigned(diameter / 2);
    Circle::new(corner, diameter)
}

#[inline(never)]
fn fill(
    target: &mut impl DrawTarget<Color = BinaryColor>,
    area: &Rectangle,
    color: BinaryColor,
    dice: &mut Dice,
) {
    let (size, count) = (target.bounding_box().size, u16::from(dice.byte()));
    // The target may pull any number of colours, which must not move the dice.
    let mut own = Dice::new(dice.byte());
    let outcome = match dice.below(3) {
        0 => target.fill_solid(area, color),
        1 => target.fill_contiguous(area, (0..3 * count).map(|_| own.flip().into())),
        _ => target.draw_iter((0..count / 8).map(|_| Pixel(own.point(size), own.color()))),
    };
    assert!(outcome.is_ok());
}

impl<const EVERY_ASSET: bool> Strokes for Pictures<EVERY_ASSET> {
    #[inline(never)]
    fn draw(canvas: &mut impl Canvas, dice: &mut Dice) {
        let mut at = dice.point(canvas.size());
        if dice.below(3) == 0 {
            let bitmap = if EVERY_ASSET && dice.flip() {
                assets::bitmap_in_ram(dice)
            } else {
                assets::bitmap_in_flash(dice)
            };
            at.x = at.x.saturating_sub_unsigned(bitmap.size().width / 2);
            return match dice.flip() {
                true => canvas.blit(&bitmap, at),
                false => canvas.blit_transparent(&bitmap, at, dice.color()),
            };
        }
        let font = if EVERY_ASSET {
            assets::any_font(dice)
        } else {
            &assets::ONE_FONT
        };
        let mut style = FontStyle::new(font, dice.color());
        style.background_color = dice.flip().then(|| dice.color());
        let mut string = *dice.pick(&["jif", "Rg 45 °C", "fj\nié\u{10041}j"]);
        if EVERY_ASSET && dice.flip() {
            let mut lines = font.wrap(string, dice.below(40).into());
            string = lines.nth(dice.below(3).into()).unwrap_or(string);
        }
        let mut text = Text::new(string, at, style);
        text.text_style.alignment =
            *dice.pick(&[Alignment::Left, Alignment::Center, Alignment::Right]);
        text.text_style.baseline =
            *dice.pick(&[Baseline::Top, Baseline::Alphabetic, Baseline::Bottom]);
        let pen = canvas.draw_text(&text);
        canvas.invert_rectangle(&Rectangle::new(pen, Size::new(2, 2)));
    }
}
