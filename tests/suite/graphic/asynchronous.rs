use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_graphics::prelude::*;
use fastrand::Rng;
use ks0108::bus::*;
use ks0108::sim::{Failure, Module};
use ks0108::*;

use crate::support::buses::*;
use crate::support::drawing::*;
use crate::support::*;

#[test]
fn async_sends_the_same_writes_at_the_same_times() {
    for wires in ALL_WIRES {
        let (blocking, asynch) = (Module::wg12864a(), Module::wg12864a());
        let mut first = Ks0108::new(wires.connect(&blocking), Panel::WG12864A);
        let mut second = Ks0108::new(wires.connect(&asynch), Panel::WG12864A);
        let mut rng = Rng::with_seed(1);
        first.init().unwrap();
        block_on(second.init_async()).unwrap();
        for round in 0..20 {
            let stroke = Stroke::random(&mut rng, first.size());
            stroke.draw(&mut first);
            stroke.draw(&mut second);
            match round % 5 {
                0 => assert_eq!(
                    first.flush_at_most(9),
                    block_on(second.flush_at_most_async(9))
                ),
                1 => assert_eq!(
                    first.set_display_on(round > 1),
                    block_on(second.set_display_on_async(round > 1))
                ),
                2 => assert_eq!(first.recover(), block_on(second.recover_async())),
                _ => assert_eq!(first.flush(), block_on(second.flush_async())),
            }
        }
        let strobes = blocking.take_strobes();
        assert_eq!(asynch.take_strobes(), strobes);
        assert!(strobes.iter().any(|s| s.is_data && s.byte != 0));
        assert_shows(&asynch, &blocking.glass());
    }
}

/// Returns the most writes that mending a dropped flush took.
fn drop_at_each_await<B: AsyncBus<Error: std::fmt::Debug>>(module: &Lcd, bus: B) -> usize {
    let mut display = Ks0108::with_frame(bus, Panel::WG12864A, Frame::diffed());
    block_on(display.init_async()).unwrap();
    let (mut expected, mut dearest) = (blank(), 0);
    for polls in 1.. {
        let stroke = Stroke::Invert(rectangle(52, 6, 20, 4));
        stroke.draw(&mut display);
        stroke.expect(&mut expected);
        display.scroll(1);
        expected = scrolled(&expected, 1);
        let finished = poll_at_most(polls, display.flush_async()).is_some();
        if polls % 2 == 0 {
            stroke.draw(&mut display);
            stroke.expect(&mut expected);
        }
        module.take_strobes();
        block_on(display.flush_async()).unwrap();
        assert_eq!(module.glass(), expected, "dropped after {polls} polls");
        dearest = dearest.max(module.take_strobes().len());
        if finished {
            assert!(polls > 20);
            break;
        }
    }
    dearest
}

#[test]
fn dropping_a_flush_at_any_await_loses_nothing() {
    let module = Module::wg12864a();
    assert!(drop_at_each_await(&module, module.gpio_bus()) < 250);
    let i2c = module.mcp23017(0x20, GAMMON, 1_700_000);
    assert!(
        drop_at_each_await(
            &module,
            I2cBus::new(i2c, module.delay(), 0x20, Mcp23017::GAMMON)
        ) < 250
    );
    assert_eq!(module.take_violations(), []);
    assert!(drop_at_each_await(&module, four_line_hc595(&module)) > 500);
}

#[test]
fn a_flush_that_is_always_cut_short_still_gets_there() {
    for (wires, polls) in [(Wires::Pins, 25), (Wires::Mcp23017, 130)] {
        let module = Module::wg12864a();
        let mut display = Ks0108::new(wires.connect(&module), Panel::WG12864A);
        let picture = noise(display.size(), 2);
        paint(&picture, &mut display);
        let finished = (0..2_000).find_map(|_| poll_at_most(polls, display.flush_async()));
        assert_eq!(finished, Some(Ok(())));
        assert_shows(&module, &picture);
    }
}

#[test]
fn a_dropped_init_or_a_leaked_flush_is_mended_too() {
    for polls in (1..12).chain([700]) {
        let module = Module::wg12864a();
        let mut display = Ks0108::new(module.gpio_bus(), Panel::WG12864A);
        assert!(poll_at_most(polls, display.init_async()).is_none());
        let picture = noise(display.size(), 3);
        paint(&picture, &mut display);
        let mut leaked = Box::pin(display.flush_async());
        assert!(poll_at_most(polls, leaked.as_mut()).is_none());
        std::mem::forget(leaked);
        display.flush().unwrap();
        assert_shows(&module, &picture);
    }
}

#[test]
fn an_async_error_is_reported_and_mended() {
    for (wires, skipped) in ALL_WIRES
        .into_iter()
        .flat_map(|wires| [0, 3, 200].map(|skipped| (wires, skipped)))
    {
        let module = Module::wg12864a();
        let mut display =
            Ks0108::with_frame(wires.connect(&module), Panel::WG12864A, Frame::banded());
        for _ in 0..2 {
            module.fail_operation(skipped, Failure::AfterEffect);
            let outcome = block_on(display.flush_with_async(|band| band.clear(Off)));
            assert!(matches!(outcome, Err(Error::Bus(_))));
            block_on(display.flush_with_async(|band| band.clear(On))).unwrap();
            assert_eq!(module.glass(), negative(&blank()));
        }
    }
}

#[test]
fn async_joins_and_splits_chips_exactly_as_blocking_does() {
    fn check<const N: usize>(panel: Panel<N>, module: Lcd) {
        for wires in [Wires::Pins, Wires::Mcp23017] {
            let [blocking, asynch] = [false, true].map(|is_async| {
                let mut rng = Rng::with_seed(2);
                let mut display = Ks0108::new(wires.connect(&module), panel);
                display.init().unwrap();
                module.take_strobes();
                let picture = from_bytes(display.size(), |_, _| [0, 1, 1, 1, 2][rng.usize(..5)]);
                paint(&picture, &mut display);
                if is_async {
                    block_on(display.flush_async())
                } else {
                    display.flush()
                }
                .unwrap();
                assert_shows(&module, &picture);
                plain(&module.take_strobes())
            });
            assert_eq!(asynch, blocking);
        }
    }
    for_each_panel!(check);
}

#[test]
fn a_switch_that_fails_or_is_dropped_while_mending_a_dropped_flush_is_not_lost() {
    for fails in [true, false] {
        let (module, mut display) = ready();
        display.clear(On).unwrap();
        assert!(poll_at_most(20, display.flush_async()).is_none());
        if fails {
            module.fail_operation(0, Failure::BeforeEffect);
            assert!(display.set_display_on(false).is_err());
            // As after any error, the module may have lost everything.
            module.scramble(1);
        } else {
            assert!(poll_at_most(1, display.set_display_on_async(false)).is_none());
        }
        display.flush().unwrap();
        assert_shows(&module, &blank());
        display.set_display_on(true).unwrap();
        assert_shows(&module, &negative(&blank()));
    }
}
