//! Pins of different error types, pins that switch direction, and borrowed buses.

use std::convert::Infallible;

use embedded_hal::digital::{self, ErrorType, OutputPin};
use ks0108::bus::*;
use ks0108::sim::{self, Failure, Flex, HalError, Module};
use ks0108::*;

use super::{showing_noise, showing_text};
use crate::support::buses::*;
use crate::support::*;

/// An MCU's own pin, which cannot fail.
struct Native(sim::Pin);

impl ErrorType for Native {
    type Error = Infallible;
}

impl OutputPin for Native {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.set_low().map_err(|_| unreachable!())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.set_high().map_err(|_| unreachable!())
    }
}

#[test]
fn native_pins_share_a_bus_with_an_expanders() {
    let module = Module::wg12864a();
    let Pins {
        rs,
        e,
        cs,
        data,
        rst,
        ..
    } = module.pins::<2, 8>();
    let pins = Pins {
        rs: MapError::infallible(Native(rs)),
        e: MapError::infallible(Native(e)),
        cs: MapError::infallible(cs.map(Native)),
        data: MapError::infallible(data.map(Native)),
        rw: NoPin,
        rst,
    };
    let (mut display, _) = showing_noise(&module, GpioBus::new(pins, module.delay()));
    module.fail_operation(0, Failure::BeforeEffect);
    let Err(Error::Bus(error)) = display.init() else {
        panic!("RST did not fail");
    };
    assert_eq!((error.line, error.cause), (Line::Rst, HalError));
    let _: Native = display.release().0.release().0.e.release();
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Mine(HalError);

impl digital::Error for Mine {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

#[test]
fn a_mapped_error_keeps_its_line_and_cause() {
    let module = Module::wg12864a();
    let Pins {
        rs, e, cs, rw, rst, ..
    } = module.pins::<2, 8>();
    let [rs, e, rw, rst] = [rs, e, rw, rst].map(|pin| MapError::new(pin, Mine));
    let cs = MapError::new(cs, Mine);
    let data = MapError::new(Bidirectional(module.port()), Mine);
    let bus = GpioBus::new(
        Pins {
            rs,
            e,
            cs,
            data,
            rw,
            rst,
        },
        module.delay(),
    );
    let (mut display, _) = showing_noise(&module, bus);
    assert_eq!(display.self_test(), Ok(()));
    assert_eq!(module.take_violations(), []);

    let (bus, access) = (display.bus_mut(), Access::new(Register::Data, 0b01));
    let failed_lines = (0..).map_while(|skipped| {
        Bus::start(bus, false).unwrap();
        module.fail_operation(skipped, Failure::BeforeEffect);
        let error = Bus::write(bus, access, 0)
            .and_then(|()| bus.read(access))
            .err()?;
        assert_eq!(error.cause, Mine(HalError));
        Some(error.line)
    });
    use Line::{Cs, DataPort, E, Rs, Rw};
    let writing = [Rw, DataPort, Rs, Cs(1), Cs(2), DataPort, E, E];
    let reading = [DataPort, Rw, Rs, Cs(1), Cs(2), E, DataPort, E];
    assert_eq!(
        failed_lines.collect::<Vec<_>>(),
        [writing, reading].concat()
    );
}

#[test]
fn a_pin_error_has_its_fields_for_debug_and_a_sentence_for_display() {
    let module = Module::wg12864a();
    module.fail_operation(0, Failure::BeforeEffect);
    let error = Bus::start(&mut module.gpio_bus(), true).unwrap_err();
    assert_eq!(
        format!("{error:?}"),
        "PinError { line: Rst, cause: HalError }"
    );
    assert_eq!(error.to_string(), "RST failed: HalError");
    assert_eq!(format!("{error:-?}"), "RST failed: HalError");
}

/// The mistake that the manual's recipe for `Flex` avoids: treating the pins as open-drain.
#[test]
fn flex_pins_fight_the_module_until_they_are_inputs() {
    for (turn, rules) in [
        (
            Flex::set_as_output as fn(&mut Flex),
            vec![sim::Rule::Contention],
        ),
        (Flex::set_as_input, vec![]),
    ] {
        let module = Module::wg12864a();
        let mut pins = module.flex_pins();
        for pin in &mut pins {
            pin.set_as_output();
            pin.set_high();
        }
        pins[0].set_low();
        assert_eq!(
            module.lines_held_high(),
            [1, 2, 3, 4, 5, 6, 7].map(Line::Data)
        );
        assert_eq!([pins[0].is_high(), pins[1].is_high()], [false, true]);
        pins.iter_mut().for_each(turn);
        for line in [Line::Cs(1), Line::Rw, Line::E] {
            module.pin(line).set_high().unwrap();
            embedded_hal::delay::DelayNs::delay_us(&mut module.delay(), 1);
        }
        let broken: Vec<_> = module.take_violations().iter().map(|v| v.rule).collect();
        assert_eq!(broken, rules);
        if rules.is_empty() {
            // The status of a chip that is off.
            assert_eq!(
                pins.map(|pin| u8::from(pin.is_high())),
                [0, 0, 0, 0, 0, 1, 0, 0]
            );
        }
    }
}

/// Everything that a display does with its bus, as it shows on the wires.
fn session<B: Bus<Error: std::fmt::Debug> + AsyncBus>(module: &Lcd, bus: B) -> Vec<sim::Strobe> {
    let (mut display, picture) = showing_noise(module, bus);
    display.set_inverted(true);
    assert!(poll_at_most(500, display.flush_async()).is_none());
    block_on(display.flush_async()).unwrap();
    assert_shows(module, &crate::support::drawing::negative(&picture));
    block_on(AsyncBus::sleep(display.bus_mut())).unwrap();
    assert_eq!(module.lines_held_high(), []);
    display.recover().unwrap();
    Bus::sleep(display.bus_mut()).unwrap();
    assert_eq!(module.lines_held_high(), []);
    module.take_strobes()
}

#[test]
fn a_borrowed_bus_sends_what_the_owned_one_does() {
    for wires in [Wires::Pins, Wires::Mcp23017] {
        let (owned, borrowed) = (Module::wg12864a(), Module::wg12864a());
        let timer = Some(sim::Timer::RoundsDown);
        let mut bus = wires.connect_on(&borrowed, timer);
        assert_eq!(
            session(&borrowed, &mut bus),
            session(&owned, wires.connect_on(&owned, timer))
        );
    }
    let module = Module::wh2004a();
    showing_text(&module, &mut TextWires::Four.connect(&module));
}

#[test]
fn a_borrowed_bus_reads_and_polls() {
    // Only polling keeps up with chips this slow.
    let module = Module::wg12864a().with_busy_ns(50_000);
    let mut bus = Polled(open_drain(&module));
    let (mut display, _) = showing_noise(&module, &mut bus);
    assert!(display.read_status(Chip::First).unwrap().is_display_on());
    assert_eq!(display.self_test(), Ok(()));
    let ticking = GpioBus::new(module.open_drain_pins::<2, 8>(), module.delay());
    assert_eq!(Polled(ticking).further_write_ns(), 6_000);
}

#[test]
fn a_timing_gives_back_its_settings() {
    let timing = Timing::DEFAULT.with_busy_ns(22_000).with_reset_wait_ms(300);
    assert_eq!((timing.busy_ns(), timing.reset_wait_ms()), (22_000, 300));
    assert_eq!(timing.with_reset_wait_ms(u16::MAX).reset_wait_ms(), 4_294);
}
