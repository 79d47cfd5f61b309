//! A 40x4 module: two controllers that share every line but E.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, OutputPin};
use ks0108::bus::*;
use ks0108::character::*;
use ks0108::sim::{CharacterSet, Failure, HalError, Module, Pin};

use super::{Lcd, assert_shows, put, show};

/// One wire to both controllers.
struct Both([Pin; 2]);

impl ErrorType for Both {
    type Error = HalError;
}

impl OutputPin for Both {
    fn set_low(&mut self) -> Result<(), HalError> {
        self.0.iter_mut().try_for_each(Pin::set_low)
    }

    fn set_high(&mut self) -> Result<(), HalError> {
        self.0.iter_mut().try_for_each(Pin::set_high)
    }
}

/// Time passes for both controllers.
struct Clock([Lcd; 2]);

impl DelayNs for Clock {
    fn delay_ns(&mut self, ns: u32) {
        self.0.iter().for_each(|half| half.delay().delay_ns(ns));
    }
}

#[test]
fn two_drivers_take_turns_on_the_shared_lines_even_after_an_error() {
    let halves = [(); 2].map(|()| Module::character(40, &[0x00, 0x40], CharacterSet::A00));
    let both = |line| Both(halves.each_ref().map(|half| half.pin(line)));
    let [mut top, mut bottom] = halves.each_ref().map(|half| {
        let pins = Pins {
            rs: both(Line::Rs),
            e: half.pin(Line::E),
            cs: NoPin,
            data: [4, 5, 6, 7].map(|n| both(Line::Data(n))),
            rw: NoPin,
            rst: NoPin,
        };
        let bus = GpioBus::new(pins, Clock(halves.clone()));
        Hd44780::new(bus, Panel::new(40, &[0x00, 0x40]).unwrap())
    });
    for round in 0..60 {
        // Digits and letters differ in their high halves, so stale levels would show.
        let (digits, letters) = (
            format!("{round}\n{round:>40}"),
            "pq\nrstu".repeat(round % 2),
        );
        top.clear();
        put(&mut top, &digits);
        halves[0].fail_operation(round as u64, Failure::AfterEffect);
        let outcome = top.flush();
        halves[0].repair();
        outcome.or_else(|_| top.flush()).unwrap();
        show(&mut bottom, &letters);
        assert_shows(&halves[0], &digits.replace('\n', "|"));
        assert_shows(&halves[1], ["|", "pq|rstu"][round % 2]);
    }
}
