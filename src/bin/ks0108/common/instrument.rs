//! The demo's screen: a bench power supply.

use std::convert::Infallible;

use embedded_graphics::mono_font::ascii::{FONT_4X6, FONT_5X8, FONT_6X10, FONT_9X18_BOLD};
use embedded_graphics::mono_font::{MonoFont, MonoTextStyle};
use embedded_graphics::pixelcolor::BinaryColor::{self, Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Line, Polyline, PrimitiveStyle, Rectangle, RoundedRectangle};
use embedded_graphics::text::{Baseline, Text};
use ks0108::{Bitmap, Canvas};

const BOLT: Bitmap =
    Bitmap::from_pages(&[0xF7, 0xB3, 0xD1, 0xC4, 0xE6, 0xF7], Size::new(6, 7)).unwrap();
const PEN: PrimitiveStyle<BinaryColor> = PrimitiveStyle::with_stroke(On, 1);

fn area(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

fn label(
    canvas: &mut impl Canvas,
    text: &str,
    x: i32,
    y: i32,
    font: &MonoFont,
    color: BinaryColor,
) {
    let style = MonoTextStyle::new(font, color);
    let Ok(_) = Text::with_baseline(text, Point::new(x, y), style, Baseline::Top).draw(canvas);
}

/// Draws the whole screen on a blank canvas.
pub fn draw(canvas: &mut impl Canvas, millivolts: u32) -> Result<(), Infallible> {
    canvas.fill_solid(&area(0, 0, 128, 9), On)?;
    canvas.blit(&BOLT, Point::new(2, 1));
    label(canvas, "BENCH PSU", 11, 1, &FONT_5X8, Off);
    label(canvas, "CH1", 87, 1, &FONT_5X8, Off);
    RoundedRectangle::with_equal_corners(area(106, 1, 20, 7), Size::new(2, 2))
        .into_styled(PrimitiveStyle::with_fill(Off))
        .draw(canvas)?;
    label(canvas, "RUN", 110, 2, &FONT_4X6, On);

    draw_voltage(canvas, millivolts)?;
    label(canvas, "842 mA", 19, 30, &FONT_6X10, On);
    label(canvas, "10146 mW", 7, 41, &FONT_6X10, On);
    draw_plot(canvas)?;

    label(canvas, "LOAD", 2, 56, &FONT_4X6, On);
    area(21, 54, 87, 9).into_styled(PEN).draw(canvas)?;
    for segment in 0..12 {
        canvas.fill_solid(&area(23 + 4 * segment, 56, 3, 5), On)?;
    }
    label(canvas, "56%", 111, 54, &FONT_6X10, On);
    Ok(())
}

/// Replaces the one field that changes.
pub fn draw_voltage(canvas: &mut impl Canvas, millivolts: u32) -> Result<(), Infallible> {
    let mut style = MonoTextStyle::new(&FONT_9X18_BOLD, On);
    style.background_color = Some(Off);
    let text = format!("{:2}.{:02}V", millivolts / 1000, millivolts % 1000 / 10);
    Text::with_baseline(&text, Point::new(1, 11), style, Baseline::Top).draw(canvas)?;
    Ok(())
}

/// The step response of the output.
fn draw_plot(canvas: &mut impl Canvas) -> Result<(), Infallible> {
    Line::new(Point::new(59, 12), Point::new(59, 50))
        .into_styled(PEN)
        .draw(canvas)?;
    Line::new(Point::new(59, 50), Point::new(126, 50))
        .into_styled(PEN)
        .draw(canvas)?;
    let grid =
        (0..5).flat_map(|row| (1..9).map(move |column| Point::new(59 + 8 * column, 12 + 8 * row)));
    canvas.draw_iter(grid.map(|point| Pixel(point, On)))?;
    let trace: Vec<Point> = (0..67)
        .map(|x| {
            let t = f64::from((x - 5).max(0));
            let level = 1.0 - (-t / 17.0).exp() * (t / 3.2).cos();
            Point::new(60 + x, 47 - (21.0 * level).round() as i32)
        })
        .collect();
    Polyline::new(&trace).into_styled(PEN).draw(canvas)
}
