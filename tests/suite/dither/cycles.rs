//! Greys from cycles of three and four frames.

use embedded_graphics::pixelcolor::Gray2;
use embedded_graphics::prelude::*;
use ks0108::dither::{Dithered, Lit, Phase};
use ks0108::sim::Glass;

use super::{count_lit, error, flat, is_lit};
use crate::support::drawing::rectangle;
use crate::support::{blank, ready};

fn cycles() -> [Vec<Phase>; 2] {
    [
        (0..3).map(Phase::of_three).collect(),
        (0..4).map(Phase::of_four).collect(),
    ]
}

fn frames_of(grey: u8, cycle: &[Phase]) -> Vec<Glass> {
    cycle.iter().map(|&phase| flat(grey, phase)).collect()
}

fn times_lit(frames: &[Glass], point: Point) -> usize {
    frames.iter().filter(|glass| is_lit(glass, point)).count()
}

/// The greys that are lit for 0, 1, 2, ... frames of a cycle.
fn even_shades(length: usize) -> impl Iterator<Item = (usize, u8)> {
    (0..=length).map(move |share| (share, (255 * share / length) as u8))
}

#[test]
fn the_glass_shows_each_shade_of_gray2_for_its_share_of_three_frames() {
    let (module, mut display) = ready();
    let screen = display.bounding_box();
    let luma = |point: Point| (point.x / 5 + point.y / 7) as u8 % 4;
    let frames = [7, 8, 9].map(|frame| {
        let mut target = Dithered::new(&mut display, Lit::Dark).with_phase(Phase::of_three(frame));
        let Ok(()) = target.fill_contiguous(&screen, screen.points().map(luma).map(Gray2::new));
        target.target_mut().flush().unwrap();
        module.glass()
    });
    for point in screen.points() {
        assert_eq!(
            times_lit(&frames, point),
            3 - usize::from(luma(point)),
            "{point}"
        );
    }
    assert_eq!(module.take_violations(), []);
}

#[test]
fn each_pixel_gets_a_nearest_share_and_each_area_the_true_one() {
    for cycle in cycles() {
        for grey in 0..=255 {
            let frames = frames_of(grey, &cycle);
            let share = cycle.len() as f64 * f64::from(grey) / 255.0;
            for point in blank().bounding_box().points() {
                let times = times_lit(&frames, point) as f64;
                assert!(
                    times == share.floor() || times == share.ceil(),
                    "{grey} at {point}"
                );
            }
            let column = rectangle(77, 9, 1, 16).points();
            let total = column.map(|point| times_lit(&frames, point)).sum();
            assert!(error(total, 16 * cycle.len(), grey) < 1.0 / 64.0, "{grey}");
        }
    }
}

#[test]
fn every_run_of_a_row_is_equally_bright_in_every_frame() {
    for cycle in cycles() {
        let length = cycle.len() as u32;
        for grey in 0..=255 {
            let frames = frames_of(grey, &cycle);
            for run in rectangle(0, 0, 128 / length, 16).points() {
                let run = rectangle(run.x * length as i32, run.y, length, 1);
                let first = count_lit(&frames[0], run);
                assert!(
                    frames.iter().all(|glass| count_lit(glass, run) == first),
                    "{grey} in {run:?}"
                );
            }
        }
    }
}

#[test]
fn neighbours_across_and_down_take_turns() {
    for cycle in cycles() {
        let length = cycle.len() as u32;
        for (share, grey) in even_shades(cycle.len()) {
            let frames = frames_of(grey, &cycle);
            for at in rectangle(0, 0, 125, 61).points() {
                assert_eq!(times_lit(&frames, at), share);
                for glass in &frames {
                    assert_eq!(count_lit(glass, rectangle(at.x, at.y, length, 1)), share);
                    assert_eq!(count_lit(glass, rectangle(at.x, at.y, 1, length)), share);
                }
            }
        }
    }
}

#[test]
fn a_half_grey_changes_in_every_one_of_four_frames() {
    for frame in 0..5 {
        let expected = Glass::from_fn(128, 64, |x, y| (x + y + frame) % 2 == 0);
        assert_eq!(flat(128, Phase::of_four(frame as u32)), expected);
    }
}

#[test]
fn frame_numbers_repeat_and_the_default_is_still() {
    assert_eq!(Phase::of_three(256), Phase::of_three(1));
    assert_eq!(Phase::of_three(u32::MAX), Phase::of_three(0));
    assert_eq!(Phase::of_four(u32::MAX), Phase::of_four(3));
    assert_eq!(Phase::default(), Phase::STILL);

    let mut glass = blank();
    let target = Dithered::<_, Gray2>::new(&mut glass, Lit::Dark);
    assert_eq!(target.phase(), Phase::STILL);
    assert_eq!(
        target.with_phase(Phase::of_four(2)).phase(),
        Phase::of_four(2)
    );
}
