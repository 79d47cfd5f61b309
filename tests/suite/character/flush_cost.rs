use ks0108::bus::*;
use ks0108::character::*;
use ks0108::sim::Module;

use super::{Lcd, assert_shows, put, wh2004a};
use crate::support::buses::*;
use crate::support::{block_on, plain};

#[test]
fn initialisation_follows_the_datasheets() {
    let bytes = |wires: TextWires| {
        let module = Module::wh2004a();
        Hd44780::new(wires.connect(&module), Panel::WH2004A)
            .init()
            .unwrap();
        assert_shows(&module, "|||");
        module
            .take_strobes()
            .iter()
            .map(|strobe| strobe.byte)
            .collect::<Vec<_>>()
    };
    assert_eq!(
        bytes(TextWires::Eight),
        [0x30, 0x30, 0x30, 0x38, 0x08, 0x01, 0x06, 0x0C]
    );
    let nibbles: Vec<u8> = bytes(TextWires::Four)
        .iter()
        .map(|byte| byte >> 4)
        .collect();
    assert_eq!(nibbles, [3, 3, 3, 2, 2, 8, 0, 8, 0, 1, 0, 6, 0, 0xC]);
}

#[test]
fn a_full_rewrite_is_within_eight_percent_of_the_limit() {
    for (wires, busy_ns) in [
        (TextWires::Eight, 62_000),
        (TextWires::Four, 62_000),
        (TextWires::Four, 43_000),
    ] {
        let module = Module::wh2004a().with_busy_ns(busy_ns.into(), 1_530_000);
        let timing = Timing::ST7066U
            .with_busy_ns(busy_ns)
            .with_clear_ns(1_530_000);
        let mut lcd = Hd44780::new(wires.connect(&module), Panel::WH2004A).with_timing(timing);
        put(&mut lcd, "Ready");
        lcd.init().unwrap();
        let start = module.now_ns();
        put(&mut lcd, &"#".repeat(80));
        lcd.flush().unwrap();
        assert_shows(&module, &vec!["#".repeat(20); 4].join("|"));
        assert!((module.now_ns() - start) * 100 <= 108 * 80 * u64::from(busy_ns));
    }
}

#[test]
fn only_changed_cells_are_sent_in_ddram_order_and_never_a_clear() {
    let (module, mut lcd) = wh2004a();
    let mut show = |text| {
        lcd.clear();
        put(&mut lcd, text);
        lcd.flush().unwrap();
        plain(&module.take_strobes())
            .iter()
            .map(|strobe| strobe.2)
            .collect::<Vec<_>>()
    };
    assert_eq!(
        show("a\nb\nc\nd"),
        [b'a', 0x94, b'c', 0xC0, b'b', 0xD4, b'd']
    );
    assert_eq!(show("a\nb\nc\nd"), []);
    assert_eq!(show("a\nX\nc\nd"), [0xC0, b'X']);
    assert_eq!(show("a\nXY\nc\nd"), [b'Y']);
    assert_eq!(show("a\n\nc\nd"), [0xC0, b' ', b' ']);
    let before = module.operations();
    show("a\n\nc\nd");
    assert_eq!(module.operations(), before);
}

#[test]
fn the_address_is_set_again_after_the_last_byte_of_either_ram() {
    let (module, mut lcd) = wh2004a();
    let mut sent = |change: fn(&mut Hd44780<AnyBus>)| {
        change(&mut lcd);
        lcd.flush().unwrap();
        Vec::from_iter(module.take_strobes().iter().map(|strobe| strobe.byte))
    };
    sent(|lcd| lcd.define_glyph(Glyph::new(7).unwrap(), &[]).unwrap());
    let first_glyph = sent(|lcd| lcd.define_glyph(Glyph::new(0).unwrap(), &[]).unwrap());
    assert_eq!(first_glyph[0], 0x40);
    sent(|lcd| lcd.set_cursor(19, 3).unwrap());
    assert_eq!(sent(|lcd| put(lcd, "z")), [0xE7, b'z']);
    assert_eq!(sent(|lcd| put(lcd, "a")), [0x80, b'a']);
}

