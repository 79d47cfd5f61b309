//! What a C file says of a picture's order.

use std::path::Path;

use crate::common::c::{Array, Source};
use crate::common::packing::Order;

/// Words that a converter or a library leaves in a file, and the order that it usually goes with.
const SIGNATURES: [(&str, Order); 7] = [
    ("drawXBM", Order::XBM),
    ("drawXbm", Order::XBM),
    ("GLCD Picture name", Order::PAGES),
    ("LCD Assistant", Order::PAGES),
    ("Arduboy", Order::PAGES),
    ("image2cpp", Order::ROWS),
    ("Adafruit_", Order::ROWS),
];

/// A picture has so much evidence of a mask by chance once in 65,536 times.
const PROOF_OF_MASK: usize = 16;

/// If the array is a sprite's size and then pairs of bytes, of which the second covers the first as
/// a mask does: in how many pairs it covers more than that.
pub fn mask_evidence(array: &Array) -> usize {
    let [width @ 1..=255, height @ 1..=255, ref bytes @ ..] = array.numbers[..] else {
        return 0;
    };
    let frame_bytes = 2 * width as usize * (height as usize).div_ceil(8);
    let pairs = || bytes.chunks_exact(2);
    match bytes.len() % frame_bytes == 0 && pairs().all(|pair| pair[0] & !pair[1] == 0) {
        true => pairs().filter(|pair| pair[0] != pair[1]).count(),
        false => 0,
    }
}

/// The order that the file's format lays down.
pub fn declared(path: &Path, source: &Source, array: &Array) -> Option<Order> {
    let constants = || source.constants.iter().map(|constant| constant.name);
    let has_width = |stem| constants().any(|name| name.strip_suffix("_width") == Some(stem));
    let is_xbm_file = path
        .extension()
        .is_some_and(|end| end.eq_ignore_ascii_case("xbm"));
    let is_marlins = |name: &str| name.ends_with("_BMPWIDTH") || name == "STATUS_LOGO_WIDTH";
    if array.is_declared_with("GLCDBMAPDECL") {
        Some(Order::PAGES)
    } else if array.is_declared_with("GLCDXBMAPDECL")
        || array.name.strip_suffix("_bits").is_some_and(has_width)
        || is_xbm_file
    {
        Some(Order::XBM)
    } else if array.name.ends_with("_plus_mask") || mask_evidence(array) >= PROOF_OF_MASK {
        Some(Order::MASKED_PAGES)
    } else {
        constants().any(is_marlins).then_some(Order::ROWS)
    }
}

/// The order that the array's writer most often uses, though it has others.
pub fn hinted(source: &Source, array: &Array) -> Option<Order> {
    let signed = SIGNATURES
        .iter()
        .find(|(words, _)| source.text.contains(words));
    // image2cpp heads each array with a comment such as `// 'logo', 16x8px`.
    let is_image2cpps = |comment: &&str| comment.contains("', ") && comment.trim().ends_with("px");
    match signed {
        _ if array.is_mostly_binary() => Some(Order::ROWS),
        Some((_, order)) => Some(*order),
        None => array
            .own_comments
            .iter()
            .any(is_image2cpps)
            .then_some(Order::ROWS),
    }
}
