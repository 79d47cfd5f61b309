//! Image files as one-bit pictures.

use std::path::Path;

use image::ImageResult;
use ks0108::sim::Glass;

use super::cli::{Outcome, naming};

/// A pixel is lit if it looks darker than mid-grey on white paper, so transparent ones are not.
pub fn load(path: &Path) -> Outcome<Glass> {
    let decode = || -> ImageResult<_> {
        let bytes = std::fs::read(path)?;
        // Windows editors put a byte-order mark before a plain PBM.
        image::load_from_memory(bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(&bytes))
    };
    let image = decode()
        .map_err(|error| naming(path, error))?
        .into_luma_alpha8();
    Ok(Glass::from_fn(
        image.width() as usize,
        image.height() as usize,
        |x, y| {
            let [luma, alpha] = image.get_pixel(x as u32, y as u32).0.map(u32::from);
            2 * (255 - luma) * alpha > 255 * 255
        },
    ))
}
