use embedded_graphics::pixelcolor::BinaryColor::On;
use embedded_graphics::prelude::*;
use ks0108::bus::*;
use ks0108::sim::{Failure, Glass, Module};
use ks0108::*;

use crate::support::buses::*;
use crate::support::drawing::*;
use crate::support::*;

const FAILURES: [Failure; 2] = [Failure::BeforeEffect, Failure::AfterEffect];

/// Fails each operation of a flush in turn, until one flush gets through.
fn fail_each_operation<B: Bus<Error: std::fmt::Debug>>(connect: impl Fn(&Lcd) -> B, clean: bool) {
    for failure in FAILURES {
        let module = Module::wg12864a();
        let mut display = Ks0108::with_frame(connect(&module), Panel::WG12864A, Frame::diffed());
        display.init().unwrap();
        let mut expected = blank();
        for skipped in 0.. {
            let stroke = Stroke::Invert(rectangle(62, 6, 4, 4));
            stroke.draw(&mut display);
            stroke.expect(&mut expected);
            module.fail_operation(skipped, failure);
            let outcome = display.flush();
            module.repair();
            // Every other time, the user takes the drawing back before trying again.
            if outcome.is_err() && skipped % 2 == 0 {
                stroke.draw(&mut display);
                stroke.expect(&mut expected);
            }
            display.flush().unwrap();
            assert_eq!(module.glass(), expected, "operation {skipped}, {failure:?}");
            assert!(
                module.take_violations().is_empty() || !clean,
                "operation {skipped}, {failure:?}"
            );
            module.take_strobes();
            match outcome {
                Ok(()) => {
                    assert!(skipped > 30);
                    break;
                }
                Err(error) => assert!(matches!(error, Error::Bus(_))),
            }
        }
    }
}

#[test]
fn after_an_error_at_each_operation_the_next_flush_is_exact() {
    for wires in ALL_WIRES {
        // A half-shifted 74HC595 latches garbage, which may break any rule.
        fail_each_operation(|module| wires.connect(module), wires != Wires::Hc595);
    }
}

#[test]
fn after_an_error_at_each_polled_operation_the_next_flush_is_exact() {
    fail_each_operation(|module| Polled(bidirectional(module)), true);
}

#[test]
fn after_an_error_during_init_the_next_flush_is_exact() {
    for (wires, failure) in ALL_WIRES
        .into_iter()
        .flat_map(|wires| FAILURES.map(|failure| (wires, failure)))
    {
        let module = Module::wg12864a();
        Ks0108::new(wires.connect(&module), Panel::WG12864A)
            .init()
            .unwrap();
        let operations = module.operations();
        for skipped in (0..45)
            .chain([operations / 2])
            .chain(operations - 15..operations)
        {
            let module = Module::wg12864a();
            let mut display = Ks0108::new(wires.connect(&module), Panel::WG12864A);
            module.fail_operation(skipped, failure);
            assert!(display.init().is_err());
            Pixel(Point::new(100, 50), On).draw(&mut display).unwrap();
            display.flush().unwrap();
            assert_eq!(
                module.glass(),
                Glass::from_fn(128, 64, |x, y| (x, y) == (100, 50)),
                "{wires:?} {skipped}"
            );
        }
    }
}

#[test]
fn the_error_names_the_pin_and_keeps_the_hals_error() {
    let first_failures =
        |connect: &dyn Fn(&Lcd, u64) -> Error<PinError<sim::HalError>>, count| -> Vec<String> {
            let name = |skipped| match connect(&Module::wg12864a(), skipped) {
                Error::Bus(PinError {
                    line,
                    cause: sim::HalError,
                    ..
                }) => line.to_string(),
                other => panic!("{other}"),
            };
            (0..count).map(name).collect()
        };
    fn fail<B: Bus>(module: &Lcd, bus: B, skipped: u64) -> Error<B::Error> {
        module.fail_operation(skipped, Failure::BeforeEffect);
        Ks0108::new(bus, Panel::WG12864A).init().err().unwrap()
    }
    assert_eq!(
        first_failures(&|m, skipped| fail(m, m.gpio_bus(), skipped), 19).join(" "),
        "RST E RST RW RS CS1 CS2 CS3 CS4 D0 D1 D2 D3 D4 D5 D6 D7 E E"
    );
    assert_eq!(
        first_failures(&|m, skipped| fail(m, bidirectional(m), skipped), 5)[4],
        "the data port"
    );
    assert_eq!(
        first_failures(&|m, skipped| fail(m, Polled(open_drain(m)), skipped), 26)[18..].join(" "),
        "D0 D1 D2 D3 D4 D5 D6 D7"
    );
}

#[test]
fn errors_explain_themselves() {
    let text = |error: Error<u8>| (&error as &dyn std::error::Error).to_string();
    assert_eq!(text(Error::Bus(7)), "the bus failed: 7");
    assert!(text(Error::Timeout(Chip::Second)).starts_with("chip 2 never became ready"));
    assert_eq!(
        text(Error::SelfTest(Diagnosis::DataLineStuck {
            line: 3,
            high: false
        })),
        "self-test: D3 is stuck low"
    );
    assert!(
        ConfigError::AmbiguousSelect
            .to_string()
            .contains("each chip alone")
    );

    let module = Module::wg12864a();
    module.fail_operation(1, Failure::BeforeEffect);
    let Err(Error::Bus(error)) = Ks0108::new(module.gpio_bus(), Panel::WG12864A).init() else {
        panic!()
    };
    assert_eq!(error.to_string(), "E failed: HalError");
}
