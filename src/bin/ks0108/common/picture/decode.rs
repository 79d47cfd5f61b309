//! From a file's bytes to its frames.

use std::io::Cursor;
use std::path::Path;
use std::time::Duration;

use image::codecs::{gif::GifDecoder, png::PngDecoder, webp::WebPDecoder};
use image::{
    AnimationDecoder, DynamicImage, Frames, GrayAlphaImage, ImageDecoder, ImageFormat, ImageReader,
    Limits,
};

use super::screenshot;
use crate::common::cli::{self, Outcome};
use crate::common::input;

/// Above the 108 of a phone's camera.
const MOST_MEGAPIXELS: u64 = 120;
/// A GIF does not say how many frames it has, so these are counted as it is decoded.
const MOST_ANIMATED_MEGAPIXELS: u64 = 1_000;
pub(super) const MOST_FRAMES: u64 = 10_000;

/// Calls `take` with each frame in turn, at least once, so that only one is in memory at full size.
/// Text that is no image goes to `read_array`.
pub fn each_frame(
    path: &Path,
    read_array: impl FnOnce(&str) -> Outcome<Vec<(GrayAlphaImage, Option<Duration>)>>,
    mut take: impl FnMut(GrayAlphaImage, Option<Duration>) -> Outcome,
) -> Outcome {
    let mut take = |image: DynamicImage, delay| {
        let image = screenshot::read_back(&image).unwrap_or(image);
        take(image.into_luma_alpha8(), delay)
    };
    let file = input::read(path)?;
    // Windows editors put a byte-order mark before a plain PBM.
    let bytes = file.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(&file);
    let format = image::guess_format(bytes).ok();
    if let Some(format) = format.filter(|f| f.reading_enabled() && !is_bmp_by_accident(bytes)) {
        return match animation(path, bytes, format)? {
            Some((frames, pixels)) => each_in_animation(frames, pixels, take),
            None => take(still(bytes, format)?, None),
        };
    }
    let text = input::as_text(bytes);
    let plain = text.trim_start();
    if matches!(plain.get(..2), Some("P1" | "P2" | "P3")) {
        return take(still(plain.as_bytes(), ImageFormat::Pnm)?, None);
    }
    let mut frames = read_array(&text)?.into_iter();
    frames.try_for_each(|(frame, delay)| take(frame.into(), delay))
}

/// A C file may start with `BMP_DECLARE(logo)`, but has no zeros in it.
fn is_bmp_by_accident(bytes: &[u8]) -> bool {
    bytes.starts_with(b"BM") && !bytes.contains(&0)
}

fn still(bytes: &[u8], format: ImageFormat) -> Outcome<DynamicImage> {
    upright(ImageReader::with_format(Cursor::new(bytes), format).into_decoder()?)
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

/// The frames and the pixels in each, if the file is of a kind that has frames.
fn animation<'a>(
    path: &Path,
    bytes: &'a [u8],
    format: ImageFormat,
) -> Outcome<Option<(Frames<'a>, u64)>> {
    let file = Cursor::new(bytes);
    Ok(match format {
        ImageFormat::Gif => {
            let mut decoder = GifDecoder::new(file)?;
            let pixels = limit(&mut decoder)?;
            Some((decoder.into_frames(), pixels))
        }
        ImageFormat::WebP => {
            let mut decoder = WebPDecoder::new(file)?;
            let pixels = limit(&mut decoder)?;
            decoder
                .has_animation()
                .then(|| (decoder.into_frames(), pixels))
        }
        ImageFormat::Png => {
            let mut decoder = PngDecoder::with_limits(file, Limits::default())?;
            let (pixels, color) = (limit(&mut decoder)?, decoder.color_type());
            match decoder.is_apng()? {
                true if color.bytes_per_pixel() > color.channel_count() => {
                    let problem = "only the first frame is read; save it with 8 bits a channel";
                    eprintln!("warning: {}", cli::naming(path, problem));
                    None
                }
                true => Some((decoder.apng()?.into_frames(), pixels)),
                false => None,
            }
        }
        _ => None,
    })
}

/// Like [`count_pixels`]. A frame may claim to be larger than the picture, so that is limited too.
fn limit(decoder: &mut impl ImageDecoder) -> Outcome<u64> {
    let pixels = count_pixels(decoder)?;
    decoder.set_limits(Limits::default())?;
    Ok(pixels)
}

fn each_in_animation(
    frames: Frames,
    pixels: u64,
    mut take: impl FnMut(DynamicImage, Option<Duration>) -> Outcome,
) -> Outcome {
    let most_frames = MOST_FRAMES.min(MOST_ANIMATED_MEGAPIXELS * 1_000_000 / pixels);
    let mut frames = frames.peekable();
    if frames.peek().is_none() {
        return Err("the animation has no frames".into());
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
