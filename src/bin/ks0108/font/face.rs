//! A font as its file draws it, whatever the format.

use std::collections::{BTreeMap, BTreeSet};

/// Some of a font's glyphs.
#[derive(Clone)]
pub struct Face {
    /// The rows above and below the baseline.
    pub ascent: i64,
    pub descent: i64,
    /// The blank columns between glyphs, beyond their advances.
    pub spacing: u8,
    pub copyright: Option<String>,
    pub licence: Option<String>,
    pub shapes: BTreeMap<char, Shape>,
}

#[derive(Clone)]
pub struct Shape {
    pub advance: i64,
    /// The lit pixels, rightwards and upwards from the start of the baseline.
    pub ink: BTreeSet<(i64, i64)>,
}
