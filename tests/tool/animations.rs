//! Images with several frames.

use image::AnimationDecoder;
use ks0108::sim::Glass;

use crate::support::{Folder, black_on_white, gif, noise, pack, pbm};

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
