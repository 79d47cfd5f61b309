//! Putting an image on a screen of another size.

use image::{GrayImage, Rgba, RgbaImage};
use ks0108::sim::Glass;

use crate::support::{Folder, black_on_white, noise, pbm};

#[test]
fn only_dark_pixels_are_lit_and_another_size_is_clipped_with_a_warning() {
    let folder = Folder::new();
    let colours = [
        [0, 0, 0, 128],
        [0, 0, 0, 127],
        [255, 255, 255, 255],
        [0, 0, 120, 255],
    ];
    let wide = RgbaImage::from_fn(200, 2, |x, _| Rgba(colours[x as usize % 4]));
    wide.save(folder.path("wide.png")).unwrap();
    image::RgbImage::new(128, 64)
        .save(folder.path("black.bmp"))
        .unwrap();
    let stripes = |x: usize| matches!(x % 4, 0 | 3);
    let over = Glass::from_fn(128, 64, |x, y| y >= 2 || stripes(x));
    let warning = folder.shows("play black.bmp wide.png", &over).err;
    assert!(warning.contains("wide.png is 200x2") && warning.contains("--fit"));
    assert_eq!(warning.lines().count(), 1);
    let alone = Glass::from_fn(128, 64, |x, y| y < 2 && stripes(x));
    folder.shows("play --redraw black.bmp wide.png", &alone);
}

#[test]
fn fit_keeps_the_proportions_and_centres() {
    let folder = Folder::new();
    let picture = noise(8, 8, 3);
    let scaled = |by: usize| Glass::from_fn(8 * by, 8 * by, |x, y| picture.is_lit(x / by, y / by));
    let centred = |on: bool| {
        Glass::from_fn(128, 64, |x, y| {
            (32..96).contains(&x) && picture.is_lit(x / 8 - 4, y / 8) == on
        })
    };
    for by in [1, 8, 40] {
        black_on_white(&scaled(by))
            .save(folder.path("a.png"))
            .unwrap();
        assert_eq!(folder.shows("play --fit a.png", &centred(true)).err, "");
    }
    folder.shows("play --fit --invert a.png", &centred(false));
    GrayImage::new(1000, 1)
        .save(folder.path("line.png"))
        .unwrap();
    folder.shows(
        "play --fit line.png",
        &Glass::from_fn(128, 64, |_, y| y == 31),
    );
}

#[test]
fn shrinking_averages_so_thin_lines_do_not_take_over() {
    let folder = Folder::new();
    let lines = Glass::from_fn(512, 256, |x, y| x % 4 == y / 64);
    folder.write("a.pbm", pbm(&lines));
    folder.shows("play --fit a.pbm", &Glass::blank(128, 64));
}

#[test]
fn a_select_table_gives_a_screen_of_as_many_chips() {
    let folder = Folder::new();
    for (table, width) in [("1", 64), ("00,01,10", 192), ("00,01,10,11", 256)] {
        let picture = noise(width, 64, 8);
        folder.write("a.pbm", pbm(&picture));
        folder.shows(&format!("play --select {table} a.pbm"), &picture);
    }
    folder.refuses("play --select 1,2 a.pbm", 1, "--select 1,2: ");
}
