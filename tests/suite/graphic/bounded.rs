use embedded_graphics::pixelcolor::BinaryColor::On;
use embedded_graphics::prelude::*;
use ks0108::sim::{Glass, Module};
use ks0108::*;

use crate::support::buses::*;
use crate::support::drawing::*;
use crate::support::*;

#[test]
fn a_call_sends_at_most_its_budget_and_all_calls_send_what_one_flush_would() {
    let strobes_in_calls_of = |budget: usize| {
        let (module, mut display) = ready();
        let picture = noise(display.size(), 1);
        paint(&picture, &mut display);
        let mut all = Vec::new();
        loop {
            let progress = display.flush_at_most(budget).unwrap();
            let strobes = module.take_strobes();
            assert!((1..=budget).contains(&strobes.len()));
            all.extend(strobes);
            if progress == Progress::Done {
                assert_shows(&module, &picture);
                return all;
            }
        }
    };
    let whole = strobes_in_calls_of(usize::MAX);
    for budget in [1, 2, 7, 500] {
        assert_eq!(strobes_in_calls_of(budget), whole);
    }
}

#[test]
fn a_budget_of_zero_only_reports() {
    let (module, mut display) = ready();
    assert_eq!(display.flush_at_most(0), Ok(Progress::Done));
    Pixel(Point::new(70, 3), On).draw(&mut display).unwrap();
    assert_eq!(display.flush_at_most(0), Ok(Progress::Pending));
    display.flush().unwrap();
    module.take_strobes();
    display.set_start_line(StartLine::new(1).unwrap());
    assert_eq!(display.flush_at_most(0), Ok(Progress::Pending));
    assert_eq!(module.take_strobes(), []);
}

#[test]
fn no_region_starves_while_another_is_redrawn_before_every_call() {
    for (wires, budget) in [
        (Wires::Pins, 1),
        (Wires::Pins, 10),
        (Wires::Mcp23017, 1),
        (Wires::Mcp23017, 10),
    ] {
        for hot in [
            rectangle(0, 0, 64, 8),
            rectangle(60, 20, 3, 3),
            rectangle(0, 0, 128, 24),
        ] {
            // Not initialised: switching on must not starve either.
            let module = Module::wg12864a();
            let mut display = Ks0108::new(wires.connect(&module), Panel::WG12864A);
            for seed in 0..2 {
                let picture = noise(display.size(), seed);
                paint(&picture, &mut display);
                for _ in 0..1_400 / budget {
                    display.invert_rectangle(&hot);
                    display.flush_at_most(budget).unwrap();
                }
                let glass = module.glass();
                let cold = |x: usize, y: usize| !hot.contains(Point::new(x as i32, y as i32));
                let shown = Glass::from_fn(128, 64, |x, y| {
                    if cold(x, y) { &glass } else { &picture }.is_lit(x, y)
                });
                assert_eq!(shown, picture, "{wires:?}, {budget}, {hot:?}");
            }
        }
    }
}

#[test]
fn what_is_drawn_just_behind_the_sweep_is_sent_by_the_same_flush() {
    let (module, mut display) = ready();
    display.fill_solid(&rectangle(10, 0, 9, 1), On).unwrap();
    assert_eq!(display.flush_at_most(4), Ok(Progress::Pending));
    Pixel(Point::new(5, 0), On).draw(&mut display).unwrap();
    display.flush().unwrap();
    assert_shows(
        &module,
        &Glass::from_fn(128, 64, |x, y| y == 0 && (x == 5 || (10..19).contains(&x))),
    );
}

#[test]
fn no_chip_starves_while_the_registers_are_sent_again_before_every_call() {
    for wires in [Wires::Pins, Wires::Mcp23017] {
        let module = Module::wg12864a();
        let mut display = Ks0108::new(wires.connect(&module), Panel::WG12864A);
        display.init().unwrap();
        let picture = noise(display.size(), 1);
        paint(&picture, &mut display);
        for _ in 0..600 {
            display.queue_refresh();
            display.flush_at_most(9).unwrap();
        }
        assert_shows(&module, &picture);
    }
}

#[test]
fn switching_off_in_the_middle_of_a_round_reaches_every_chip_at_once() {
    for sent in 10..14 {
        let (module, mut display) = ready();
        paint(&distinct(display.size()), &mut display);
        display.flush_at_most(sent).unwrap();
        module.take_strobes();
        display.set_display_on(false).unwrap();
        assert_eq!(plain(&module.take_strobes()), [(0b11, false, 0x3E)]);
    }
}
