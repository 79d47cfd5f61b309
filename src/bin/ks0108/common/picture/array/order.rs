//! The ways in which pixels are packed into bytes.

use embedded_graphics::prelude::Size;
use image::GrayImage;

use crate::common::cli::{self, Outcome};

#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    /// A byte for each column of eight rows, with bit 0 at the top, as in the KS0108.
    Pages,
    /// Row by row, with the leftmost pixel in bit 7.
    Rows,
    /// Row by row, with the leftmost pixel in bit 0.
    Xbm,
}

impl Order {
    pub fn parse(name: &str) -> Outcome<Self> {
        match name.to_lowercase().as_str() {
            "pages" => Ok(Self::Pages),
            "rows" => Ok(Self::Rows),
            "xbm" => Ok(Self::Xbm),
            _ => Err(cli::usage_error("--order takes pages, rows or xbm")),
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Pages => "pages",
            Self::Rows => "rows",
            Self::Xbm => "xbm",
        }
    }

    pub fn bytes_for(self, Size { width, height }: Size) -> u64 {
        match self {
            Self::Pages => u64::from(width) * u64::from(height.div_ceil(8)),
            Self::Rows | Self::Xbm => u64::from(width.div_ceil(8)) * u64::from(height),
        }
    }

    /// The greatest height that so many bytes fill.
    pub fn height_for(self, width: u32, bytes: u32) -> u32 {
        match self {
            Self::Pages => bytes / width * 8,
            Self::Rows | Self::Xbm => bytes / width.div_ceil(8),
        }
    }

    /// Set bits are black. There must be as many bytes as the size takes.
    pub fn unpack(self, bytes: &[u8], size: Size) -> GrayImage {
        GrayImage::from_fn(size.width, size.height, |x, y| {
            let in_rows = y * size.width.div_ceil(8) + x / 8;
            let (index, bit) = match self {
                Self::Pages => (y / 8 * size.width + x, y % 8),
                Self::Rows => (in_rows, 7 - x % 8),
                Self::Xbm => (in_rows, x % 8),
            };
            let is_set = bytes[index as usize] >> bit & 1 != 0;
            [if is_set { 0 } else { u8::MAX }].into()
        })
    }
}
