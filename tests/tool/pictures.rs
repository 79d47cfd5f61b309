use image::{AnimationDecoder, GrayImage, ImageEncoder, Luma, Rgba, RgbaImage};
use ks0108::sim::Glass;

use crate::support::{Folder, art, black_on_white, gif, noise, on_screen, pack, pbm, utf16};

fn lit_in(glass: &Glass, columns: std::ops::Range<usize>) -> usize {
    let column = |x| (0..glass.height()).filter(|y| glass.is_lit(x, *y)).count();
    columns.map(column).sum()
}

fn save_ramp(folder: &Folder) {
    let ramp = GrayImage::from_fn(128, 64, |x, _| Luma([2 * x as u8]));
    ramp.save(folder.path("ramp.png")).unwrap();
}

#[test]
fn every_format_gives_the_same_picture_whatever_the_file_is_called() {
    let folder = Folder::new();
    // Blocks of 8x8 come through JPEG whole.
    let blocks = noise(16, 8, 1);
    let picture = Glass::from_fn(128, 64, |x, y| blocks.is_lit(x / 8, y / 8));
    for extension in ["bmp", "png", "gif", "jpg", "webp"] {
        let path = folder.path(&format!("a.{extension}"));
        black_on_white(&picture).save(&path).unwrap();
        std::fs::rename(path, folder.path("image")).unwrap();
        let run = folder.shows("play image", &picture);
        assert!(run.out.starts_with("image: ") && run.err.is_empty());
    }
}

#[test]
fn a_pbm_is_read_as_any_editor_saves_it() {
    let (folder, picture) = (Folder::new(), noise(11, 3, 2));
    let text = pbm(&picture);
    for file in [
        format!("\u{FEFF}{text}").into_bytes(),
        format!("\n{}", text.replace('\n', "\r\n")).into_bytes(),
        utf16(&text),
    ] {
        folder.write("a.pbm", file);
        folder.shows("play a.pbm", &on_screen(&picture));
    }
    folder.write("raw.pbm", b"P4\n3 2\n\xA0\x40");
    folder.shows("play raw.pbm", &on_screen(&art(&["#.#", ".#."])));
    folder.write("short.pbm", "P4\n128 64\nabc");
    folder.refuses("play short.pbm", 1, "short.pbm: ");
}

#[test]
fn an_xbm_has_its_leftmost_pixel_in_bit_0_also_when_pasted_into_a_sketch() {
    let folder = Folder::new();
    let exported = "#define a_width 10\n#define a_height 2\n#define a_x_hot 1\n#define a_y_hot 1\n\
                    static unsigned char a_bits[] = {\n   0x03, 0x02, 0x80, 0x01 };\n";
    let pasted = "// A logo {new}\n#include <U8g2lib.h>\n#define LOGO_HEIGHT 2 /* rows */\n\
                  /*\n#define old_width 3\n*/\n  #define LOGO_WIDTH\t10\n\n\
                  static const unsigned char logo[] U8X8_PROGMEM =\n{\n\
                  0x03, 0x02, // top\n0X80, 0x01,\n};\nvoid setup() { half = 1 / 2; }";
    for file in [exported.into(), pasted.into(), utf16(pasted)] {
        folder.write("a.h", file);
        folder.shows("play a.h", &on_screen(&art(&["##.......#", ".......##."])));
    }
    folder.write("a.h", pasted.replace("0X80", "oops"));
    folder.refuses("play a.h", 1, "line 12");
    folder.write("a.h", exported.replace("height 2", "height 1"));
    folder.refuses("play a.h", 1, "a.h: ");
}

#[test]
fn a_photo_is_turned_as_the_camera_was_held() {
    let folder = Folder::new();
    // One Exif entry: the orientation is 6, a quarter turn clockwise.
    let exif = b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    let sensor = black_on_white(&Glass::from_fn(64, 128, |x, y| x < 8 && y < 16));
    let mut file = Vec::new();
    let mut encoder = image::codecs::jpeg::JpegEncoder::new(&mut file);
    encoder.set_exif_metadata(exif.to_vec()).unwrap();
    encoder.encode_image(&sensor).unwrap();
    folder.write("a.jpg", file);
    folder.shows(
        "play a.jpg",
        &Glass::from_fn(128, 64, |x, y| x >= 112 && y < 8),
    );
}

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

