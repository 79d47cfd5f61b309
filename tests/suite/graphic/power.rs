//! Supplies that are cut, on purpose or not.

use embedded_graphics::prelude::*;
use embedded_hal::delay::DelayNs;
use ks0108::bus::*;
use ks0108::sim::{Failure, Fault, Glass, Module};
use ks0108::*;

use crate::support::buses::*;
use crate::support::drawing::*;
use crate::support::*;

const LATE_NS: u64 = 100_000_000;

/// A module that wakes late, showing a scrolled picture.
fn running<B: Bus<Error: std::fmt::Debug>>(module: &Lcd, bus: B) -> (Ks0108<B>, Glass) {
    module.inject(Fault::DeafAfterReset(LATE_NS));
    let mut display = Ks0108::new(bus, Panel::WG12864A);
    let picture = noise(display.size(), 1);
    display.scroll(13);
    paint(&picture, &mut display);
    display.init().unwrap();
    (display, picture)
}

#[test]
fn after_an_error_the_next_flush_waits_for_a_module_that_lost_power() {
    let mends: [fn(&mut Ks0108<AnyBus>); 3] = [
        |display| display.flush().unwrap(),
        |display| block_on(display.flush_async()).unwrap(),
        |display| while display.flush_at_most(50).unwrap() == Progress::Pending {},
    ];
    for (wires, mend) in ALL_WIRES.into_iter().flat_map(|w| mends.map(|m| (w, m))) {
        let module = Module::wg12864a();
        let (mut display, picture) = running(&module, wires.connect(&module));
        module.fail_operation(0, Failure::BeforeEffect);
        display.queue_refresh();
        assert!(display.flush().is_err());
        module.cut_supply();
        module.restore_supply();
        let start = module.now_ns();
        mend(&mut display);
        assert_eq!(module.glass(), picture, "{wires:?}");
        assert!(module.now_ns() - start < 240_000_000, "it waits once");
    }
}

#[test]
fn a_bounded_loop_can_do_the_wait_after_an_error_by_its_own_clock() {
    let module = Module::wg12864a();
    let (mut display, picture) = running(&module, module.gpio_bus());
    module.fail_operation(0, Failure::BeforeEffect);
    assert!(display.set_display_on(true).is_err());
    module.cut_supply();
    module.restore_supply();
    module.delay().delay_ms(120);
    let start = module.now_ns();
    display.take_over().unwrap();
    while display.flush_at_most(10).unwrap() == Progress::Pending {}
    assert!(module.now_ns() - start < 8_000_000);
    assert_shows(&module, &picture);
}

#[test]
fn the_background_refresh_heals_an_expander_that_lost_power_unnoticed() {
    for (calls_before, with_the_module) in [(0, false), (5, true), (31, true)] {
        let module = Module::wg12864a();
        let i2c = module.mcp23017(0x20, GAMMON, 400_000);
        let bus = I2cBus::new(i2c.clone(), module.delay(), 0x20, Mcp23017::GAMMON);
        let (mut display, picture) = running(&module, bus.with_clock_hz(400_000));
        let mut refresh = |calls| {
            for _ in 0..calls {
                display.queue_refresh();
                display.flush().unwrap();
            }
        };
        refresh(calls_before);
        i2c.lose_power();
        if with_the_module {
            module.cut_supply();
            module.restore_supply();
        } else {
            module.repair();
        }
        assert_ne!(module.glass(), picture);
        // Even with no time between the calls, the module listens again within the first lot.
        refresh(REFRESH_CALLS * (1 + usize::from(with_the_module)));
        assert_eq!(module.glass(), picture);
    }
}

#[test]
fn sleep_leaves_every_line_low_and_the_next_flush_restores_everything() {
    for (wires, is_async) in ALL_WIRES.into_iter().flat_map(|w| [(w, false), (w, true)]) {
        let module = Module::wg12864a();
        let (mut display, picture) = running(&module, wires.connect(&module));
        display.set_inverted(true);
        display.flush_at_most(77).unwrap();
        if is_async {
            block_on(display.sleep_async()).unwrap();
        } else {
            display.sleep().unwrap();
        }
        assert_eq!(module.lines_held_high(), [], "{wires:?}");
        module.cut_supply();
        module.restore_supply();
        display.flush().unwrap();
        assert_shows(&module, &negative(&picture));
        assert!(module.registers().iter().all(|chip| chip.start_line == 13));
    }
}

#[test]
fn a_new_driver_takes_over_without_ever_darkening_the_glass() {
    for (wires, is_async) in ALL_WIRES.into_iter().flat_map(|w| [(w, false), (w, true)]) {
        let module = Module::wg12864a();
        let (old_driver, old) = running(&module, wires.connect(&module));
        let mut display = Ks0108::new(old_driver.release().0, Panel::WG12864A);
        module.take_strobes();
        if is_async {
            block_on(display.take_over_async()).unwrap();
        } else {
            display.take_over().unwrap();
        }
        assert_eq!(module.take_strobes(), []);
        assert_shows(&module, &old);
        let new = Glass::from_fn(128, 64, |x, y| x == y);
        paint(&new, &mut display);
        while display.flush_at_most(1).unwrap() == Progress::Pending {
            assert!(module.registers().iter().all(|chip| chip.on), "{wires:?}");
        }
        assert_shows(&module, &new);
    }
}

