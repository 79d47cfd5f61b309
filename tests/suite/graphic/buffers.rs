use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::PrimitiveStyle;
use fastrand::Rng;
use ks0108::sim::{Glass, Module};
use ks0108::*;

use crate::support::drawing::*;
use crate::support::*;

use super::flush_cost::limit_in_writes;

#[test]
fn frames_are_const_and_as_small_as_promised() {
    static FRAMES: (Frame, Frame<Diffed>, Frame<Banded>) =
        (Frame::new(), Frame::diffed(), Frame::banded());
    assert_eq!(FRAMES.0.pixel(Point::zero()), Some(Off));
    assert_eq!(
        [
            size_of_val(&FRAMES.0),
            size_of_val(&FRAMES.1),
            size_of_val(&FRAMES.2)
        ],
        [1_176, 2_200, 152]
    );
}

#[test]
fn clearing_and_redrawing_a_diffed_frame_costs_only_the_difference() {
    fn check<const N: usize>(panel: Panel<N>, module: Lcd) {
        let mut rng = Rng::with_seed(1);
        let mut display = Ks0108::with_frame(module.gpio_bus(), panel, Frame::diffed());
        display.init().unwrap();
        let size = display.size();
        let mut scene: Vec<Stroke> = (0..6).map(|_| Stroke::random(&mut rng, size)).collect();
        for round in 0..20 {
            if round % 4 != 3 {
                scene[rng.usize(..6)] = Stroke::random(&mut rng, size);
            }
            let (old, start) = (module.glass(), module.now_ns());
            let mut new = Glass::blank(old.width(), old.height());
            display.clear(Off).unwrap();
            for stroke in &scene {
                stroke.draw(&mut display);
                stroke.expect(&mut new);
            }
            display.flush().unwrap();
            assert_shows(&module, &new);
            assert!(
                (module.now_ns() - start) * 100 <= limit_in_writes(&old, &new, N) * 15_000 * 105
            );
        }
    }
    for_each_panel!(check);
}

#[test]
fn bands_give_the_same_picture_in_at_most_8_2_ms_and_heal_the_module() {
    fn check<const N: usize>(panel: Panel<N>, module: Lcd) {
        let mut rng = Rng::with_seed(2);
        let mut display = Ks0108::with_frame(module.gpio_bus(), panel, Frame::banded());
        display.init().unwrap();
        assert!(module.glass() == Glass::blank(module.glass().width(), module.glass().height()));
        for (rotation, mirrored) in ROTATIONS.into_iter().flat_map(|r| [(r, false), (r, true)]) {
            display.set_rotation(rotation);
            display.set_mirrored(mirrored);
            let size = display.size();
            let scene: Vec<Stroke> = (0..10).map(|_| Stroke::random(&mut rng, size)).collect();
            let mut expected = Glass::blank(size.width as usize, size.height as usize);
            scene.iter().for_each(|stroke| stroke.expect(&mut expected));

            module.scramble(rng.u64(..));
            let (start, mut calls) = (module.now_ns(), 0);
            let draw = |band: &mut Surface<_>| {
                calls += 1;
                scene.iter().for_each(|stroke| stroke.draw(band));
                Ok(())
            };
            display.flush_with(draw).unwrap();
            assert_shows(&module, &oriented(&expected, rotation, mirrored));
            assert_eq!(calls, 8);
            assert!(module.now_ns() - start <= 8_200_000);
        }
    }
    for_each_panel!(check);
}

#[test]
fn a_band_knows_what_it_holds() {
    let module = Module::wg12864a();
    let mut display = Ks0108::with_frame(module.gpio_bus(), Panel::WG12864A, Frame::banded());
    let mut seen = Vec::new();
    let look = |band: &mut Surface<_>| {
        assert!(!band.is_visible(&rectangle(128, 0, 9, 64)));
        seen.push((
            band.is_visible(&rectangle(5, 15, 1, 2)),
            band.pixel(Point::new(9, 16)).is_some(),
        ));
        Ok(())
    };
    display.flush_with(look).unwrap();
    assert_eq!(
        seen,
        (0..8)
            .map(|band| (band == 1 || band == 2, band == 2))
            .collect::<Vec<_>>()
    );
}

#[test]
fn a_drawable_is_drawn_in_just_the_bands_that_show_it() {
    fn check<const N: usize>(panel: Panel<N>, module: Lcd) {
        let mut rng = Rng::with_seed(3);
        let mut display = Ks0108::with_frame(module.gpio_bus(), panel, Frame::banded());
        for (rotation, mirrored) in ROTATIONS.into_iter().flat_map(|r| [(r, false), (r, true)]) {
            display.set_rotation(rotation);
            display.set_mirrored(mirrored);
            let Size { width, height } = display.size();
            let boxes = [(); 5].map(|()| {
                let (x, y) = (rng.i32(-20..width as i32), rng.i32(-20..height as i32));
                rectangle(x, y, rng.u32(..20), rng.u32(..20))
                    .into_styled(PrimitiveStyle::with_fill(On))
            });
            let mut expected = Glass::blank(width as usize, height as usize);
            boxes
                .iter()
                .for_each(|shape| shape.draw(&mut expected).unwrap());
            let draw = |band: &mut Surface<_>| {
                for shape in &boxes {
                    let shows = shape.primitive.points().any(|at| band.pixel(at).is_some());
                    assert_eq!(band.draw_if_visible(shape).is_some(), shows);
                }
                Ok(())
            };
            display.flush_with(draw).unwrap();
            assert_shows(&module, &oriented(&expected, rotation, mirrored));
        }
    }
    for_each_panel!(check);
}

