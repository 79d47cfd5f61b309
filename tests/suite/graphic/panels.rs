use embedded_graphics::prelude::*;
use ks0108::bus::*;
use ks0108::sim::{Fault, Glass, Module};
use ks0108::*;

use crate::support::buses::*;
use crate::support::drawing::*;
use crate::support::*;

#[test]
fn each_chip_gets_its_own_pattern_on_every_panel_and_wiring() {
    fn check<const N: usize>(panel: Panel<N>, module: Lcd) {
        for (seed, wires) in (0..).zip(ALL_WIRES) {
            module.scramble(seed);
            let mut display = Ks0108::new(wires.connect(&module), panel);
            display.init().unwrap();
            assert_eq!(display.size(), module.glass().size());
            let picture = noise(display.size(), seed);
            paint(&picture, &mut display);
            display.flush().unwrap();
            assert_shows(&module, &picture);
        }
    }
    for_each_panel!(check);
}

#[test]
fn the_other_presets_have_their_makers_tables() {
    assert_eq!(Panel::AGM1264F, panel!("1x,x1"));
    assert_eq!(Panel::NHD12864WG, panel!("0x, X0"));
    assert_eq!(Panel::HJ19264A, panel!("0xx,x0x,xx0"));
    assert_eq!(
        Panel::ACTIVE_LOW_256X64.with_width(240),
        Ok(Panel::ACTIVE_LOW_240X64)
    );
}

#[test]
fn every_two_line_table_is_refused_exactly_if_it_cannot_work() {
    let entries: Vec<String> = "01x"
        .chars()
        .flat_map(|a| "01x".chars().map(move |b| format!("{a}{b}")))
        .collect();
    let selects = |entry: &str, levels: &str| {
        entry
            .chars()
            .zip(levels.chars())
            .all(|(e, l)| e == 'x' || e == l)
    };
    for (left, right) in entries
        .iter()
        .flat_map(|a| entries.iter().map(move |b| (a, b)))
    {
        let alone = |a, b| {
            ["00", "01", "10", "11"]
                .iter()
                .any(|l| selects(a, l) && !selects(b, l))
        };
        let table = format!("{left},{right}");
        match Panel::<2>::new(&table) {
            Ok(panel) => {
                let module = Module::graphic(&table).unwrap();
                let mut display = Ks0108::new(module.gpio_bus(), panel);
                let picture = distinct(display.size());
                paint(&picture, &mut display);
                display.init().unwrap();
                assert_shows(&module, &picture);
            }
            Err(error) => {
                assert_eq!(error, ConfigError::AmbiguousSelect);
                assert!(!(alone(left, right) && alone(right, left)), "{table}");
            }
        }
    }
}

#[test]
fn malformed_tables_and_widths_are_refused() {
    for table in [",", "1x,", ",1", "1x,x", "12,21", "1xxxx,x1xxx", "é,1"] {
        assert_eq!(
            Panel::<2>::new(table),
            Err(ConfigError::SelectSyntax),
            "{table}"
        );
    }
    for table in ["", "1x", "00,01,10", "0,1,0,1,0,1"] {
        assert_eq!(
            Panel::<2>::new(table),
            Err(ConfigError::ChipCount),
            "{table}"
        );
    }
    assert_eq!(
        Panel::<5>::new("000,001,010,011,100"),
        Err(ConfigError::ChipCount)
    );
    for width in [0, 64, 129] {
        assert_eq!(Panel::WG12864A.with_width(width), Err(ConfigError::Width));
    }
    assert!(Panel::WG12864A.with_width(65).is_ok());
    assert_eq!(
        Panel::ACTIVE_LOW_256X64.stacked().with_width(240),
        Err(ConfigError::Width)
    );
}

#[test]
fn a_bus_that_lacks_lines_is_an_error_and_is_not_touched() {
    let module = Module::graphic("0xx,x0x,xx0").unwrap();
    let two_selects = GpioBus::new(module.pins::<2, 8>(), module.delay());
    assert_eq!(
        Ks0108::new(two_selects, Panel::ERM19264).init(),
        Err(Error::TooFewSelectLines)
    );
    let four_bits = GpioBus::new(module.pins::<3, 4>(), module.delay());
    assert_eq!(
        Ks0108::new(four_bits, Panel::ERM19264).init(),
        Err(Error::TooFewDataLines)
    );
    assert_eq!(module.operations(), 0);
}

#[test]
fn swapped_halves_are_mended_by_the_table_alone() {
    let module = Module::wg12864a();
    module.inject(Fault::Swapped(Line::Cs(1), Line::Cs(2)));
    let mut expected = blank();
    TestImage.draw(&mut expected).unwrap();
    let show = |panel| {
        Ks0108::new(module.gpio_bus(), panel)
            .flush_with(|frame| TestImage.draw(frame))
            .unwrap()
    };
    show(Panel::WG12864A);
    assert_shows(
        &module,
        &Glass::from_fn(128, 64, |x, y| expected.is_lit(x ^ 64, y)),
    );
    show(panel!("x1,1x"));
    assert_shows(&module, &expected);
}

#[test]
fn the_test_image_changes_under_every_mistake_that_it_is_for() {
    let mut right = blank();
    TestImage.draw(&mut right).unwrap();
    let difference = |moved: &dyn Fn(usize, usize) -> (usize, usize)| {
        let points = (0..128).flat_map(|x| (0..64).map(move |y| (x, y)));
        points
            .filter(|&(x, y)| right.is_lit(x, y) != right.is_lit(moved(x, y).0, moved(x, y).1))
            .count()
    };
    assert!(difference(&|x, y| (x ^ 64, y)) > 300);
    assert!(difference(&|x, y| (127 - x, y)) > 300);
    assert!(difference(&|x, y| (x, 63 - y)) > 300);
    for (a, b) in (0..8).flat_map(|a| (0..a).map(move |b| (a, b))) {
        let swap = move |x, y: usize| {
            (
                x,
                if y % 8 == a || y % 8 == b {
                    y ^ a ^ b
                } else {
                    y
                },
            )
        };
        assert!(difference(&swap) >= 60, "D{a} and D{b}");
    }
}

#[test]
fn a_column_that_does_not_wrap_stays_at_63_and_moves_the_page() {
    for (wraps, after) in [(true, (2, 0)), (false, (3, 63))] {
        let module = Module::wg12864a();
        if !wraps {
            module.inject(Fault::ColumnDoesNotWrap);
        }
        let mut bus = module.gpio_bus();
        Bus::start(&mut bus, false).unwrap();
        for (register, byte) in [
            (Register::Instruction, 0xBA),
            (Register::Instruction, 0x7F),
            (Register::Data, 1),
        ] {
            Bus::wait(&mut bus, 15_000).unwrap();
            Bus::write(&mut bus, Access::new(register, 0b01), byte).unwrap();
        }
        let chip = module.registers()[0];
        assert_eq!((chip.page, chip.column), after);
    }
}
