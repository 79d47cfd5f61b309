//! From greys and transparency to lit pixels.

use image::{GrayImage, Luma, Rgba, RgbaImage};
use ks0108::sim::Glass;

use crate::support::{Folder, art, noise, on_screen};

fn lit_in(glass: &Glass, columns: std::ops::Range<usize>) -> usize {
    let column = |x| (0..glass.height()).filter(|y| glass.is_lit(x, *y)).count();
    columns.map(column).sum()
}

fn save_ramp(folder: &Folder) {
    let ramp = GrayImage::from_fn(128, 64, |x, _| Luma([2 * x as u8]));
    ramp.save(folder.path("ramp.png")).unwrap();
}

#[test]
fn the_threshold_divides_dark_from_light_and_invert_swaps_them() {
    let folder = Folder::new();
    save_ramp(&folder);
    for (option, first_light) in [("", 64), ("--threshold 1", 1), ("--threshold 200", 100)] {
        let dark = Glass::from_fn(128, 64, |x, _| x < first_light);
        folder.shows(&format!("play ramp.png {option}"), &dark);
        let light = Glass::from_fn(128, 64, |x, _| x >= first_light);
        folder.shows(&format!("play --invert ramp.png {option}"), &light);
    }
}

#[test]
fn dithering_lights_each_greys_share_of_the_pixels() {
    let folder = Folder::new();
    save_ramp(&folder);
    let mut seen = std::collections::HashSet::new();
    for dither in ["--dither", "--dither=diffusion"] {
        // The share that is lit at the greys 32, 96, 160 and 224, in 256ths.
        for (option, shares) in [
            ("", [224, 160, 96, 32]),
            ("--invert", [32, 96, 160, 224]),
            ("--threshold 64", [192, 107, 64, 21]),
            ("--threshold 192", [235, 192, 149, 64]),
        ] {
            let glass = folder.glass(&format!("play {dither} ramp.png {option}"));
            for (left, share) in (0..).step_by(32).zip(shares) {
                let lit = lit_in(&glass, left..left + 32) / 8;
                assert!(
                    lit.abs_diff(share) <= 5,
                    "{dither} {option} at {left}: {lit}"
                );
            }
            assert!(seen.insert(glass));
        }
        folder.write("thin.pbm", "P1 1 3 1 0 1");
        let thin = on_screen(&art(&["#", ".", "#"]));
        folder.shows(&format!("play {dither} --threshold 255 thin.pbm"), &thin);
    }
}

#[test]
fn the_dithering_method_may_follow_a_space() {
    let folder = Folder::new();
    save_ramp(&folder);
    for method in ["ordered", "diffusion"] {
        let glass = folder.glass(&format!("play --dither={method} ramp.png"));
        folder.shows(&format!("play --dither {method} ramp.png"), &glass);
    }
}

#[test]
fn a_logo_that_would_vanish_gets_a_warning_whose_cure_works() {
    let (folder, logo) = (Folder::new(), noise(128, 64, 4));
    let save = |ink: [u8; 4], ground: [u8; 4]| {
        let color = |x, y| {
            Rgba(if logo.is_lit(x as usize, y as usize) {
                ink
            } else {
                ground
            })
        };
        RgbaImage::from_fn(128, 64, color)
            .save(folder.path("a.png"))
            .unwrap();
    };
    let blank = Glass::blank(128, 64);
    for ground in [[0; 4], [255, 255, 255, 0]] {
        save([250, 250, 250, 255], ground);
        assert!(
            folder
                .shows("play a.png", &blank)
                .err
                .contains("add --invert")
        );
        assert!(folder.succeed("convert a.png").err.contains("add --invert"));
        assert_eq!(folder.shows("play --invert a.png", &logo).err, "");
        save([0, 0, 0, 255], ground);
        assert!(
            folder
                .shows("play --invert a.png", &blank)
                .err
                .contains("drop --invert")
        );
        assert_eq!(folder.shows("play a.png", &logo).err, "");
    }
    save([255, 255, 0, 255], [255; 4]);
    assert!(
        folder
            .shows("play a.png", &blank)
            .err
            .contains("--threshold")
    );
    assert_eq!(folder.shows("play --threshold 250 a.png", &logo).err, "");
    assert_eq!(folder.succeed("play --dither a.png").err, "");
    for nothing in [[255; 4], [0; 4]] {
        save(nothing, nothing);
        assert_eq!(folder.shows("play a.png", &blank).err, "");
    }
}
