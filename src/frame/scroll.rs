//! Moving the whole picture up or down.

use embedded_graphics_core::pixelcolor::BinaryColor;

use super::Frame;
use super::area::{Area, Span};
use super::clip::Interval;
use super::ink::{Change, Ink};
use super::storage::WholeStorage;
use crate::coordinate::Length;
use crate::instruction::{PAGES, ROWS};

impl<S: WholeStorage> Frame<S> {
    /// Moves the picture up by `rows`, or down if negative, and clears the rows uncovered.
    pub(crate) fn scroll(&mut self, rows: i32) {
        let Area { x, y } = self.whole_picture();
        let Some(more) = rows.unsigned_abs().checked_sub(1) else {
            return;
        };
        // One less than the distance, which can be 256.
        let more = more.min(y.last.into()) as u8;
        let is_up = rows > 0;
        if self.is_stacked() || self.view.is_transposed {
            // Each row is read before it is overwritten.
            for index in 0..y.last - more {
                match is_up {
                    true => self.copy_row(x, index + more + 1, index),
                    false => self.copy_row(x, y.last - index - more - 1, y.last - index),
                }
            }
        } else {
            let glass_moves_up = is_up != self.view.flips_y;
            let step = if glass_moves_up {
                more + 1
            } else {
                ROWS as u8 - 1 - more
            };
            self.view.start_line = (self.view.start_line + step) % ROWS as u8;
        }
        let top = if is_up { y.last - more } else { 0 };
        let uncovered = Interval::new(top.into(), Length::from(more) + 1);
        self.fill(Interval::ALL, uncovered, Ink::Off);
    }

    fn copy_row(&mut self, columns: Span, from: u8, to: u8) {
        if self.is_stacked() {
            for x in columns.positions() {
                let color = self.color_at(x, from).unwrap_or(BinaryColor::Off);
                self.plot(x, to, Ink::color(color));
            }
            return;
        }
        // At a quarter turn, a row of the picture is one column of every page.
        let (from, to) = (self.pixel_in_ram(0, from).0, self.pixel_in_ram(0, to).0);
        for page in 0..PAGES as u8 {
            if let Some(byte) = self.byte(from, page) {
                self.change_byte(to, page, Change::to(byte));
            }
        }
    }
}
