use embedded_graphics::pixelcolor::BinaryColor::On;
use embedded_graphics::prelude::*;
use fastrand::Rng;
use ks0108::bus::*;
use ks0108::sim::{Fault, Module};
use ks0108::*;

use crate::support::buses::*;
use crate::support::drawing::*;
use crate::support::*;

/// The verdict, which must be the same with pull-ups and on a floating port.
fn diagnose<const N: usize>(panel: Panel<N>, table: &str, faults: &[Fault]) -> Option<Diagnosis> {
    let module = Module::graphic(table).unwrap();
    faults.iter().for_each(|fault| module.inject(*fault));
    let verdict = Ks0108::new(open_drain(&module), panel).self_test();
    assert_eq!(
        Ks0108::new(Polled(bidirectional(&module)), panel).self_test(),
        verdict,
        "{faults:?}"
    );
    match verdict {
        Ok(()) => None,
        Err(Error::SelfTest(diagnosis)) => Some(diagnosis),
        Err(other) => panic!("{other}"),
    }
}

fn on_wg12864a(fault: Fault) -> Option<Diagnosis> {
    diagnose(Panel::WG12864A, "1x,x1", &[fault])
}

#[test]
fn a_healthy_module_passes_and_gets_its_picture_back() {
    fn check<const N: usize>(panel: Panel<N>, module: Lcd) {
        let mut display = Ks0108::new(bidirectional(&module), panel);
        let picture = noise(display.size(), 1);
        paint(&picture, &mut display);
        display.scroll(5);
        display.init().unwrap();
        assert_eq!(display.self_test(), Ok(()));
        assert_shows(&module, &scrolled(&picture, 5));
    }
    for_each_panel!(check);
}

#[test]
fn absent_and_faulty_chips_are_named() {
    assert_eq!(on_wg12864a(Fault::Absent), Some(Diagnosis::NoModule));
    assert_eq!(
        on_wg12864a(Fault::StuckLow(Line::E)),
        Some(Diagnosis::NoModule)
    );
    assert_eq!(
        on_wg12864a(Fault::StuckLow(Line::Rst)),
        Some(Diagnosis::StuckInReset(Chip::First))
    );
    assert_eq!(
        on_wg12864a(Fault::StuckLow(Line::Cs(2))),
        Some(Diagnosis::ChipSilent(Chip::Second))
    );
    for chip in [Chip::First, Chip::Second, Chip::Third] {
        let on_192x64 = |fault| diagnose(Panel::JHD19264A, "00,10,01", &[fault]);
        assert_eq!(
            on_192x64(Fault::DeadChip(chip)),
            Some(Diagnosis::ChipSilent(chip))
        );
        assert_eq!(
            on_192x64(Fault::StuckInReset(chip)),
            Some(Diagnosis::StuckInReset(chip))
        );
        assert_eq!(
            on_192x64(Fault::StuckBusy(chip)),
            Some(Diagnosis::StuckBusy(chip))
        );
    }
}

#[test]
fn each_stuck_or_shorted_data_line_is_named() {
    for line in 0..8 {
        assert_eq!(
            on_wg12864a(Fault::StuckHigh(Line::Data(line))),
            Some(Diagnosis::DataLineStuck { line, high: true })
        );
        assert_eq!(
            on_wg12864a(Fault::StuckLow(Line::Data(line))),
            Some(Diagnosis::DataLineStuck { line, high: false })
        );
        for other in 0..line {
            let fault = Fault::Shorted(Line::Data(line), Line::Data(other));
            assert_eq!(
                on_wg12864a(fault),
                Some(Diagnosis::DataLinesShorted(other, line))
            );
        }
    }
}

#[test]
fn select_lines_that_do_not_tell_the_chips_apart_are_found() {
    for fault in [
        Fault::StuckHigh(Line::Cs(1)),
        Fault::StuckHigh(Line::Cs(2)),
        Fault::Shorted(Line::Cs(1), Line::Cs(2)),
    ] {
        assert_eq!(
            on_wg12864a(fault),
            Some(Diagnosis::SelectLines),
            "{fault:?}"
        );
    }
    assert_eq!(
        diagnose(
            Panel::ONE_LINE_128X64,
            "0,1",
            &[Fault::StuckLow(Line::Cs(1))]
        ),
        Some(Diagnosis::SelectLines)
    );
}

