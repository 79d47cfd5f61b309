//! I2C expanders and controllers that misbehave without an error.

use embedded_hal::i2c::{ErrorType, I2c, Operation};
use embedded_hal_mock::eh1::{delay::NoopDelay, i2c};
use fastrand::Rng;
use ks0108::backlight::Polarity;
use ks0108::bus::*;
use ks0108::sim::{self, Module};
use ks0108::*;

use super::{showing_noise, showing_text, with_text};
use crate::support::buses::*;
use crate::support::drawing::*;
use crate::support::*;

fn diymore(module: &Lcd, i2c: &sim::I2c) -> I2cBus<sim::I2c, sim::Delay, Mcp23017> {
    I2cBus::new(i2c.clone(), module.delay(), 0x20, Mcp23017::DIYMORE)
}

/// Garbage in every register, as when a stream meets a chip that has lost its settings.
fn spray(i2c: &sim::I2c, seed: u64) {
    let mut rng = Rng::with_seed(seed);
    for _ in 0..20 {
        i2c.clone()
            .write(0x20, &[rng.u8(..0x1B), rng.u8(..), rng.u8(..)])
            .unwrap();
    }
}

#[test]
fn a_flush_dropped_at_any_byte_without_a_stop_loses_nothing() {
    let module = Module::wg12864a();
    let (mut display, mut picture) =
        showing_noise(&module, Wires::Mcp23017WithoutStop.connect(&module));
    let stroke = Stroke::Invert(rectangle(56, 0, 20, 8));
    for polls in 1..130 {
        stroke.draw(&mut display);
        stroke.expect(&mut picture);
        // The second is dropped while it restarts the expander.
        drop(poll_at_most(polls, display.flush_async()));
        drop(poll_at_most(polls % 37, display.flush_async()));
        if polls % 2 == 0 {
            display.flush()
        } else {
            block_on(display.flush_async())
        }
        .unwrap();
        assert_shows(&module, &picture);
    }
}

#[test]
fn text_dropped_at_any_byte_without_a_stop_is_not_lost() {
    for wires in [
        TextWires::Pcf8574WithoutStop,
        TextWires::AdafruitI2c,
        TextWires::RgbShield,
    ] {
        for polls in 1..150 {
            let module = Module::wh2004a();
            let mut lcd = with_text(wires.connect(&module));
            assert_eq!(poll_at_most(polls, lcd.flush_async()), None);
            block_on(lcd.flush_async()).unwrap();
            assert_eq!(module.text(), super::ROWS, "{wires:?} after {polls}");
        }
    }
}

#[test]
fn starting_brings_an_mcp23017_back_from_any_registers() {
    let module = Module::wg12864a();
    let i2c = module.mcp23017(0x20, DIYMORE, 400_000);
    let mut bus = diymore(&module, &i2c);
    for seed in 0..200 {
        spray(&i2c, seed);
        if seed % 2 == 0 {
            Bus::start(&mut bus, false)
        } else {
            block_on(AsyncBus::start(&mut bus, false))
        }
        .unwrap();
        assert_eq!(module.lines_held_high(), [Line::Rst]);
        assert_eq!(i2c.outputs(), 0b110);
        module.take_strobes();
        for byte in [0xA5, 0x3C] {
            Bus::write(&mut bus, Access::new(Register::Data, 0b10), byte).unwrap();
        }
        Bus::finish(&mut bus).unwrap();
        assert_eq!(
            plain(&module.take_strobes()),
            [(0b10, true, 0xA5), (0b10, true, 0x3C)]
        );
    }
}

#[test]
fn the_character_boards_come_back_from_any_registers() {
    fn check(module: Module<sim::Character>, i2c: sim::I2c, board: impl Expander) {
        let mut lcd = with_text(I2cBus::new(i2c.clone(), module.delay(), 0x20, board));
        for seed in 0..30 {
            spray(&i2c, seed);
            lcd.recover().unwrap();
            assert_eq!(module.text(), super::ROWS);
        }
    }
    let module = Module::wh2004a();
    check(
        module.clone(),
        module.mcp23008(0x20, ADAFRUIT_I2C, 400_000),
        Mcp23008::ADAFRUIT,
    );
    let module = Module::wh2004a();
    let i2c = module.mcp23017_with_ports(0x20, RGB_SHIELD, 400_000);
    check(module, i2c, Mcp23017::ADAFRUIT_RGB_SHIELD);
}

#[test]
fn refreshing_heals_an_mcp23017_that_lost_power() {
    let module = Module::wg12864a();
    let i2c = module.mcp23017(0x20, DIYMORE, 400_000);
    let (mut display, mut picture) = showing_noise(&module, diymore(&module, &i2c));
    i2c.lose_power();
    let stroke = Stroke::Invert(rectangle(0, 0, 128, 20));
    stroke.draw(&mut display);
    stroke.expect(&mut picture);
    display.flush().unwrap();
    assert_ne!(module.glass(), picture);
    for _ in 0..REFRESH_CALLS {
        display.queue_refresh();
        display.flush().unwrap();
    }
    assert_eq!(module.glass(), picture);
}

