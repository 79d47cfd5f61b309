//! Delays as HALs give them, with interrupts between any two pin operations.

use ks0108::bus::*;
use ks0108::character::*;
use ks0108::sim::{Module, Timer};

use super::{Lcd, assert_shows, put, show};
use crate::support::block_on;
use crate::support::buses::*;

/// A fresh module for each kind of timer and several patterns of interrupts.
fn interrupted_modules() -> impl Iterator<Item = (Lcd, Timer)> {
    let patterns = [(2, 999), (3, 2_500), (20, 40_000)];
    Timer::ALL.iter().flat_map(move |timer| {
        (0..).zip(patterns).map(|(seed, (one_in, longest_ns))| {
            let module = Module::wh2004a();
            module.add_interrupts(seed, one_in, longest_ns);
            (module, *timer)
        })
    })
}

#[test]
fn writing_keeps_every_rule_on_every_bus_blocking_and_async() {
    for wires in ALL_TEXT_WIRES {
        for (module, timer) in interrupted_modules() {
            let mut lcd = Hd44780::new(wires.connect_on(&module, Some(timer)), Panel::WH2004A);
            show(&mut lcd, &"b".repeat(80));
            lcd.execute(Instruction::Home).unwrap();
            lcd.recover().unwrap();
            assert_shows(&module, &vec!["b".repeat(20); 4].join("|"));
            block_on(lcd.execute_async(Instruction::Clear)).unwrap();
            put(&mut lcd, &"a".repeat(80));
            block_on(lcd.flush_async()).unwrap();
            assert_shows(&module, &vec!["a".repeat(20); 4].join("|"));
            assert!(module.now_ns() < 400_000_000, "{wires:?} on {timer:?}");
        }
    }
}

#[test]
fn reading_and_polling_keep_every_rule() {
    fn check(module: &Lcd, bus: impl ReadBus<Error: std::fmt::Debug>) {
        let mut lcd = Hd44780::new(bus, Panel::WH2004A).with_auto_glyphs(GlyphSet::ALL);
        lcd.clear();
        for (address, letter) in (1..).zip("café on a timer".chars()) {
            put(&mut lcd, &letter.to_string());
            assert_eq!(lcd.read_address().unwrap(), address);
        }
        lcd.set_cursor(0, 0).unwrap();
        assert_eq!([(); 6].map(|()| lcd.read_data().unwrap()), *b"caf\x07 o");
        assert_eq!(lcd.read_address().unwrap(), 6);
        assert!(!lcd.read_status().unwrap().is_busy());
        module.take_strobes();
        lcd.flush().unwrap();
        assert_eq!(module.take_strobes(), []);
        assert_shows(module, "caf⑦ on a timer|||");
    }
    for (module, timer) in interrupted_modules() {
        let eight = || GpioBus::new(module.open_drain_pins::<1, 8>(), module.timer(timer));
        check(&module, eight());
        check(&module, Polled(eight()));
    }
    for (module, timer) in interrupted_modules() {
        let four = || GpioBus::new(module.open_drain_pins::<1, 4>(), module.timer(timer));
        check(&module, four());
        check(&module, Polled(four()));
    }
}
