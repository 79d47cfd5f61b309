//! The simulated MCU's timers, interrupts, expanders and supplies, driven by hand.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::I2c;
use embedded_hal_async::delay::DelayNs as AsyncDelay;
use embedded_hal_async::i2c::I2c as AsyncI2c;
use ks0108::bus::*;
use ks0108::sim::{self, Fault, Module, Rule, Timer};

use super::{showing_noise, showing_text};
use crate::support::buses::*;
use crate::support::*;

#[test]
fn each_timer_has_its_flaw() {
    const WRAP: u64 = (1 << 32) * 1_000;
    let on_tick = |tick_ns| Timer::EndsOnTick { tick_ns };
    // From 300 ns after a tick: `delay_ns`, `delay_us` and `delay_ms` of the count.
    for (timer, count, lasts) in [
        (Timer::RoundsDown, 0, [WRAP; 3]),
        (Timer::RoundsDown, 999, [WRAP, 999_000, 999_000_000]),
        (Timer::RoundsDown, 1_999, [1_000, 1_999_000, 1_999_000_000]),
        (Timer::NanosAsMicros, 1, [0, 0, 1_000_000]),
        (Timer::NanosAsMicros, 140, [140_000, 140_000, 140_000_000]),
        (on_tick(1_000), 0, [0; 3]),
        (on_tick(1_000), 2, [700, 1_700, 1_999_700]),
        (on_tick(30_000), 2, [29_700, 29_700, 2_009_700]),
        (on_tick(0), 2, [2, 2_000, 2_000_000]),
    ] {
        let time = |wait: &dyn Fn(&mut sim::Delay)| {
            let module = Module::wg12864a();
            DelayNs::delay_ns(&mut module.delay(), 300);
            wait(&mut module.timer(timer));
            module.now_ns() - 300
        };
        let blocking = [
            time(&|delay| DelayNs::delay_ns(delay, count)),
            time(&|delay| DelayNs::delay_us(delay, count)),
            time(&|delay| DelayNs::delay_ms(delay, count)),
        ];
        let awaited = [
            time(&|delay| block_on(AsyncDelay::delay_ns(delay, count))),
            time(&|delay| block_on(AsyncDelay::delay_us(delay, count))),
            time(&|delay| block_on(AsyncDelay::delay_ms(delay, count))),
        ];
        assert_eq!((blocking, awaited), (lasts, lasts), "{timer:?} of {count}");
    }
}

#[test]
fn interrupts_come_as_often_and_last_as_long_as_asked() {
    let time = |seed, one_in, longest_ns| {
        let module = Module::wg12864a();
        module.add_interrupts(seed, one_in, longest_ns);
        let mut pin = module.pin(Line::Rs);
        (0..5_000).for_each(|_| pin.set_low().unwrap());
        module.now_ns()
    };
    // Two chances an operation, and half the longest time on average.
    assert!((4_900_000..5_100_000).contains(&time(1, 1, 1_000)));
    assert!((450_000..550_000).contains(&time(1, 10, 1_000)));
    assert_eq!(time(1, 10, 1_000), time(1, 10, 1_000));
    assert_ne!(time(1, 10, 1_000), time(2, 10, 1_000));
    assert_eq!(time(1, 0, 1_000), 0);
}

fn read<const N: usize>(i2c: &mut sim::I2c, register: u8) -> [u8; N] {
    let mut bytes = [0; N];
    I2c::write_read(i2c, 0x20, &[register], &mut bytes).unwrap();
    bytes
}

fn write(i2c: &mut sim::I2c, bytes: &[u8]) {
    I2c::write(i2c, 0x20, bytes).unwrap();
}

