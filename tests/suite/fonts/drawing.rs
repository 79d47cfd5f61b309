//! Text by the fast path, by the `TextRenderer` and by `MonoTextStyle` must be one picture.

use embedded_graphics::mono_font::{MonoTextStyle, iso_8859_1};
use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::text::renderer::TextRenderer;
use embedded_graphics::text::*;
use fastrand::Rng;
use ks0108::font::*;
use ks0108::sim::{Glass, Module};
use ks0108::*;

use super::samples::*;
use crate::support::drawing::*;
use crate::support::*;

fn views() -> impl Iterator<Item = (Rotation, bool)> {
    ROTATIONS.into_iter().flat_map(|r| [(r, false), (r, true)])
}

/// Draws a few texts over noise, by the fast path or the renderer, and looks at the glass.
fn check_view<F: Buffer>(
    display: &mut Display<F>,
    module: &Lcd,
    view: (Rotation, bool),
    rng: &mut Rng,
) {
    display.set_rotation(view.0);
    display.set_mirrored(view.1);
    let background = noise(display.size(), rng.u64(..));
    let mut expected = background.clone();
    let scene = [(); 6].map(|()| {
        let ((mono, font), sample) = (random_pair(rng), Sample::random(rng, display.size()));
        let Ok(end) = sample
            .text(MonoTextStyle::new(&mono, On))
            .draw(&mut expected);
        (font, sample, end, rng.u8(..4) != 0)
    });
    let draw = |canvas: &mut Surface<_>| {
        paint(&background, canvas);
        for (font, sample, end, is_fast) in &scene {
            let text = sample.text(FontStyle::new(font, On));
            let returned = if *is_fast {
                canvas.draw_text(&text)
            } else {
                text.draw(canvas)?
            };
            assert_eq!(returned, *end, "{sample:?}");
        }
        Ok(())
    };
    display.flush_with(draw).unwrap();
    assert_shows(module, &oriented(&expected, view.0, view.1));
}

#[test]
fn text_matches_mono_text_style_on_every_panel_buffer_and_view() {
    fn check<const N: usize>(panel: Panel<N>, module: Lcd) {
        let rng = &mut Rng::with_seed(module.glass().width() as u64);
        let mut tracked = Ks0108::new(module.gpio_bus(), panel);
        for view in views() {
            tracked.set_start_line(StartLine::new(rng.u8(..64)).unwrap());
            check_view(&mut tracked, &module, view, rng);
        }
        let mut diffed = Ks0108::with_frame(module.gpio_bus(), panel, Frame::diffed());
        for view in views() {
            diffed.set_start_line(StartLine::new(rng.u8(..64)).unwrap());
            check_view(&mut diffed, &module, view, rng);
        }
        let mut banded = Ks0108::with_frame(module.gpio_bus(), panel, Frame::banded());
        for view in views() {
            check_view(&mut banded, &module, view, rng);
        }
    }
    for_each_panel!(check);
}

#[test]
fn proportional_text_is_its_glyphs_side_by_side() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..300 {
        let (font, pictures, spacing) = random_proportional(rng);
        let Sample { text, position, .. } = Sample::random(rng, blank().size());
        let text = text.replace(['\n', '\r'], "");
        let picture_of = |wanted| pictures.iter().find(|(character, _)| *character == wanted);
        let (mut expected, mut corner) = (blank(), position);
        for character in text.chars() {
            let (_, glyph) = picture_of(character).or(picture_of('€')).unwrap();
            paint(glyph, &mut expected.translated(corner));
            corner.x += (glyph.width() + spacing) as i32;
        }

        let text = Text::with_baseline(&text, position, FontStyle::new(&font, On), Baseline::Top);
        let (mut frame, mut fast, mut slow) = (Frame::<Tracked>::new(), blank(), blank());
        let end = frame.draw_text(&text);
        fast.draw_iter(frame.pixels()).unwrap();
        assert_eq!(text.draw(&mut slow), Ok(end));
        assert_eq!((&fast, &slow), (&expected, &expected));
        assert_eq!(end.x, position.x.max(corner.x - spacing as i32));
    }
}

#[test]
fn both_paths_agree_on_proportional_text_at_every_start_line() {
    let rng = &mut Rng::with_seed(3);
    let (module, mut display) = ready();
    for (line, view) in (0..64).flat_map(|line| views().map(move |view| (line, view))) {
        display.set_start_line(StartLine::new(line).unwrap());
        display.set_rotation(view.0);
        display.set_mirrored(view.1);
        let size = display.size();
        let mut expected = Glass::blank(size.width as usize, size.height as usize);
        expected.draw_iter(display.pixels()).unwrap();
        let (font, sample) = (random_proportional(rng).0, Sample::random(rng, size));
        let text = sample.text(FontStyle::new(&font, On));
        assert_eq!(Ok(display.draw_text(&text)), text.draw(&mut expected));
        display.flush().unwrap();
        assert_shows(&module, &oriented(&expected, view.0, view.1));
    }
}

#[test]
fn the_large_font_has_the_signs_of_readings() {
    use embedded_graphics::mono_font::iso_8859_7;
    for (mono, text) in [
        (iso_8859_1::FONT_10X20, "-9.5°C±2³µ~"),
        (iso_8859_7::FONT_10X20, "47 Ω μ²Ж"),
    ] {
        let (mut drawn, mut expected, at) = (blank(), blank(), Point::new(1, 30));
        Text::new(text, at, FontStyle::new(&FONT_10X20, On))
            .draw(&mut drawn)
            .unwrap();
        Text::new(text, at, MonoTextStyle::new(&mono, On))
            .draw(&mut expected)
            .unwrap();
        assert_eq!(drawn, expected);
    }
}

