//! What a console needs of either kind of font.

use embedded_graphics::mono_font::{MonoFont, MonoTextStyle};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::{Baseline, Text};

use crate::coordinate::widened;
use crate::font::{Font, FontStyle, Memory, moved_right};
use crate::frame::Canvas;
use crate::text::stand_ins;

pub(super) trait Face {
    fn line_height(&self) -> u32;

    fn spacing(&self) -> u32;

    fn width(&self, character: char) -> u32;

    fn has(&self, character: char) -> bool;

    /// Draws lit on unlit, over whatever was there, but keeps the ink of earlier glyphs that reaches
    /// `kept` columns into the cell. Returns how far ink now reaches into the next.
    fn draw(&self, character: char, top_left: Point, kept: u32, canvas: &mut impl Canvas) -> u32;

    /// The distance from one column to the next.
    fn cell_width(&self) -> u32 {
        self.width('0').saturating_add(self.spacing()).max(1)
    }

    /// `character`, unless the font lacks it and has one of its stand-ins.
    fn nearest(&self, character: char) -> char {
        let mut stand_ins = stand_ins(character).peekable();
        // Most characters have no stand-in, and asking a `MonoFont` is slow.
        if stand_ins.peek().is_none() || self.has(character) {
            return character;
        }
        stand_ins
            .find(|other| self.has(*other))
            .unwrap_or(character)
    }
}

impl Face for MonoFont<'_> {
    fn line_height(&self) -> u32 {
        self.character_size.height
    }

    fn spacing(&self) -> u32 {
        self.character_spacing
    }

    fn width(&self, _: char) -> u32 {
        self.character_size.width
    }

    /// A mapping does not say what it lacks, but gives all of that one glyph.
    fn has(&self, character: char) -> bool {
        let mapping = self.glyph_mapping;
        mapping.index(character) != mapping.index(char::REPLACEMENT_CHARACTER)
    }

    fn draw(&self, character: char, top_left: Point, _: u32, canvas: &mut impl Canvas) -> u32 {
        // Such a font has no whole glyph, and embedded-graphics may overflow on its measures.
        if self.character_size.component_min(self.image.size()) != self.character_size {
            return 0;
        }
        let mut style = MonoTextStyle::new(self, BinaryColor::On);
        style.background_color = Some(BinaryColor::Off);
        let mut utf8 = [0; 4];
        let text = character.encode_utf8(&mut utf8);
        let Ok(_) = Text::with_baseline(text, top_left, style, Baseline::Top).draw(canvas);
        0
    }
}

impl<M: Memory> Face for Font<M> {
    fn line_height(&self) -> u32 {
        self.height()
    }

    fn spacing(&self) -> u32 {
        Font::spacing(self).into()
    }

    fn width(&self, character: char) -> u32 {
        self.extent(character.encode_utf8(&mut [0; 4]))
            .wide_advance()
    }

    fn has(&self, character: char) -> bool {
        self.contains(character)
    }

    fn draw(&self, character: char, top_left: Point, kept: u32, canvas: &mut impl Canvas) -> u32 {
        let mut utf8 = [0; 4];
        let text = character.encode_utf8(&mut utf8);
        let extent = self.extent(text);
        let cell = extent.wide_advance() + Face::spacing(self);
        let end = cell.max(widened(extent.width() - extent.left.unsigned_abs()));
        // A background would rub out the neighbours' overhang. Otherwise it is better than
        // clearing first, which would make even unchanged bytes dirty.
        let mut style = FontStyle::new(self, BinaryColor::On);
        style.background_color = (!self.has_placements()).then_some(BinaryColor::Off);
        let start = if self.has_placements() {
            kept
        } else {
            extent.wide_advance()
        };
        let blank = Size::new(end.saturating_sub(start), self.height());
        let blank = Rectangle::new(moved_right(top_left, start), blank);
        let Ok(()) = canvas.fill_solid(&blank, BinaryColor::Off);
        canvas.draw_text(&Text::with_baseline(text, top_left, style, Baseline::Top));
        end.max(kept) - cell
    }
}
