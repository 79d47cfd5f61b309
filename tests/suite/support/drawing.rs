//! Random drawing, done once on the driver and once, pixel by pixel, on an oracle.

use std::convert::Infallible;

use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::ascii::FONT_6X10;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;
use fastrand::Rng;
use ks0108::sim::Glass;
use ks0108::{Bitmap, Canvas, Rotation};

pub trait Target: DrawTarget<Color = BinaryColor, Error = Infallible> {}
impl<T: DrawTarget<Color = BinaryColor, Error = Infallible>> Target for T {}

pub fn rectangle(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

pub fn paint(picture: &Glass, target: &mut impl Target) {
    let area = picture.bounding_box();
    let colors = area
        .points()
        .map(|p| picture.is_lit(p.x as usize, p.y as usize).into());
    let Ok(()) = target.fill_contiguous(&area, colors);
}

/// What embedded-graphics can draw on any target.
#[derive(Clone, Debug)]
pub enum Shape {
    Pixel(Point, BinaryColor),
    Line(Line, BinaryColor),
    Solid(Rectangle, BinaryColor),
    Circle(Circle, PrimitiveStyle<BinaryColor>),
    Text(Point, BinaryColor, bool),
    Colors(Rectangle, Vec<BinaryColor>),
    Clear(BinaryColor),
}

fn random_point(rng: &mut Rng, size: Size) -> Point {
    Point::new(
        rng.i32(-20..size.width as i32 + 5),
        rng.i32(-20..size.height as i32 + 5),
    )
}

fn random_area(rng: &mut Rng, size: Size) -> Rectangle {
    let most = [3, 20, 150][rng.usize(..3)];
    Rectangle::new(
        random_point(rng, size),
        Size::new(rng.u32(..most), rng.u32(..most)),
    )
}

impl Shape {
    pub fn random(rng: &mut Rng, size: Size) -> Self {
        let (at, area, color) = (
            random_point(rng, size),
            random_area(rng, size),
            rng.bool().into(),
        );
        match rng.u8(..25) {
            0..4 => Self::Pixel(at, color),
            4..8 => Self::Line(Line::new(at, area.top_left), color),
            8..13 => Self::Solid(area, color),
            13..15 => Self::Circle(
                Circle::new(at, rng.u32(..60)),
                PrimitiveStyle::with_fill(color),
            ),
            15..17 => Self::Circle(
                Circle::new(at, rng.u32(..60)),
                PrimitiveStyle::with_stroke(color, 2),
            ),
            17..20 => Self::Text(at, color, rng.bool()),
            20..24 => {
                // Sometimes short, sometimes too long.
                let count = rng.u32(..=area.size.width * area.size.height * 2);
                Self::Colors(area, (0..count).map(|_| rng.bool().into()).collect())
            }
            _ => Self::Clear(color),
        }
    }

    pub fn draw(&self, target: &mut impl Target) {
        let Ok(()) = match self {
            Self::Pixel(at, color) => Pixel(*at, *color).draw(target),
            Self::Line(line, color) => line
                .into_styled(PrimitiveStyle::with_stroke(*color, 1))
                .draw(target),
            Self::Solid(area, color) => target.fill_solid(area, *color),
            Self::Circle(circle, style) => circle.into_styled(*style).draw(target),
            Self::Text(at, color, opaque) => {
                let mut style = MonoTextStyle::new(&FONT_6X10, *color);
                style.background_color = opaque.then(|| color.invert());
                Text::new("Ag 0108", *at, style).draw(target).map(drop)
            }
            Self::Colors(area, colors) => target.fill_contiguous(area, colors.iter().copied()),
            Self::Clear(color) => target.clear(*color),
        };
    }
}

/// Everything that a `Canvas` can do.
#[derive(Clone, Debug)]
pub enum Stroke {
    Plain(Shape),
    Xor(Shape),
    Invert(Rectangle),
    Blit {
        area: Rectangle,
        bytes: Vec<u8>,
        order: ByteOrder,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ByteOrder {
    Pages,
    Rows,
    Xbm,
}

struct Flipping<'a>(&'a mut Glass);

impl OriginDimensions for Flipping<'_> {
    fn size(&self) -> Size {
        self.0.size()
    }
}

impl DrawTarget for Flipping<'_> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        pixels.into_iter().try_for_each(|Pixel(at, color)| {
            let lit = self.0.is_lit(at.x as usize, at.y as usize);
            Pixel(at, BinaryColor::from(lit != color.is_on())).draw(self.0)
        })
    }
}

