//! Every bus on the delays of real HALs, with interrupts.

use embedded_graphics::prelude::*;
use embedded_hal::delay::DelayNs;
use embedded_hal_mock::eh1::delay::{CheckedDelay, Transaction as Wait};
use fastrand::Rng;
use ks0108::bus::*;
use ks0108::sim::{Device, Module, Rule, Timer};
use ks0108::*;

use super::{assert_has_text, showing_noise, showing_text, with_text};
use crate::support::buses::*;
use crate::support::drawing::*;
use crate::support::*;

const ON_TICK: Timer = Timer::EndsOnTick { tick_ns: 1_000 };

/// Short ones do the harm: they move a wait's start toward the next tick and add no more time.
fn interrupt<D: Device>(module: &Module<D>) {
    module.add_interrupts(5, 12, 999);
}

#[test]
fn every_panel_is_right_on_every_timer_under_interrupts() {
    fn check<const N: usize>(panel: Panel<N>, module: Lcd) {
        interrupt(&module);
        for (seed, timer) in (0..).zip(Timer::ALL) {
            let bus = Wires::Pins.connect_on(&module, Some(*timer));
            let mut display = Ks0108::new(bus, panel);
            let mut picture = noise(display.size(), seed);
            paint(&picture, &mut display);
            let start = module.now_ns();
            display.init().unwrap();
            assert_shows(&module, &picture);
            assert!(module.now_ns() - start < 140_000_000);

            let mut rng = Rng::with_seed(seed);
            for _ in 0..6 {
                let stroke = Stroke::random(&mut rng, picture.size());
                stroke.draw(&mut display);
                stroke.expect(&mut picture);
                block_on(display.flush_at_most_async(rng.usize(..40))).unwrap();
                display.flush_at_most(rng.usize(..40)).unwrap();
            }
            block_on(display.flush_async()).unwrap();
            assert_shows(&module, &picture);
        }
    }
    for_each_panel!(check);
}

#[test]
fn every_wiring_is_right_on_every_timer_under_interrupts() {
    for &timer in Timer::ALL {
        for wires in ALL_WIRES {
            let module = Module::wg12864a();
            interrupt(&module);
            let (mut display, picture) =
                showing_noise(&module, wires.connect_on(&module, Some(timer)));
            module.scramble(1);
            block_on(display.recover_async()).unwrap();
            assert_shows(&module, &picture);
            assert!(module.now_ns() < 320_000_000, "{wires:?} on {timer:?}");
        }
        for wires in ALL_TEXT_WIRES {
            let module = Module::wh2004a();
            interrupt(&module);
            let mut lcd = showing_text(&module, wires.connect_on(&module, Some(timer)));
            module.scramble(1);
            block_on(lcd.recover_async()).unwrap();
            assert_has_text(&module);
            assert!(module.now_ns() < 220_000_000, "{wires:?} on {timer:?}");
        }
    }
}

#[test]
fn every_busy_time_is_kept_on_timers() {
    for &timer in Timer::ALL {
        for busy_ns in [
            5_000, 5_001, 6_000, 11_000, 11_001, 12_000, 17_001, 18_000, 23_500, 60_000,
        ] {
            let module = Module::graphic("0xx,x0x,xx0")
                .unwrap()
                .with_busy_ns(busy_ns.into());
            interrupt(&module);
            let bus = Wires::Pins.connect_on(&module, Some(timer));
            let timing = Timing::DEFAULT.with_busy_ns(busy_ns);
            let mut display = Ks0108::new(bus, Panel::ERM19264).with_timing(timing);
            // Three chips take turns, then two, and then one is alone.
            let picture = from_bytes(display.size(), |page, x| {
                if page < 2 + x / 64 { 1 + x as u8 } else { 0 }
            });
            display.init().unwrap();
            paint(&picture, &mut display);
            display.flush().unwrap();
            assert_shows(&module, &picture);
        }
    }
}

#[test]
fn a_full_frame_takes_at_most_8_8_ms_on_every_timer() {
    for &timer in Timer::ALL {
        let module = Module::wg12864a();
        let bus = GpioBus::new(module.pins::<2, 8>(), module.timer(timer));
        let mut display = Ks0108::new(bus, Panel::WG12864A);
        display.init().unwrap();
        let picture = distinct(display.size());
        for (picture, is_async) in [(&picture, false), (&negative(&picture), true)] {
            paint(picture, &mut display);
            let start = module.now_ns();
            if is_async {
                block_on(display.flush_async())
            } else {
                display.flush()
            }
            .unwrap();
            let ns = module.now_ns() - start;
            assert!(ns <= 8_800_000, "{ns} ns on {timer:?}");
            assert_shows(&module, picture);
        }
    }
}

#[test]
fn graphic_modules_are_read_and_polled_on_every_timer_under_interrupts() {
    for &timer in Timer::ALL {
        let module = Module::wg12864a();
        interrupt(&module);
        let bus = GpioBus::new(module.open_drain_pins::<2, 8>(), module.timer(timer));
        let (mut display, picture) = showing_noise(&module, bus);
        assert_eq!(display.self_test(), Ok(()));
        assert_shows(&module, &picture);

        let pins = with_data(module.pins::<2, 8>(), Bidirectional(module.port()));
        let (mut display, _) =
            showing_noise(&module, Polled(GpioBus::new(pins, module.timer(timer))));
        let mut bytes = [0; 64];
        display
            .read_ram(Chip::Second, Page::default(), Column::default(), &mut bytes)
            .unwrap();
        let column = |x| (0..8).fold(0, |byte, y| byte | u8::from(picture.is_lit(64 + x, y)) << y);
        assert_eq!(bytes, std::array::from_fn(column));
        assert_shows(&module, &picture);
    }
}

