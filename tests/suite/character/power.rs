//! Supplies that fail or are cut, and modules that outlive their driver.

use ks0108::bus::*;
use ks0108::character::*;
use ks0108::sim::{Failure, Fault, Module};

use super::auto_glyphs::{MINE, SETS, right_looks};
use super::watch::{Look, looks, watch};
use super::{Lcd, assert_shows, put, ready, rows, show, wh2004a};
use crate::support::buses::*;
use crate::support::{block_on, poll_at_most};

pub type Display<B = AnyBus> = Hd44780<B, AutoGlyphs>;

const TEXT: &str = "áćďéğĥí\u{E000}";
const MILLISECOND: u64 = 1_000_000;

/// A display that uses every cell, slot and register.
pub fn busy_display<B: Bus<Error: std::fmt::Debug>>(bus: B) -> Display<B> {
    let mut lcd = Hd44780::new(bus, Panel::WH2004A).with_auto_glyphs(SETS);
    lcd.define_glyph(Glyph::new(0).unwrap(), &MINE).unwrap();
    lcd.set_cursor_style(CursorStyle::Blink);
    put(&mut lcd, &TEXT.repeat(10));
    lcd.execute(Instruction::ShiftDisplay(Side::Left)).unwrap();
    lcd.set_cursor(5, 1).unwrap();
    lcd.flush().unwrap();
    lcd
}

fn busy_looks() -> Vec<Look> {
    let unshifted: Vec<char> = TEXT.repeat(10).chars().collect();
    // The rows of a 20x4 are two rings: the first with the third, the second with the fourth.
    let after = |place: usize| {
        if place % 20 == 19 {
            (place + 21) % 80
        } else {
            place + 1
        }
    };
    (0..80)
        .map(|place| right_looks(unshifted[after(place)])[0])
        .collect()
}

pub fn is_whole(module: &Lcd) -> bool {
    let registers = module.registers();
    looks(module) == busy_looks() && registers.blink && registers.address == 0x45
}

#[test]
fn after_an_error_the_next_flush_waits_for_a_module_that_wakes_late() {
    for wires in ALL_TEXT_WIRES {
        for is_dropped_first in [false, true] {
            let module = Module::wh2004a();
            let mut lcd = busy_display(wires.connect(&module));
            module.fail_operation(0, Failure::BeforeEffect);
            assert!(lcd.set_display_on(false).is_err());
            module.cut_supply();
            module.inject(Fault::DeafAfterReset(100 * MILLISECOND));
            if is_dropped_first {
                assert_eq!(poll_at_most(1, lcd.flush_async()), None);
            }
            module.restore_supply();
            lcd.set_display_on(true).unwrap();
            assert!(is_whole(&module), "{wires:?}");
        }
    }
}

#[test]
fn only_a_module_that_may_have_lost_power_gets_the_long_wait() {
    let (module, mut lcd) = wh2004a();
    let milliseconds = |lcd: &mut Hd44780<AnyBus>, call: fn(&mut _) -> _| {
        let start = module.now_ns();
        Result::unwrap(call(lcd));
        (module.now_ns() - start) / MILLISECOND
    };
    assert_eq!(milliseconds(&mut lcd, Hd44780::init), 56);
    assert_eq!(milliseconds(&mut lcd, Hd44780::take_over), 54);
    assert_eq!(milliseconds(&mut lcd, Hd44780::flush), 7);
    assert_eq!(milliseconds(&mut lcd, Hd44780::recover), 61);
    lcd.sleep().unwrap();
    assert_eq!(milliseconds(&mut lcd, Hd44780::flush), 156);
}

#[test]
fn sleep_leaves_every_line_low_and_the_next_flush_restores_everything() {
    for wires in ALL_TEXT_WIRES {
        for (is_async, is_cut) in [(false, false), (false, true), (true, true)] {
            let module = Module::wh2004a();
            let mut lcd = busy_display(wires.connect(&module));
            for _ in 0..2 {
                if is_async {
                    block_on(lcd.sleep_async())
                } else {
                    lcd.sleep()
                }
                .unwrap();
                assert_eq!(module.lines_held_high(), [], "{wires:?}");
                assert!(!module.registers().on && lcd.is_display_on());
            }
            if is_cut {
                module.cut_supply();
                module.inject(Fault::DeafAfterReset(100 * MILLISECOND));
                module.restore_supply();
            }
            lcd.flush().unwrap();
            assert!(is_whole(&module), "{wires:?}");
            assert_eq!(module.take_violations(), []);
        }
    }
}

