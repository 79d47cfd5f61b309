use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_graphics::prelude::*;
use fastrand::Rng;
use ks0108::sim::{Glass, Module};
use ks0108::*;

use crate::support::drawing::*;
use crate::support::*;

fn byte_at(picture: &Glass, chip: usize, page: usize, column: usize) -> u8 {
    let across = picture.width().div_ceil(64);
    let (x, top) = (chip % across * 64 + column, chip / across * 64 + page * 8);
    (0..8)
        .map(|bit| u8::from(picture.is_lit(x, top + bit)) << bit)
        .sum()
}

/// The busiest chip's changed bytes, with a Y address a run and a page instruction a page.
pub fn limit_in_writes(old: &Glass, new: &Glass, chips: usize) -> u64 {
    let page_cost = |chip, page| {
        let changed = |column| byte_at(old, chip, page, column) != byte_at(new, chip, page, column);
        let bytes = (0..64).filter(|c| changed(*c)).count();
        let runs = (0..64)
            .filter(|c| changed(*c) && (*c == 0 || !changed(c - 1)))
            .count();
        bytes + runs + usize::from(bytes > 0)
    };
    (0..chips)
        .map(|chip| (0..8).map(|page| page_cost(chip, page)).sum::<usize>())
        .max()
        .unwrap() as u64
}

/// Pictures that tempt the planner to join and split its chips at many rhythms.
fn awkward_picture(rng: &mut Rng, old: &Glass) -> Glass {
    let across = old.width().div_ceil(64);
    let (style, period, odds) = (rng.u8(..6), rng.usize(2..10), rng.u8(1..40));
    let shared: Vec<u8> = (0..512).map(|_| rng.u8(..)).collect();
    from_bytes(old.size(), |page, x| {
        let kept = byte_at(old, page / 8 * across + x / 64, page % 8, x % 64);
        let twin = shared[page % 8 * 64 + x % 64];
        match style {
            0 if x % 64 % period != 0 => twin,
            1 if x % 64 % period == 0 => twin,
            2 if rng.u8(..odds) != 0 => kept,
            3 => [0x00, 0xFF][rng.usize(..2)],
            4 if rng.u8(..odds) == 0 => kept,
            4 => twin,
            _ => rng.u8(..),
        }
    })
}

#[test]
fn any_frame_is_within_five_percent_of_the_limit_on_every_panel() {
    fn check<const N: usize>(panel: Panel<N>, module: Lcd) {
        let mut rng = Rng::with_seed(5);
        let mut display = Ks0108::new(module.gpio_bus(), panel);
        display.init().unwrap();
        for round in 0..80 {
            let old = module.glass();
            let mut new = old.clone();
            if round % 2 == 0 {
                new = awkward_picture(&mut rng, &old);
            } else {
                Stroke::random(&mut rng, old.size()).expect(&mut new);
            }
            paint(&new, &mut display);
            let start = module.now_ns();
            display.flush().unwrap();
            assert_shows(&module, &new);
            let (ns, limit) = (
                module.now_ns() - start,
                limit_in_writes(&old, &new, N) * 15_000,
            );
            assert!(
                ns * 100 <= limit * 105,
                "{panel:?}, round {round}: {ns} ns against {limit}"
            );
        }
    }
    for_each_panel!(check);
}

#[test]
fn a_full_frame_takes_7_9_ms_on_every_panel() {
    fn check<const N: usize>(panel: Panel<N>, module: Lcd) {
        let mut display = Ks0108::new(module.gpio_bus(), panel);
        display.init().unwrap();
        let (start, picture) = (module.now_ns(), distinct(display.size()));
        paint(&picture, &mut display);
        display.flush().unwrap();
        assert_shows(&module, &picture);
        assert!(
            module.now_ns() - start <= 7_970_000,
            "{panel:?}: {} ns",
            module.now_ns() - start
        );
    }
    for_each_panel!(check);
}

#[test]
fn drawing_what_is_already_there_sends_nothing() {
    let (module, mut display) = ready();
    let mut rng = Rng::with_seed(6);
    for _ in 0..60 {
        let stroke = Stroke::random(&mut rng, display.size());
        if matches!(stroke, Stroke::Plain(_) | Stroke::Blit { .. }) {
            stroke.draw(&mut display);
            display.flush().unwrap();
            let before = (module.operations(), module.now_ns());
            stroke.draw(&mut display);
            display.flush().unwrap();
            assert_eq!((module.operations(), module.now_ns()), before, "{stroke:?}");
        }
    }
}

