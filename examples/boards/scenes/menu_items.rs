//! What both forms of the menu show.

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Line;

pub const TITLE: &str = "Reflow profile";

pub const ROWS: [&str; 4] = [
    "Preheat  150 C  90 s",
    "Soak     180 C  60 s",
    "Reflow   245 C  30 s",
    "Cool      50 C 120 s",
];

/// A face of 16x16 pixels, in rows.
pub const ICON_ROWS: [u8; 32] = [
    0x03, 0xC0, 0x0C, 0x30, 0x10, 0x08, 0x20, 0x04, 0x46, 0x62, 0x46, 0x62, 0x80, 0x01, 0x80, 0x01,
    0x80, 0x01, 0x88, 0x11, 0x44, 0x22, 0x43, 0xC2, 0x20, 0x04, 0x10, 0x08, 0x0C, 0x30, 0x03, 0xC0,
];

/// One of the graph's eight segments in frame `t`.
pub fn graph_segment(index: u8, t: u8) -> Line {
    let y = |index: u8| 63 - i32::from(index.wrapping_add(t).wrapping_mul(5) % 14);
    let x = 15 * i32::from(index);
    Line::new(Point::new(x, y(index)), Point::new(x + 15, y(index + 1)))
}
