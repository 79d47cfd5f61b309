//! What a C file says of a picture's size. A clue counts only if the array has as many bytes.

use std::cmp::Reverse;

use embedded_graphics::prelude::Size;

use crate::common::c::{Array, Constant, Source};
use crate::common::cli;

/// The endings of the names of a width, and of its height.
const ENDINGS: [(&str, &str); 2] = [("width", "height"), ("_w", "_h")];
/// Only so many of the likeliest widths are tried.
const MOST_WIDTHS: usize = 16;

pub struct Defined {
    pub width: u32,
    /// Marlin's pictures state only their width.
    pub height: Option<u32>,
    /// Whether the constants are named after the array, or stand in its dimensions, and so cannot be
    /// about something else.
    pub is_own: bool,
    /// Whether they are named like `FRAME_WIDTH`.
    pub is_of_frame: bool,
}

/// The sizes that constants such as `LOGO_WIDTH` give, the likeliest first.
pub fn defined(source: &Source, array: &Array) -> Vec<Defined> {
    let earlier = source.arrays.iter().map(|other| other.line);
    let previous = earlier.filter(|line| *line < array.line).max();
    let is_just_above = |line| Some(line) > previous && line <= array.line;

    let positive = |constant: &Constant| u32::try_from(constant.value).ok().filter(|n| *n > 0);
    let sides = source.constants.iter();
    let sides =
        sides.filter_map(|side| Some((side.name.to_lowercase(), positive(side)?, side.line)));
    let mut sides = Vec::from_iter(sides);
    sides.sort_by_key(|(.., line)| (!is_just_above(*line), line.abs_diff(array.line)));

    let array_name = array.name.to_lowercase();
    let in_dimensions = source
        .constants
        .iter()
        .filter(|c| array.is_declared_with(c.name));
    let in_dimensions = Vec::from_iter(in_dimensions.map(|c| c.name.to_lowercase()));
    let mut widths = Vec::new();
    for (name, width, _) in &sides {
        let likeness = |stem| match in_dimensions.contains(name) {
            true => usize::MAX,
            false => likeness(stem, &array_name),
        };
        for (ending, partner) in ENDINGS {
            let stem = name.strip_suffix(ending);
            widths.extend(stem.map(|stem| (likeness(stem), stem, partner, *width)));
        }
    }
    widths.sort_by_key(|(likeness, ..)| Reverse(*likeness));
    let best = widths.first().map_or(0, |(likeness, ..)| *likeness);
    widths.retain(|(likeness, ..)| *likeness == best);

    let is_sole = widths.len() == 1;
    let size = |(_, stem, partner, width): (usize, &str, &str, u32)| {
        let side = |is_it: &dyn Fn(&str) -> bool| sides.iter().find(|side| is_it(&side.0));
        let height = side(&|name| name.strip_prefix(stem) == Some(partner))
            .or_else(|| side(&|name| is_sole && best == 0 && name.ends_with(partner)));
        let (height, is_own) = (height.map(|side| side.1), best > 0);
        (is_own || is_sole || height.is_some()).then_some(Defined {
            width,
            height,
            is_own,
            is_of_frame: stem.contains("frame"),
        })
    };
    widths
        .into_iter()
        .take(MOST_WIDTHS)
        .filter_map(size)
        .collect()
}

/// Grows with the words that the names share at their start, and most of all if that is all of `stem`.
fn likeness(stem: &str, name: &str) -> usize {
    let stem = stem.trim_end_matches('_');
    let pairs = stem.split('_').zip(name.split('_'));
    let shared = pairs.take_while(|(a, b)| a == b && !a.is_empty()).count();
    2 * shared + usize::from(shared == stem.split('_').count())
}

/// The sizes that the first numbers may be, each with how many numbers it takes.
pub fn leading(array: &Array) -> Vec<(Size, usize)> {
    let first = array.numbers.iter().take(4);
    let first = Vec::from_iter(
        first
            .map_while(|number| u16::try_from(*number).ok())
            .map(u32::from),
    );
    let mut sizes = Vec::new();
    if let [width, height, ..] = first[..] {
        sizes.push((Size::new(width, height), 2));
    }
    // LCD Assistant gives each side two bytes, in either order.
    if let [a, b, c, d] = first[..] {
        sizes.push((Size::new(b << 8 | a, d << 8 | c), 4));
        sizes.push((Size::new(a << 8 | b, c << 8 | d), 4));
    }
    sizes
}

/// Each `16x8` in the array's own comments, as image2cpp writes them, and in its name.
pub fn mentioned(array: &Array) -> Vec<Size> {
    let texts = array.own_comments.iter().chain([&array.name]);
    texts.flat_map(|text| cli::sizes_in(text)).collect()
}

/// Each `16x8` in the comments around the array's start, which may be about something else.
pub fn mentioned_nearby(array: &Array) -> Vec<Size> {
    let comments = array.comments.iter().take(6).rev();
    comments.flat_map(|text| cli::sizes_in(text)).collect()
}
