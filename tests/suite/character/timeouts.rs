//! Async calls that are dropped again and again, as under `select` with a timer.

use ks0108::bus::*;
use ks0108::character::*;
use ks0108::sim::{self, Module, Timer};

use super::power::{Display, busy_display, is_whole};
use super::{Lcd, assert_shows, put, ready, rows};
use crate::support::buses::*;
use crate::support::poll_at_most;
use crate::support::slices::within;

pub fn shift_register(module: &Lcd, timer: Option<Timer>) -> Hc595Bus<sim::Spi, sim::Delay> {
    let spi = module.single_hc595(ADAFRUIT_SPI, 20_000_000);
    match timer {
        Some(kind) => Hc595Bus::new(spi, module.timer(kind), Hc595::ADAFRUIT),
        None => Hc595Bus::new(spi, module.delay(), Hc595::ADAFRUIT).with_exact_delay(),
    }
}

fn cancel_safe_wires() -> impl Iterator<Item = TextWires> {
    ALL_TEXT_WIRES
        .into_iter()
        .filter(|wires| *wires != TextWires::AdafruitSpi)
}

/// Repeats a call in slices until it is done, which must be within `limit_ms` of slices.
macro_rules! finish {
    ($module:expr, $slice_us:expr, $limit_ms:expr, $call:expr) => {{
        let mut slices = 0..3 + $limit_ms * 1_000 / $slice_us;
        let outcome = slices.find_map(|_| within(&$module, $slice_us, $call));
        outcome.map(Result::unwrap).is_some()
    }};
}

const FULL: &str =
    "The quick brown fox jumps over the lazy dog, and then it naps in the sun all day";
const FULL_ROWS: &str =
    "The quick brown fox|jumps over the lazy|dog, and then it nap|s in the sun all day";

#[test]
fn a_new_display_and_a_working_one_get_their_text_under_any_timeout() {
    for wires in cancel_safe_wires() {
        let shortest = if wires == TextWires::Pcf8574 {
            5_000
        } else {
            3_000
        };
        for slice_us in (shortest..12_000).step_by(250).chain([20_000, 40_000]) {
            let module = Module::wh2004a();
            let mut lcd = Hd44780::new(wires.connect(&module), Panel::WH2004A);
            put(&mut lcd, &"#".repeat(80));
            let limit_ms = if slice_us < 12_000 { 1_000 } else { 160 };
            assert!(
                finish!(module, slice_us, limit_ms, lcd.flush_async()),
                "{wires:?}, {slice_us}"
            );
            assert_shows(&module, &vec!["#".repeat(20); 4].join("|"));
            put(&mut lcd, FULL);
            assert!(
                finish!(module, slice_us, 200, lcd.flush_async()),
                "{wires:?}, {slice_us}"
            );
            assert_shows(&module, FULL_ROWS);
        }
    }
}

#[test]
fn a_bus_that_is_not_cancel_safe_finishes_if_a_repaint_fits_the_timeout() {
    for slice_us in (7_000..20_000).step_by(200) {
        let module = Module::wh2004a();
        let mut lcd = Hd44780::new(shift_register(&module, None), Panel::WH2004A);
        put(&mut lcd, FULL);
        assert!(
            finish!(module, slice_us, 1_000, lcd.flush_async()),
            "{slice_us}"
        );
        assert_eq!(rows(&module), FULL_ROWS);
    }
}