#[test]
fn only_changed_bytes_and_single_ones_between_them_are_sent() {
    let (module, mut display) = ready();
    let mut rng = Rng::with_seed(7);
    for _ in 0..150 {
        let (old, stroke) = (module.glass(), Stroke::random(&mut rng, display.size()));
        stroke.draw(&mut display);
        display.flush().unwrap();
        let (new, strobes) = (module.glass(), module.take_strobes());
        let twins =
            (0..512).all(|i| byte_at(&new, 0, i / 64, i % 64) == byte_at(&new, 1, i / 64, i % 64));
        for chip in (0..2).filter(|_| !twins) {
            let changed = |page, column| {
                byte_at(&old, chip, page, column) != byte_at(&new, chip, page, column)
            };
            let count = |wanted: &dyn Fn(usize, usize) -> bool| {
                (0..512).filter(|i| wanted(i / 64, i % 64)).count()
            };
            let gaps = count(&|page, column| {
                (1..63).contains(&column)
                    && [column - 1, column, column + 1].map(|c| changed(page, c))
                        == [true, false, true]
            });
            let sent = strobes
                .iter()
                .filter(|s| s.is_data && s.chips >> chip & 1 != 0);
            // The sweep begins and ends at one place, which may be such a gap.
            let jumped = count(&changed) + gaps - sent.count();
            assert!(jumped <= gaps.min(1), "{stroke:?}");
        }
    }
}

#[test]
fn filling_the_screen_is_broadcast_whatever_was_on_it() {
    let size = blank().size();
    let mut shapes = blank();
    Shape::Text(Point::new(40, 20), On, false).draw(&mut shapes);
    Shape::Solid(rectangle(0, 32, 50, 24), On).draw(&mut shapes);
    let mut rng = Rng::with_seed(8);
    let speckled = from_bytes(size, |_, _| if rng.u8(..10) == 0 { 0xFF } else { 0x10 });
    for before in [blank(), noise(size, 2), distinct(size), shapes, speckled] {
        let (module, mut display) = ready();
        paint(&before, &mut display);
        display.flush().unwrap();
        for color in [On, Off] {
            module.take_strobes();
            display.clear(color).unwrap();
            display.flush().unwrap();
            assert_shows(&module, &Glass::from_fn(128, 64, |_, _| color.is_on()));
            let writes = module.take_strobes().len();
            assert!(writes <= 530, "{writes} writes after {before:?}");
        }
    }
}

#[test]
fn filling_over_random_drawings_keeps_the_time_limit_and_mostly_broadcasts() {
    let mut rng = Rng::with_seed(9);

    for _ in 0..300 {
        let (module, mut display) = ready();
        (0..8).for_each(|_| Stroke::random(&mut rng, display.size()).draw(&mut display));
        display.flush().unwrap();
        let (old, start) = (module.glass(), module.now_ns());
        module.take_strobes();
        display.clear(On).unwrap();
        display.flush().unwrap();
        assert_shows(&module, &negative(&blank()));
        let limit = limit_in_writes(&old, &module.glass(), 2);
        assert!((module.now_ns() - start) * 100 <= limit * 15_000 * 105);
        // Below this limit, broadcasting every byte that either chip needs may take too long.
        let most = if limit >= 505 { 530 } else { 550 };
        assert!(module.take_strobes().len() <= most);
    }
}

#[test]
fn addresses_survive_between_flushes_but_not_the_last_column() {
    let (module, mut display) = ready();
    let mut send = |pixels: &[(i32, i32)]| {
        display
            .draw_iter(pixels.iter().map(|p| Pixel(Point::from(*p), On)))
            .unwrap();
        display.flush().unwrap();
        plain(&module.take_strobes())
    };
    assert_eq!(
        send(&[(61, 17)]),
        [(1, false, 0xBA), (1, false, 0x40 + 61), (1, true, 0x02)]
    );
    assert_eq!(send(&[(62, 16)]), [(1, true, 0x01)]);
    assert_eq!(
        send(&[(0, 18), (63, 16)]),
        [
            (1, true, 0x01),
            (1, false, 0xBA),
            (1, false, 0x40),
            (1, true, 0x04)
        ]
    );
    assert_eq!(send(&[(1, 40)]), [(1, false, 0xBD), (1, true, 0x01)]);
    assert_eq!(
        send(&[(2, 0), (9, 40)]),
        [
            (1, false, 0x49),
            (1, true, 1),
            (1, false, 0xB8),
            (1, false, 0x42),
            (1, true, 1)
        ]
    );
}