#[test]
fn a_saved_png_is_read_back_as_the_picture_that_it_shows() {
    let folder = Folder::new();
    for (panel, width, height) in [("wg12864a", 128, 64), ("stacked-128x128", 128, 128)] {
        let picture = noise(width, height, 5);
        folder.write("a.pbm", pbm(&picture));
        folder.succeed(&format!(
            "play --panel {panel} --png a.png --vcd a.vcd a.pbm"
        ));
        assert_eq!(
            folder
                .shows(&format!("play --panel {panel} a.png"), &picture)
                .err,
            ""
        );
        folder.succeed(&format!("replay --panel {panel} --expect a.png a.vcd"));
    }
    // Other images of that size, even one that began as a screenshot, are just images.
    let mut edited = image::open(folder.path("a.png")).unwrap().into_rgb8();
    for (width, height) in [(699, 700), (60, 60)] {
        let cropped = image::imageops::crop_imm(&edited, 0, 0, width, height).to_image();
        cropped.save(folder.path("cropped.png")).unwrap();
        let warning = folder.succeed("play cropped.png").err;
        assert!(warning.contains(&format!("is {width}x{height}")));
    }
    edited.put_pixel(30, 30, image::Rgb([255, 0, 0]));
    edited.save(folder.path("edited.png")).unwrap();
    assert!(folder.succeed("play edited.png").err.contains("is 700x700"));
}

#[test]
fn each_frame_of_a_gif_is_played_and_saved_with_its_time() {
    let (folder, frames) = (Folder::new(), [noise(128, 64, 6), noise(128, 64, 7)]);
    folder.write(
        "a.gif",
        gif(&[frames[0].clone(), frames[1].clone(), frames[1].clone()]),
    );
    folder.write("b.pbm", pbm(&frames[0]));
    let run = folder.shows("play --gif out.gif b.pbm a.gif", &frames[1]);
    let costs: Vec<_> = run
        .out
        .lines()
        .filter_map(|line| line.split_once(": "))
        .collect();
    let labels = [
        "b.pbm",
        "a.gif, frame 1",
        "a.gif, frame 2",
        "a.gif, frame 3",
    ];
    assert_eq!(Vec::from_iter(costs.iter().map(|cost| cost.0)), labels);
    let is_free = Vec::from_iter(costs.iter().map(|cost| cost.1.starts_with("0 writes")));
    assert_eq!(is_free, [false, true, false, true]);

    let file = std::io::Cursor::new(std::fs::read(folder.path("out.gif")).unwrap());
    let saved = image::codecs::gif::GifDecoder::new(file)
        .unwrap()
        .into_frames();
    let saved = saved.collect_frames().unwrap();
    let times = Vec::from_iter(saved.iter().map(|frame| frame.delay().numer_denom_ms()));
    assert_eq!(times, [(1000, 1), (100, 1), (200, 1), (300, 1)]);
    for (frame, picture) in saved[1..].iter().zip(&frames) {
        let is_dark = |x, y| frame.buffer()[(30 + 5 * x as u32, 30 + 5 * y as u32)][1] < 128;
        assert_eq!(&Glass::from_fn(128, 64, is_dark), picture);
    }
}

/// These files have only a header, so a refusal by size shows that decoding never began.
#[test]
fn a_huge_image_is_refused_by_its_header_and_a_phone_photo_is_not() {
    let folder = Folder::new();
    let png = |width, height| {
        let mut file = Vec::new();
        let mut writer = png::Encoder::new(&mut file, width, height)
            .write_header()
            .unwrap();
        writer.write_chunk(png::chunk::IDAT, b"none").unwrap();
        drop(writer);
        file
    };
    let mut huge_gif = gif(&[Glass::blank(1, 1)]);
    huge_gif[6..10].copy_from_slice(&[20_000u16.to_le_bytes(); 2].concat());
    for file in [
        png(20_000, 20_000),
        png(12_000, 10_001),
        huge_gif,
        b"P4 20000 20000 ".into(),
    ] {
        folder.write("a", file);
        folder.refuses("play --fit a", 1, "limit of 120 megapixels");
    }
    folder.write("a", png(12_000, 10_000));
    folder.refuses("play --fit a", 1, "deflate");

    let mut huge_frame = gif(&[Glass::blank(3, 5)]);
    let descriptor = b",\0\0\0\0\x03\0\x05\0";
    let at = huge_frame
        .windows(9)
        .position(|bytes| bytes == descriptor)
        .unwrap();
    huge_frame[at + 5..at + 9].fill(0xFF);
    for file in [huge_frame, b"P6 10000 10000 65535 ".into()] {
        folder.write("a", file);
        folder.refuses("play a", 1, "Memory limit");
    }

    let file = std::fs::File::create(folder.path("a")).unwrap();
    file.set_len(128_000_001).unwrap();
    folder.refuses("play a", 1, "limit of 128 MB");
    folder.refuses("font a", 1, "limit of 128 MB");
    folder.write("a", gif(&vec![Glass::blank(1, 1); 10_001]));
    folder.refuses("play a", 1, "10000 frames");
}

