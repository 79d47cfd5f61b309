//! The `DrawTarget` contract: every method, every buffer, and awkward rectangles and iterators.

use std::cell::Cell;
use std::convert::Infallible;
use std::iter;

use embedded_graphics::pixelcolor::{BinaryColor, Gray8};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use fastrand::Rng;
use ks0108::dither::{Dithered, Lit, Phase};
use ks0108::sim::{Glass, Module};
use ks0108::{Frame, Ks0108, Panel};

use super::{flat, is_lit};
use crate::support::drawing::rectangle;
use crate::support::{assert_shows, blank, ready};

const PHASES: [Phase; 3] = [Phase::STILL, Phase::of_three(2), Phase::of_four(3)];
const GREY: Gray8 = Gray8::new(100);

/// Fills that hang over every edge, with colours that run out early, exactly or late.
fn draw_scene(target: &mut impl DrawTarget<Color = Gray8, Error = Infallible>, seed: u64) {
    let mut rng = Rng::with_seed(seed);
    let Ok(()) = target.clear(Gray8::new(rng.u8(..)));
    for _ in 0..12 {
        let (width, height) = (rng.choice([0, 1, 7, 40, 300]).unwrap(), rng.u32(..50));
        let area = rectangle(rng.i32(-40..130), rng.i32(-30..66), width, height);
        let colors: Vec<_> = (0..rng.u32(..=2 * width * height))
            .map(|_| Gray8::new(rng.u8(..)))
            .collect();
        let Ok(()) = match rng.u8(..6) {
            0 => target.fill_solid(&area, rng.choice([Gray8::BLACK, Gray8::WHITE]).unwrap()),
            1 | 2 => target.fill_solid(&area, Gray8::new(rng.u8(..))),
            _ => target.fill_contiguous(&area, colors),
        };
    }
}

/// Leaves every fill to embedded-graphics' defaults.
struct PixelByPixel<D>(D);

impl<D: Dimensions> Dimensions for PixelByPixel<D> {
    fn bounding_box(&self) -> Rectangle {
        self.0.bounding_box()
    }
}

impl<D: DrawTarget> DrawTarget for PixelByPixel<D> {
    type Color = D::Color;
    type Error = D::Error;

    fn draw_iter<I: IntoIterator<Item = Pixel<D::Color>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), D::Error> {
        self.0.draw_iter(pixels)
    }
}

#[test]
fn fills_on_every_buffer_match_single_pixels() {
    macro_rules! check {
        ($frame:expr) => {
            let module = Module::wg12864a();
            let mut display = Ks0108::with_frame(module.gpio_bus(), Panel::WG12864A, $frame);
            for (seed, phase) in (0..24).zip(PHASES.into_iter().cycle()) {
                let mut expected = blank();
                let oracle = Dithered::new(&mut expected, Lit::Dark).with_phase(phase);
                draw_scene(&mut PixelByPixel(oracle), seed);
                let flushed = display.flush_with(|band| {
                    draw_scene(&mut Dithered::new(band, Lit::Dark).with_phase(phase), seed);
                    Ok(())
                });
                flushed.unwrap();
                assert_shows(&module, &expected);
            }
        };
    }
    check!(Frame::new());
    check!(Frame::diffed());
    check!(Frame::banded());
}

#[test]
fn huge_rectangles_and_endless_colours_fill_what_is_visible() {
    let (min, max, all) = (i32::MIN, i32::MAX, u32::MAX);
    let cases = [
        (rectangle(min, min, all, all), rectangle(0, 0, 128, 64)),
        (rectangle(5, 9, all, all), rectangle(5, 9, 123, 55)),
        (rectangle(min, 3, (1 << 31) + 7, 2), rectangle(0, 3, 7, 2)),
        (rectangle(3, min, 2, (1 << 31) + 7), rectangle(3, 0, 2, 7)),
        (rectangle(max, max, all, all), Rectangle::zero()),
        (rectangle(min, min, 9, 9), Rectangle::zero()),
        (rectangle(4, 4, 0, all), Rectangle::zero()),
        (rectangle(4, 4, all, 0), Rectangle::zero()),
    ];
    for phase in PHASES {
        let pattern = flat(GREY.luma(), phase);
        for (area, visible) in cases {
            let expected = Glass::from_fn(128, 64, |x, y| {
                visible.contains(Point::new(x as i32, y as i32)) && pattern.is_lit(x, y)
            });
            let (module, mut display) = ready();
            let mut target = Dithered::new(&mut display, Lit::Light).with_phase(phase);
            let Ok(()) = target.fill_contiguous(&area, iter::repeat(GREY));
            let corners = [(min, min), (max, max), (-1, 0), (256, 0)];
            let Ok(()) = target.draw_iter(corners.map(|at| Pixel(at.into(), GREY)));
            display.flush().unwrap();
            assert_shows(&module, &expected);

            // A `Glass` does not clip a fill by itself.
            let mut glass = blank();
            let mut target = Dithered::new(&mut glass, Lit::Light).with_phase(phase);
            let Ok(()) = target.fill_solid(&area, GREY);
            assert_eq!(glass, expected);
        }
    }
}