#[test]
fn after_sleep_switching_on_or_taking_over_and_flushing_restores_everything() {
    let ways: [fn(&mut Display) -> _; 4] = [
        |lcd| lcd.set_display_on(true),
        |lcd| block_on(lcd.set_display_on_async(true)),
        |lcd| lcd.take_over().and_then(|()| lcd.flush()),
        |lcd| block_on(lcd.take_over_async()).and_then(|()| block_on(lcd.flush_async())),
    ];
    for wires in ALL_TEXT_WIRES {
        for (way, is_cut) in ways.iter().flat_map(|way| [(way, false), (way, true)]) {
            let module = Module::wh2004a();
            let mut lcd = busy_display(wires.connect(&module));
            lcd.sleep().unwrap();
            if is_cut {
                module.cut_supply();
            }
            embedded_hal::delay::DelayNs::delay_ms(&mut module.delay(), 500);
            if is_cut {
                module.inject(Fault::DeafAfterReset(100 * MILLISECOND));
                module.restore_supply();
            }
            way(&mut lcd).unwrap();
            assert!(is_whole(&module), "{wires:?}");
            assert_eq!(module.take_violations(), []);
        }
    }
}

#[test]
fn sleep_reports_a_failure_and_works_when_called_again() {
    for is_async in [false, true] {
        for skipped in 0.. {
            let (module, mut lcd) = wh2004a();
            let mut sleep = || {
                if is_async {
                    block_on(lcd.sleep_async())
                } else {
                    lcd.sleep()
                }
            };
            module.fail_operation(skipped, Failure::BeforeEffect);
            if sleep().is_ok() {
                assert!(skipped > 20);
                break;
            }
            sleep().unwrap();
            assert_eq!(module.lines_held_high(), []);
        }
    }
}

#[test]
fn a_new_driver_never_darkens_a_cell_wherever_the_last_one_stopped() {
    let (old, new) = ("o".repeat(80), "n".repeat(80));
    let adoptions: [fn(&mut Hd44780<_>) -> _; 2] = [Hd44780::take_over, Hd44780::recover];
    for (wires, adopt) in ALL_TEXT_WIRES
        .into_iter()
        .flat_map(|w| adoptions.map(|a| (w, a)))
    {
        // On four data pins, some of these stop between the halves of a byte.
        for operations in (0..30).step_by(3) {
            let module = Module::wh2004a();
            let (bus, film) = watch(&module, wires);
            let mut lcd = Hd44780::new(bus, Panel::WH2004A);
            show(&mut lcd, &old);
            if matches!(wires, TextWires::Four | TextWires::Eight) {
                module.fail_operation(operations, Failure::BeforeEffect);
                put(&mut lcd, &new);
                assert!(lcd.flush().is_err());
            }
            let mut lcd = Hd44780::new(lcd.release(), Panel::WH2004A);
            put(&mut lcd, &new);
            film.take();
            adopt(&mut lcd).unwrap();
            lcd.flush().unwrap();
            let is_lit = |glass: &Vec<Look>| !glass.contains(&Look::Rom(b' '));
            assert!(
                film.take().iter().all(is_lit),
                "{wires:?} after {operations}"
            );
            assert_shows(&module, &[&new[..20]; 4].join("|"));
        }
    }
}

#[test]
fn the_old_text_stays_until_the_first_flush_after_taking_over() {
    for is_async in [false, true] {
        let (module, mut lcd) = ready(Module::wh2004a(), Panel::WH2004A, TextWires::Four);
        put(&mut lcd, "old\ntext");
        lcd.execute(Instruction::ShiftDisplay(Side::Right)).unwrap();
        let mut lcd = Hd44780::new(lcd.release(), Panel::WH2004A);
        put(&mut lcd, "new");
        if is_async {
            block_on(lcd.take_over_async())
        } else {
            lcd.take_over()
        }
        .unwrap();
        lcd.set_display_on(false).unwrap();
        assert_eq!(rows(&module), "|||");
        lcd.set_display_on(true).unwrap();
        assert_shows(&module, " old| text||");
        lcd.flush().unwrap();
        assert_shows(&module, "new|||");
    }
}

