use embedded_graphics::prelude::*;
use fastrand::Rng;
use ks0108::bus::*;
use ks0108::sim::{Fault, Module};
use ks0108::*;

use crate::support::buses::*;
use crate::support::drawing::*;
use crate::support::*;

#[test]
fn a_reset_in_mid_frame_is_recovered_with_picture_and_scroll() {
    for wires in ALL_WIRES {
        let module = Module::wg12864a();
        module.inject(Fault::DeafAfterReset(30_000_000));
        let mut display = Ks0108::new(wires.connect(&module), Panel::WG12864A);
        display.init().unwrap();
        display.scroll(13);
        let picture = noise(display.size(), 1);
        paint(&picture, &mut display);
        assert_eq!(display.flush_at_most(400), Ok(Progress::Pending));
        module.glitch(Line::Rst);
        display.flush().unwrap();
        assert_eq!(module.glass(), blank());
        display.recover().unwrap();
        assert_shows(&module, &picture);
        assert!(module.registers().iter().all(|chip| chip.start_line == 13));
    }
}

#[test]
fn recovery_does_not_blink_a_healthy_module_nor_wake_one_that_was_switched_off() {
    let module = Module::wg12864a();
    let mut display = Ks0108::new(Wires::RwAndRstTied.connect(&module), Panel::WG12864A);
    display.init().unwrap();
    module.take_strobes();
    display.recover().unwrap();
    assert!(!plain(&module.take_strobes()).contains(&(3, false, 0x3E)));

    display.set_display_on(false).unwrap();
    module.take_strobes();
    display.recover().unwrap();
    let strobes = plain(&module.take_strobes());
    assert!(strobes[0] == (3, false, 0x3E) && !strobes.contains(&(3, false, 0x3F)));
}

#[test]
fn the_background_refresh_heals_anything_within_its_stated_calls() {
    fn check<const N: usize>(panel: Panel<N>, module: Lcd) {
        let mut rng = Rng::with_seed(2);
        let mut display = Ks0108::new(module.gpio_bus(), panel);
        let mut picture = noise(display.size(), 2);
        display.scroll(-9);
        paint(&picture, &mut display);
        display.init().unwrap();
        for seed in 0..3 {
            for _ in 0..rng.usize(1..9) {
                module.take_strobes();
                display.queue_refresh();
                display.flush().unwrap();
                assert!(module.take_strobes().len() <= 20 * N);
            }
            module.scramble(seed);
            for _ in 0..REFRESH_CALLS {
                let shape = Shape::Pixel(
                    Point::new(rng.i32(0..64), rng.i32(0..64)),
                    rng.bool().into(),
                );
                shape.draw(&mut display);
                shape.draw(&mut picture);
                display.queue_refresh();
                display.flush().unwrap();
            }
            assert_shows(&module, &picture);
        }
    }
    for_each_panel!(check);
}
