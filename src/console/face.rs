//! What a console needs of either kind of font.

use embedded_graphics::mono_font::{MonoFont, MonoTextStyle};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::{Baseline, Text};

use crate::font::{Font, FontStyle, Memory};
use crate::frame::Canvas;
use crate::text::stand_ins;

pub(super) trait Face {
    fn line_height(&self) -> u32;

    fn spacing(&self) -> u32;

    fn width(&self, character: char) -> u32;

    fn has(&self, character: char) -> bool;

    /// Draws lit on dark, over whatever was there.
    fn draw(&self, character: char, top_left: Point, canvas: &mut impl Canvas);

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

    fn draw(&self, character: char, top_left: Point, canvas: &mut impl Canvas) {
        // Such a font has no whole glyph, and embedded-graphics may overflow on its measures.
        if self.character_size.component_min(self.image.size()) != self.character_size {
            return;
        }
        let mut style = MonoTextStyle::new(self, BinaryColor::On);
        style.background_color = Some(BinaryColor::Off);
        let mut utf8 = [0; 4];
        let text = character.encode_utf8(&mut utf8);
        let Ok(_) = Text::with_baseline(text, top_left, style, Baseline::Top).draw(canvas);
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
        self.shape(character).width.into()
    }

    fn has(&self, character: char) -> bool {
        self.contains(character)
    }

    fn draw(&self, character: char, top_left: Point, canvas: &mut impl Canvas) {
        let style = FontStyle::new(self, BinaryColor::On).with_background(BinaryColor::Off);
        let mut utf8 = [0; 4];
        let text = character.encode_utf8(&mut utf8);
        let end = canvas.draw_text(&Text::with_baseline(text, top_left, style, Baseline::Top));
        // Proportional text that is written over has ink where the new gaps are.
        let gap = Rectangle::new(end, Size::new(Face::spacing(self), self.height()));
        let Ok(()) = canvas.fill_solid(&gap, BinaryColor::Off);
    }
}
