//! From a file's bytes to its frames.

use std::io::Cursor;
use std::path::Path;
use std::time::Duration;

use image::codecs::gif::GifDecoder;
use image::{
    AnimationDecoder, DynamicImage, GrayAlphaImage, ImageDecoder, ImageFormat, ImageReader, Limits,
};
use image_extras::xbm::XbmDecoder;

use super::{screenshot, xbm};
use crate::common::cli::Outcome;
use crate::common::input;

/// Above the 108 of a phone's camera.
const MOST_MEGAPIXELS: u64 = 120;
/// A GIF does not say how many frames it has, so these are counted as it is decoded.
const MOST_ANIMATED_MEGAPIXELS: u64 = 1_000;
const MOST_FRAMES: u64 = 10_000;

/// Calls `take` with each frame in turn, at least once, so that only one is in memory at full size.
pub fn each_frame(
    path: &Path,
    mut take: impl FnMut(GrayAlphaImage, Option<Duration>) -> Outcome,
) -> Outcome {
    let mut take = |image: DynamicImage, delay| {
        let image = screenshot::read_back(&image).unwrap_or(image);
        take(image.into_luma_alpha8(), delay)
    };
    let file = input::read(path)?;
    // Windows editors put a byte-order mark before a plain PBM.
    let bytes = file.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(&file);
    match image::guess_format(bytes) {
        Ok(ImageFormat::Gif) => animation(bytes, take),
        Ok(format) if format.reading_enabled() => take(still(bytes, format)?, None),
        _ => take(text_image(input::as_text(bytes).trim_start())?, None),
    }
}

fn still(bytes: &[u8], format: ImageFormat) -> Outcome<DynamicImage> {
    upright(ImageReader::with_format(Cursor::new(bytes), format).into_decoder()?)
}

fn text_image(text: &str) -> Outcome<DynamicImage> {
    if ["P1", "P2", "P3"]
        .iter()
        .any(|magic| text.starts_with(magic))
    {
        return still(text.as_bytes(), ImageFormat::Pnm);
    }
    let xbm = xbm::tidy(text).ok_or("not a PBM, BMP, PNG, XBM, GIF or JPEG image")?;
    upright(XbmDecoder::new(xbm.as_bytes())?)
}

/// Decodes the image, and turns it as the camera was held.
fn upright(mut decoder: impl ImageDecoder) -> Outcome<DynamicImage> {
    count_pixels(&decoder)?;
    // Sixteen bits a channel take twice the memory.
    Limits::default().reserve(decoder.total_bytes())?;
    let orientation = decoder.orientation()?;
    let mut image = DynamicImage::from_decoder(decoder)?;
    image.apply_orientation(orientation);
    Ok(image)
}

fn animation(
    bytes: &[u8],
    mut take: impl FnMut(DynamicImage, Option<Duration>) -> Outcome,
) -> Outcome {
    let mut decoder = GifDecoder::new(Cursor::new(bytes))?;
    let pixels = count_pixels(&decoder)?;
    // A frame may claim to be larger than the picture.
    decoder.set_limits(Limits::default())?;
    let most_frames = MOST_FRAMES.min(MOST_ANIMATED_MEGAPIXELS * 1_000_000 / pixels);
    let mut frames = decoder.into_frames().peekable();
    if frames.peek().is_none() {
        return Err("the GIF has no frames".into());
    }
    for number in 1.. {
        let Some(frame) = frames.next().transpose()? else {
            break;
        };
        if number > most_frames {
            return Err(format!("at this size the limit is {most_frames} frames").into());
        }
        let is_animated = number > 1 || frames.peek().is_some();
        let delay = is_animated.then(|| frame.delay().into());
        take(frame.into_buffer().into(), delay)?;
    }
    Ok(())
}

/// Refuses an image by its header alone.
fn count_pixels(decoder: &impl ImageDecoder) -> Outcome<u64> {
    let (width, height) = decoder.dimensions();
    match u64::from(width) * u64::from(height) {
        0 => Err("the image is empty".into()),
        pixels if pixels <= MOST_MEGAPIXELS * 1_000_000 => Ok(pixels),
        _ => Err(format!(
            "the image is {width}x{height}, larger than the limit of {MOST_MEGAPIXELS} megapixels; \
             scale it down first"
        )
        .into()),
    }
}
