//! Drawing speed beside the `ssd1306` crate's buffered mode, which has the same page layout.
//!
//! Colour or content alternates between iterations, so that bytes really change.

use std::hint::black_box;

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, criterion_group, criterion_main};
use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_graphics::image::{Image, ImageRaw};
use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::ascii::FONT_6X10;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;
use ks0108::font::{self, FontStyle};
use ks0108::{Bitmap, Canvas, Frame, Tracked};
use ssd1306::Ssd1306;
use ssd1306::prelude::{DisplayRotation, DisplaySize128x64};

struct NoInterface;

impl WriteOnlyDataCommand for NoInterface {
    fn send_commands(&mut self, _: DataFormat<'_>) -> Result<(), DisplayError> {
        Ok(())
    }

    fn send_data(&mut self, _: DataFormat<'_>) -> Result<(), DisplayError> {
        Ok(())
    }
}

fn alternate<T>(
    group: &mut BenchmarkGroup<WallTime>,
    name: &str,
    mut target: T,
    draw: impl Fn(&mut T, BinaryColor),
) {
    let mut color = BinaryColor::Off;
    group.bench_function(name, |b| {
        b.iter(|| {
            color = color.invert();
            draw(black_box(&mut target), black_box(color));
        });
    });
}

fn compare<'a, D>(
    c: &'a mut Criterion,
    name: &str,
    make: impl Fn(BinaryColor) -> D,
) -> BenchmarkGroup<'a, WallTime>
where
    D: Drawable<Color = BinaryColor>,
{
    let mut group = c.benchmark_group(name);
    let peer = Ssd1306::new(NoInterface, DisplaySize128x64, DisplayRotation::Rotate0)
        .into_buffered_graphics_mode();
    alternate(&mut group, "ssd1306", peer, |target, color| {
        drop(black_box(make(color)).draw(target))
    });
    alternate(
        &mut group,
        "ks0108",
        Frame::<Tracked>::new(),
        |target, color| drop(black_box(make(color)).draw(target)),
    );
    group
}

/// The same shapes from a page-ordered font, through `Text::draw` and by the fast path.
fn add_page_font(
    mut group: BenchmarkGroup<'_, WallTime>,
    make: impl Fn(BinaryColor) -> Text<'static, FontStyle<'static>>,
) {
    let frame = Frame::<Tracked>::new;
    alternate(&mut group, "FontStyle", frame(), |frame, color| {
        let Ok(_) = black_box(make(color)).draw(frame);
    });
    alternate(&mut group, "draw_text", frame(), |frame, color| {
        frame.draw_text(&black_box(make(color)));
    });
}

fn draw(c: &mut Criterion) {
    const SENTENCE: &str = "The quick brown fox";
    let (fill, at) = (PrimitiveStyle::with_fill, Point::new(5, 21));
    compare(c, "rectangle", |color| {
        Rectangle::new(Point::new(13, 7), Size::new(100, 50)).into_styled(fill(color))
    });
    compare(c, "disc", |color| {
        Circle::new(Point::new(36, 4), 56).into_styled(fill(color))
    });
    let group = compare(c, "text with background", |color| {
        let mut style = MonoTextStyle::new(&FONT_6X10, color);
        style.background_color = Some(color.invert());
        Text::new(SENTENCE, at, style)
    });
    add_page_font(group, |color| {
        let style = FontStyle::new(&font::FONT_6X10, color).with_background(color.invert());
        Text::new(SENTENCE, at, style)
    });
    let group = compare(c, "transparent text", |color| {
        Text::new(SENTENCE, at, MonoTextStyle::new(&FONT_6X10, color))
    });
    add_page_font(group, |color| {
        Text::new(SENTENCE, at, FontStyle::new(&font::FONT_6X10, color))
    });
    compare(c, "line", |color| {
        Line::new(Point::zero(), Point::new(127, 63))
            .into_styled(PrimitiveStyle::with_stroke(color, 1))
    });

    let mut rng = fastrand::Rng::with_seed(1);
    let pictures = [(); 2].map(|()| (0..1024).map(|_| rng.u8(..)).collect::<Vec<_>>());
    let raws = pictures
        .each_ref()
        .map(|bytes| ImageRaw::<BinaryColor>::new(bytes, 128));
    let mut group = compare(c, "full-screen image", |color| {
        Image::new(&raws[usize::from(color.is_on())], Point::zero())
    });
    for (name, from) in [
        ("blit pages", Bitmap::from_pages as fn(_, _) -> _),
        ("blit rows", Bitmap::from_rows),
    ] {
        let bitmaps = pictures
            .each_ref()
            .map(|bytes| from(bytes.as_slice(), Size::new(128, 64)).unwrap());
        alternate(&mut group, name, Frame::<Tracked>::new(), |frame, color| {
            frame.blit(
                &bitmaps[usize::from(color.is_on())],
                black_box(Point::zero()),
            );
        });
    }
}

criterion_group!(benches, draw);
criterion_main!(benches);
