use ks0108::bus::*;
use ks0108::character::*;
use ks0108::sim::{Failure, Fault, Module};
use ks0108::{Chip, Error};

use super::{Lcd, assert_shows, put, ready, rows, wh2004a};
use crate::support::buses::*;
use crate::support::{block_on, poll_at_most};

/// Calls `check` after failing each operation of an init and a flush in turn.
fn after_each_failure(check: impl Fn(&Lcd, Hd44780<AnyBus>)) {
    for (wires, failure) in ALL_TEXT_WIRES
        .into_iter()
        .flat_map(|w| [(w, Failure::BeforeEffect), (w, Failure::AfterEffect)])
    {
        for skipped in 0.. {
            let module = Module::wh2004a();
            let mut lcd = Hd44780::new(wires.connect(&module), Panel::WH2004A);
            lcd.define_glyph(Glyph::new(0).unwrap(), &[4; 8]).unwrap();
            put(&mut lcd, "\u{E000}ne\ntwo");
            module.fail_operation(skipped, failure);
            match lcd.flush() {
                Ok(()) => {
                    assert!(skipped > 80);
                    break;
                }
                Err(error) => assert!(matches!(error, Error::Bus(_))),
            }
            check(&module, lcd);
        }
    }
}

#[test]
fn after_an_error_at_each_operation_the_next_flush_is_exact() {
    after_each_failure(|module, mut lcd| {
        lcd.flush().unwrap();
        assert_shows(module, "⓪ne|two||");
        assert_eq!(module.cgram()[..8], [4; 8]);
    });
}

#[test]
fn an_mcu_restart_after_each_pin_edge_leaves_no_garbage() {
    after_each_failure(|module, lcd| {
        let mut restarted = Hd44780::new(lcd.release(), Panel::WH2004A);
        restarted.init().unwrap();
        put(&mut restarted, "fresh");
        restarted.flush().unwrap();
        assert_shows(module, "fresh|||");
    });
}

#[test]
fn an_instruction_that_failed_is_not_lost() {
    let (module, mut lcd) = wh2004a();
    put(&mut lcd, "ab");
    module.fail_operation(0, Failure::BeforeEffect);
    assert!(lcd.execute(Instruction::ShiftDisplay(Side::Right)).is_err());
    lcd.flush().unwrap();
    assert_shows(&module, " ab|||");
}

#[test]
fn recovery_from_a_stray_strobe_restores_text_glyphs_and_cursor() {
    for wires in [TextWires::Four, TextWires::Pcf8574] {
        let (module, mut lcd) = ready(Module::wh2004a(), Panel::WH2004A, wires);
        lcd.define_glyph(Glyph::new(2).unwrap(), &[7; 8]).unwrap();
        lcd.set_cursor_style(CursorStyle::Blink);
        put(&mut lcd, "relay \u{E002}");
        lcd.flush().unwrap();
        embedded_hal::delay::DelayNs::delay_ms(&mut module.delay(), 1);
        module.glitch(Line::E);
        put(&mut lcd, "\nnoise");
        lcd.flush().unwrap();
        assert_ne!(rows(&module), "relay ②|noise||");
        module.take_violations();

        lcd.recover().unwrap();
        assert_shows(&module, "relay ②|noise||");
        assert_eq!(module.cgram()[16..24], [7; 8]);
        assert_eq!(
            (module.registers().blink, module.registers().address),
            (true, 0x45)
        );
    }
}

#[test]
fn polling_with_no_module_times_out_and_works_once_one_is_fitted() {
    let module = Module::wh2004a();
    module.inject(Fault::Absent);
    let mut lcd = Hd44780::new(
        Polled(GpioBus::new(module.open_drain_pins::<1, 4>(), module.delay()).with_exact_delay()),
        Panel::WH2004A,
    );
    put(&mut lcd, "here");
    assert_eq!(lcd.init(), Err(Error::Timeout(Chip::First)));
    assert!((70_000_000..100_000_000).contains(&module.now_ns()));
    module.repair();
    lcd.flush().unwrap();
    assert_shows(&module, "here|||");
}

#[test]
fn dropping_a_flush_at_any_await_loses_nothing() {
    for wires in ALL_TEXT_WIRES {
        for polls in 1.. {
            let (module, mut lcd) = ready(Module::wh2004a(), Panel::WH2004A, wires);
            put(&mut lcd, "cut\nshort");
            let finished = poll_at_most(polls, lcd.flush_async()).is_some();
            block_on(lcd.flush_async()).unwrap();
            assert_shows(&module, "cut|short||");
            if finished {
                assert!(polls > 20);
                break;
            }
        }
    }
}

#[test]
fn a_dropped_initialisation_starts_again_as_the_datasheet_says() {
    let sent_after = |polls| {
        let module = Module::wh2004a();
        let mut lcd = Hd44780::new(TextWires::Eight.connect(&module), Panel::WH2004A);
        put(&mut lcd, "Hello");
        assert_eq!(poll_at_most(polls, lcd.flush_async()), None);
        module.take_strobes();
        lcd.flush().unwrap();
        assert_shows(&module, "Hello|||");
        let strobes = module.take_strobes();
        strobes.iter().map(|strobe| strobe.byte).collect::<Vec<_>>()
    };
    assert_eq!(sent_after(2), sent_after(0));
}