#[test]
fn no_colour_is_taken_beyond_the_rectangle() {
    let mut frame: Frame = Frame::new();
    for area in [
        rectangle(3, 5, 6, 10),
        rectangle(-9, -9, 30, 20),
        rectangle(120, 60, 30, 20),
    ] {
        let taken = Cell::new(0);
        let colors = iter::repeat(GREY).inspect(|_| taken.set(taken.get() + 1));
        let Ok(()) = Dithered::new(&mut frame, Lit::Dark).fill_contiguous(&area, colors);
        assert!((1..=area.size.width * area.size.height).contains(&taken.get()));
    }
}

#[test]
fn a_target_that_starts_off_the_origin_is_cleared_all_over() {
    let mut glass = blank();
    let mut shifted = glass.translated(Point::new(32, 16));
    let mut target = Dithered::new(&mut shifted, Lit::Light);
    assert_eq!(target.bounding_box(), rectangle(-32, -16, 128, 64));
    let Ok(()) = target.clear(GREY);
    assert_eq!(glass, flat(GREY.luma(), Phase::STILL));
}

/// Fails each call with that call's name and arguments.
struct Tattler;

impl OriginDimensions for Tattler {
    fn size(&self) -> Size {
        Size::new(128, 64)
    }
}

#[derive(Debug, PartialEq)]
enum Call {
    Pixels,
    /// The colours left after skipping none, then one, and so on.
    Contiguous(Rectangle, Vec<BinaryColor>),
    Solid(Rectangle, BinaryColor),
    Clear(BinaryColor),
}

impl DrawTarget for Tattler {
    type Color = BinaryColor;
    type Error = Call;

    fn draw_iter<I>(&mut self, _: I) -> Result<(), Call> {
        Err(Call::Pixels)
    }

    fn fill_contiguous<I: IntoIterator<Item = BinaryColor>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Call> {
        let mut colors = colors.into_iter();
        let picked = (0..20).map_while(|skipped| colors.nth(skipped));
        Err(Call::Contiguous(*area, picked.collect()))
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Call> {
        Err(Call::Solid(*area, color))
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Call> {
        Err(Call::Clear(color))
    }
}

#[test]
fn black_and_white_take_the_targets_solid_paths_and_its_errors_come_back() {
    let (mut tattler, area) = (Tattler, rectangle(1, 2, 3, 4));
    for phase in PHASES {
        let mut target = Dithered::new(&mut tattler, Lit::Dark).with_phase(phase);
        for (grey, solid) in [
            (Gray8::BLACK, BinaryColor::On),
            (Gray8::WHITE, BinaryColor::Off),
        ] {
            assert_eq!(
                target.fill_solid(&area, grey),
                Err(Call::Solid(area, solid))
            );
            assert_eq!(target.clear(grey), Err(Call::Clear(solid)));
        }
        assert_eq!(target.draw_iter([]), Err(Call::Pixels));
        assert_eq!(target.fill_solid(&rectangle(0, 64, 9, 9), GREY), Ok(()));
    }
}

#[test]
fn a_target_may_skip_any_number_of_colours() {
    let pattern = flat(GREY.luma(), Phase::STILL);
    for width in [1, 3, 7] {
        let area = rectangle(2, 1, width, 60);
        let mut points = area.points();
        let picked = (0..20).map_while(|skipped| points.nth(skipped));
        let expected = picked.map(|point| is_lit(&pattern, point).into()).collect();
        let colors = area.points().map(|_| GREY);
        let outcome = Dithered::new(&mut Tattler, Lit::Light).fill_contiguous(&area, colors);
        assert_eq!(outcome, Err(Call::Contiguous(area, expected)));
    }
}
