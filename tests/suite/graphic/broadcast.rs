use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_graphics::prelude::*;
use fastrand::Rng;
use ks0108::sim::{Glass, Module, Strobe};
use ks0108::{Ks0108, Panel};

use super::flush_cost::limit_in_writes;
use crate::support::buses::Wires;
use crate::support::drawing::paint;
use crate::support::*;

/// The strobes and the time of going from one picture to the other.
fn change<const N: usize>(
    panel: Panel<N>,
    module: &Lcd,
    wires: Wires,
    old: &Glass,
    new: &Glass,
) -> (Vec<Strobe>, u64) {
    let mut display = Ks0108::new(wires.connect(module), panel);
    display.init().unwrap();
    paint(old, &mut display);
    display.flush().unwrap();
    module.take_strobes();
    let start = module.now_ns();
    paint(new, &mut display);
    display.flush().unwrap();
    assert_shows(module, new);
    (module.take_strobes(), module.now_ns() - start)
}

#[test]
fn equal_halves_are_broadcast_whole_unless_that_breaks_the_time_limit() {
    let (module, size) = (Module::wg12864a(), blank().size());
    let twin = |page: usize, x: usize| 1 + (page * 64 + x % 64) as u8 % 251;
    let new = from_bytes(size, twin);
    let mut rng = Rng::with_seed(1);
    let (mut merged, mut apart) = (0, 0);
    for _ in 0..150 {
        // Each half already has some of its bytes right, in stretches of one width.
        let (percent, width) = (rng.u8(..45), rng.usize(1..12));
        let is_right: Vec<bool> = (0..1024).map(|_| rng.u8(..100) < percent).collect();
        let right = |page: usize, x: usize| is_right[page * 128 + x / width];
        let old = from_bytes(
            size,
            |page, x| if right(page, x) { twin(page, x) } else { 0 },
        );
        let common = from_bytes(size, |page, x| {
            if right(page, x) && right(page, x ^ 64) {
                twin(page, x)
            } else {
                0
            }
        });
        let (limit, union) = (
            limit_in_writes(&old, &new, 2),
            limit_in_writes(&common, &new, 2),
        );

        let (strobes, ns) = change(Panel::WG12864A, &module, Wires::Pins, &old, &new);
        assert!(ns * 100 <= limit * 15_000 * 105);
        if union * 21 <= limit * 22 {
            assert!(
                strobes.iter().all(|strobe| strobe.chips == 0b11) && strobes.len() as u64 <= union
            );
            merged += 1;
        } else {
            assert!(strobes.iter().any(|strobe| strobe.chips != 0b11));
            apart += 1;
            let (slow, _) = change(Panel::WG12864A, &module, Wires::Mcp23017, &old, &new);
            assert!(slow.len() as u64 <= union, "a slow bus always gains");
        }
    }
    assert!(merged > 20 && apart > 20);
}

#[test]
fn erasing_one_half_leaves_the_other_chip_alone() {
    let old = Glass::from_fn(128, 64, |x, _| x < 64);
    let (strobes, _) = change(
        Panel::WG12864A,
        &Module::wg12864a(),
        Wires::Pins,
        &old,
        &blank(),
    );
    assert!(strobes.iter().all(|strobe| strobe.chips == 0b01));
}

#[test]
fn equal_addresses_with_unequal_data_keep_the_time_limit() {
    fn check<const N: usize>(panel: Panel<N>, table: &str) {
        let module = Module::graphic(table).unwrap();
        let old = Glass::blank(64 * N, 64);
        for period in 3..9 {
            let new = from_bytes(old.size(), |_, x| {
                u8::from(x % 64 % period > 1) * (1 + (x / 64) as u8)
            });
            let (strobes, ns) = change(panel, &module, Wires::Pins, &old, &new);
            assert!(
                ns * 100 <= limit_in_writes(&old, &new, N) * 15_000 * 105,
                "{N} chips, period {period}"
            );
            // Two chips lose so little time by meeting that they share each address.
            let is_shared = |strobe: &Strobe| strobe.chips.count_ones() as usize == N;
            assert!(N > 2 || strobes.iter().all(|s| s.is_data || is_shared(s)));
        }
    }
    check(Panel::WG12864A, "1x,x1");
    check(Panel::ERM19264, "0xx,x0x,xx0");
    check(Panel::ACTIVE_HIGH_256X64, "1xxx,x1xx,xx1x,xxx1");
}

#[test]
fn on_a_slow_bus_chips_take_turns_by_the_page_and_meet_again_at_the_next() {
    let module = Module::graphic("0xx,x0x,xx0").unwrap();
    let old = Glass::blank(192, 64);
    let new = from_bytes(old.size(), |page, x| match (page, x % 64) {
        (0, 20..30) => 0,
        (0, _) => 1 + (x / 64) as u8,
        _ => 0x1E,
    });
    let (strobes, _) = change(Panel::ERM19264, &module, Wires::Mcp23017, &old, &new);
    let turns: Vec<_> = strobes
        .chunk_by(|a, b| a.chips == b.chips)
        .map(|turn| (turn[0].chips, turn.len()))
        .collect();
    assert_eq!(turns, [(7, 2), (1, 55), (2, 55), (4, 55), (7, 7 * 66)]);
}

/// Each half lacks stripes that cross the eighth columns, where the marks change bytes.
#[test]
fn the_choice_to_broadcast_a_fill_counts_every_byte_run_and_page() {
    let size = blank().size();
    let full = from_bytes(size, |_, _| 0xFF);
    let mut outcomes = Vec::new();
    for right_already in 0..=24 {
        let is_right = |page: usize, x: usize| {
            let column = x % 64;
            (x < 64) == (page < 4) && page % 4 < 2 && (15..15 + right_already).contains(&column)
        };
        let old = from_bytes(size, |page, x| u8::from(is_right(page, x)) * 0xFF);
        let module = Module::wg12864a();
        let (strobes, _) = change(Panel::WG12864A, &module, Wires::Pins, &old, &full);
        let is_broadcast = strobes.iter().all(|strobe| strobe.chips == 0b11);
        let limit = limit_in_writes(&old, &full, 2);
        assert_eq!(is_broadcast, 528 * 21 <= limit * 22, "{right_already}");
        outcomes.push(is_broadcast);
    }
    assert!(outcomes.contains(&true) && outcomes.contains(&false));
}

#[test]
fn a_fill_that_is_sent_in_parts_loses_no_run() {
    let (module, mut display) = ready();
    display.clear(On).unwrap();
    display.flush_at_most(10).unwrap();
    display.flush().unwrap();
    assert_shows(&module, &Glass::from_fn(128, 64, |_, _| true));
}

#[test]
fn a_fill_sends_no_clean_byte_where_chips_cannot_share_a_strobe() {
    let module = Module::graphic("0,1").unwrap();
    let old = Glass::from_fn(128, 64, |x, y| x < 10 && y < 8);
    let new = Glass::from_fn(128, 64, |_, _| true);
    let (strobes, _) = change(Panel::ONE_LINE_128X64, &module, Wires::Pins, &old, &new);
    assert_eq!(strobes.iter().filter(|s| s.is_data).count(), 1024 - 10);
}

#[test]
fn a_fill_during_a_bounded_flush_is_exact() {
    for sent in [3, 70, 400] {
        let (module, mut display) = ready();
        paint(&noise(display.size(), 1), &mut display);
        display.flush_at_most(sent).unwrap();
        for color in [On, Off] {
            display.clear(color).unwrap();
            display.flush().unwrap();
            assert_shows(&module, &Glass::from_fn(128, 64, |_, _| color.is_on()));
        }
    }
}