#[test]
fn the_mcp23017_has_both_register_layouts_and_both_pointer_modes() {
    let i2c = &mut Module::wg12864a().mcp23017(0x20, GAMMON, 400_000);
    write(i2c, &[0x12, 0xA1, 0xB2]);
    assert_eq!(read(i2c, 0x14), [0xA1, 0xB2, 0xFF, 0xFF, 0]);
    write(i2c, &[0x0B, 0x20]);
    assert_eq!(read(i2c, 0x15), [0xB2, 0xA1, 0xB2]);
    write(i2c, &[0x0A, 0xA0]);
    assert_eq!(read(i2c, 0x1A), [0xB2, 0xB2]);
    write(i2c, &[0x15, 0x80]);
    assert_eq!(read(i2c, 0x0A), [0xA1, 0xFF]);
    assert_eq!(read(i2c, 0x19), [0, 0xB2, 0xFF]);
    write(i2c, &[0x0B, 0x55]);
    assert_eq!([read(i2c, 0x0B), read(i2c, 0x20)], [[0], [0]]);
    // With separate banks, each port's last register is followed by the other's first.
    write(i2c, &[0x10, 0x0F]);
    assert_eq!(
        [read(i2c, 0x0A), read(i2c, 0x1A)],
        [[0xA1, 0x0F], [0xB2, 0xFF]]
    );
}

#[test]
fn the_mcp23008_reads_its_outputs_and_its_inputs_pull_ups() {
    let i2c = &mut Module::wh2004a().mcp23008(0x20, [None; 8], 400_000);
    // OLAT, and then around to IODIR and IPOL.
    write(i2c, &[0x0A, 0b0101_0101, 0b1111_0000, 0b1100_1100]);
    write(i2c, &[0x06, 0b1010_1010]);
    assert_eq!(read(i2c, 0x09), [0b0110_0101]);
    assert_eq!(i2c.outputs(), 0b0000_0101);
}

#[test]
fn without_a_stop_the_next_write_continues_a_dropped_one() {
    // The address and the register are sent before the drop.
    let latch_after = |i2c: sim::I2c, between: fn(&mut sim::I2c)| {
        let i2c = &mut { i2c };
        assert_eq!(
            poll_at_most(3, AsyncI2c::write(i2c, 0x20, &[0x14, 0x11])),
            None
        );
        between(i2c);
        write(i2c, &[0x15, 0x22]);
        read::<2>(i2c, 0x14)
    };
    let stopping = || Module::wg12864a().mcp23017(0x20, GAMMON, 400_000);
    let not_stopping = || stopping().without_stop_on_drop();
    let turn_around = |i2c: &mut sim::I2c| I2c::read(i2c, 0x20, &mut [0]).unwrap();
    assert_eq!(latch_after(stopping(), |_| {}), [0, 0x22]);
    assert_eq!(latch_after(not_stopping(), |_| {}), [0x15, 0x22]);
    assert_eq!(latch_after(not_stopping(), turn_around), [0, 0x22]);
    assert_eq!(
        latch_after(not_stopping(), |i2c| write(i2c, &[0x33])),
        [0x33, 0x22]
    );
    assert_eq!(
        latch_after(not_stopping(), |i2c| i2c.lose_power()),
        [0, 0x22]
    );
}

#[test]
fn an_expander_that_lost_power_is_as_new_and_has_reset_the_module() {
    let module = Module::wg12864a();
    let mut i2c = module.mcp23017(0x20, GAMMON, 400_000);
    showing_noise(
        &module,
        I2cBus::new(i2c.clone(), module.delay(), 0x20, Mcp23017::GAMMON),
    );
    i2c.lose_power();
    assert_eq!(read(&mut i2c, 0x00), [0xFF, 0xFF, 0]);
    assert_eq!(module.lines_held_high(), []);
    assert!(module.is_high(Line::Rst));
    assert_shows(&module, &blank());

    let module = Module::wh2004a();
    let i2c = module.pcf8574(0x27, PCF_COMMON, 100_000);
    let at_power_up = module.lines_held_high();
    assert_eq!(at_power_up.len(), 7);
    showing_text(
        &module,
        I2cBus::new(i2c.clone(), module.delay(), 0x27, Pcf8574::COMMON),
    );
    i2c.lose_power();
    assert_eq!(
        (i2c.outputs(), module.lines_held_high()),
        (0xFF, at_power_up)
    );
    assert!(module.is_high(Line::E));
}

