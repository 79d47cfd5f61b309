//! Moving the whole picture up or down.

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::Frame;
use super::ink::Solid;
use super::page::{byte_at, ink_byte};
use super::storage::WholeStorage;
use super::view::Spot;
use crate::instruction::ROWS;

impl<S: WholeStorage> Frame<S> {
    /// Moves the picture up by `rows`, or down if negative, and clears the rows uncovered.
    pub(crate) fn scroll(&mut self, rows: i32) {
        let (width, height) = self.view.size(S::CHIPS);
        let distance = rows.unsigned_abs().min(height.into()) as u16;
        let up = rows > 0;
        let kept = height - distance;
        // Each row is read before it is overwritten.
        let moves = (0..kept).map(|i| {
            if up {
                (i + distance, i)
            } else {
                (kept - 1 - i, height - 1 - i)
            }
        });
        if self.view.layout.stacked {
            moves.for_each(|(from, to)| self.copy_row(from, to, width));
        } else if self.view.is_transposed() {
            moves.for_each(|(from, to)| self.copy_ram_column(from, to));
        } else {
            let glass_moves_up = up != self.view.flips().1;
            let step = if glass_moves_up { distance } else { kept };
            self.view.start_line = (self.view.start_line + step as u8) % ROWS as u8;
        }
        let top_left = Point::new(0, if up { kept.into() } else { 0 });
        let uncovered = Rectangle::new(top_left, Size::new(width.into(), distance.into()));
        self.ink_rectangle(&uncovered, Solid::color(BinaryColor::Off));
    }

    fn copy_row(&mut self, from: u16, to: u16, width: u16) {
        for x in 0..width {
            let color = self.color_at(x, from).unwrap_or(BinaryColor::Off);
            self.ink_point(x, to, Solid::color(color));
        }
    }

    /// At a quarter turn, a drawn row is one column of every page.
    fn copy_ram_column(&mut self, from: u16, to: u16) {
        let [from, to] = [from, to].map(|y| self.view.spot(S::CHIPS, 0, y).column);
        for row in (0..ROWS as u8).step_by(8) {
            let [from, to] = [from, to].map(|column| Spot { column, row });
            if let Some(byte) = byte_at(&self.storage, from) {
                ink_byte(&mut self.storage, to, Solid::copy(byte));
            }
        }
    }
}
