//! Flushing a panel that shows only the chips' first rows.

use embedded_graphics::prelude::*;
use ks0108::bus::Wiring;
use ks0108::sim::{Fault, Module, Strobe};
use ks0108::*;

use crate::support::buses::*;
use crate::support::drawing::*;
use crate::support::player::Player;
use crate::support::*;

fn short(height: u16) -> (Lcd, Panel, Size) {
    let module = Module::wg12864a().with_height(height.into());
    module.inject(Fault::ColumnDoesNotWrap);
    let panel = Panel::WG12864A.with_height(height).unwrap();
    (module, panel, Size::new(128, height.into()))
}

/// The pages that were addressed, in rising order.
fn pages(strobes: &[Strobe]) -> Vec<u8> {
    let is_set = |page: &u8| strobes.iter().any(|s| !s.is_data && s.byte == 0xB8 + page);
    (0..8).filter(is_set).collect()
}

fn line(row: u8) -> StartLine {
    StartLine::new(row).unwrap()
}

fn sends_only_what_shows<B: Wiring, F: WholeBuffer>(
    module: &Lcd,
    mut display: Ks0108<B, F>,
    mut flush: impl FnMut(&mut Ks0108<B, F>),
) {
    let [hidden, shown] = [1, 2].map(|seed| noise(Size::new(128, 32), seed));
    display.set_start_line(line(32));
    paint(&hidden, &mut display);
    display.set_start_line(line(0));
    paint(&shown, &mut display);
    flush(&mut display);
    assert_shows(module, &shown);
    assert_eq!(pages(&module.take_strobes()), [0, 1, 2, 3]);
    flush(&mut display);
    assert_eq!(module.take_strobes(), []);

    // Each step brings rows into view that were drawn, or damaged, while they were hidden.
    for is_damaged in [false, true] {
        for (row, new_pages) in [(3, &[4][..]), (32, &[5, 6, 7]), (60, &[]), (0, &[])] {
            display.set_start_line(line(row));
            flush(&mut display);
            let ram = |x, y: usize| [&shown, &hidden][y / 32].is_lit(x, y % 32);
            let expected = sim::Glass::from_fn(128, 32, |x, y| ram(x, (y + usize::from(row)) % 64));
            assert_shows(module, &expected);
            assert_eq!(pages(&module.take_strobes()), new_pages);
        }
        if !is_damaged {
            module.scramble(1);
            for _ in 0..REFRESH_CALLS {
                display.queue_refresh();
                flush(&mut display);
            }
            assert_eq!(pages(&module.take_strobes()), [0, 1, 2, 3]);
        }
    }
}

#[test]
fn hidden_pages_are_sent_only_once_they_come_into_view() {
    let flushes: [fn(&mut Ks0108<AnyBus>); 3] = [
        |display| display.flush().unwrap(),
        |display| block_on(display.flush_async()).unwrap(),
        |display| while display.flush_at_most(7).unwrap() == Progress::Pending {},
    ];
    for (flush, wires) in flushes
        .into_iter()
        .flat_map(|f| [(f, Wires::Pins), (f, Wires::Mcp23017)])
    {
        let (module, panel, _) = short(32);
        sends_only_what_shows(&module, Ks0108::new(wires.connect(&module), panel), flush);
    }
    let (module, panel, _) = short(32);
    let mut player = Player::new(&module, 1, 7_500);
    let display = Ks0108::with_frame(player.encoder(), panel, Frame::diffed());
    sends_only_what_shows(&module, display, |display| _ = player.flush(display, 700));
}

#[test]
fn only_the_bands_that_show_are_drawn_and_sent() {
    for (height, bands) in [(1, 1), (8, 1), (9, 2), (32, 4), (57, 8)] {
        let (module, panel, size) = short(height);
        let mut display = Ks0108::with_frame(module.gpio_bus(), panel, Frame::banded());
        for is_async in [false, true] {
            let (picture, mut calls) = (noise(size, is_async.into()), 0);
            let draw = |band: &mut Surface<_>| {
                calls += 1;
                paint(&picture, band);
            };
            match is_async {
                true => block_on(display.flush_with_async(draw)).unwrap(),
                false => display.flush_with(draw).unwrap(),
            }
            assert_shows(&module, &picture);
            assert_eq!(calls, bands);
            assert_eq!(pages(&module.take_strobes()), Vec::from_iter(0..bands));
        }
    }
}

#[test]
fn filling_a_short_glass_is_broadcast() {
    let (module, panel, size) = short(32);
    let mut display = Ks0108::new(module.gpio_bus(), panel);
    paint(&noise(size, 1), &mut display);
    display.flush().unwrap();
    module.take_strobes();
    display.clear(true.into()).unwrap();
    display.flush().unwrap();
    assert!(module.take_strobes().len() <= 4 * 66);
}

#[test]
fn the_self_test_looks_only_at_pages_that_show() {
    for (page, passes) in [(3, false), (4, true)] {
        let (module, panel, _) = short(32);
        let (chip, column, bits, high) = (Chip::Second, 9, 1, true);
        module.inject(Fault::BadRam {
            chip,
            page,
            column,
            bits,
            high,
        });
        let outcome = Ks0108::new(open_drain(&module), panel).self_test();
        assert_eq!(outcome.is_ok(), passes);
        assert_eq!(pages(&module.take_strobes()), [0, 1, 2, 3]);
    }
}
