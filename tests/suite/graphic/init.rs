use embedded_graphics::pixelcolor::BinaryColor::On;
use embedded_graphics::prelude::*;
use ks0108::bus::*;
use ks0108::sim::{Fault, Glass, Module};
use ks0108::*;

use crate::support::buses::*;
use crate::support::drawing::*;
use crate::support::*;

#[test]
fn garbage_is_never_shown_during_init_on_any_panel() {
    fn check<const N: usize>(panel: Panel<N>, module: Lcd) {
        let mut display = Ks0108::new(module.gpio_bus(), panel);
        let picture = noise(display.size(), 1);
        paint(&picture, &mut display);
        while display.flush_at_most(7).unwrap() == Progress::Pending {
            if module.registers().iter().any(|chip| chip.on) {
                let glass = module.glass();
                assert!(glass.bounding_box().points().all(|p| {
                    let (x, y) = (p.x as usize, p.y as usize);
                    !glass.is_lit(x, y) || picture.is_lit(x, y)
                }));
            }
        }
        assert_shows(&module, &picture);
    }
    for_each_panel!(check);
}

#[test]
fn init_switches_a_running_module_off_first_and_on_last() {
    let module = Module::wg12864a();
    let mut display = Ks0108::new(Wires::RwAndRstTied.connect(&module), Panel::WG12864A);
    for seed in 0..2 {
        module.scramble(seed);
        display.init().unwrap();
        let strobes = plain(&module.take_strobes());
        assert_eq!(strobes[..2], [(3, false, 0x3E), (3, false, 0xC0)]);
        assert_eq!(
            strobes.iter().position(|s| *s == (3, false, 0x3F)),
            Some(strobes.len() - 1)
        );
        assert_shows(&module, &blank());
    }
}

#[test]
fn pins_may_start_at_any_levels() {
    let lines = [
        Line::E,
        Line::Rw,
        Line::Rs,
        Line::Rst,
        Line::Cs(1),
        Line::Cs(2),
        Line::DataPort,
    ];
    let strobes_from = |levels: u8| {
        let module = Module::wg12864a();
        for (bit, line) in lines.into_iter().enumerate() {
            module.set_initial_level(line, levels >> bit & 1 != 0);
        }
        Ks0108::new(module.gpio_bus(), Panel::WG12864A)
            .init()
            .unwrap();
        assert_shows(&module, &blank());
        let mut strobes = module.take_strobes();
        strobes.retain(|strobe| strobe.accepted != 0);
        plain(&strobes)
    };
    let usual = strobes_from(0);
    for levels in 1..128 {
        assert_eq!(
            strobes_from(levels),
            usual,
            "a stray write from levels {levels:#09b}"
        );
    }
}

#[test]
fn a_chip_that_is_deaf_after_reset_is_waited_for() {
    let init_with = |timing| {
        let module = Module::wg12864a();
        module.inject(Fault::DeafAfterReset(100_000_000));
        Ks0108::new(Polled(open_drain(&module)), Panel::WG12864A)
            .with_timing(timing)
            .init()
            .unwrap();
        module.registers()[0].on
    };
    assert!(init_with(Timing::DEFAULT));
    assert!(init_with(Timing::DEFAULT.with_reset_wait_ms(u16::MAX)));
    assert!(!init_with(Timing::DEFAULT.with_reset_wait_ms(10)));
}

#[test]
fn switching_off_is_immediate_and_keeps_the_picture() {
    fn check<const N: usize>(panel: Panel<N>, module: Lcd) {
        let mut display = Ks0108::new(module.gpio_bus(), panel);
        display.init().unwrap();
        let picture = noise(display.size(), 2);
        paint(&picture, &mut display);
        module.take_strobes();
        display.set_display_on(false).unwrap();
        assert!(
            module
                .take_strobes()
                .iter()
                .all(|strobe| !strobe.is_data && strobe.byte == 0x3E)
        );
        display.flush().unwrap();
        assert!(module.registers().iter().all(|chip| !chip.on));
        display.set_display_on(true).unwrap();
        assert_shows(&module, &picture);
    }
    for_each_panel!(check);
}

#[test]
fn switching_on_before_the_first_flush_shows_no_garbage() {
    let module = Module::wg12864a();
    let mut display = Ks0108::new(module.gpio_bus(), Panel::WG12864A);
    display.set_display_on(true).unwrap();
    assert_shows(&module, &blank());
    display.flush().unwrap();
    assert!(module.registers().iter().all(|chip| chip.on));
}

#[test]
fn released_parts_make_a_working_display_again() {
    let (module, mut display) = ready();
    let picture = noise(display.size(), 3);
    paint(&picture, &mut display);
    let (bus, mut frame) = display.release();
    let (pins, delay) = bus.release();
    Ks0108::with_frame(GpioBus::new(pins, delay), Panel::WG12864A, &mut frame)
        .init()
        .unwrap();
    assert_shows(&module, &picture);
}

#[test]
fn a_closure_can_be_the_data_port() {
    let module = Module::wg12864a();
    let (
        Pins {
            rs,
            e,
            cs: [cs1, cs2],
            ..
        },
        mut port,
    ) = (module.pins::<2, 8>(), module.port());
    let pins = Pins {
        rs,
        e,
        cs: (cs1, cs2),
        data: |byte| port.write(byte),
        rw: NoPin,
        rst: NoPin,
    };
    let mut display = Ks0108::new(GpioBus::new(pins, module.delay()), Panel::WG12864A);
    let picture = noise(display.size(), 4);
    paint(&picture, &mut display);
    display.flush().unwrap();
    assert_shows(&module, &picture);
}

#[test]
fn lines_that_another_driver_moved_between_flushes_are_set_again() {
    use embedded_hal::delay::DelayNs;
    use embedded_hal::digital::OutputPin;
    fn check<B: Wiring>(module: &Lcd, bus: B, flush: fn(&mut Ks0108<B>)) {
        let mut display = Ks0108::new(bus, Panel::WG12864A);
        for x in 0..3 {
            Pixel(Point::new(x, 0), On).draw(&mut display).unwrap();
            flush(&mut display);
            module.delay().delay_ns(100);
            module.pin(Line::Cs(1)).set_low().unwrap();
            module.pin(Line::Rs).set_low().unwrap();
        }
        assert_shows(module, &Glass::from_fn(128, 64, |x, y| x < 3 && y == 0));
    }
    let module = Module::wg12864a();
    check(&module, module.gpio_bus(), |display| {
        display.flush().unwrap()
    });
    check(&module, module.gpio_bus(), |display| {
        block_on(display.flush_async()).unwrap()
    });
    check(&module, Polled(open_drain(&module)), |display| {
        display.flush().unwrap()
    });
}
