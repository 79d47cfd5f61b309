//! TrueType fonts, which the tests write themselves. An em is 8 pixels of 128 units.

use ks0108::sim::Glass;

use crate::support::{Folder, art};

/// An x, a y, and whether the point is on the curve.
type Contour = Vec<(i16, i16, bool)>;

const PIXEL: i16 = 128;
const LETTER: [&str; 6] = ["####", "#...", "###.", "#...", "#..#", ".##."];

fn words(values: &[i16]) -> Vec<u8> {
    values
        .iter()
        .flat_map(|value| value.to_be_bytes())
        .collect()
}

fn rectangle(left: i16, bottom: i16, right: i16, top: i16) -> Contour {
    let corners = [(left, bottom), (left, top), (right, top), (right, bottom)];
    corners.map(|(x, y)| (x, y, true)).into()
}

/// A square for each pixel. The last row is below the baseline.
fn pixel_letter() -> Vec<Contour> {
    let (picture, pixels) = (art(&LETTER), (0..24).map(|at| (at % 4, at / 4)));
    let lit = pixels.filter(|(x, y)| picture.is_lit(*x as usize, *y as usize));
    lit.map(|(x, y)| rectangle(x * PIXEL, (4 - y) * PIXEL, (x + 1) * PIXEL, (5 - y) * PIXEL))
        .collect()
}

fn glyph(contours: &[Contour], instructions: &[u8]) -> Vec<u8> {
    let points = contours.concat();
    let mut bytes = words(&[contours.len() as i16, 0, -PIXEL, 8 * PIXEL, 8 * PIXEL]);
    let last_point = |count: usize| contours[..count].concat().len() as i16 - 1;
    bytes.extend(words(&Vec::from_iter((1..=contours.len()).map(last_point))));
    bytes.extend(words(&[instructions.len() as i16]));
    bytes.extend(instructions);
    bytes.extend(points.iter().map(|point| u8::from(point.2)));
    for values in [
        Vec::from_iter(points.iter().map(|p| p.0)),
        points.iter().map(|p| p.1).collect(),
    ] {
        let steps = values
            .iter()
            .zip([0].iter().chain(&values))
            .map(|(to, from)| to - from);
        bytes.extend(words(&Vec::from_iter(steps)));
    }
    bytes.resize(bytes.len().next_multiple_of(2), 0);
    bytes
}

/// A font whose only character is `A`, with an advance of 5 pixels.
fn font(contours: &[Contour], instructions: &[u8]) -> Vec<u8> {
    let glyph = glyph(contours, instructions);
    let notices = ["© The Makers", "Free to use.\r\nKeep this notice.\u{202E}"];
    let [copyright, licence] =
        notices.map(|text| Vec::from_iter(text.encode_utf16().flat_map(u16::to_be_bytes)));
    let lengths = [copyright.len() as i16, licence.len() as i16];
    let records = [
        0, 2, 30, 3, 1, 0x409, 0, lengths[0], 0, 3, 1, 0x409, 13, lengths[1], lengths[0],
    ];
    let tables = [
        (
            b"cmap",
            words(&[
                0, 1, 3, 1, 0, 12, 4, 32, 0, 4, 4, 1, 0, 0x41, -1, 0, 0x41, -1, -0x40, 1, 0, 0,
            ]),
        ),
        (b"glyf", glyph.clone()),
        (
            b"head",
            words(
                &[
                    &[1, 0, 0, 0, 0, 0, 0x5F0F, 0x3CF5, 0, 8 * PIXEL][..],
                    &[0; 17],
                ]
                .concat(),
            ),
        ),
        (
            b"hhea",
            words(&[&[1, 0, 6 * PIXEL, -2 * PIXEL][..], &[0; 13], &[2]].concat()),
        ),
        (b"hmtx", words(&[0, 0, 5 * PIXEL, 0])),
        (b"loca", words(&[0, 0, glyph.len() as i16 / 2])),
        (
            b"maxp",
            words(&[1, 0, 2, 99, 99, 0, 0, 2, 0, 0, 0, 0, 16, 99, 0, 0]),
        ),
        (b"name", [words(&records), copyright, licence].concat()),
        // A program that does nothing, so that the font's own hints count and no others are made up.
        (b"prep", vec![0xB0, 0, 0x21, 0x18]),
    ];
    let (mut file, mut data) = (words(&[1, 0, tables.len() as i16, 0, 0, 0]), Vec::new());
    for (tag, table) in &tables {
        let offset = 12 + 16 * tables.len() + data.len();
        file.extend(*tag);
        file.extend(words(&[0, 0, 0, offset as i16, 0, table.len() as i16]));
        data.extend(table);
    }
    [file, data].concat()
}

