use embedded_graphics::prelude::*;
use fastrand::Rng;
use ks0108::bus::*;
use ks0108::sim::{Failure, Glass, Module};
use ks0108::*;

use crate::support::buses::*;
use crate::support::drawing::*;
use crate::support::*;

use ks0108::backlight::Polarity;

fn assert_full_frame<B: Bus<Error: std::fmt::Debug>>(
    module: &Lcd,
    display: &mut Ks0108<B>,
    picture: &Glass,
) -> usize {
    module.take_strobes();
    paint(picture, display);
    display.flush().unwrap();
    assert_shows(module, picture);
    module.take_strobes().len()
}

#[test]
fn both_mcp23017_boards_stream_at_most_4_3_bytes_a_write() {
    let size = blank().size();
    let mut rng = Rng::with_seed(1);
    let two_valued = from_bytes(size, |_, _| [0x0F, 0xF0][rng.usize(..2)]);
    for (board, wiring) in [(Mcp23017::GAMMON, GAMMON), (Mcp23017::DIYMORE, DIYMORE)] {
        for hz in [100_000, 400_000, 1_700_000] {
            let module = Module::wg12864a();
            let i2c = module.mcp23017(0x20, wiring, hz);
            let mut display = Ks0108::new(
                I2cBus::new(i2c.clone(), module.delay(), 0x20, board),
                Panel::WG12864A,
            );
            display.init().unwrap();
            for (picture, most) in [
                (&distinct(size), 1040),
                (&two_valued, 1040),
                (&negative(&blank()), 530),
            ] {
                let before = i2c.bytes();
                let writes = assert_full_frame(&module, &mut display, picture);
                assert!(writes <= most);
                assert!((i2c.bytes() - before) * 10 <= writes as u64 * 43);
            }
        }
    }
}

#[test]
fn a_slow_bus_broadcasts_equal_pages_but_does_not_interleave() {
    let module = Module::wg12864a();
    let mut display = Ks0108::new(Wires::Mcp23017.connect(&module), Panel::WG12864A);
    display.init().unwrap();
    let picture = from_bytes(display.size(), |page, x| {
        if page % 2 == 0 { 0xFF } else { 1 + x as u8 }
    });
    module.take_strobes();
    paint(&picture, &mut display);
    display.flush().unwrap();
    assert_shows(&module, &picture);
    let strobes = module.take_strobes();
    assert_eq!(
        strobes
            .iter()
            .filter(|s| s.is_data && s.chips == 0b11)
            .count(),
        4 * 64
    );
    assert!(
        strobes
            .windows(2)
            .filter(|pair| pair[0].chips != pair[1].chips)
            .count()
            <= 4 * 3
    );
}

#[test]
fn the_mcp23017_keeps_every_busy_time_at_every_clock() {
    for hz in [400_000, 1_000_000, 1_700_000, 3_400_000] {
        for busy_ns in [2_500, 15_000, 22_000, 40_000, 60_000] {
            let module = Module::wg12864a().with_busy_ns(busy_ns.into());
            let bus = I2cBus::new(
                module.mcp23017(0x20, GAMMON, hz),
                module.delay(),
                0x20,
                Mcp23017::GAMMON,
            );
            let timing = Timing::DEFAULT.with_busy_ns(busy_ns);
            let mut display =
                Ks0108::new(bus.with_clock_hz(hz), Panel::WG12864A).with_timing(timing);
            display.init().unwrap();
            assert_full_frame(&module, &mut display, &noise(blank().size(), 2));
        }
    }
}

#[test]
fn the_74hc595_is_safe_at_any_clock_and_faster_when_told_it() {
    for hz in [
        100_000,
        2_000_000,
        8_000_000,
        40_000_000,
        200_000_000,
        u32::MAX,
    ] {
        let time_with = |stated: Option<u32>| {
            let module = Module::wg12864a();
            let bus = Hc595Bus::new(module.hc595(HC595, hz), module.delay(), Hc595::COMMON)
                .with_exact_delay();
            let bus = if let Some(hz) = stated {
                bus.with_clock_hz(hz)
            } else {
                bus
            };
            let mut display = Ks0108::new(bus, Panel::WG12864A);
            display.init().unwrap();
            assert_full_frame(&module, &mut display, &noise(blank().size(), 3));
            module.now_ns()
        };
        assert!(time_with(Some(hz)) < time_with(None) || hz == u32::MAX);
    }
}