#[test]
fn one_clean_byte_is_sent_and_two_are_jumped_over_at_every_column() {
    for (first, gap) in (1..61).flat_map(|first| [(first, 1), (first, 2)]) {
        let (module, mut display) = ready();
        let second = first + gap + 1;
        let pixels = [first, second].map(|x| Pixel(Point::new(x.into(), 57), On));
        display.draw_iter(pixels).unwrap();
        display.flush().unwrap();
        let between = match gap {
            1 => (1, true, 0),
            _ => (1, false, 0x40 + second),
        };
        assert_eq!(
            plain(&module.take_strobes()),
            [
                (1, false, 0xBF),
                (1, false, 0x40 + first),
                (1, true, 2),
                between,
                (1, true, 2)
            ]
        );
    }
}

#[test]
fn equal_writes_share_a_strobe_and_unequal_ones_alternate() {
    let (module, mut display) = ready();
    let pixels = [
        (5, 8),
        (69, 8),
        (6, 8),
        (70, 9),
        (7, 8),
        (71, 10),
        (20, 8),
        (84, 8),
    ];
    display
        .draw_iter(pixels.map(|p| Pixel(p.into(), On)))
        .unwrap();
    display.flush().unwrap();
    let strobes = module.take_strobes();
    let data = [(3, 1), (1, 1), (2, 2), (1, 1), (2, 4)].map(|(chips, byte)| (chips, true, byte));
    assert_eq!(
        plain(&strobes),
        [
            &[(3, false, 0xB9), (3, false, 0x45)][..],
            &data,
            &[(3, false, 0x54), (3, true, 1)]
        ]
        .concat()
    );
    let gaps: Vec<u64> = strobes
        .windows(2)
        .map(|pair| pair[1].at_ns - pair[0].at_ns)
        .collect();
    assert_eq!(
        gaps,
        [15_000, 15_000, 15_000, 1_000, 14_000, 1_000, 15_000, 15_000]
    );
}

#[test]
fn the_worked_example_of_the_architecture_page() {
    let (module, mut display) = ready();
    let left = [5, 6, 8, 9, 10].map(|x| (x, 8));
    let right = [(69, 9), (84, 33), (85, 33), (86, 33)];
    let pixels = left.into_iter().chain(right).map(|p| Pixel(p.into(), On));
    display.draw_iter(pixels).unwrap();
    display.flush().unwrap();
    let strobes = module.take_strobes();
    let timeline: Vec<_> = strobes
        .iter()
        .map(|s| ((s.at_ns - strobes[0].at_ns) / 1_000, s.chips, s.byte))
        .collect();
    #[rustfmt::skip]
    assert_eq!(timeline, [
        (0, 3, 0xB9), (15, 3, 0x45),
        (30, 1, 1), (31, 2, 2), (45, 1, 1), (46, 2, 0xBC), (60, 1, 0), (61, 2, 0x40 + 20),
        (75, 1, 1), (76, 2, 2), (90, 1, 1), (91, 2, 2), (105, 1, 1), (106, 2, 2),
    ]);
}

#[test]
fn every_busy_time_is_kept_and_no_longer_wait_is_made() {
    for busy_ns in [2_500, 4_000, 7_777, 15_000, 33_000, 60_000] {
        let module = Module::wg12864a().with_busy_ns(busy_ns.into());
        let timing = Timing::default().with_busy_ns(busy_ns);
        let mut display = Ks0108::new(module.gpio_bus(), Panel::WG12864A).with_timing(timing);
        display.init().unwrap();
        let (start, picture) = (module.now_ns(), distinct(display.size()));
        paint(&picture, &mut display);
        display.flush().unwrap();
        assert_shows(&module, &picture);
        assert!(module.now_ns() - start <= 528 * u64::from(busy_ns) + 10_000);
    }
    assert_eq!(Timing::WORST_CASE, Timing::DEFAULT.with_busy_ns(60_000));
}

#[test]
fn stated_cpu_time_counts_toward_the_busy_time() {
    // The simulated CPU takes no time, so the chips see exactly what is left of it.
    let module = Module::wg12864a().with_busy_ns(7_000);
    let mut display = Ks0108::new(module.gpio_bus().with_cpu_time_ns(4_000), Panel::WG12864A);
    display.init().unwrap();
    let (start, picture) = (module.now_ns(), distinct(display.size()));
    paint(&picture, &mut display);
    display.flush().unwrap();
    assert_shows(&module, &picture);
    // Each of the sixteen shared addresses has only one write's CPU time to count.
    assert!(module.now_ns() - start <= 528 * 7_000 + 16 * 9_000);
}