#[test]
fn a_banded_driver_takes_over_too_and_a_new_one_recovers_without_darkening() {
    let module = Module::wg12864a();
    let connect = || Wires::RwAndRstTied.connect(&module);
    let (_, picture) = running(&module, connect());
    module.take_strobes();

    let mut banded = Ks0108::with_frame(connect(), Panel::WG12864A, Frame::banded());
    banded.take_over().unwrap();
    banded.flush_with(|band| paint(&picture, band)).unwrap();
    assert_shows(&module, &picture);

    let mut display = Ks0108::new(connect(), Panel::WG12864A);
    paint(&picture, &mut display);
    display.recover().unwrap();
    assert_shows(&module, &picture);
    let is_off = |strobe: &sim::Strobe| !strobe.is_data && strobe.byte == 0x3E;
    assert!(!module.take_strobes().iter().any(is_off));
}

#[test]
fn a_new_banded_driver_hides_what_a_running_module_holds_until_it_has_painted_all() {
    let module = Module::wg12864a();
    let connect = || Wires::RwAndRstTied.connect(&module);
    let (display, _) = running(&module, connect());
    let picture = noise(display.size(), 2);
    module.take_strobes();

    let mut banded = Ks0108::with_frame(connect(), Panel::WG12864A, Frame::banded());
    banded.flush_with(|band| paint(&picture, band)).unwrap();
    assert_shows(&module, &picture);
    let writes = Vec::from_iter(module.take_strobes().iter().map(|s| (s.is_data, s.byte)));
    let (off, on) = ((false, 0x3E), (false, 0x3F));
    assert_eq!(writes[0], off);
    let last_byte = writes.iter().rposition(|(is_data, _)| *is_data);
    assert!(writes.iter().position(|write| *write == on) > last_byte);
}

#[test]
fn taking_over_after_sleep_waits_from_when_rst_rises() {
    for (wires, is_async) in ALL_WIRES.into_iter().flat_map(|w| [(w, false), (w, true)]) {
        let module = Module::wg12864a();
        let (mut display, picture) = running(&module, wires.connect(&module));
        let take_over = |display: &mut Ks0108<AnyBus>| match is_async {
            true => block_on(display.take_over_async()).unwrap(),
            false => display.take_over().unwrap(),
        };
        for lets_time_pass_again in [false, true] {
            display.sleep().unwrap();
            module.cut_supply();
            module.restore_supply();
            module.delay().delay_ms(120);
            take_over(&mut display);
            if lets_time_pass_again {
                module.delay().delay_ms(120);
                take_over(&mut display);
            }
            let start = module.now_ns();
            assert_eq!(display.flush_at_most(1), Ok(Progress::Pending));
            let has_waited = module.now_ns() - start > 1_000_000;
            let must_wait = !lets_time_pass_again && wires != Wires::RwAndRstTied;
            assert_eq!(has_waited, must_wait, "{wires:?}");
            display.flush().unwrap();
            assert_shows(&module, &picture);
        }
    }
}

#[test]
fn a_new_display_whose_rst_is_low_takes_over_and_then_lets_the_time_pass() {
    let module = Module::wg12864a();
    module.inject(Fault::DeafAfterReset(LATE_NS));
    module.set_initial_level(Line::Rst, false);
    module.delay().delay_ms(500);
    let mut display = Ks0108::with_frame(module.gpio_bus(), Panel::WG12864A, Frame::banded());
    display.take_over().unwrap();
    module.delay().delay_ms(120);
    let picture = noise(display.size(), 1);
    display.flush_with(|band| paint(&picture, band)).unwrap();
    assert_shows(&module, &picture);
}

#[test]
fn switching_on_brings_the_picture_back_after_sleep_or_an_error() {
    let upsets: [fn(&Lcd, &mut Ks0108<AnyBus>); 2] = [
        |_, display| display.sleep().unwrap(),
        |module, display| {
            module.fail_operation(0, Failure::BeforeEffect);
            assert!(display.set_display_on(false).is_err());
        },
    ];
    for (wires, is_async) in ALL_WIRES.into_iter().flat_map(|w| [(w, false), (w, true)]) {
        let module = Module::wg12864a();
        let (mut display, picture) = running(&module, wires.connect(&module));
        for upset in upsets {
            upset(&module, &mut display);
            module.cut_supply();
            module.restore_supply();
            match is_async {
                true => block_on(display.set_display_on_async(true)).unwrap(),
                false => display.set_display_on(true).unwrap(),
            }
            assert_eq!(module.glass(), picture, "{wires:?}");
        }
    }
}

#[test]
fn switching_on_after_taking_over_shows_the_old_picture() {
    let module = Module::wg12864a();
    let (mut old_driver, old) = running(&module, module.gpio_bus());
    old_driver.set_display_on(false).unwrap();
    let mut display = Ks0108::new(old_driver.release().0, Panel::WG12864A);
    display.take_over().unwrap();
    display.set_display_on(true).unwrap();
    assert_shows(&module, &old);
}