#[test]
fn every_call_finishes_under_a_timeout_when_it_is_repeated() {
    fn check<B: Bus<Error: std::fmt::Debug> + AsyncBus>(module: &Lcd, bus: B) {
        let mut lcd: Display<B> = busy_display(bus);
        assert!(finish!(module, 30_000, 900, lcd.init_async()) && is_whole(module));
        module.scramble(1);
        assert!(finish!(module, 30_000, 900, lcd.recover_async()) && is_whole(module));
        assert!(finish!(module, 30_000, 90, lcd.take_over_async()));
        assert!(finish!(module, 30_000, 900, lcd.flush_async()) && is_whole(module));
        assert!(finish!(module, 30_000, 30, lcd.sleep_async()));
        module.cut_supply();
        module.restore_supply();
        assert!(finish!(module, 30_000, 900, lcd.set_display_on_async(true)) && is_whole(module));
    }
    for wires in cancel_safe_wires() {
        let module = Module::wh2004a();
        check(&module, wires.connect(&module));
        assert_eq!(module.take_violations(), [], "{wires:?}");
    }
    let module = Module::wh2004a();
    check(&module, shift_register(&module, None));
}

#[test]
fn a_dropped_flush_costs_no_power_up_wait_and_no_repaint() {
    for wires in cancel_safe_wires() {
        for polls in 1.. {
            let (module, mut lcd) = ready(Module::wh2004a(), Panel::WH2004A, wires);
            put(&mut lcd, "abc");
            if poll_at_most(polls, lcd.flush_async()).is_some() {
                break;
            }
            module.take_strobes();
            let start = module.now_ns();
            lcd.flush().unwrap();
            assert!(
                module.now_ns() - start < 8_000_000,
                "{wires:?} after {polls}"
            );
            let data = module
                .take_strobes()
                .into_iter()
                .filter(|strobe| strobe.is_data);
            assert!(data.count() <= 1 + 2 * 3, "{wires:?} after {polls}");
            assert_shows(&module, "abc|||");
        }
    }
}

#[test]
fn a_dropped_instruction_takes_effect_once() {
    for wires in cancel_safe_wires() {
        for (instruction, expected) in [
            (Instruction::ShiftDisplay(Side::Right), " ab|||"),
            (Instruction::WriteData(b'c'), "abc|||"),
            (Instruction::Clear, "|||"),
        ] {
            for polls in 1.. {
                let (module, mut lcd) = ready(Module::wh2004a(), Panel::WH2004A, wires);
                put(&mut lcd, "ab");
                let finished = poll_at_most(polls, lcd.execute_async(instruction)).is_some();
                lcd.flush().unwrap();
                assert_shows(&module, expected);
                if finished {
                    break;
                }
            }
        }
    }
}

#[test]
fn refreshing_before_each_slice_neither_starves_the_text_nor_stops_healing() {
    let (module, mut lcd) = ready(Module::wh2004a(), Panel::WH2004A, TextWires::Pcf8574);
    put(&mut lcd, FULL);
    module.scramble(3);
    for _ in 0..100 {
        lcd.queue_refresh();
        within(&module, 15_000, lcd.flush_async());
    }
    lcd.flush().unwrap();
    assert_eq!(rows(&module), FULL_ROWS);
}

/// On a 20x4, since only there does the last slice of a round show.
#[test]
fn a_fault_just_after_a_dropped_refresh_heals_in_the_promised_number_of_calls() {
    let rows = ["a", "b", "c", "d"].map(|letter| letter.repeat(20));
    for (earlier_calls, polls) in (0..11).flat_map(|calls| (1..60).map(move |n| (calls, n))) {
        let module = Module::wh2004a();
        let bus = TextWires::Eight.connect_on(&module, None);
        let mut lcd = Hd44780::new(bus, Panel::WH2004A);
        put(&mut lcd, &rows.concat());
        lcd.flush().unwrap();
        let refresh = |lcd: &mut Hd44780<_>, calls| {
            for _ in 0..calls {
                lcd.queue_refresh();
                lcd.flush().unwrap();
            }
        };
        refresh(&mut lcd, earlier_calls);
        lcd.queue_refresh();
        poll_at_most(polls, lcd.flush_async());

        module.scramble(polls as u64);
        refresh(&mut lcd, TEXT_REFRESH_CALLS);
        assert_eq!(module.text(), rows, "{earlier_calls} calls, {polls} polls");
    }
}