#[test]
fn a_backpacks_backlight_follows_at_the_next_flush() {
    let module = Module::wg12864a();
    let i2c = module.mcp23017(0x20, DIYMORE, 400_000);
    let mut expander = Ks0108::new(
        I2cBus::new(i2c.clone(), module.delay(), 0x20, Mcp23017::DIYMORE),
        Panel::WG12864A,
    );
    expander.init().unwrap();
    assert_eq!(i2c.outputs() & 0b10, 0b10);
    for on in [false, true] {
        expander.bus_mut().set_backlight(on);
        expander.flush().unwrap();
        assert_eq!(i2c.outputs() & 0b10 != 0, on);
    }

    let spi = module.hc595(HC595, 1_000_000);
    let board = Hc595::new(
        PinMap::new(4, 3)
            .with_cs(&[1, 2])
            .with_backlight(7, Polarity::ActiveLow),
    )
    .unwrap();
    let mut shifter = Ks0108::new(
        Hc595Bus::new(spi.clone(), module.delay(), board),
        Panel::WG12864A,
    );
    for on in [true, false, true] {
        shifter.bus_mut().set_backlight(on);
        if on {
            shifter.flush()
        } else {
            block_on(shifter.flush_async())
        }
        .unwrap();
        assert_eq!(spi.outputs() & 0x80 == 0, on);
    }
    let before = module.operations();
    expander.flush().unwrap();
    shifter.flush().unwrap();
    assert_eq!(module.operations(), before);
    assert_shows(&module, &blank());
}

#[test]
fn the_74hc595_interleaves_only_while_two_latches_are_shorter_than_the_busy_time() {
    // 1,040 writes of two 16-bit latches, or of three where the chip changes.
    for (hz, most_ns) in [(8_000_000, 10_100_000), (2_000_000, 17_200_000)] {
        let module = Module::wg12864a();
        let bus = Hc595Bus::new(module.hc595(HC595, hz), module.delay(), Hc595::COMMON);
        let mut display = Ks0108::new(bus.with_clock_hz(hz).with_exact_delay(), Panel::WG12864A);
        display.init().unwrap();
        let start = module.now_ns();
        assert_full_frame(&module, &mut display, &distinct(blank().size()));
        assert!(module.now_ns() - start <= most_ns);
    }
}

#[test]
fn restarting_the_74hc595_does_not_raise_an_e_that_never_rose() {
    let module = Module::graphic("0x,x0").unwrap();
    let mut bus = four_line_hc595(&module);
    Bus::start(&mut bus, false).unwrap();
    module.fail_operation(2, Failure::BeforeEffect);
    assert!(Bus::write(&mut bus, Access::new(Register::Data, 0b01), 0x55).is_err());
    Bus::start(&mut bus, false).unwrap();
    assert_eq!(module.take_strobes(), []);
}

#[test]
fn the_longest_padding_fits_however_full_the_queue_is() {
    for writes in 1..40 {
        let module = Module::wg12864a();
        let mut bus = Wires::Mcp23017.connect(&module);
        Bus::start(&mut bus, false).unwrap();
        let access = Access::new(Register::Data, 0b01);
        (0..writes).for_each(|_| Bus::write(&mut bus, access, 1).unwrap());
        for wait_ns in [10_000, 42_000] {
            Bus::wait(&mut bus, wait_ns).unwrap();
        }
        Bus::write(&mut bus, access, 2).unwrap();
        Bus::finish(&mut bus).unwrap();
        let strobes = module.take_strobes();
        assert_eq!(strobes.len(), writes + 1);
        assert!(
            strobes[writes].at_ns - strobes[writes - 1].at_ns >= 52_000 + u64::from(bus.write_ns())
        );
    }
}

#[test]
fn a_wrong_i2c_address_is_a_bus_error() {
    let module = Module::wg12864a();
    let bus = I2cBus::new(
        module.mcp23017(0x21, GAMMON, 400_000),
        module.delay(),
        0x20,
        Mcp23017::GAMMON,
    );
    assert_eq!(
        Ks0108::new(bus, Panel::WG12864A).init(),
        Err(Error::Bus(sim::HalError))
    );
}

#[test]
fn impossible_pin_maps_are_refused() {
    let map = PinMap::new(0, 1);
    assert_eq!(
        Mcp23017::new(PinMap::new(8, 1)),
        Err(ConfigError::PinOutOfRange)
    );
    assert_eq!(
        Mcp23017::new(map.with_cs(&[2, 3, 4, 5, 6])),
        Err(ConfigError::PinOutOfRange)
    );
    assert_eq!(Hc595::new(map.with_rw(1)), Err(ConfigError::PinUsedTwice));
    assert_eq!(
        Hc595::new(map.with_data([4, 5, 6, 7])),
        Err(ConfigError::WrongLines)
    );
    assert_eq!(Pcf8574::new(map), Err(ConfigError::WrongLines));
    assert_eq!(
        Pcf8574::new(map.with_data([4, 5, 6, 7]).with_rst(2)),
        Err(ConfigError::WrongLines)
    );
    assert_eq!(
        Pcf8574::new(map.with_data([4, 5, 6, 7]).with_cs(&[2])),
        Err(ConfigError::WrongLines)
    );

    let module = Module::graphic("0xx,x0x,xx0").unwrap();
    let bus = I2cBus::new(
        module.mcp23017(0x20, GAMMON, 400_000),
        module.delay(),
        0x20,
        Mcp23017::GAMMON,
    );
    assert_eq!(
        Ks0108::new(bus, Panel::ERM19264).init(),
        Err(Error::TooFewSelectLines)
    );
}