#[test]
fn starting_without_a_reset_leaves_a_running_module_and_its_light_alone() {
    const LIGHT: Line = Line::Cs(4);
    // The backlight's switch is wired to a select line that no chip watches, to see its level.
    let mut wiring = DIYMORE;
    wiring[1] = Some(LIGHT);
    let map = PinMap::new(5, 7).with_rw(6).with_rst(2).with_cs(&[4, 3]);
    for polarity in [Polarity::ActiveHigh, Polarity::ActiveLow] {
        let map = map.with_backlight(1, polarity);
        for is_i2c in [true, false] {
            let module = Module::wg12864a();
            let (i2c, spi) = (
                module.mcp23017(0x20, wiring, 400_000),
                module.hc595(wiring, 1_000_000),
            );
            let fresh_bus = || match is_i2c {
                true => erase(I2cBus::new(
                    i2c.clone(),
                    module.delay(),
                    0x20,
                    Mcp23017::new(map).unwrap(),
                )),
                false => erase(Hc595Bus::new(
                    spi.clone(),
                    module.delay(),
                    Hc595::new(map).unwrap(),
                )),
            };
            let (_, picture) = showing_noise(&module, fresh_bus());
            module.take_strobes();

            let mut bus = fresh_bus();
            let mut start = std::pin::pin!(AsyncBus::start(&mut bus, false));
            while poll_at_most(1, &mut start).is_none() {
                assert!(module.is_high(Line::Rst));
                assert_eq!(module.is_high(LIGHT), polarity == Polarity::ActiveHigh);
            }
            assert_shows(&module, &picture);
            assert_eq!(module.take_strobes(), []);
        }
    }
}

#[test]
fn a_pcf8574_that_reads_its_backlight_pin_low_does_not_flicker() {
    let device = i2c::Mock::new(&[
        i2c::Transaction::read(0x27, vec![0b0101_0101]),
        i2c::Transaction::write(0x27, vec![0b0101_1101, 0b0101_1001, 0b0000_1000]),
        i2c::Transaction::write(0x27, vec![0b0000_1000]),
    ]);
    let mut bus = I2cBus::new(device, NoopDelay, 0x27, Pcf8574::COMMON);
    Bus::start(&mut bus, false).unwrap();
    bus.release().0.done();
}

#[test]
fn a_pcf8574_whose_clock_is_not_stated_is_right_up_to_400_khz() {
    for hz in [50_000, 100_000, 300_000, 400_000] {
        let module = Module::wh2004a();
        let i2c = module.pcf8574(0x27, PCF_COMMON, hz);
        showing_text(
            &module,
            I2cBus::new(i2c, module.delay(), 0x27, Pcf8574::COMMON),
        );
    }
}

/// A controller whose DMA reaches only the stack, as far as this test goes.
struct StackOnly(sim::I2c);

impl StackOnly {
    fn check(operations: &[Operation<'_>]) {
        let here = std::ptr::from_ref(&operations).addr();
        for operation in operations {
            if let Operation::Write(bytes) = operation {
                assert!(
                    bytes.as_ptr().addr().abs_diff(here) < 1 << 20,
                    "{bytes:?} is not on the stack"
                );
            }
        }
    }
}

impl ErrorType for StackOnly {
    type Error = sim::HalError;
}

impl I2c for StackOnly {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), sim::HalError> {
        Self::check(operations);
        self.0.transaction(address, operations)
    }
}

impl embedded_hal_async::i2c::I2c for StackOnly {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), sim::HalError> {
        I2c::transaction(self, address, operations)
    }
}

#[test]
fn no_buffer_given_to_the_controller_is_a_constant() {
    let module = Module::wg12864a();
    let i2c = StackOnly(module.mcp23017(0x20, GAMMON, 400_000));
    let (mut display, picture) = showing_noise(
        &module,
        I2cBus::new(i2c, module.delay(), 0x20, Mcp23017::GAMMON),
    );
    block_on(display.recover_async()).unwrap();
    assert_shows(&module, &picture);

    let module = Module::wh2004a();
    let i2c = StackOnly(module.mcp23008(0x20, ADAFRUIT_I2C, 400_000));
    showing_text(
        &module,
        I2cBus::new(i2c, module.delay(), 0x20, Mcp23008::ADAFRUIT),
    );
}

#[test]
#[should_panic = "is not on the stack"]
fn that_controller_refuses_a_constant() {
    let module = Module::wg12864a();
    let _ = StackOnly(module.mcp23017(0x20, GAMMON, 400_000)).write(0x20, &[0x14]);
}
