//! Still images in each format.

use image::ImageEncoder;
use ks0108::sim::Glass;

use crate::support::{Folder, art, black_on_white, gif, noise, on_screen, pbm, utf16};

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
fn another_format_and_an_image_without_pixels_are_refused() {
    let folder = Folder::new();
    folder.write("a", b"II*\0\x08\0\0\0");
    folder.refuses("play a", 1, "not a PBM, BMP, PNG, GIF, JPEG or WebP");
    let mut empty = gif(&[Glass::blank(1, 1)]);
    empty[6..10].fill(0);
    folder.write("a", empty);
    folder.refuses("play a", 1, "the image is empty");
}