#[test]
fn the_pixels_of_all_bands_make_a_screenshot() {
    let module = Module::wg12864a();
    let mut display = Ks0108::with_frame(module.gpio_bus(), Panel::WG12864A, Frame::banded());
    let (picture, mut pixels) = (noise(display.size(), 5), Vec::new());
    let draw = |band: &mut Surface<_>| {
        paint(&picture, band);
        pixels.extend(band.pixels());
        Ok(())
    };
    display.flush_with(draw).unwrap();
    let points = picture.bounding_box().points();
    let expected = points.map(|at| Pixel(at, picture.is_lit(at.x as usize, at.y as usize).into()));
    assert!(expected.eq(pixels));
}

#[test]
fn text_with_a_background_is_whole_across_bands() {
    let module = Module::wg12864a();
    let mut display = Ks0108::with_frame(module.gpio_bus(), Panel::WG12864A, Frame::banded());
    for y in 10..18 {
        let (text, mut expected) = (Shape::Text(Point::new(40, y), Off, true), blank());
        text.draw(&mut expected);
        let draw = |band: &mut Surface<_>| {
            assert_eq!(band.xor().size(), Size::new(128, 64));
            text.draw(band);
            Ok(())
        };
        display.flush_with(draw).unwrap();
        assert_shows(&module, &expected);
    }
}

#[test]
fn bands_go_chip_by_chip_on_a_slow_bus_and_to_all_chips_at_once_where_they_are_alike() {
    let module = Module::wg12864a();
    let bus = buses::Wires::Mcp23017.connect(&module);
    let mut display = Ks0108::with_frame(bus, Panel::WG12864A, Frame::banded());
    display.init().unwrap();
    module.take_strobes();
    let picture = from_bytes(
        display.size(),
        |page, x| if page == 2 { x as u8 } else { 0x18 },
    );
    display.set_inverted(true);
    display.flush_with(|band| paint(&picture, band)).unwrap();
    assert_shows(&module, &negative(&picture));
    let strobes = module.take_strobes();
    let turns = strobes.chunk_by(|a, b| a.chips == b.chips);
    let turns: Vec<_> = turns.map(|turn| (turn[0].chips, turn.len())).collect();
    assert_eq!(turns, [(3, 1 + 2 * 66), (1, 66), (2, 66), (3, 5 * 66 + 1)]);
}

#[test]
fn bands_keep_the_busy_time_on_every_timer_and_when_polled() {
    fn check<const N: usize>(panel: Panel<N>, module: Lcd) {
        let size = module.glass().size();
        let picture = from_bytes(size, |page, x| if page % 3 == 0 { 7 } else { x as u8 });
        for timer in sim::Timer::ALL {
            module.scramble(1);
            let bus = buses::Wires::Pins.connect_on(&module, Some(*timer));
            let mut display = Ks0108::with_frame(bus, panel, Frame::banded());
            display.flush_with(|band| paint(&picture, band)).unwrap();
            assert_shows(&module, &picture);
        }
        let module = module.with_chip_busy_ns(Chip::First, 40_000);
        let bus = bus::Polled(buses::bidirectional(&module));
        let mut display = Ks0108::with_frame(bus, panel, Frame::banded());
        display.flush_with(|band| paint(&picture, band)).unwrap();
        assert_shows(&module, &picture);
    }
    for_each_panel!(check);
}

#[test]
fn a_banded_glass_that_is_switched_off_stays_off_and_keeps_its_picture() {
    fn check<const N: usize>(panel: Panel<N>, module: Lcd) {
        let mut display = Ks0108::with_frame(module.gpio_bus(), panel, Frame::banded());
        display.set_display_on(true).unwrap();
        assert!(module.registers().iter().all(|chip| !chip.on), "garbage");
        display.init().unwrap();
        block_on(display.set_display_on_async(false)).unwrap();
        assert!(module.registers().iter().all(|chip| !chip.on));
        module.scramble(3);
        let picture = noise(display.size(), 1);
        display.flush_with(|band| paint(&picture, band)).unwrap();
        assert!(module.registers().iter().all(|chip| !chip.on));
        display.set_display_on(true).unwrap();
        assert_shows(&module, &picture);
    }
    for_each_panel!(check);
}
