//! Pictures that look like the LCD, as `Glass::write_png` draws them.

use std::io::{self, Write};
use std::time::Duration;

use image::codecs::gif::{GifEncoder, Repeat};
use image::{Delay, DynamicImage, Frame, GenericImageView, GrayImage, ImageResult, RgbaImage};
use ks0108::sim::Glass;

/// The documented distance between dots, and from the edge to the first.
const PITCH: u32 = 5;
const MARGIN: u32 = 30;

fn render(glass: &Glass) -> ImageResult<RgbaImage> {
    let mut png = Vec::new();
    glass.write_png(&mut png)?;
    Ok(image::load_from_memory(&png)?.into_rgba8())
}

/// If `image` is such a picture, gives its lit dots in black on white, one pixel each.
pub fn read_back(image: &DynamicImage) -> Option<DynamicImage> {
    let dots = |side: u32| {
        let inner = side.checked_sub(2 * MARGIN)?;
        (inner > 0 && inner % PITCH == 0).then_some(inner / PITCH)
    };
    let (width, height) = (dots(image.width())?, dots(image.height())?);
    let sample = render(&Glass::from_fn(2, 1, |x, _| x == 0)).ok()?;
    let (bezel, backlight) = (sample[(0, 0)], sample[(MARGIN - 1, MARGIN - 1)]);
    let (lit, unlit) = (sample[(MARGIN, MARGIN)], sample[(MARGIN + PITCH, MARGIN)]);
    if image.get_pixel(0, 0) != bezel {
        return None;
    }
    let mut picture = GrayImage::new(width, height);
    for (x, y, pixel) in picture.enumerate_pixels_mut() {
        pixel.0 = match image.get_pixel(MARGIN + x * PITCH, MARGIN + y * PITCH) {
            dot if dot == lit => [0],
            dot if dot == unlit || dot == backlight => [u8::MAX],
            _ => return None,
        };
    }
    Some(picture.into())
}

/// Writes an animation that repeats, and shows each picture for its time.
pub fn write_gif(frames: &[(Glass, Duration)], mut file: impl Write) -> io::Result<()> {
    // The encoder ends the file when it is dropped, where it could not report a full disk.
    let mut gif = Vec::new();
    let mut encode = || {
        let mut encoder = GifEncoder::new(&mut gif);
        encoder.set_repeat(Repeat::Infinite)?;
        frames.iter().try_for_each(|(glass, time)| {
            let delay = Delay::from_saturating_duration(*time);
            encoder.encode_frame(Frame::from_parts(render(glass)?, 0, 0, delay))
        })
    };
    encode().map_err(io::Error::other)?;
    file.write_all(&gif)
}
