//! Fonts that are glyphs of one size, one after another, with at most a few numbers around them.

use std::collections::BTreeMap;

use embedded_graphics::prelude::Size;
use ks0108::sim::Glass;

use super::sheet::{self, SPACE, Sheet};
use super::{Options, clues};
use crate::common::c::{Array, Source};
use crate::common::packing::{Align, ORDERS, Order, Packing};

pub const MOST_GLYPHS: usize = 256;
/// So many numbers may stand before the glyphs, or after them.
const MOST_SPARE: usize = 8;

/// An array, and what is known of it.
pub struct Subject<'a> {
    pub source: &'a Source<'a>,
    pub array: &'a Array<'a>,
    /// The lists of numbers that it may stand for.
    pub versions: &'a [Vec<i64>],
    pub word_bits: u32,
    pub options: &'a Options,
}

/// One way to cut an array into glyphs.
#[derive(Clone, Copy)]
pub struct Layout<'a> {
    pub packing: Packing,
    /// How many numbers come before the glyphs.
    pub skip: usize,
    /// The numbers after those.
    words: &'a [i64],
}

impl<'a> Subject<'a> {
    /// Every layout that the numbers fit, in one order or in any, the likeliest first.
    pub fn layouts(&self, cell: Size, order: Option<Order>) -> Vec<Layout<'a>> {
        let orders = ORDERS
            .into_iter()
            .filter(|order| *order != Order::MASKED_PAGES);
        let orders = order.map_or(orders.collect(), |order| vec![order]);
        let mut layouts = Vec::new();
        for order in orders {
            let packing = Packing::new(cell, order, self.word_bits);
            for numbers in self.versions {
                let skips = self.skips(numbers.len(), packing).into_iter();
                layouts.extend(skips.filter_map(|skip| self.layout(packing, numbers, skip)));
            }
        }
        layouts.sort_by_key(|layout| !self.accounts_for_all(layout));
        layouts
    }

    /// Whether every number is a part of a glyph, or of a header that a flag or the array states.
    pub fn accounts_for_all(&self, layout: &Layout) -> bool {
        match self.first_in_header(layout.packing.size) {
            Some(_) if self.options.flags.skip.is_none() => layout.skip == clues::HEADER_LENGTH,
            _ => layout.is_whole() && layout.skip == self.options.flags.skip.unwrap_or(0),
        }
    }

    /// The first code, if the array starts with a short header for this size.
    fn first_in_header(&self, cell: Size) -> Option<u32> {
        let mut headers = clues::headers(self.array).into_iter();
        headers.find_map(|(size, first)| (size == cell).then_some(first))
    }

    fn skips(&self, length: usize, packing: Packing) -> Vec<usize> {
        if let Some(skip) = self.options.flags.skip {
            return vec![skip];
        }
        let header = self
            .first_in_header(packing.size)
            .map(|_| clues::HEADER_LENGTH);
        let spare = Some(length % packing.words()).filter(|spare| (1..=MOST_SPARE).contains(spare));
        header
            .into_iter()
            .chain(spare.filter(|spare| Some(*spare) != header))
            .chain([0])
            .collect()
    }

    fn layout(&self, packing: Packing, numbers: &'a [i64], skip: usize) -> Option<Layout<'a>> {
        let words = numbers.get(skip..)?;
        let (count, spare) = (words.len() / packing.words(), words.len() % packing.words());
        if !(1..=MOST_GLYPHS).contains(&count) || spare > MOST_SPARE {
            return None;
        }
        let mut layout = Layout {
            packing,
            skip,
            words,
        };
        if !layout.is_whole_pages() || self.options.flags.align.is_some() {
            layout.packing = packing.aligned(self.options.flags.align, words);
        }
        Some(layout)
    }

    /// The glyphs' codes, if a flag or the file gives them.
    pub fn stated_codes(&self, layout: &Layout) -> Option<Vec<u32>> {
        let from = |first| layout.codes_from(first);
        let in_header = self.first_in_header(layout.packing.size);
        (self.options.first.map(from))
            .or_else(|| {
                Some(clues::labels(self.array)).filter(|codes| codes.len() == layout.count())
            })
            .or_else(|| {
                in_header
                    .filter(|_| layout.skip == clues::HEADER_LENGTH)
                    .map(from)
            })
    }

    pub fn sheet(&self, layout: &Layout, codes: &[u32]) -> Sheet {
        let mut shapes = Vec::from_iter(layout.glyphs().map(|glyph| sheet::shape(&glyph)));
        let widths = clues::widths(self.source, self.array, shapes.len());
        for (shape, width) in shapes.iter_mut().zip(widths.unwrap_or_default()) {
            shape.advance = *width;
            shape.ink.retain(|(x, _)| x < width);
        }
        // A font in pages keeps a blank row below its glyphs, if its pages have room for one.
        let rows = (layout.packing.size.height + 1).min(layout.visible().size.height);
        Sheet::spaced(
            BTreeMap::from_iter(codes.iter().copied().zip(shapes)),
            rows as usize,
        )
    }
}

impl Layout<'_> {
    pub fn count(&self) -> usize {
        self.words.len() / self.packing.words()
    }

    fn is_whole(&self) -> bool {
        self.words.len() % self.packing.words() == 0
    }

    pub fn codes_from(&self, first: u32) -> Vec<u32> {
        (first..).take(self.count()).collect()
    }

    /// A space, unless the font is so long that it must have the control codes too.
    pub fn usual_first(&self) -> u32 {
        if [128, 255, 256].contains(&self.count()) {
            0
        } else {
            SPACE
        }
    }

    /// A driver sends such bytes to the LCD as they are, so a 5x7 font may use its eighth row.
    fn is_whole_pages(&self) -> bool {
        self.packing.order == Order::PAGES && self.packing.align == Align::Start
    }

    fn visible(&self) -> Packing {
        let mut packing = self.packing;
        if self.is_whole_pages() {
            packing.size.height = packing.size.height.next_multiple_of(packing.word_bits);
        }
        packing
    }

    pub fn glyphs(&self) -> impl Iterator<Item = Glass> {
        (0..self.count()).map(|index| self.glyph(index))
    }

    pub fn glyph(&self, index: usize) -> Glass {
        self.visible()
            .unpack(&self.words[index * self.packing.words()..])
    }

    /// How many set bits lie outside the glyphs.
    pub fn lost_bits(&self) -> usize {
        self.visible().lost_bits(self.words)
    }
}
