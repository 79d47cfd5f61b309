use embedded_graphics::pixelcolor::BinaryColor::On;
use embedded_graphics::prelude::*;
use fastrand::Rng;
use ks0108::bus::Line;
use ks0108::sim::{Fault, Glass, Module};
use ks0108::stream::Encoder;
use ks0108::*;

use super::flush_cost::limit_in_writes;
use crate::support::drawing::*;
use crate::support::player::*;
use crate::support::*;

fn streaming(word_ns: u32) -> (Lcd, Player, Ks0108<Encoder>) {
    let module = Module::wg12864a();
    let mut player = Player::new(&module, 1, word_ns);
    let mut display = Ks0108::new(player.encoder(), Panel::WG12864A);
    player.flush(&mut display, 1_280);
    module.take_strobes();
    (module, player, display)
}

#[test]
fn any_drawing_is_exact_on_every_panel_with_any_bits_pace_and_buffer() {
    fn check<const N: usize>(panel: Panel<N>, module: Lcd, rng: &mut Rng) {
        for word_ns in [1_000, 15_000 / N as u32, 7_777, 40_000] {
            module.scramble(rng.u64(..));
            let mut player = Player::new(&module, rng.u64(..), word_ns);
            let mut display = Ks0108::with_frame(player.encoder(), panel, Frame::diffed())
                .with_timing(Timing::DEFAULT.with_reset_wait_ms(1));
            let mut expected = noise(display.size(), 1);
            paint(&expected, &mut display);
            for _ in 0..4 {
                let rows = rng.i32(-9..9);
                display.scroll(rows);
                expected = scrolled(&expected, rows);
                let stroke = Stroke::random(rng, display.size());
                stroke.draw(&mut display);
                stroke.expect(&mut expected);
                player.flush(&mut display, [15, 16, 101, 40_000][rng.usize(..4)]);
                assert_shows(&module, &expected);
            }
        }
    }
    let mut rng = Rng::with_seed(12);
    for_each_panel!(|panel, module| check(panel, module, &mut rng));
}

#[test]
fn a_full_frame_is_one_stream_of_at_most_2_5_kb_at_the_chips_limit() {
    let (module, mut player, mut display) = streaming(7_500);
    let mut rng = Rng::with_seed(3);
    for round in 0..20 {
        let (old, start) = (module.glass(), module.now_ns());
        let mut new = distinct(old.size());
        if round > 0 {
            new = old.clone();
            Stroke::random(&mut rng, old.size()).expect(&mut new);
        }
        paint(&new, &mut display);
        assert_eq!(player.flush(&mut display, 1_060), 1);
        assert_shows(&module, &new);
        let limit = limit_in_writes(&old, &new, 2) * 15_000;
        assert!((module.now_ns() - start) * 100 <= limit * 105);
    }
}

#[test]
fn nothing_changed_is_an_empty_stream_that_need_not_be_handed_back() {
    let (_, _, mut display) = streaming(7_500);
    for _ in 0..2 {
        assert_eq!(display.encode(&mut [0; 2]).unwrap().words(), 0);
    }
}

#[test]
fn the_glass_gets_the_picture_as_it_was_when_encoded() {
    let (module, mut player, mut display) = streaming(7_500);
    let [first, second] = [1, 2].map(|seed| noise(display.size(), seed));
    let mut buffer = [0; 1_280];
    paint(&first, &mut display);
    let stream = display.encode(&mut buffer).unwrap();
    paint(&second, &mut display);
    player.play(&buffer[..stream.words()]);
    assert_eq!(display.played(stream), Progress::Done);
    assert_shows(&module, &first);
    player.flush(&mut display, 1_280);
    assert_shows(&module, &second);
}

#[test]
fn a_stream_that_is_cut_short_anywhere_loses_nothing() {
    let (module, mut player, mut display) = streaming(7_500);
    let (mut expected, mut buffer) = (blank(), [0; 1_280]);
    for played in 0.. {
        let stroke = Stroke::Invert(rectangle(60, 6, 8, 4));
        stroke.draw(&mut display);
        stroke.expect(&mut expected);
        let rows = [1, -1][played % 2];
        display.scroll(rows);
        expected = scrolled(&expected, rows);
        let words = display.encode(&mut buffer).unwrap().words();
        player.play(&buffer[..played.min(words)]);
        assert_eq!(player.flush(&mut display, 1_280), 1, "it needs no reset");
        assert_shows(&module, &expected);
        if played > words {
            assert!(played > 20);
            break;
        }
    }
}

#[test]
fn losing_any_stream_of_init_shows_no_garbage_and_waits_for_a_late_module() {
    for lost in 0..6 {
        let module = Module::wg12864a();
        module.inject(Fault::DeafAfterReset(9_000_000));
        module.scramble(lost);
        let mut player = Player::new(&module, 2, 7_500);
        let mut display = Ks0108::new(player.encoder(), Panel::WG12864A)
            .with_timing(Timing::DEFAULT.with_reset_wait_ms(10));
        let picture = noise(display.size(), 1);
        paint(&picture, &mut display);
        let mut buffer = [0; 400];
        for number in 0.. {
            let stream = display.encode(&mut buffer).unwrap();
            if number != lost {
                player.play(&buffer[..stream.words()]);
                if display.played(stream) == Progress::Done {
                    break;
                }
                assert_eq!(module.glass(), blank());
            }
        }
        assert_shows(&module, &picture);
    }
}

