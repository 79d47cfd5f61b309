use embedded_graphics::prelude::*;
use ks0108::bus::*;
use ks0108::sim::{Fault, Module};
use ks0108::*;

use crate::support::buses::*;
use crate::support::drawing::*;
use crate::support::*;

fn polled_frame_ns<B: ReadBus<Error: std::fmt::Debug>>(module: &Lcd, bus: B) -> u64 {
    let mut display = Ks0108::new(Polled(bus), Panel::WG12864A);
    display.init().unwrap();
    let (start, picture) = (module.now_ns(), distinct(display.size()));
    paint(&picture, &mut display);
    display.flush().unwrap();
    assert_shows(module, &picture);
    module.now_ns() - start
}

#[test]
fn polling_follows_the_chips_speed_and_interleaves() {
    for (busy_ns, most_ns) in [
        (4_000, 3_350_000),
        (15_000, 9_100_000),
        (60_000, 33_000_000),
    ] {
        let module = Module::wg12864a().with_busy_ns(busy_ns);
        assert!(polled_frame_ns(&module, open_drain(&module)) <= most_ns);
        assert!(polled_frame_ns(&module, bidirectional(&module)) <= most_ns);
    }
    let uneven = Module::wg12864a()
        .with_busy_ns(3_000)
        .with_chip_busy_ns(Chip::Second, 50_000);
    assert!(polled_frame_ns(&uneven, open_drain(&uneven)) >= 519 * 50_000);
}

#[test]
fn polling_never_contends_on_any_panel() {
    fn check<const N: usize>(panel: Panel<N>, module: Lcd) {
        let mut display = Ks0108::new(Polled(bidirectional(&module)), panel);
        display.init().unwrap();
        let picture = noise(display.size(), 1);
        paint(&picture, &mut display);
        display.flush().unwrap();
        assert_shows(&module, &picture);
    }
    for_each_panel!(check);
}

#[test]
fn a_chip_that_is_never_ready_times_out_by_name_and_a_later_flush_works() {
    for (fault, chip) in [
        (Fault::StuckHigh(Line::Data(7)), Chip::First),
        (Fault::StuckBusy(Chip::Second), Chip::Second),
        (Fault::StuckInReset(Chip::Second), Chip::Second),
        (Fault::Absent, Chip::First),
    ] {
        let module = Module::wg12864a();
        let mut display = Ks0108::new(Polled(open_drain(&module)), Panel::WG12864A);
        display.init().unwrap();
        let (start, picture) = (module.now_ns(), noise(display.size(), 2));
        paint(&picture, &mut display);
        module.inject(fault);
        assert_eq!(display.flush(), Err(Error::Timeout(chip)));
        assert!(module.now_ns() - start < 2_000_000);
        module.repair();
        display.flush().unwrap();
        assert_shows(&module, &picture);
    }
}

fn assert_reads_back<B: ReadBus<Error: std::fmt::Debug + PartialEq>>(connect: impl Fn(&Lcd) -> B) {
    let module = Module::wg12864a();
    module.inject(Fault::ColumnDoesNotWrap);
    let mut display = Ks0108::new(connect(&module), Panel::WG12864A);
    let mut picture = distinct(display.size());
    paint(&picture, &mut display);
    display.init().unwrap();

    let mut bytes = [0; 4];
    display
        .read_ram(
            Chip::Second,
            Page::new(3).unwrap(),
            Column::new(62).unwrap(),
            &mut bytes,
        )
        .unwrap();
    assert_eq!(
        bytes,
        [126, 127, 64, 65].map(|x| 1 + ((7 * x + 31 * 3) % 255) as u8)
    );
    assert_eq!(
        display.read_status(Chip::Third),
        Err(Error::NoSuchChip(Chip::Third))
    );

    // The read moved the chip's addresses behind the planner's back.
    let stroke = Stroke::Invert(rectangle(0, 0, 128, 64));
    stroke.draw(&mut display);
    stroke.expect(&mut picture);
    display.flush().unwrap();
    assert_shows(&module, &picture);
}

#[test]
fn ram_reads_back_after_the_dummy_read() {
    assert_reads_back(open_drain);
    assert_reads_back(bidirectional);
    assert_reads_back(|module| Polled(bidirectional(module)));
}

#[test]
fn the_status_shows_busy_on_and_reset() {
    use embedded_hal::delay::DelayNs;
    let module = Module::wg12864a();
    let mut display = Ks0108::new(open_drain(&module), Panel::WG12864A);
    display.init().unwrap();
    let flags = |display: &mut Ks0108<_>, chip| {
        let status = display.read_status(chip).unwrap();
        (
            status.is_busy(),
            status.is_display_on(),
            status.is_in_reset(),
        )
    };
    assert_eq!(flags(&mut display, Chip::First), (true, true, false));
    display.set_display_on(false).unwrap();
    module.delay().delay_us(20);
    module.inject(Fault::StuckInReset(Chip::Second));
    assert_eq!(flags(&mut display, Chip::First), (false, false, false));
    assert_eq!(flags(&mut display, Chip::Second), (false, false, true));
    assert_eq!(module.take_violations(), []);
}

#[test]
fn register_values_keep_to_the_datasheets_ranges() {
    assert_eq!([7, 8].map(|n| Page::new(n).map(Page::get)), [Some(7), None]);
    assert_eq!(
        [63, 64].map(|n| Column::new(n).map(Column::get)),
        [Some(63), None]
    );
    assert_eq!(
        [63, 64].map(|n| StartLine::new(n).map(StartLine::get)),
        [Some(63), None]
    );
}