#[test]
fn what_is_within_the_limits_is_read() {
    let folder = Folder::new();
    folder.write("a", "P4 8 1 U");
    let file = std::fs::File::options().write(true).open(folder.path("a"));
    file.unwrap().set_len(128_000_000).unwrap();
    folder.shows("play a", &on_screen(&art(&[".#.#.#.#"])));
    folder.write("a", gif(&vec![Glass::blank(640, 480); 4]));
    folder.prints("play a", &["frame 4"]);
}

#[cfg(unix)]
#[test]
fn a_pipe_has_the_same_limit_as_a_file() {
    let run = Folder::new().run_with_input("play /dev/stdin", &vec![0; 128_000_001]);
    assert!(run.err.contains("limit of 128 MB"), "{}", run.err);
}

#[test]
fn another_format_and_an_image_without_pixels_are_refused() {
    let folder = Folder::new();
    folder.write("a", b"II*\0\x08\0\0\0");
    folder.refuses("play a", 1, "not a PBM, BMP, PNG, GIF, JPEG or WebP");
    let mut empty = gif(&[Glass::blank(1, 1)]);
    empty[6..10].fill(0);
    folder.write("a", empty);
    folder.refuses("play a", 1, "the image is empty");
}

#[test]
fn an_animation_may_have_ten_thousand_frames_and_no_more() {
    let (folder, dot) = (Folder::new(), art(&["#"]));
    folder.write("most.gif", gif(&vec![dot.clone(); 10_000]));
    folder.write("more.gif", gif(&vec![dot; 10_001]));
    folder.succeed("convert most.gif --output most.rs");
    folder.refuses("convert more.gif", 1, "the limit is 10000 frames");
}

fn apng(frames: &[Glass], depth: png::BitDepth) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, 128, 64);
    encoder.set_depth(depth);
    encoder.set_animated(frames.len() as u32, 0).unwrap();
    encoder.set_frame_delay(1, 4).unwrap();
    let mut writer = encoder.write_header().unwrap();
    for frame in frames {
        let greys = image::DynamicImage::from(black_on_white(frame));
        let data = match depth {
            png::BitDepth::One => pack(frame, "rows").iter().map(|byte| !byte).collect(),
            png::BitDepth::Eight => greys.into_luma8().into_raw(),
            _ => greys
                .into_luma8()
                .iter()
                .flat_map(|grey| [*grey; 2])
                .collect(),
        };
        writer.write_image_data(&data).unwrap();
    }
    writer.finish().unwrap();
    file
}

/// Wraps lossless stills, a quarter of a second each, in the chunks of an animation.
fn animated_webp(frames: &[Glass]) -> Vec<u8> {
    let chunk =
        |name: &[u8], data: &[u8]| [name, &(data.len() as u32).to_le_bytes(), data].concat();
    let size = [127, 0, 0, 63, 0, 0];
    let mut body = b"WEBP".to_vec();
    body.extend(chunk(b"VP8X", &[&[0x02, 0, 0, 0][..], &size].concat()));
    body.extend(chunk(b"ANIM", &[0; 6]));
    for frame in frames {
        let mut still = Vec::new();
        let encoder = image::codecs::webp::WebPEncoder::new_lossless(&mut still);
        black_on_white(frame).write_with_encoder(encoder).unwrap();
        let (corner, time_and_flags) = ([0; 6], [250, 0, 0, 0x02]);
        body.extend(chunk(
            b"ANMF",
            &[&corner[..], &size, &time_and_flags, &still[12..]].concat(),
        ));
    }
    chunk(b"RIFF", &body)
}

#[test]
fn every_frame_of_a_png_or_a_webp_is_read() {
    let (folder, frames) = (Folder::new(), [noise(128, 64, 9), noise(128, 64, 10)]);
    let pngs = [png::BitDepth::One, png::BitDepth::Eight].map(|depth| apng(&frames, depth));
    for file in pngs.into_iter().chain([animated_webp(&frames)]) {
        folder.write("a", file);
        assert!(
            folder
                .shows("play a", &frames[1])
                .out
                .contains("a, frame 2: ")
        );
        assert!(
            folder
                .shows("convert a -o a.rs", &frames[0])
                .out
                .contains("2 frames")
        );
        assert_eq!(folder.read("a.rs").matches("For 250 ms").count(), 2);
    }
    folder.write("a", apng(&frames, png::BitDepth::Sixteen));
    assert!(
        folder
            .shows("play a", &frames[0])
            .err
            .contains("only the first frame")
    );
}