#[test]
fn wrong_polarity_is_diagnosed_and_mended_by_the_table_alone() {
    let wrong = Some(Diagnosis::SelectPolarity);
    assert_eq!(diagnose(Panel::WG12864A, "0x,x0", &[]), wrong);
    assert_eq!(diagnose(Panel::CFAG12864B, "1x,x1", &[]), wrong);
    assert_eq!(diagnose(Panel::ERM19264, "1xx,x1x,xx1", &[]), wrong);
    assert_eq!(diagnose(Panel::JHD19264A, "11,01,10", &[]), wrong);
    assert_eq!(
        diagnose(Panel::ACTIVE_HIGH_256X64, "0xxx,x0xx,xx0x,xxx0", &[]),
        wrong
    );
    assert_eq!(diagnose(Panel::CFAG12864B, "0x,x0", &[]), None);
}

#[test]
fn bad_ram_is_located() {
    let mut rng = Rng::with_seed(2);
    for (page, column) in [(0, 0), (0, 1), (7, 63), (3, 17), (5, 40)] {
        for (bits, high) in [
            (1 << rng.u8(..8), true),
            (1 << rng.u8(..8), false),
            (0xFF, true),
        ] {
            let chip = [Chip::First, Chip::Second][rng.usize(..2)];
            let Some(Diagnosis::BadRam {
                chip: c,
                page: p,
                column: x,
                bits: found,
            }) = on_wg12864a(Fault::BadRam {
                chip,
                page,
                column,
                bits,
                high,
            })
            else {
                panic!("page {page}, column {column} was not found");
            };
            assert_eq!(
                (c, p.get(), x.get(), found & !bits),
                (chip, page, column, 0)
            );
        }
    }
}

#[test]
fn chips_slower_than_the_timing_are_found() {
    let module = Module::wg12864a().with_chip_busy_ns(Chip::Second, 17_000);
    let test_with = |timing| {
        Ks0108::new(open_drain(&module), Panel::WG12864A)
            .with_timing(timing)
            .self_test()
    };
    assert_eq!(
        test_with(Timing::DEFAULT),
        Err(Error::SelfTest(Diagnosis::TooSlow(Chip::Second)))
    );
    assert_eq!(test_with(Timing::WORST_CASE), Ok(()));
    assert_eq!(
        Ks0108::new(Polled(open_drain(&module)), Panel::WG12864A).self_test(),
        Ok(())
    );
}

#[test]
fn constant_reads_fail_the_self_test_but_writing_still_works() {
    for constant in [0x00, 0x20, 0x30, 0x80, 0x55, 0xFF] {
        let module = Module::wg12864a();
        module.inject(Fault::ReadsConstant(constant));
        let mut display = Ks0108::new(open_drain(&module), Panel::WG12864A);
        let picture = noise(display.size(), 3);
        paint(&picture, &mut display);
        assert_eq!(
            display.self_test(),
            Err(Error::SelfTest(Diagnosis::NoModule))
        );
        assert_eq!(module.glass(), picture);
    }
}

#[test]
fn the_picture_returns_once_the_fault_is_gone() {
    let module = Module::wg12864a();
    let mut display = Ks0108::new(open_drain(&module), Panel::WG12864A);
    let picture = noise(display.size(), 4);
    paint(&picture, &mut display);
    module.inject(Fault::StuckLow(Line::Data(2)));
    assert!(display.self_test().is_err());
    module.repair();
    display.flush().unwrap();
    assert_shows(&module, &picture);
}

#[test]
fn a_banded_display_stays_dark_until_it_is_drawn_again() {
    let module = Module::wg12864a();
    let mut display = Ks0108::with_frame(open_drain(&module), Panel::WG12864A, Frame::banded());
    display.flush_with(|band| band.clear(On)).unwrap();
    assert_eq!(display.self_test(), Ok(()));
    assert_shows(&module, &blank());
    display.flush_with(|band| band.clear(On)).unwrap();
    assert_shows(&module, &negative(&blank()));
}
