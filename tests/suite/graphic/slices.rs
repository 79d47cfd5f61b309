//! Calls that are dropped by a timeout, again and again, until one ends.

use embedded_graphics::prelude::*;
use ks0108::bus::*;
use ks0108::sim::{Fault, Glass, Module};
use ks0108::*;

use crate::support::buses::*;
use crate::support::drawing::*;
use crate::support::slices::*;
use crate::support::*;

/// Modules that need all of the wait after reset, each with its bus, the length of a slice in
/// microseconds, and the most milliseconds that a first frame may take in such slices.
fn cases() -> impl Iterator<Item = (Lcd, AnyBus, u64, u64)> {
    let cases = [
        (None, 40_000, 131),
        (None, 1_000, 155),
        (None, 300, 330),
        (Some(1_700_000), 40_000, 155),
        (Some(400_000), 40_000, 240),
        // A whole transfer takes 1.8 ms, and 7.2 ms at 100 kHz.
        (Some(400_000), 1_500, 1_500),
        (Some(100_000), 6_000, 6_000),
    ];
    cases.into_iter().map(|(i2c_hz, slice_us, most_ms)| {
        let module = Module::wg12864a();
        module.inject(Fault::DeafAfterReset(119_900_000));
        module.inject(Fault::ColumnDoesNotWrap);
        let delay = Interruptible::new(module.delay());
        let bus = match i2c_hz {
            None => erase(GpioBus::new(module.pins::<2, 8>(), delay).with_exact_delay()),
            Some(hz) => {
                let i2c = module.mcp23017(0x20, GAMMON, hz).without_stop_on_drop();
                erase(I2cBus::new(i2c, delay, 0x20, Mcp23017::GAMMON).with_clock_hz(hz))
            }
        };
        (module, bus, slice_us, most_ms)
    })
}

#[track_caller]
fn assert_ends_within<T>(module: &Lcd, most_ms: u64, mut slice: impl FnMut() -> Option<T>) -> T {
    let end_ns = module.now_ns() + most_ms * 1_000_000;
    loop {
        let outcome = slice();
        assert!(module.now_ns() <= end_ns, "not done within {most_ms} ms");
        if let Some(outcome) = outcome {
            return outcome;
        }
    }
}

#[test]
fn slices_of_any_call_add_up_on_a_whole_frame() {
    for (module, bus, us, most_ms) in cases() {
        let mut display = Ks0108::new(bus, Panel::WG12864A);
        for call in 0..4 {
            let picture = noise(display.size(), call);
            paint(&picture, &mut display);
            let slice = || match call {
                0 => within(&module, us, display.flush_async()),
                1 => within(&module, us, display.init_async()),
                2 => within(&module, us, display.recover_async()),
                _ => within(&module, us, display.set_display_on_async(true)),
            };
            let most_ms = match call {
                0 => most_ms,
                // A restart starts over in its second slice.
                1 | 2 => most_ms + us.div_ceil(1_000),
                // Switching sends one more instruction in each slice.
                _ => 2 * most_ms,
            };
            assert_ends_within(&module, most_ms, slice).unwrap();
            assert_shows(&module, &picture);
            display.sleep().unwrap();
        }
    }
}

#[test]
fn slices_add_up_on_a_banded_frame() {
    for (module, bus, us, most_ms) in cases() {
        let mut display = Ks0108::with_frame(bus, Panel::WG12864A, Frame::banded());
        assert_ends_within(&module, most_ms + us.div_ceil(1_000), || {
            within(&module, us, display.init_async())
        })
        .unwrap();
        assert!(module.registers().iter().all(|chip| chip.on));
        assert_shows(&module, &blank());
        display.sleep().unwrap();
        let picture = noise(display.size(), 1);
        let slice = || {
            within(
                &module,
                us,
                display.flush_with_async(|band| paint(&picture, band)),
            )
        };
        assert_ends_within(&module, most_ms, slice).unwrap();
        assert_shows(&module, &picture);
    }
}

#[test]
fn a_banded_picture_that_changes_after_a_drop_is_sent_in_full() {
    for wires in [Wires::Pins, Wires::Mcp23017] {
        let module = Module::wg12864a();
        let mut display =
            Ks0108::with_frame(wires.connect(&module), Panel::WG12864A, Frame::banded());
        display.init().unwrap();
        let first = from_bytes(display.size(), |page, x| (page % 2 * x) as u8);
        // It differs in one pixel, and in whether its first band's halves are alike.
        let second = Glass::from_fn(128, 64, |x, y| first.is_lit(x, y) || (x, y) == (2, 0));
        for polls in (1..).step_by(53) {
            display.set_inverted(false);
            if poll_at_most(polls, display.flush_with_async(|band| paint(&first, band))).is_some() {
                assert!(polls > 2_000);
                break;
            }
            let (picture, expected) = match polls % 3 {
                0 => (&second, second.clone()),
                1 => {
                    display.set_inverted(true);
                    (&first, negative(&first))
                }
                _ => {
                    display.flush_with(|band| paint(&second, band)).unwrap();
                    (&first, first.clone())
                }
            };
            block_on(display.flush_with_async(|band| paint(picture, band))).unwrap();
            assert_shows(&module, &expected);
        }
    }
}

#[test]
fn the_last_band_of_a_moving_picture_does_not_starve() {
    let module = Module::wg12864a();
    let mut display = Ks0108::with_frame(module.gpio_bus(), Panel::WG12864A, Frame::banded());
    display.init().unwrap();
    for frame in 0..5 {
        let picture = Glass::from_fn(128, 64, |x, y| y == 63 || (x, y) == (frame, 0));
        let flush = display.flush_with_async(|band| paint(&picture, band));
        assert_eq!(within(&module, 2_000, flush), None);
    }
    assert!((0..128).all(|x| module.glass().is_lit(x, 63)));
}

#[test]
fn an_init_starts_over_if_another_call_came_after_the_dropped_one() {
    let (module, mut display) = ready();
    assert_eq!(within(&module, 5_000, display.init_async()), None);
    display.flush().unwrap();
    module.scramble(1);
    block_on(display.init_async()).unwrap();
    assert_shows(&module, &blank());
}

#[test]
fn a_74hc595_gets_going_in_slices_that_hold_a_frame() {
    for (lines, board, us) in [
        (FOUR_LINES, Hc595::new(FOUR_LINES_MAP).unwrap(), 50_000),
        // With RST tied, a torn write costs no wait, so it does not matter where the wait ends.
        (HC595, Hc595::COMMON, 31_000),
    ] {
        let module = Module::wg12864a();
        module.inject(Fault::DeafAfterReset(119_000_000));
        let (spi, delay) = (
            module.hc595(lines, 8_000_000),
            Interruptible::new(module.delay()),
        );
        let bus = Hc595Bus::new(spi, delay, board).with_clock_hz(8_000_000);
        let mut display = Ks0108::new(bus.with_exact_delay(), Panel::WG12864A);
        let picture = noise(display.size(), 1);
        paint(&picture, &mut display);
        assert_ends_within(&module, 140, || within(&module, us, display.flush_async())).unwrap();
        assert_eq!(module.glass(), picture);
    }
}