#[test]
fn the_wait_after_reset_adds_up_though_every_other_stream_of_it_is_lost() {
    let module = Module::wg12864a();
    module.inject(Fault::DeafAfterReset(119_000_000));
    let mut player = Player::new(&module, 2, 7_500);
    let mut display = Ks0108::new(player.encoder(), Panel::WG12864A);
    let picture = noise(display.size(), 1);
    paint(&picture, &mut display);
    // The wait is sixteen such streams.
    let mut buffer = [0; 1_000];
    for _ in 0..15 {
        let stream = display.encode(&mut buffer).unwrap();
        player.play(&buffer[..stream.words()]);
        assert_eq!(display.played(stream), Progress::Pending);
        let _never_played = display.encode(&mut buffer).unwrap();
    }
    assert_eq!(player.flush(&mut display, 1_000), 3);
    assert_shows(&module, &picture);
}

#[test]
fn handing_back_an_older_stream_confirms_nothing() {
    let (module, mut player, mut display) = streaming(7_500);
    let mut buffer = [0; 1_280];
    display.clear(On).unwrap();
    let older = display.encode(&mut buffer).unwrap();
    let _never_played = display.encode(&mut buffer).unwrap();
    assert_eq!(display.played(older), Progress::Pending);
    player.flush(&mut display, 1_280);
    assert_shows(&module, &negative(&blank()));
}

#[test]
fn on_off_inversion_refresh_and_init_travel_in_streams() {
    let (module, mut player, mut display) = streaming(7_500);
    let picture = noise(display.size(), 1);
    paint(&picture, &mut display);
    for (on, expected) in [(false, &blank()), (true, &picture)] {
        display.queue_display_on(on);
        player.flush(&mut display, 1_280);
        assert_shows(&module, expected);
    }

    for (inverted, expected) in [(true, &negative(&picture)), (false, &picture)] {
        display.set_inverted(inverted);
        player.flush(&mut display, 1_280);
        assert_shows(&module, expected);
    }

    module.scramble(1);
    for _ in 0..REFRESH_CALLS {
        display.queue_refresh();
        player.flush(&mut display, 1_280);
    }
    assert_shows(&module, &picture);

    module.scramble(2);
    let start = module.now_ns();
    display.queue_init();
    player.flush(&mut display, 1_280);
    assert_shows(&module, &picture);
    assert!((127_000_000..129_000_000).contains(&(module.now_ns() - start)));
}

#[test]
fn a_slow_chip_gets_its_busy_time() {
    let module = Module::wg12864a().with_busy_ns(60_000);
    let mut player = Player::new(&module, 1, 7_000);
    let mut display =
        Ks0108::new(player.encoder(), Panel::WG12864A).with_timing(Timing::WORST_CASE);
    let picture = noise(display.size(), 1);
    paint(&picture, &mut display);
    assert_eq!(
        display.encode(&mut [0; 8]).err(),
        Some(Error::BufferTooShort)
    );
    player.flush(&mut display, 9);
    assert_shows(&module, &picture);
}

/// A timer-paced DMA can only copy words to a port, and leaves E to the timer's own output.
#[test]
fn a_player_may_pulse_e_with_every_word_if_the_panel_can_select_no_chip() {
    for (panel, table) in [(Panel::WG12864A, "1x,x1"), (Panel::CFAG12864B, "0x,x0")] {
        let module = Module::graphic(table).unwrap();
        let mut player = Player::new(&module, 3, 7_500).pulsing_with_every_word();
        let mut display = Ks0108::new(player.encoder(), panel);
        player.flush(&mut display, 1_280);
        let picture = Glass::from_fn(128, 64, |x, y| x < 70 && (x + y) % 3 == 0);
        paint(&picture, &mut display);
        player.flush(&mut display, 1_280);
        assert_shows(&module, &picture);
    }
}

#[test]
fn an_encoder_that_cannot_work_is_refused() {
    use ConfigError::{PinUsedTwice, StreamLines, WordTooShort};
    let lines = (0..8).map(Line::Data).chain([Line::Rs, Line::E]);
    let least: Vec<(Line, u8)> = lines.zip(0..).collect();
    let with = |more: &[(Line, u8)]| Encoder::new(&[&least, more].concat(), 1_000);

    assert_eq!(Encoder::new(&least, 999).err(), Some(WordTooShort));
    for missing in 0..least.len() {
        let mut bits = least.clone();
        bits[missing].0 = Line::Rst;
        assert_eq!(Encoder::new(&bits, 1_000).err(), Some(StreamLines));
    }
    for (more, error) in [
        ((Line::Rw, 16), StreamLines),
        ((Line::Cs(0), 10), StreamLines),
        ((Line::Cs(5), 10), StreamLines),
        ((Line::Data(8), 10), StreamLines),
        ((Line::DataPort, 10), StreamLines),
        ((Line::Rst, 9), PinUsedTwice),
        ((Line::E, 10), PinUsedTwice),
    ] {
        assert_eq!(with(&[more]).err(), Some(error), "{more:?}");
    }
    let without_cs2 = with(&[(Line::Cs(1), 10), (Line::Cs(3), 15)]).unwrap();
    assert_eq!(bus::Wiring::write_ns(&without_cs2), 1_000);
    let outcome = Ks0108::new(without_cs2, Panel::WG12864A).encode(&mut [0; 15]);
    assert_eq!(outcome.err(), Some(Error::TooFewSelectLines));
}
