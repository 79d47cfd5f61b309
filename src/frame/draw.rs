//! embedded-graphics on a frame.

use core::convert::Infallible;

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::Frame;
use super::ink::{Pen, Solid, bit};
use super::page::{byte_at, ink_byte, ink_run};
use super::storage::Storage;
use super::view::{Area, Spot};

impl<S: Storage> Frame<S> {
    pub(super) fn clip(&self, rectangle: &Rectangle) -> Option<Area> {
        self.view.clip(S::CHIPS, self.storage.band(), rectangle)
    }

    /// Whether any of `rectangle` lies in the picture, in the pages that are held.
    pub(super) fn holds_part_of(&self, rectangle: &Rectangle) -> bool {
        let Some(area) = self.clip(rectangle) else {
            return false;
        };
        if S::CHIPS != 4 || !self.view.layout.stacked {
            return true;
        }
        let rows = self.view.area_on_glass(S::CHIPS, area).y;
        let mut pieces = self.view.page_pieces(rows);
        pieces.any(|(y, _)| self.storage.first_strip(self.view.ram_row(y) / 8).is_some())
    }

    /// For a point inside the picture.
    pub(super) fn color_at(&self, x: u16, y: u16) -> Option<BinaryColor> {
        let spot = self.view.spot(S::CHIPS, x, y);
        Some((byte_at(&self.storage, spot)? & bit(spot.row) != 0).into())
    }

    fn ink_spot(&mut self, spot: Spot, ink: Solid) {
        ink_byte(&mut self.storage, spot, ink.within(bit(spot.row)));
    }

    /// For any view, and a point inside the picture.
    pub(super) fn ink_point(&mut self, x: u16, y: u16, ink: Solid) {
        self.ink_spot(self.view.spot(S::CHIPS, x, y), ink);
    }

    pub(super) fn ink_pixels(
        &mut self,
        pixels: impl IntoIterator<Item = Pixel<BinaryColor>>,
        pen: Pen,
    ) {
        let view = self.view;
        // One loop for all views, so that the caller's iterator is compiled into it once.
        let width = if view.keeps_rows() {
            view.row_width(S::CHIPS)
        } else {
            0
        };
        let (flip_x, flip_y) = view.flips();
        for Pixel(point, color) in pixels {
            let ink = pen.ink(color);
            if (point.x as u32) < width.into() && (point.y as u32) < 64 {
                let (x, y) = (point.x as u16, point.y as u16);
                let column = usize::from(if flip_x { width - 1 - x } else { x });
                let row = view.ram_row(if flip_y { 63 - y } else { y });
                self.ink_spot(Spot { column, row }, ink);
            } else if let Some((x, y)) = view.clip_point(S::CHIPS, point) {
                self.ink_point(x, y, ink);
            }
        }
    }

    pub(super) fn ink_rectangle(&mut self, rectangle: &Rectangle, ink: Solid) {
        if rectangle.size == Size::new(1, 1) {
            // Outlines arrive like this, a pixel at a time.
            self.ink_dot(&rectangle.top_left, ink);
        } else if let Some(area) = self.clip(rectangle) {
            self.ink_area(area, ink);
        }
    }

    fn ink_dot(&mut self, point: &Point, ink: Solid) {
        let pen = Pen {
            set: ink,
            unset: ink,
        };
        self.ink_pixels(Some(Pixel(*point, BinaryColor::On)), pen);
    }

    fn ink_area(&mut self, area: Area, ink: Solid) {
        let view = self.view;
        let glass = view.area_on_glass(S::CHIPS, area);
        for (y, mask) in view.page_pieces(glass.y) {
            let start = view.spot_of_glass(glass.x.start, y);
            ink_run(
                &mut self.storage,
                start,
                glass.x.len().into(),
                ink.within(mask),
            );
        }
    }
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

    // Inlined, it takes 130 bytes more of the Uno's stack for a styled `Line`.
    #[cfg_attr(target_arch = "avr", inline(never))]
    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        self.ink_pixels(pixels, Pen::COPY);
        Ok(())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = BinaryColor>,
    {
        self.ink_rows(area, colors.into_iter(), Pen::COPY);
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        self.ink_rectangle(area, Solid::color(color));
        Ok(())
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        self.fill_solid(&self.bounding_box(), color)
    }
}
