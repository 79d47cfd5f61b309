//! embedded-graphics on a frame.

use core::convert::Infallible;

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::Frame;
use super::contiguous::Inks;
use super::ink::{Ink, PageRow, Solid};
use super::storage::Storage;
use super::view::{Area, Spot};

impl<S: Storage> Frame<S> {
    #[inline(always)]
    pub(super) fn ink_spot(&mut self, spot: Spot, ink: Solid) {
        if let Some(mut page) = PageRow::holding(&mut self.storage, spot.row) {
            page.change(spot.column, |old| {
                ink.within(1 << (spot.row % 8)).byte(0, old)
            });
        }
    }

    /// For any view, and a point inside the picture.
    #[inline(never)]
    pub(super) fn ink_point(&mut self, x: u16, y: u16, ink: Solid) {
        self.ink_spot(self.view.spot(S::CHIPS, x, y), ink);
    }

    pub(super) fn is_lit(&self, x: u16, y: u16) -> Option<bool> {
        let spot = self.view.spot(S::CHIPS, x, y);
        let first = self.storage.first_strip(spot.row / 8)?;
        let byte = self
            .storage
            .strips()
            .get(first..)?
            .as_flattened()
            .get(spot.column)?;
        Some(byte >> (spot.row % 8) & 1 != 0)
    }

    #[inline(always)]
    pub(super) fn ink_pixels(&mut self, pixels: impl Iterator<Item = (Point, Solid)>) {
        let view = self.view;
        // One loop for both cases, so that the caller's iterator is compiled into it once.
        let plain_width = if view.is_plain() {
            view.row_width(S::CHIPS)
        } else {
            0
        };
        for (point, ink) in pixels {
            if (point.x as u32) < plain_width.into() && (point.y as u32) < 64 {
                let row = view.ram_row(point.y as u16);
                self.ink_spot(
                    Spot {
                        column: point.x as usize,
                        row,
                    },
                    ink,
                );
            } else if let Some((x, y)) = view.clip_point(S::CHIPS, point) {
                self.ink_point(x, y, ink);
            }
        }
    }

    #[inline(always)]
    pub(super) fn ink_rectangle(&mut self, rectangle: &Rectangle, ink: Solid) {
        if rectangle.size == Size::new(1, 1) {
            // Outlines arrive like this, a pixel at a time.
            self.ink_pixels(core::iter::once((rectangle.top_left, ink)));
        } else if let Some(area) = self.view.clip(S::CHIPS, rectangle) {
            self.ink_area(area, ink);
        }
    }

    fn ink_area(&mut self, area: Area, ink: Solid) {
        let view = self.view;
        let glass = if view.is_plain() {
            area
        } else {
            view.area_on_glass(S::CHIPS, area)
        };
        for (y, mask) in view.page_pieces(glass.y) {
            let Spot { column, row } = view.spot_of_glass(glass.x.start, y);
            if let Some(mut page) = PageRow::holding(&mut self.storage, row) {
                page.apply(
                    column..column + usize::from(glass.x.len()),
                    ink.within(mask),
                );
            }
        }
    }

    /// Whether any of `area` lies in the pages that are held.
    pub(super) fn holds_part_of(&self, area: Area) -> bool {
        let rows = self.view.area_on_glass(S::CHIPS, area).y;
        let mut pieces = self.view.page_pieces(rows);
        pieces.any(|(y, _)| self.storage.first_strip(self.view.ram_row(y) / 8).is_some())
    }
}

#[inline(always)]
fn paint(color: BinaryColor) -> Solid {
    Solid::color(color.is_on())
}

impl<S: Storage> OriginDimensions for Frame<S> {
    fn size(&self) -> Size {
        let (width, height) = self.view.size(S::CHIPS);
        Size::new(width.into(), height.into())
    }
}

impl<S: Storage> DrawTarget for Frame<S> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        self.ink_pixels(
            pixels
                .into_iter()
                .map(|Pixel(point, color)| (point, paint(color))),
        );
        Ok(())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = BinaryColor>,
    {
        self.ink_rows(area, Inks(colors.into_iter(), paint));
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        self.ink_rectangle(area, paint(color));
        Ok(())
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        self.fill_solid(&self.bounding_box(), color)
    }
}