#[test]
fn only_outputs_hold_their_lines_high() {
    let module = Module::wg12864a();
    let mut port_a = [None; 8];
    (port_a[0], port_a[1]) = (Some(Line::Rs), Some(Line::Cs(1)));
    let i2c = &mut module.mcp23017(0x20, port_a, 400_000);
    module.pin(Line::Cs(2)).set_high().unwrap();
    write(i2c, &[0x14, 0b11]);
    write(i2c, &[0x00, 0b00]);
    assert_eq!(
        module.lines_held_high(),
        [Line::Rs, Line::Cs(1), Line::Cs(2)]
    );
    write(i2c, &[0x00, 0b01]);
    assert_eq!(module.lines_held_high(), [Line::Cs(1), Line::Cs(2)]);
    i2c.lose_power();
    assert_eq!(module.lines_held_high(), [Line::Cs(2)]);

    let [mut d0, ..] = module.flex_pins();
    d0.set_high();
    d0.set_as_output();
    assert!(module.lines_held_high().contains(&Line::Data(0)));
    d0.set_as_input();
    assert_eq!(module.lines_held_high(), [Line::Cs(2)]);
}

#[test]
fn a_pcf8574_fights_a_read_only_with_its_low_pins() {
    let fights = |data: u8| {
        let module = Module::wh2004a().already_initialised(4);
        let mut i2c = module.pcf8574(0x27, PCF_COMMON, 100_000);
        DelayNs::delay_ms(&mut module.delay(), 50);
        // R/W is on P1 and E on P2.
        I2c::write(&mut i2c, 0x27, &[0xF3, data | 0b010]).unwrap();
        module.take_violations();
        I2c::write(&mut i2c, 0x27, &[data | 0b110]).unwrap();
        let violations = module.take_violations();
        violations.iter().any(|v| v.rule == Rule::Contention)
    };
    assert_eq!([0xF0, 0x70].map(fights), [false, true]);
}

#[test]
fn i2c_counts_address_bytes_too_and_fails_for_another_address() {
    let i2c = &mut Module::wg12864a().mcp23017(0x20, GAMMON, 400_000);
    read::<2>(i2c, 0x00);
    assert_eq!(i2c.bytes(), 5);
    let error = I2c::write(i2c, 0x21, &[0]).unwrap_err();
    assert_eq!(error.to_string(), "simulated hardware failure");
}

#[test]
fn a_pin_reads_its_own_level() {
    let mut pin = Module::wg12864a().pin(Line::Rs);
    for high in [true, false] {
        pin.set_state(high.into()).unwrap();
        assert_eq!((pin.is_high(), pin.is_low()), (Ok(high), Ok(!high)));
    }
}

/// Which chips take `byte` as an instruction.
fn accepted<D: sim::Device>(module: &Module<D>, byte: u8) -> Option<u8> {
    let mut bus = gpio(module, module.pins::<2, 8>(), None);
    Bus::write(&mut bus, Access::new(Register::Instruction, 0b11), byte).unwrap();
    module.take_strobes().pop().map(|strobe| strobe.accepted)
}

#[test]
fn a_graphic_module_forgets_all_without_its_supply_and_can_wake_late() {
    let module = Module::wg12864a();
    let (_, picture) = showing_noise(&module, module.gpio_bus());
    module.take_strobes();
    module.inject(Fault::DeafAfterReset(100_000));
    module.cut_supply();
    assert_eq!(module.glass(), blank());
    assert_eq!(accepted(&module, 0x3F), None);

    module.restore_supply();
    DelayNs::delay_ns(&mut module.delay(), 98_999);
    module.restore_supply();
    assert_eq!(accepted(&module, 0x3F), Some(0));
    assert_eq!(accepted(&module, 0x3F), Some(0b11));
    assert!(![blank(), picture].contains(&module.glass()));
    assert_eq!(module.take_violations(), []);
}

#[test]
fn a_character_module_needs_its_power_up_time_again() {
    let module = Module::wh2004a();
    showing_text(&module, module.gpio_bus::<4>());
    module.cut_supply();
    assert_eq!(module.registers(), sim::CharacterRegisters::default());
    module.restore_supply();
    module.inject(Fault::DeafAfterReset(1_000_000));
    assert_eq!(accepted(&module, 0x30), Some(0));
    assert_eq!(module.take_violations(), []);
    DelayNs::delay_ms(&mut module.delay(), 39);
    assert_eq!(accepted(&module, 0x30), Some(0));
    assert_eq!(module.take_violations()[0].rule, Rule::PowerUpWait);
    DelayNs::delay_ms(&mut module.delay(), 1);
    assert_eq!(accepted(&module, 0x30), Some(1));
}
