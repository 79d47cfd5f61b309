//! Images that are as large as the tool takes, or larger.

use ks0108::sim::Glass;

use crate::support::{Folder, art, gif, on_screen};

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
fn an_animation_may_have_ten_thousand_frames_and_no_more() {
    let (folder, dot) = (Folder::new(), art(&["#"]));
    folder.write("most.gif", gif(&vec![dot.clone(); 10_000]));
    folder.write("more.gif", gif(&vec![dot; 10_001]));
    folder.succeed("convert most.gif --output most.rs");
    folder.refuses("convert more.gif", 1, "the limit is 10000 frames");
}
