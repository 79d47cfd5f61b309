use embedded_graphics::pixelcolor::BinaryColor::On;
use embedded_graphics::prelude::*;
use fastrand::Rng;
use ks0108::sim::{Glass, Module};
use ks0108::*;

use crate::support::drawing::*;
use crate::support::*;

#[test]
fn after_any_scroll_coordinates_still_mean_the_glass() {
    fn check<const N: usize>(panel: Panel<N>, module: Lcd) {
        let mut rng = Rng::with_seed(1);
        for (rotation, mirrored) in ROTATIONS.into_iter().flat_map(|r| [(r, false), (r, true)]) {
            let mut display = Ks0108::new(module.gpio_bus(), panel);
            display.set_rotation(rotation);
            display.set_mirrored(mirrored);
            let mut expected = noise(display.size(), 1);
            paint(&expected, &mut display);
            let extreme = [0, 64, -64, 300, i32::MIN, i32::MAX][rng.usize(..6)];
            for rows in [
                rng.i32(1..20),
                rng.i32(-20..0),
                rng.i32(-70..70),
                extreme,
                3,
            ] {
                display.scroll(rows);
                expected = scrolled(&expected, rows);
                let stroke = Stroke::random(&mut rng, display.size());
                stroke.draw(&mut display);
                stroke.expect(&mut expected);
                display.flush().unwrap();
                assert_shows(&module, &oriented(&expected, rotation, mirrored));
            }
        }
    }
    for_each_panel!(check);
}

#[test]
fn only_the_pages_of_the_uncovered_rows_are_sent() {
    for (rotation, rows, pages) in [
        (Rotation::Deg0, 1, 1),
        (Rotation::Deg0, -8, 1),
        (Rotation::Deg180, 11, 2),
    ] {
        let (module, mut display) = ready();
        display.set_rotation(rotation);
        paint(&noise(display.size(), 2), &mut display);
        display.flush().unwrap();
        module.take_strobes();
        display.scroll(rows);
        display.flush().unwrap();
        assert!(module.take_strobes().len() <= 1 + pages * 2 * 66);
    }
}

#[test]
fn the_start_line_rolls_the_picture_in_one_write() {
    let (module, mut display) = ready();
    let picture = noise(display.size(), 3);
    paint(&picture, &mut display);
    display.flush().unwrap();
    module.take_strobes();
    display.set_start_line(StartLine::new(21).unwrap());
    display.flush().unwrap();
    assert_eq!(plain(&module.take_strobes()), [(3, false, 0xC0 + 21)]);
    assert_shows(
        &module,
        &Glass::from_fn(128, 64, |x, y| picture.is_lit(x, (y + 21) % 64)),
    );
}

#[test]
fn stacked_chips_are_drawn_right_under_any_start_line() {
    let module = Module::graphic("00,10,01,11").unwrap().with_width(128);
    let mut display = Ks0108::new(module.gpio_bus(), panel!("00,10,01,11").stacked());
    display.set_start_line(StartLine::new(5).unwrap());
    let mut expected = Glass::blank(128, 128);
    let shape = Shape::Solid(rectangle(50, 55, 30, 20), On);
    shape.draw(&mut display);
    shape.draw(&mut expected);
    display.flush().unwrap();
    assert_shows(&module, &expected);
}

#[test]
fn a_short_run_and_a_new_start_line_go_out_in_one_flush() {
    for width in 1..5 {
        let (module, mut display) = ready();
        display.scroll(8);
        let (shape, mut expected) = (Shape::Solid(rectangle(9, 0, width, 1), On), blank());
        shape.draw(&mut display);
        shape.draw(&mut expected);
        display.flush().unwrap();
        assert_shows(&module, &expected);
    }
}