#[test]
fn a_pcf8574_takes_at_most_4_3_bytes_a_character_and_switches_its_backlight() {
    let custom = PinMap::new(0, 7)
        .with_data([5, 3, 1, 2])
        .with_backlight(4, ks0108::backlight::Polarity::ActiveHigh);
    let [d4, d5, d6, d7] = [4, 5, 6, 7].map(|n| Some(Line::Data(n)));
    for (board, wiring, light, lit) in [
        (Pcf8574::COMMON, PCF_COMMON, 0x08, 0x08),
        (Pcf8574::COMMON_ACTIVE_LOW, PCF_COMMON, 0x08, 0),
        (Pcf8574::MJKDZ, MJKDZ, 0x80, 0),
        (
            Pcf8574::new(custom).unwrap(),
            [Some(Line::E), d6, d7, d5, None, d4, None, Some(Line::Rs)],
            0x10,
            0x10,
        ),
    ] {
        let module = Module::wh2004a();
        let i2c = module.pcf8574(0x3F, wiring, 100_000);
        let mut lcd = Hd44780::new(
            I2cBus::new(i2c.clone(), module.delay(), 0x3F, board).with_clock_hz(100_000),
            Panel::WH2004A,
        );
        put(&mut lcd, "Ready");
        lcd.init().unwrap();
        let before = i2c.bytes();
        put(&mut lcd, &"Z".repeat(80));
        lcd.flush().unwrap();
        assert!((i2c.bytes() - before) * 10 <= 80 * 43);
        assert_eq!(i2c.outputs() & light, lit);
        lcd.bus_mut().set_backlight(false);
        lcd.flush().unwrap();
        assert_eq!(i2c.outputs() & light, lit ^ light);
        assert_shows(&module, &vec!["Z".repeat(20); 4].join("|"));
    }
}

#[test]
fn the_graphic_modules_backpacks_drive_a_character_module_too() {
    fn check(module: &Lcd, bus: impl Bus<Error: std::fmt::Debug>) {
        let mut lcd = Hd44780::new(bus, Panel::ABC020002A05);
        put(&mut lcd, "one\ntwo");
        lcd.flush().unwrap();
        assert_shows(module, "one|two");
    }
    let module = Module::abc020002a();
    check(
        &module,
        Hc595Bus::new(module.hc595(HC595, u32::MAX), module.delay(), Hc595::COMMON),
    );
    let module = Module::abc020002a();
    check(
        &module,
        I2cBus::new(
            module.mcp23017(0x20, GAMMON, 1_700_000),
            module.delay(),
            0x20,
            Mcp23017::GAMMON,
        ),
    );
}

#[test]
fn polling_follows_a_faster_or_slower_controller() {
    fn check(module: &Lcd, bus: impl ReadBus<Error: std::fmt::Debug>, busy_ns: u64) {
        let mut lcd = Hd44780::new(Polled(bus), Panel::WH2004A);
        lcd.init().unwrap();
        let start = module.now_ns();
        put(&mut lcd, &"p".repeat(80));
        lcd.flush().unwrap();
        assert_shows(module, &vec!["p".repeat(20); 4].join("|"));
        assert!(module.now_ns() - start <= 80 * (busy_ns + 7_000));
    }
    for (busy_ns, clear_ns) in [(37_000, 1_500_000), (62_000, 4_000_000)] {
        let module = Module::wh2004a().with_busy_ns(busy_ns, clear_ns);
        check(
            &module,
            GpioBus::new(module.open_drain_pins::<1, 4>(), module.delay()).with_exact_delay(),
            busy_ns,
        );
        check(
            &module,
            GpioBus::new(module.open_drain_pins::<1, 8>(), module.delay()).with_exact_delay(),
            busy_ns,
        );
    }
}

#[test]
fn async_sends_the_same_writes_at_the_same_times() {
    for wires in ALL_TEXT_WIRES {
        let (blocking, asynch) = (Module::wh2004a(), Module::wh2004a());
        let mut first = Hd44780::new(wires.connect(&blocking), Panel::WH2004A);
        let mut second = Hd44780::new(wires.connect(&asynch), Panel::WH2004A);
        assert_eq!(first.init(), block_on(second.init_async()));
        put(&mut first, "same\ntext");
        put(&mut second, "same\ntext");
        assert_eq!(
            first.set_display_on(false),
            block_on(second.set_display_on_async(false))
        );
        assert_eq!(first.flush(), block_on(second.flush_async()));
        assert_eq!(
            first.execute(Instruction::Home),
            block_on(second.execute_async(Instruction::Home))
        );
        assert_eq!(first.recover(), block_on(second.recover_async()));
        assert_eq!(
            first.set_display_on(true),
            block_on(second.set_display_on_async(true))
        );
        assert_eq!(asynch.take_strobes(), blocking.take_strobes());
        assert_shows(&asynch, "same|text||");
    }
}