fn with_font(contours: &[Contour], instructions: &[u8]) -> Folder {
    let folder = Folder::new();
    folder.write("a.ttf", font(contours, instructions));
    folder
}

#[track_caller]
fn draws(folder: &Folder, pixels: usize, expected: &Glass) {
    let sample = Glass::from_fn(128, expected.height(), |x, y| expected.is_lit(x, y));
    folder.shows(
        &format!("font a.ttf -o a.rs --trim --pixels {pixels}"),
        &sample,
    );
}

#[test]
fn a_pixel_font_is_exact_at_its_design_size_and_at_multiples() {
    let (folder, letter) = (with_font(&pixel_letter(), &[]), art(&LETTER));
    for scale in 1..=3 {
        let expected = Glass::from_fn(4 * scale, 6 * scale, |x, y| {
            letter.is_lit(x / scale, y / scale)
        });
        draws(&folder, 8 * scale, &expected);
    }
    let parts = [
        "Typeface::new(8,",
        "Glyph::new('A', 5, ",
        "with_baseline(5)",
    ];
    folder.prints("font a.ttf --pixels 8", &parts);
}

#[test]
fn the_notices_are_kept_as_comments() {
    let notices = "// Its copyright notice is \"© The Makers\".\n// Its licence notice is:\n\
                   //   Free to use.\n//   Keep this notice.\n\n";
    with_font(&pixel_letter(), &[]).prints("font a.ttf --pixels 8", &[notices]);
}

#[test]
fn a_stroke_between_the_centres_of_pixels_does_not_drop_out() {
    let (stem, bar) = (rectangle(140, 0, 180, 512), rectangle(256, 270, 640, 310));
    draws(
        &with_font(&[stem, bar], &[]),
        8,
        &art(&[".#...", ".####", ".#...", ".#..."]),
    );
    draws(
        &with_font(&[rectangle(140, 10, 180, 50)], &[]),
        8,
        &art(&[".#"]),
    );
}

#[test]
fn curves_are_followed_and_holes_left_open() {
    let bowl = rectangle(0, 0, 640, 640)
        .into_iter()
        .map(|(x, y, _)| (x, y, false));
    let hole = rectangle(250, 250, 390, 390).into_iter().rev();
    let folder = with_font(&[bowl.collect(), hole.collect()], &[]);
    draws(
        &folder,
        8,
        &art(&[".###.", "#####", "##.##", "#####", ".###."]),
    );
}

#[test]
fn the_fonts_hints_are_obeyed() {
    let stem = [rectangle(0, 0, 150, 256)];
    draws(&with_font(&stem, &[]), 8, &art(&["#", "#"]));
    // Along x, shift the points 2 and 3 by one pixel.
    let widen = [0x01, 0xB1, 2, 64, 0x38, 0xB1, 3, 64, 0x38];
    draws(&with_font(&stem, &widen), 8, &art(&["##", "##"]));
}

#[test]
fn a_font_that_cannot_be_drawn_is_refused_with_its_cause() {
    let folder = with_font(&pixel_letter(), &[]);
    folder.refuses("font a.ttf", 1, "add --pixels N");
    folder.refuses("font a.ttf --pixels 72", 1, "72 pixels high");
    folder.refuses("font a.ttf --pixels 8 --chars B", 1, "none of the chosen");
    folder.write("a.ttf", &font(&pixel_letter(), &[])[..300]);
    folder.refuses("font a.ttf --pixels 8", 1, "cut short");
    folder.write("a.woff", "wOFF and so on");
    folder.refuses("font a.woff --pixels 8", 1, "WOFF is not read");
    folder.write("a.bdf", include_str!("fixtures/odd.bdf"));
    folder.refuses("font a.bdf --pixels 8", 1, "drop --pixels");
}

#[test]
fn a_damaged_font_is_read_or_refused_but_never_crashes_the_tool() {
    let (folder, mut rng) = (Folder::new(), fastrand::Rng::with_seed(1));
    for _ in 0..60 {
        let mut file = font(&pixel_letter()[..3], &[]);
        for _ in 0..3 {
            let at = rng.usize(4..file.len());
            file[at] = rng.u8(..);
        }
        folder.write("a.ttf", file);
        let run = folder.run_with_input("font a.ttf --pixels 11", b"");
        assert!(matches!(run.code, Some(0 | 1)), "{}", run.err);
    }
}