#[test]
fn taking_over_a_module_that_was_not_running_still_gives_the_text() {
    for wires in ALL_TEXT_WIRES {
        let module = Module::wh2004a();
        let mut lcd = Hd44780::new(wires.connect(&module), Panel::WH2004A);
        lcd.take_over().unwrap();
        show(&mut lcd, "cold\nstart");
        assert_shows(&module, "cold|start||");
    }
}

fn refresh<B: Bus<Error: std::fmt::Debug>>(lcd: &mut Display<B>, calls: usize) {
    for _ in 0..calls {
        lcd.queue_refresh();
        lcd.flush().unwrap();
    }
}

/// Upsets the module before each call of a round. Returns the most calls that healing took.
fn calls_to_heal(
    module: &Lcd,
    bus: impl Bus<Error: std::fmt::Debug>,
    upset: impl Fn(u64),
) -> usize {
    let mut lcd = busy_display(bus);
    let heal = |seed| {
        // 21 calls in all, so that each upset meets the next call of the round of ten.
        refresh(&mut lcd, 21 - TEXT_REFRESH_CALLS);
        upset(seed);
        let whole_after = (0..TEXT_REFRESH_CALLS).map(|_| {
            refresh(&mut lcd, 1);
            is_whole(module)
        });
        let whole_after: Vec<bool> = whole_after.collect();
        assert!(is_whole(module), "upset {seed}");
        whole_after
            .iter()
            .rposition(|whole| !whole)
            .map_or(1, |last| last + 2)
    };
    (0..10).map(heal).max().unwrap()
}

#[test]
fn refreshing_heals_a_module_that_was_upset_or_lost_power() {
    let mut slowest = 0;
    for wires in ALL_TEXT_WIRES {
        let module = Module::wh2004a();
        let upsets: [&dyn Fn(u64); 3] = [
            &|seed| module.scramble(seed),
            &|_| module.glitch(Line::E),
            &|_| {
                module.cut_supply();
                module.restore_supply();
                embedded_hal::delay::DelayNs::delay_ms(&mut module.delay(), 50);
            },
        ];
        for upset in upsets {
            slowest = slowest.max(calls_to_heal(&module, wires.connect(&module), upset));
        }
    }
    assert_eq!(slowest, TEXT_REFRESH_CALLS);
}

#[test]
fn refreshing_heals_an_expander_that_lost_power() {
    macro_rules! check {
        ($chip:ident($wiring:expr), $board:expr) => {
            let module = Module::wh2004a();
            let i2c = module.$chip(0x20, $wiring, 400_000);
            let bus = I2cBus::new(i2c.clone(), module.delay(), 0x20, $board);
            let upset = |seed| {
                i2c.lose_power();
                module.scramble(seed);
            };
            assert!(calls_to_heal(&module, bus, upset) > 1);
        };
    }
    check!(pcf8574(PCF_COMMON), Pcf8574::COMMON);
    check!(mcp23008(ADAFRUIT_I2C), Mcp23008::ADAFRUIT);
    check!(mcp23017(GAMMON), Mcp23017::GAMMON);
    check!(
        mcp23017_with_ports(RGB_SHIELD),
        Mcp23017::ADAFRUIT_RGB_SHIELD
    );
}

#[test]
fn refreshing_a_sound_module_is_cheap_and_changes_no_cell() {
    for wires in [TextWires::Four, TextWires::Eight] {
        let module = Module::wh2004a();
        let (bus, film) = watch(&module, wires);
        let mut lcd = busy_display(bus);
        lcd.execute(Instruction::Home).unwrap();
        let before = film.take().pop().unwrap();
        let microseconds = [(); 10].map(|()| {
            let start = module.now_ns();
            lcd.queue_refresh();
            refresh(&mut lcd, 1);
            lcd.flush().unwrap();
            (module.now_ns() - start) / 1_000
        });
        assert!(film.take().iter().all(|glass| *glass == before));
        assert!(
            (10_000..16_500).contains(&microseconds[0]),
            "{microseconds:?}"
        );
        assert!(
            microseconds[1..]
                .iter()
                .all(|us| (1_000..1_200).contains(us)),
            "{microseconds:?}"
        );
        assert_eq!(module.take_violations(), []);
    }
}

#[test]
fn a_refresh_counts_from_the_first_flush_after_taking_over() {
    let (module, mut lcd) = wh2004a();
    put(&mut lcd, "whole");
    lcd.take_over().unwrap();
    module.scramble(1);
    lcd.queue_refresh();
    lcd.flush().unwrap();
    assert_shows(&module, "whole|||");
}