#[test]
fn character_modules_are_read_and_polled_on_every_timer_under_interrupts() {
    fn check<B: ReadBus<Error: std::fmt::Debug>>(module: &Module<sim::Character>, bus: B) {
        let mut lcd = showing_text(module, bus);
        for _ in 0..20 {
            lcd.execute(character::Instruction::DdramAddress(0x40))
                .unwrap();
            for (address, byte) in (0x40..).zip(b"jumps") {
                assert_eq!(lcd.read_address().unwrap(), address);
                assert_eq!(lcd.read_data().unwrap(), *byte);
            }
        }
        assert_has_text(module);
    }
    for &timer in Timer::ALL {
        let module = Module::wh2004a();
        module.add_interrupts(6, 3, 999);
        let wide = || GpioBus::new(module.open_drain_pins::<1, 8>(), module.timer(timer));
        check(&module, wide());
        check(&module, Polled(wide()));
        let module = Module::wh2004a();
        module.add_interrupts(7, 3, 999);
        let narrow = || GpioBus::new(module.open_drain_pins::<1, 4>(), module.timer(timer));
        check(&module, narrow());
        check(&module, Polled(narrow()));
    }
}

#[test]
fn calling_a_timer_exact_breaks_the_rules() {
    let module = Module::wg12864a();
    interrupt(&module);
    let bus = GpioBus::new(module.pins::<2, 8>(), module.timer(ON_TICK)).with_exact_delay();
    Ks0108::new(bus, Panel::WG12864A).init().unwrap();
    assert!(
        module
            .take_violations()
            .iter()
            .any(|v| v.rule == Rule::EHigh)
    );
}

#[test]
fn a_stated_cpu_time_counts_only_on_an_exact_delay() {
    let module = Module::wg12864a();
    let bus = GpioBus::new(module.pins::<2, 8>(), module.timer(ON_TICK)).with_cpu_time_ns(3_000);
    assert_eq!((bus.write_ns(), bus.further_write_ns()), (5_000, 6_000));
    let bus = bus.with_exact_delay();
    assert_eq!((bus.write_ns(), bus.further_write_ns()), (4_000, 4_000));
}

#[test]
fn waits_are_rounded_up_to_microseconds_and_never_below_two() {
    let module = Module::wg12864a();
    // The wait, and what is asked on GPIO, where the next write has the spare tick, and on SPI.
    for (ns, gpio_us, spi_us) in [
        (0, 2, 2),
        (1_000, 2, 2),
        (1_001, 2, 3),
        (2_001, 3, 4),
        (4_000, 4, 5),
        (65_536, 66, 67),
        (66_000, 66, 68),
        // Long waits are up to 0.71% longer.
        (120_000_000, 120_850, 120_851),
        (u32::MAX, 4_325_376, 4_325_377),
    ] {
        let expecting = |us| CheckedDelay::new(&[Wait::delay_us(us)]);
        let mut gpio = GpioBus::new(module.pins::<2, 8>(), expecting(gpio_us));
        Bus::wait(&mut gpio, ns).unwrap();
        gpio.delay_mut().done();
        let mut shifter = Hc595Bus::new(module.hc595(HC595, 1), expecting(spi_us), Hc595::COMMON);
        Bus::wait(&mut shifter, ns).unwrap();
        shifter.delay_mut().done();
    }
}

#[test]
fn an_i2c_bus_is_right_on_a_32_khz_timer() {
    let coarse = Some(Timer::EndsOnTick { tick_ns: 30_518 });
    for wires in [
        TextWires::Mjkdz,
        TextWires::AdafruitI2c,
        TextWires::RgbShield,
    ] {
        let module = Module::wh2004a();
        module.add_interrupts(8, 4, 30_000);
        let mut lcd = with_text(wires.connect_on(&module, coarse));
        for _ in 0..10 {
            lcd.init().unwrap();
            assert_has_text(&module);
        }
    }
}

#[test]
fn a_buss_delay_can_be_reached() {
    let module = Module::wg12864a();
    module.gpio_bus().delay_mut().delay_ns(1);
    four_line_hc595(&module).delay_mut().delay_ns(20);
    let i2c = module.mcp23017(0x20, GAMMON, 400_000);
    I2cBus::new(i2c, module.delay(), 0x20, Mcp23017::GAMMON)
        .delay_mut()
        .delay_ns(300);
    assert_eq!(module.now_ns(), 321);
}

#[test]
fn a_74hc595_that_shifts_slowly_enough_never_waits_within_a_write() {
    let (module, hz) = (Module::wg12864a(), 1_000_000);
    let no_waits = CheckedDelay::new(&[]);
    let mut bus = Hc595Bus::new(module.hc595(HC595, hz), no_waits, Hc595::COMMON).with_clock_hz(hz);
    let access = Access::new(Register::Data, 0b01);
    Bus::write(&mut bus, access, 1).unwrap();
    bus.delay_mut().done();

    let bus = Hc595Bus::new(module.hc595(HC595, hz), module.delay(), Hc595::COMMON);
    let (mut bus, start) = (bus.with_clock_hz(hz), module.now_ns());
    Bus::write(&mut bus, access, 2).unwrap();
    let (blocking_ns, start) = (module.now_ns() - start, module.now_ns());
    block_on(AsyncBus::write(
        &mut bus,
        Access::new(Register::Data, 0b10),
        3,
    ))
    .unwrap();
    assert_eq!(module.now_ns() - start, blocking_ns);
}