impl Stroke {
    pub fn random(rng: &mut Rng, size: Size) -> Self {
        let area = random_area(rng, size);
        let Size { width, height } = area.size;
        match rng.u8(..10) {
            0..6 => Self::Plain(Shape::random(rng, size)),
            6 => Self::Xor(Shape::random(rng, size)),
            7 => Self::Invert(area),
            kind => {
                let order = match kind {
                    8 => ByteOrder::Pages,
                    _ => [ByteOrder::Rows, ByteOrder::Xbm][rng.usize(..2)],
                };
                let count = if order == ByteOrder::Pages {
                    width * height.div_ceil(8)
                } else {
                    height * width.div_ceil(8)
                };
                Self::Blit {
                    area,
                    bytes: (0..count).map(|_| rng.u8(..)).collect(),
                    order,
                }
            }
        }
    }

    pub fn draw(&self, canvas: &mut impl Canvas) {
        match self {
            Self::Plain(shape) => shape.draw(canvas),
            Self::Xor(shape) => shape.draw(&mut canvas.xor()),
            Self::Invert(area) => canvas.invert_rectangle(area),
            Self::Blit { area, bytes, order } => {
                let from = match order {
                    ByteOrder::Pages => Bitmap::from_pages,
                    ByteOrder::Rows => Bitmap::from_rows,
                    ByteOrder::Xbm => Bitmap::from_xbm,
                };
                canvas.blit(&from(bytes, area.size).unwrap(), area.top_left);
            }
        }
    }

    pub fn expect(&self, oracle: &mut Glass) {
        match self {
            Self::Plain(shape) => shape.draw(oracle),
            Self::Xor(shape) => shape.draw(&mut Flipping(oracle)),
            Self::Invert(area) => Shape::Solid(*area, BinaryColor::On).draw(&mut Flipping(oracle)),
            Self::Blit { area, bytes, order } => {
                let width = area.size.width as usize;
                let colors = area.points().map(|point| {
                    let (x, y) = (
                        (point.x - area.top_left.x) as usize,
                        (point.y - area.top_left.y) as usize,
                    );
                    let (index, bit) = match order {
                        ByteOrder::Pages => (y / 8 * width + x, y % 8),
                        ByteOrder::Rows => (y * width.div_ceil(8) + x / 8, 7 - x % 8),
                        ByteOrder::Xbm => (y * width.div_ceil(8) + x / 8, x % 8),
                    };
                    BinaryColor::from(bytes[index] >> bit & 1 != 0)
                });
                Shape::Colors(*area, colors.collect()).draw(oracle);
            }
        }
    }
}

pub const ROTATIONS: [Rotation; 4] = [
    Rotation::Deg0,
    Rotation::Deg90,
    Rotation::Deg180,
    Rotation::Deg270,
];

/// What the glass shows of a drawn picture: mirrored, then turned clockwise a quarter at a time.
pub fn oriented(picture: &Glass, rotation: Rotation, mirrored: bool) -> Glass {
    let (width, height) = (picture.width(), picture.height());
    let start = Glass::from_fn(width, height, |x, y| {
        picture.is_lit(if mirrored { width - 1 - x } else { x }, y)
    });
    let turns = ROTATIONS
        .iter()
        .position(|other| *other == rotation)
        .unwrap();
    (0..turns).fold(start, |old, _| {
        Glass::from_fn(old.height(), old.width(), |x, y| {
            old.is_lit(y, old.height() - 1 - x)
        })
    })
}

pub fn scrolled(picture: &Glass, rows: i32) -> Glass {
    Glass::from_fn(picture.width(), picture.height(), |x, y| {
        usize::try_from(y as i64 + i64::from(rows)).is_ok_and(|y| picture.is_lit(x, y))
    })
}

pub fn negative(picture: &Glass) -> Glass {
    Glass::from_fn(picture.width(), picture.height(), |x, y| {
        !picture.is_lit(x, y)
    })
}
