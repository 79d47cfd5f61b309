//! Still pictures and UIs.

use std::io::Cursor;

use embedded_graphics::image::Image;
use embedded_graphics::pixelcolor::*;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::PrimitiveStyle;
use ks0108::dither::{Dithered, Lit, Phase};
use ks0108::sim::{Glass, Module};
use ks0108::{Frame, Ks0108, Panel};
use tinybmp::Bmp;

use super::{count_lit, error, flat};
use crate::support::drawing::rectangle;
use crate::support::{assert_shows, blank, noise, ready};

/// `ink` in black on white, as a 24-bit and an 8-bit file.
fn bmp_files(ink: &Glass) -> [Vec<u8>; 2] {
    let luma = |x, y| image::Luma([255 * u8::from(!ink.is_lit(x as usize, y as usize))]);
    let grey = image::DynamicImage::from(image::GrayImage::from_fn(128, 64, luma));
    [grey.to_rgb8().into(), grey].map(|image: image::DynamicImage| {
        let mut file = Cursor::new(Vec::new());
        image.write_to(&mut file, image::ImageFormat::Bmp).unwrap();
        file.into_inner()
    })
}

#[test]
fn a_black_on_white_bmp_is_a_positive_in_any_colour_type() {
    fn check<C>(file: &[u8], ink: &Glass)
    where
        C: PixelColor + Into<Gray8> + From<Rgb555> + From<Rgb565> + From<Rgb888>,
    {
        let bmp = Bmp::<C>::from_slice(file).unwrap();
        let negative = Glass::from_fn(128, 64, |x, y| !ink.is_lit(x, y));
        let (module, mut display) = ready();
        for (lit, expected) in [(Lit::Dark, ink), (Lit::Light, &negative)] {
            let Ok(()) =
                Image::new(&bmp, Point::zero()).draw(&mut Dithered::new(&mut display, lit));
            display.flush().unwrap();
            assert_shows(&module, expected);
        }
    }
    let ink = noise(Size::new(128, 64), 1);
    for file in bmp_files(&ink) {
        check::<BinaryColor>(&file, &ink);
        check::<Gray2>(&file, &ink);
        check::<Gray4>(&file, &ink);
        check::<Gray8>(&file, &ink);
        check::<Bgr555>(&file, &ink);
        check::<Rgb565>(&file, &ink);
        check::<Rgb666>(&file, &ink);
        check::<Rgb888>(&file, &ink);
    }
}

#[test]
fn a_ramp_is_as_bright_as_its_greys_all_along() {
    for lit in [Lit::Dark, Lit::Light] {
        let (module, mut display) = ready();
        let screen = display.bounding_box();
        let ramp = screen.points().map(|point| Gray8::new(2 * point.x as u8));
        let Ok(()) = Dithered::new(&mut display, lit).fill_contiguous(&screen, ramp);
        display.flush().unwrap();
        for x in (0..128).step_by(4) {
            let grey = 2 * x as u8 + 3;
            let share = if lit == Lit::Light { grey } else { 255 - grey };
            let count = count_lit(&module.glass(), rectangle(x, 0, 4, 64));
            assert!(error(count, 256, share) < 0.025, "{lit:?}: {count} at {x}");
        }
    }
}

#[test]
fn each_grey_lights_its_share_and_keeps_the_pixels_of_weaker_ones() {
    let mut patterns = vec![blank()];
    for grey in 0..=255 {
        let (glass, weaker) = (flat(grey, Phase::STILL), patterns.last().unwrap());
        let count = count_lit(&glass, rectangle(3, 5, 16, 16));
        assert!(error(count, 256, grey) < 1.0 / 64.0, "{count} for {grey}");
        let both = Glass::from_fn(128, 64, |x, y| glass.is_lit(x, y) || weaker.is_lit(x, y));
        assert_eq!(both, glass);
        patterns.push(glass);
    }
    patterns.dedup();
    assert_eq!(patterns.len(), 65);
}

#[test]
fn mid_grey_is_a_flawless_chequerboard_and_nearly_white_is_clean() {
    let chequerboard = Glass::from_fn(128, 64, |x, y| (x + y) % 2 == 0);
    assert_eq!(flat(127, Phase::STILL), chequerboard);
    assert_eq!(flat(128, Phase::STILL), chequerboard);
    assert_eq!(flat(1, Phase::STILL), blank());
    assert_eq!(flat(254, Phase::STILL), flat(255, Phase::STILL));
}

#[test]
fn the_dots_of_a_faint_grey_keep_apart() {
    for grey in 2..=32 {
        let glass = flat(grey, Phase::STILL);
        for corner in rectangle(0, 0, 16, 16).points() {
            assert!(
                count_lit(&glass, rectangle(corner.x, corner.y, 2, 2)) <= 1,
                "{glass}"
            );
        }
    }
}

#[test]
fn every_side_of_a_coloured_outline_shows_wherever_it_lies() {
    // Lumas by ITU-R BT.601.
    let theme = [
        (Rgb565::BLUE, 29),
        (Rgb565::RED, 76),
        (Rgb565::new(8, 16, 8), 65),
        (Rgb565::GREEN, 150),
        (Rgb565::YELLOW, 226),
    ];
    let (module, mut display) = ready();
    for (color, luma) in theme {
        for at in 0..16 {
            let mut target = Dithered::new(&mut display, Lit::Light);
            let Ok(()) = target.clear(Rgb565::BLACK);
            let outline =
                rectangle(at, at, 32, 32).into_styled(PrimitiveStyle::with_stroke(color, 1));
            let Ok(()) = outline.draw(&mut target);
            display.flush().unwrap();
            for far in [at, at + 31] {
                for side in [rectangle(at, far, 32, 1), rectangle(far, at, 1, 32)] {
                    let count = count_lit(&module.glass(), side);
                    assert!(
                        error(count, 32, luma) < 1.0 / 16.0,
                        "{color:?}: {count} in {side:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn a_redraw_sends_only_the_bytes_that_a_moved_shape_touches() {
    let module = Module::wg12864a();
    let mut display = Ks0108::with_frame(module.gpio_bus(), Panel::WG12864A, Frame::diffed());
    let mut data_writes = |x| {
        let mut target = Dithered::new(&mut display, Lit::Dark);
        let Ok(()) = target.clear(Gray8::new(200));
        let Ok(()) = target.fill_solid(&rectangle(x, 8, 40, 16), Gray8::new(70));
        display.flush().unwrap();
        module
            .take_strobes()
            .iter()
            .filter(|strobe| strobe.is_data)
            .count()
    };
    data_writes(5);
    assert_eq!(data_writes(5), 0);
    // One column at each end, on two pages: the pattern does not move with the shape.
    assert_eq!(data_writes(6), 4);
}
