//! The files in `fixtures/frozen` are what releases have written, and must compile for good. If the
//! tool's output changes, add files for it there; never edit the old ones.

use embedded_graphics::prelude::*;
use ks0108::Canvas;
use ks0108::sim::Glass;

use crate::support::{Folder, art, black_on_white, gif, noise, on_screen, pbm, through_the_driver};

include!("fixtures/frozen/flag.rs");
include!("fixtures/frozen/blink.rs");
include!("fixtures/frozen/sprites.rs");

fn flag() -> Glass {
    art(&[
        "#########",
        "#..#....#",
        "#..#....#",
        "#########",
        "#........",
        "#........",
        "#........",
        "#........",
        "#........",
        "###......",
    ])
}

fn blink() -> [Glass; 2] {
    [art(&["#..", ".##"]), art(&[".#.", "#.."])]
}

#[test]
fn the_source_of_a_picture_compiles_and_draws_it() {
    let folder = Folder::new();
    folder.write("flag.pbm", pbm(&flag()));
    let run = folder.succeed("convert flag.pbm");
    assert_eq!(run.out, include_str!("fixtures/frozen/flag.rs"));
    assert_eq!(
        run.err,
        format!("{}\nFLAG: 9x10 pixels, 18 bytes\n", flag())
    );
    let glass = through_the_driver(|canvas| canvas.blit(&FLAG, Point::zero()));
    assert_eq!(glass, on_screen(&flag()));
}

#[test]
fn the_source_of_an_animation_compiles_and_draws_each_frame() {
    let folder = Folder::new();
    folder.write("blink.gif", gif(&blink()));
    let run = folder.shows("convert blink.gif -o out.rs --png out.png", &blink()[0]);
    assert!(run.out.contains("3x2 pixels, 2 frames, 6 bytes"));
    assert_eq!(
        folder.read("out.rs"),
        include_str!("fixtures/frozen/blink.rs")
    );
    folder.shows("play out.png", &on_screen(&blink()[0]));
    let drawn = BLINK.map(|frame| through_the_driver(|canvas| canvas.blit(&frame, Point::zero())));
    assert_eq!(drawn, blink().map(|frame| on_screen(&frame)));
}

#[test]
fn any_file_name_gives_a_valid_constant() {
    let folder = Folder::new();
    for (file, option, name) in [
        ("my-logo.v2.pbm", "", "MY_LOGO_V2"),
        ("8ball.pbm", "", "IMAGE_8BALL"),
        ("ロゴ.pbm", "", "IMAGE"),
        ("a.pbm", "--name self", "SELF"),
    ] {
        folder.write(file, pbm(&flag()));
        folder.prints(
            &format!("convert {file} {option}"),
            &[&format!("pub const {name}: ")],
        );
    }
}

#[test]
fn a_picture_keeps_its_size_unless_it_is_fitted() {
    let (folder, picture) = (Folder::new(), noise(300, 100, 1));
    folder.write("a.pbm", pbm(&picture));
    let warning = folder.prints("convert a.pbm", &["Size::new(300, 100)"]).err;
    assert!(warning.contains("--fit") && warning.contains(&on_screen(&picture).to_string()));
    for (options, size) in [
        ("--fit", "(128, 43)"),
        ("--fit --panel erm19264", "(192, 64)"),
        ("--size 500x10", "(30, 10)"),
    ] {
        let run = folder.prints(&format!("convert {options} a.pbm"), &[size]);
        assert!(!run.err.contains("warning"));
    }
    black_on_white(&noise(1024, 512, 2))
        .save(folder.path("photo.bmp"))
        .unwrap();
    folder.refuses("convert photo.bmp", 1, "--fit");
    folder.prints("convert --fit photo.bmp", &["(128, 64)"]);
}

#[test]
fn a_bitmap_may_take_65535_bytes() {
    let folder = Folder::new();
    folder.write("a.pbm", [&b"P4 257 2040 "[..], &[0; 33 * 2040]].concat());
    folder.prints("convert a.pbm -o a.rs", &["65535 bytes"]);
}

/// A dark ring with a light middle, on a transparent ground.
fn save_ring(folder: &Folder) {
    let rows = [" ## ", "#..#", " ## "].map(str::as_bytes);
    let ring = image::GrayAlphaImage::from_fn(4, 3, |x, y| match rows[y as usize][x as usize] {
        b'#' => [0, 255].into(),
        b'.' => [255, 200].into(),
        _ => [0, 50].into(),
    });
    ring.save(folder.path("ring.png")).unwrap();
}

#[test]
fn the_source_of_several_pictures_and_their_masks_compiles_and_draws_a_sprite() {
    let folder = Folder::new();
    save_ring(&folder);
    folder.write("dash.pbm", pbm(&art(&["##."])));
    let run = folder.succeed("convert --mask ring.png dash.pbm --png all.png");
    assert_eq!(run.out, include_str!("fixtures/frozen/sprites.rs"));
    assert!(run.err.contains("dash.pbm has no transparent pixel"));
    let previews = [
        ".##.", "#..#", ".##.", "....", ".##.", "####", ".##.", "....", "##..", "....", "###.",
    ];
    folder.shows("play all.png", &on_screen(&art(&previews)));

    let glass = through_the_driver(|canvas| {
        for (bitmap, y) in [(RING, 0), (RING_MASK, 4), (DASH, 8), (DASH_MASK, 10)] {
            canvas.blit(&bitmap, Point::new(0, y));
        }
    });
    assert_eq!(glass, on_screen(&art(&previews)));
}

#[test]
fn a_mask_is_scaled_with_its_picture_and_not_inverted() {
    let folder = Folder::new();
    save_ring(&folder);
    let mask = art(&[
        "..####..", "..####..", "########", "########", "..####..", "..####..",
    ]);
    folder.shows("convert ring.png --mask --invert --size 8x8 -o a.rs", &mask);
}

#[test]
fn two_files_may_not_give_one_name() {
    let folder = Folder::new();
    save_ring(&folder);
    folder.write("ring-mask.pbm", pbm(&flag()));
    folder.succeed("convert ring.png ring-mask.pbm");
    folder.refuses(
        "convert ring.png ring-mask.pbm --mask",
        1,
        "would both be RING_MASK",
    );
}
