//! Fonts as C arrays.

mod adafruit;
mod paged;

use std::collections::BTreeMap;
use std::path::Path;

use embedded_graphics::prelude::Size;

use super::charset::Charset;
use super::face::{Face, Shape};
use crate::common::c::{self, Array, Source};
use crate::common::cli::Outcome;

/// Letters that stand on the baseline, and have nothing below it.
const STANDING: &str = "HEFLTIAB0123456789";

/// `--array`, `--cell` and `--first`.
#[derive(Default)]
pub struct Options {
    pub array: Option<String>,
    pub cell: Option<Size>,
    pub first: Option<u32>,
}

/// Glyphs by their codes. Since these formats have no true baseline, level 0 may be any row.
struct Sheet {
    shapes: BTreeMap<u32, Shape>,
    /// The levels of the line's first and last rows.
    top: i64,
    bottom: i64,
    spacing: u8,
}

/// The whole font in `text`, unless that has no array.
pub fn read(path: &Path, text: &str, options: &Options, charset: Charset) -> Outcome<Option<Face>> {
    let wanted = options.array.as_deref();
    let source = Source::read(text, wanted)?;
    let is_font = |array: &&Array| match array.is_mostly_numbers() {
        _ if adafruit::is_font(array) => true,
        is_data => is_data && !adafruit::is_part_of_font(&source, array),
    };
    let arrays = Vec::from_iter(source.arrays.iter().filter(is_font));
    if arrays.is_empty() {
        return Ok(None);
    }
    let sheet = |array: &Array| match adafruit::is_font(array) {
        true => adafruit::read(&source, array),
        false => paged::read(array, options),
    };
    let array = c::pick(path, &arrays, wanted, |array| sheet(array).is_ok())?;
    Ok(Some(sheet(array)?.into_face(charset)))
}

impl Sheet {
    fn baseline(&self) -> i64 {
        let foot = |letter: char| {
            let ink = self.shapes.get(&letter.into())?.ink.iter();
            ink.map(|(_, level)| *level).min()
        };
        STANDING.chars().find_map(foot).unwrap_or(self.bottom)
    }

    fn into_face(self, charset: Charset) -> Face {
        let baseline = self.baseline();
        let settle = |(code, Shape { advance, ink })| {
            let ink = ink.into_iter().map(|(x, y)| (x, y - baseline)).collect();
            Some((charset.decode(code)?, Shape { advance, ink }))
        };
        Face {
            ascent: self.top - baseline + 1,
            descent: baseline - self.bottom,
            spacing: self.spacing,
            copyright: None,
            shapes: self.shapes.into_iter().filter_map(settle).collect(),
        }
    }
}