#[test]
fn the_bounding_box_holds_all_that_is_drawn_and_is_mono_text_styles() {
    let rng = &mut Rng::with_seed(4);
    for _ in 0..300 {
        let ((mono, font), mut sample) = (random_pair(rng), Sample::random(rng, blank().size()));
        sample.colors = [Some(On); 2];
        let text = sample.text(FontStyle::new(&font, On));
        let (mut whole, mut clipped) = (blank(), blank());
        text.draw(&mut whole).unwrap();
        text.draw(&mut clipped.clipped(&text.bounding_box()))
            .unwrap();
        assert_eq!(whole, clipped);
        // `MonoTextStyle` cuts its box off at the underline, even above the glyphs' last row.
        let reaches_bottom = mono.underline.offset + mono.underline.height >= font.height();
        if sample.decorations[0] == DecorationColor::None || reaches_bottom {
            let expected = sample.text(MonoTextStyle::new(&mono, On)).bounding_box();
            assert_eq!(text.bounding_box(), expected);
        }
    }
}

#[test]
fn text_at_extreme_positions_is_clipped() {
    let extremes = [
        i32::MIN,
        i32::MIN + 3,
        -65_536,
        65_536,
        i32::MAX - 3,
        i32::MAX,
    ];
    let rng = &mut Rng::with_seed(5);
    let mut frame: Frame = Frame::new();
    for far in extremes {
        for position in [Point::new(far, 9), Point::new(9, far), Point::new(far, far)] {
            for _ in 0..20 {
                let sample = Sample {
                    position,
                    ..Sample::random(rng, frame.size())
                };
                frame.draw_text(&sample.text(FontStyle::inverse(&FONT_6X10)));
            }
            let style = FontStyle::new(&FONT_6X10, On);
            style
                .draw_string("far", position, Baseline::Bottom, &mut frame)
                .unwrap();
        }
    }
    assert!(frame.pixels().all(|Pixel(_, color)| color == Off));

    let long = "-".repeat(20_000) + "end";
    let mut expected = blank();
    let style = FontStyle::new(&FONT_6X10, On);
    Text::new("-end", Point::new(-2, 9), style)
        .draw(&mut expected)
        .unwrap();
    frame.draw_text(&Text::new(&long, Point::new(4 - 6 * 20_000, 9), style));
    assert!(
        frame
            .pixels()
            .all(|Pixel(at, color)| color.is_on() == expected.is_lit(at.x as usize, at.y as usize))
    );
}

#[test]
fn a_damaged_font_draws_only_within_its_line() {
    let rng = &mut Rng::with_seed(6);
    for _ in 0..300 {
        let mut bytes = random_proportional(rng).0.as_bytes().to_vec();
        for _ in 0..4 {
            // Past the version and the measures, which are not damage if they change.
            let index = rng.usize(8..bytes.len().min(150));
            bytes[index] = rng.u8(..);
        }
        let Ok(font) = Font::from_bytes(&bytes) else {
            continue;
        };
        let text = Text::with_baseline(
            ALPHABET,
            Point::new(-9, 3),
            FontStyle::inverse(&font),
            Baseline::Top,
        );
        let mut frame: Frame = Frame::new();
        assert_eq!(Ok(frame.draw_text(&text)), text.draw(&mut blank()));
        let line = text.bounding_box();
        assert!(
            frame
                .pixels()
                .all(|Pixel(at, color)| color == Off || line.contains(at))
        );
    }
}

#[test]
fn redrawing_text_with_a_background_sends_only_the_digit_that_changed() {
    let (module, mut display) = ready();
    let style = FontStyle::new(&FONT_5X8, On).with_background(Off);
    let mut data_writes = |text| {
        display.draw_text(&Text::with_baseline(
            text,
            Point::new(3, 16),
            style,
            Baseline::Top,
        ));
        display.flush().unwrap();
        module
            .take_strobes()
            .iter()
            .filter(|strobe| strobe.is_data)
            .count()
    };
    assert!(data_writes("Supply 12.03 V, limit 1 A") > 60);
    assert_eq!(data_writes("Supply 12.03 V, limit 1 A"), 0);
    assert!((1..=5).contains(&data_writes("Supply 12.04 V, limit 1 A")));
}

#[test]
fn a_font_can_live_in_another_memory() {
    struct Scrambled(Vec<u8>);
    impl Memory for Scrambled {
        fn byte(&self, index: usize) -> u8 {
            !self.0[index]
        }
    }
    let bytes = FONT_6X10_LATIN1.as_bytes().iter().map(|byte| !byte);
    let font = FONT_6X10_LATIN1.stored_in(Scrambled(bytes.collect()));
    let module = Module::wg12864a();
    let mut display = Ks0108::new(module.gpio_bus(), Panel::WG12864A);
    display.draw_text(&Text::new(
        "Grüße Ж",
        Point::new(9, 9),
        FontStyle::inverse(&font),
    ));
    display.flush().unwrap();

    let mut style = MonoTextStyle::new(&iso_8859_1::FONT_6X10, Off);
    style.background_color = Some(On);
    let mut expected = blank();
    Text::new("Grüße ?", Point::new(9, 9), style)
        .draw(&mut expected)
        .unwrap();
    assert_shows(&module, &expected);
}
