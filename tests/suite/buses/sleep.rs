//! `Bus::sleep` leaves every line low, from any state.

use embedded_hal::digital::OutputPin;
use ks0108::bus::*;
use ks0108::sim::{Failure, Module};
use ks0108::{Chip, Ks0108, Panel};

use super::{assert_has_text, showing_noise, showing_text};
use crate::support::buses::*;
use crate::support::*;

/// A write that raises every line but R/W.
const ALL_HIGH: Access = Access::new(Register::Data, 0b1111);

fn sleep(bus: &mut AnyBus, is_async: bool) {
    if is_async {
        block_on(AsyncBus::sleep(bus))
    } else {
        Bus::sleep(bus)
    }
    .unwrap();
}

#[test]
fn every_graphic_wiring_sleeps_and_wakes() {
    for wires in ALL_WIRES {
        for is_async in [false, true] {
            let module = Module::wg12864a();
            let (mut display, picture) = showing_noise(&module, wires.connect(&module));
            let bus = display.bus_mut();
            Bus::wait(bus, 15_000).unwrap();
            Bus::write(bus, ALL_HIGH, 0xFF).unwrap();
            Bus::finish(bus).unwrap();
            assert!(module.lines_held_high().len() >= 13);

            sleep(bus, is_async);
            assert_eq!(module.lines_held_high(), [], "{wires:?}");
            module.cut_supply();
            module.restore_supply();
            display.recover().unwrap();
            assert_shows(&module, &picture);
        }
    }
}

#[test]
fn every_character_wiring_sleeps_and_wakes() {
    for wires in ALL_TEXT_WIRES {
        for is_async in [false, true] {
            let module = Module::wh2004a();
            let mut lcd = showing_text(&module, wires.connect(&module));
            assert_ne!(module.lines_held_high(), []);
            sleep(lcd.bus_mut(), is_async);
            assert_eq!(module.lines_held_high(), [], "{wires:?}");
            module.cut_supply();
            module.restore_supply();
            lcd.recover().unwrap();
            assert_has_text(&module);
        }
    }
}

#[test]
fn a_write_that_failed_at_any_point_does_not_keep_a_line_high() {
    for wires in ALL_WIRES {
        for skipped in 0..18 {
            let module = Module::wg12864a();
            let mut bus = wires.connect(&module);
            Bus::start(&mut bus, true).unwrap();
            module.fail_operation(skipped, Failure::AfterEffect);
            let _ = Bus::write(&mut bus, ALL_HIGH, 0xFF).and_then(|()| Bus::finish(&mut bus));
            module.repair();
            sleep(&mut bus, skipped % 2 == 0);
            assert_eq!(module.lines_held_high(), [], "{wires:?} after {skipped}");
        }
    }
}

#[test]
fn a_new_bus_puts_a_sleeping_module_to_sleep_without_raising_a_line() {
    for wires in ALL_WIRES {
        let module = Module::wg12864a();
        let mut bus = wires.connect(&module);
        let mut sleeping = std::pin::pin!(AsyncBus::sleep(&mut bus));
        while poll_at_most(1, &mut sleeping).is_none() {
            assert_eq!(module.lines_held_high(), [], "{wires:?}");
        }
    }
}

#[test]
fn a_bus_that_was_reading_takes_the_data_lines_back() {
    fn check<B: ReadBus<Error: std::fmt::Debug>>(module: &Lcd, bus: B) {
        let mut display = Ks0108::new(Polled(bus), Panel::WG12864A);
        display.read_status(Chip::First).unwrap();
        assert!(module.is_high(Line::Rw));
        display.bus_mut().sleep().unwrap();
        assert_eq!(module.lines_held_high(), []);
        assert!(!module.is_high(Line::DataPort));
        assert_eq!(module.take_violations(), []);
    }
    let module = Module::wg12864a();
    check(&module, open_drain(&module));
    check(&module, bidirectional(&module));
}

#[test]
fn a_backpacks_light_is_off_in_sleep_and_comes_back() {
    for (board, asleep, awake) in [
        (Pcf8574::COMMON, 0, 0x08),
        (Pcf8574::COMMON_ACTIVE_LOW, 0x08, 0),
    ] {
        let module = Module::wh2004a();
        let i2c = module.pcf8574(0x27, PCF_COMMON, 100_000);
        let mut bus = I2cBus::new(i2c.clone(), module.delay(), 0x27, board);
        Bus::sleep(&mut bus).unwrap();
        assert_eq!(i2c.outputs(), asleep);
        Bus::start(&mut bus, false).unwrap();
        assert_eq!(i2c.outputs(), awake);
    }
}

/// A bus that has only the methods that it must.
struct Minimal(AnyBus);

impl Wiring for Minimal {
    type Error = <AnyBus as Wiring>::Error;

    fn write_ns(&self) -> u32 {
        self.0.write_ns()
    }

    fn select_lines(&self) -> u8 {
        self.0.select_lines()
    }
}

impl Bus for Minimal {
    fn start(&mut self, reset: bool) -> Result<(), Self::Error> {
        Bus::start(&mut self.0, reset)
    }

    fn wait(&mut self, ns: u32) -> Result<(), Self::Error> {
        Bus::wait(&mut self.0, ns)
    }

    fn write(&mut self, access: Access, byte: u8) -> Result<(), Self::Error> {
        Bus::write(&mut self.0, access, byte)
    }
}

impl AsyncBus for Minimal {
    async fn start(&mut self, reset: bool) -> Result<(), Self::Error> {
        AsyncBus::start(&mut self.0, reset).await
    }

    async fn wait(&mut self, ns: u32) -> Result<(), Self::Error> {
        AsyncBus::wait(&mut self.0, ns).await
    }

    async fn write(&mut self, access: Access, byte: u8) -> Result<(), Self::Error> {
        AsyncBus::write(&mut self.0, access, byte).await
    }
}

#[test]
fn a_bus_without_a_sleep_of_its_own_goes_idle_and_resets_nothing() {
    for is_async in [false, true] {
        let module = Module::wg12864a();
        let (mut display, picture) = showing_noise(&module, Minimal(Wires::Pins.connect(&module)));
        let no_chip = Access::new(Register::Data, 0);
        Bus::write(display.bus_mut(), no_chip, 0).unwrap();
        Bus::wait(display.bus_mut(), 1_000).unwrap();
        module.pin(Line::E).set_high().unwrap();
        if is_async {
            block_on(AsyncBus::sleep(display.bus_mut()))
        } else {
            Bus::sleep(display.bus_mut())
        }
        .unwrap();
        assert!(!module.is_high(Line::E) && module.is_high(Line::Rst));
        assert_shows(&module, &picture);
    }
}
