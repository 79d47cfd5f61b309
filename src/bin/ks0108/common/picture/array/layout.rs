//! Finding the layouts that an array's numbers fit.

use embedded_graphics::prelude::Size;

use super::size::{self, Defined};
use crate::common::c::Array;
use crate::common::cli::Outcome;
use crate::common::packing::{Flags, Lines, Order, Packing};
use crate::common::picture::decode::MOST_FRAMES;

const USUAL_SCREEN: Size = Size::new(128, 64);
/// A size that nothing states is at most this, each way.
const LARGEST_GUESS: u32 = 256;

/// One way to read an array.
#[derive(Clone, Copy)]
pub struct Layout<'a> {
    pub packing: Packing,
    /// How many numbers come before the pixels.
    pub skip: usize,
    /// The words of all the frames.
    pub words: &'a [i64],
}

impl<'a> Layout<'a> {
    pub fn frames(&self) -> std::slice::ChunksExact<'a, i64> {
        self.words.chunks_exact(self.packing.words())
    }
}

/// The layouts for the best clue to the size. There is at least one.
pub struct Found<'a> {
    pub layouts: Vec<Layout<'a>>,
    pub trust: Trust,
}

pub enum Trust {
    /// A flag or the array itself gives the size.
    Stated,
    /// The size may be that of something else, such as the screen.
    Borrowed,
    /// The user should hear this.
    Doubtful(String),
}

/// How many frames a size may be taken for.
#[derive(Clone, Copy, PartialEq)]
enum Frames {
    /// One, or as many as the array has rows if each row is a frame.
    Declared,
    Any,
}

/// An array, and what is known of it.
pub struct Subject<'a> {
    pub array: &'a Array<'a>,
    /// The lists of numbers that it may stand for.
    pub versions: &'a [Vec<i64>],
    pub word_bits: u32,
    /// Those that it may be in.
    pub orders: Vec<Order>,
    pub flags: &'a Flags,
    /// `--frames`.
    pub frames: Option<usize>,
}

impl<'a> Subject<'a> {
    pub fn with_size(&self, size: Size) -> Outcome<Found<'a>> {
        let leading = |frames| {
            let mut layouts = self.after_leading_size(frames);
            layouts.retain(|layout| layout.packing.size == size);
            layouts
        };
        let found = stated(self.fit(size, 0, self.frames_by_name()))
            .or_else(|| stated(leading(Frames::Any)));
        Ok(found.ok_or_else(|| self.misfit(size.width, Some(size.height)))?)
    }

    /// Tries each clue to the size, from the nearest to the array to the farthest.
    pub fn find_size(&self, defined: &[Defined], screen: Size) -> Outcome<Found<'a>> {
        let own = defined.first().filter(|size| size.is_own);
        let by_constants = || defined.iter().map(|size| self.fit_constants(size));
        // The first pixels may look like a size by accident.
        let leading = |frames| {
            let mut layouts = self.after_leading_size(frames);
            layouts.retain(|layout| own.is_none_or(|own| own.width == layout.packing.size.width));
            layouts
        };
        let fit = |size| self.fit(size, 0, self.frames_by_name());
        let by_own_constants = || by_constants().filter(|_| own.is_some()).find_map(stated);
        let found = (own
            .and_then(|own| own.height)
            .and_then(|_| by_own_constants()))
        .or_else(|| stated(leading(Frames::Declared)))
        .or_else(by_own_constants)
        .or_else(|| {
            size::mentioned(self.array)
                .into_iter()
                .map(fit)
                .find_map(stated)
        });
        if let Some(found) = found {
            return Ok(found);
        }

        let nearby = size::mentioned_nearby(self.array).into_iter().map(fit);
        if let Some(own) = own {
            let problem = self.misfit(own.width, own.height);
            let doubt = format!("{problem}, so other clues give its size");
            let mut others = nearby.chain([leading(Frames::Any), self.as_it_looks()]);
            let found =
                others.find_map(|layouts| found_if_any(layouts, Trust::Doubtful(doubt.clone())));
            let refusal = || format!("{problem}; --order and --array-size overrule the file");
            return Ok(found.ok_or_else(refusal)?);
        }
        let (whole, by_width): (Vec<_>, Vec<_>) = defined.iter().partition(|d| d.height.is_some());
        let fit_constants = |size| self.fit_constants(size);
        let mut borrowed = (whole.into_iter().map(fit_constants).chain(nearby))
            .chain(by_width.into_iter().map(fit_constants))
            .chain([screen, USUAL_SCREEN].map(fit));
        let borrowed = borrowed
            .find(|layouts| !layouts.is_empty())
            .unwrap_or_default();

        // A sprite's own header outranks a borrowed size, if a comment vouches for it.
        let sprite = leading(Frames::Any);
        let says_width = |comment: &&str| comment.to_lowercase().contains("width");
        if !sprite.is_empty() && self.array.own_comments.iter().any(says_width) {
            return Ok(Found {
                layouts: sprite,
                trust: Trust::Stated,
            });
        }
        let (array, count) = (self.array, self.array.numbers.len());
        let doubt = format!("only its first numbers suggest the size of {array}");
        let unknown = format!("nothing states the size of {array}, of {count} bytes");
        found_if_any(self.with_dimensions(borrowed), Trust::Borrowed)
            .or_else(|| stated(self.as_it_looks()))
            .or_else(|| match sprite.first().map(|layout| layout.packing.size) {
                Some(size) if size.width >= 4 && size.height % 8 == 0 => stated(sprite),
                _ => found_if_any(sprite, Trust::Doubtful(doubt)),
            })
            .ok_or_else(|| (unknown + "; add --array-size WxH").into())
    }

    /// The layouts of every other size that takes as many numbers as `layout`.
    pub fn reshaped(&self, layout: &Layout) -> Vec<Layout<'a>> {
        let widths = (16..=LARGEST_GUESS).filter(|width| *width != layout.packing.size.width);
        let mut layouts = Vec::from_iter(widths.flat_map(|width| self.with_width(width)));
        layouts.retain(|other| {
            let Size { width, height } = other.packing.size;
            let is_full = other.packing.order.lines != Lines::Rows || width % self.word_bits == 0;
            is_full
                && (16..=2 * LARGEST_GUESS).contains(&height)
                && other.words.len() == layout.words.len()
        });
        layouts
    }

    fn misfit(&self, width: u32, height: Option<u32>) -> String {
        let size = height.map_or(format!("{width} wide"), |high| format!("of {width}x{high}"));
        let order = match self.orders[..] {
            [order] => format!("--order {}", order.name),
            _ => "any order".into(),
        };
        let (array, count) = (self.array, self.array.numbers.len());
        let unit = if self.word_bits == 8 {
            "bytes"
        } else {
            "words"
        };
        let mut problem =
            format!("{array} has {count} {unit}, which is not a picture {size} in {order}");
        let size = Size::new(width, height.unwrap_or(0));
        let pixels = u64::from(size.width) * u64::from(size.height);
        if (1..=4).any(|depth| pixels.checked_mul(depth) == Some(count as u64)) {
            problem += "; greys and colours are not read, so convert the image file itself";
        }
        if let Some(layout) = self.fit(size, 0, Frames::Any).first() {
            problem += &format!(
                "; if it is an animation, add --frames {}",
                layout.frames().len()
            );
        }
        problem
    }

    fn frames_by_name(&self) -> Frames {
        let name = self.array.name.to_lowercase();
        match name.contains("frames") || name.contains("anim") {
            true => Frames::Any,
            false => Frames::Declared,
        }
    }

    /// The layouts of this size that take exactly the numbers after the first `skip`. If some make
    /// one picture of them, those that make several frames are left out.
    fn fit(&self, size: Size, skip: usize, frames: Frames) -> Vec<Layout<'a>> {
        let skip = self.flags.skip.unwrap_or(skip);
        let in_order = |numbers: &'a [i64], order| {
            let (packing, words) = (
                Packing::new(size, order, self.word_bits),
                numbers.get(skip..)?,
            );
            let count = words.len().checked_div(packing.words())?;
            let is_allowed = match self.frames {
                Some(wanted) => count == wanted,
                None if count == 1 || frames == Frames::Any => true,
                None => self.array.row_capacity() == Some(packing.words()),
            };
            let fits =
                (1..=MOST_FRAMES).contains(&(count as u64)) && words.len() % packing.words() == 0;
            (fits && is_allowed).then(|| Layout {
                packing: packing.aligned(self.flags.align, words),
                skip,
                words,
            })
        };
        let in_version = |numbers: &'a Vec<i64>| {
            Vec::from_iter(
                self.orders
                    .iter()
                    .filter_map(|order| in_order(numbers, *order)),
            )
        };
        let mut versions = self.versions.iter().map(in_version);
        let mut layouts = versions
            .find(|layouts| !layouts.is_empty())
            .unwrap_or_default();
        let is_masked = |layout: &Layout| layout.packing.order == Order::MASKED_PAGES;
        if layouts
            .iter()
            .any(|layout| layout.frames().len() == 1 && !is_masked(layout))
        {
            layouts.retain(|layout| layout.frames().len() == 1);
        }
        layouts
    }

    fn fit_constants(&self, defined: &Defined) -> Vec<Layout<'a>> {
        let frames = if defined.is_of_frame {
            Frames::Any
        } else {
            self.frames_by_name()
        };
        match defined.height {
            Some(height) => self.fit(Size::new(defined.width, height), 0, frames),
            None => self.with_width(defined.width),
        }
    }

    fn after_leading_size(&self, frames: Frames) -> Vec<Layout<'a>> {
        let sizes = size::leading(self.array).into_iter();
        let mut fits = sizes.map(|(size, skip)| self.fit(size, skip, frames));
        fits.find(|layouts| !layouts.is_empty()).unwrap_or_default()
    }

    /// Each order with the greatest height that the numbers fill at this width.
    fn with_width(&self, width: u32) -> Vec<Layout<'a>> {
        let words = self.versions[0]
            .len()
            .saturating_sub(self.flags.skip.unwrap_or(0));
        let words = (words / self.frames.unwrap_or(1)) as u32;
        let in_order = |order: &Order| {
            let height = match order.lines {
                Lines::Rows => words / width.div_ceil(self.word_bits),
                Lines::MaskedPages => words / width / 2 * self.word_bits,
                Lines::Pages | Lines::Columns => words / width * self.word_bits,
            };
            let mut layouts = self
                .fit(Size::new(width, height), 0, Frames::Declared)
                .into_iter();
            layouts.find(|layout| layout.packing.order == *order)
        };
        self.orders.iter().filter_map(in_order).collect()
    }

    /// Puts the sizes that `logo[64][8]` suggests before the `borrowed` ones, unless those agree
    /// with the dimensions.
    fn with_dimensions(&self, borrowed: Vec<Layout<'a>>) -> Vec<Layout<'a>> {
        let Some(row) = self.array.row_capacity() else {
            return borrowed;
        };
        let agrees = |Layout { packing, .. }: &Layout| match packing.order.lines {
            _ if packing.words() == row => true,
            Lines::Pages | Lines::MaskedPages => packing.size.width as usize == row,
            Lines::Rows | Lines::Columns => packing.words_per_line() == row,
        };
        if borrowed.iter().any(agrees) {
            return borrowed;
        }
        let widths = [row.saturating_mul(self.word_bits as usize), row].into_iter();
        let widths = widths.filter(|width| *width <= LARGEST_GUESS as usize);
        let own = widths.flat_map(|width| self.with_width(width as u32));
        let is_likely =
            |layout: &Layout| agrees(layout) && layout.packing.size.height <= LARGEST_GUESS;
        own.filter(is_likely).chain(borrowed).collect()
    }

    /// Binary literals draw their picture in the source, a row to a line.
    fn as_it_looks(&self) -> Vec<Layout<'a>> {
        let words_per_row = self.array.numbers_per_line();
        match words_per_row.filter(|_| self.array.is_mostly_binary()) {
            Some(words) => {
                let mut layouts = self.with_width(self.word_bits * words as u32);
                // The lines say nothing of a picture in pages, unless it is one square.
                layouts.retain(|layout| {
                    layout.packing.order.lines == Lines::Rows || layout.words.len() == 8
                });
                layouts
            }
            None => Vec::new(),
        }
    }
}

fn found_if_any(layouts: Vec<Layout>, trust: Trust) -> Option<Found> {
    (!layouts.is_empty()).then_some(Found { layouts, trust })
}

fn stated(layouts: Vec<Layout>) -> Option<Found> {
    found_if_any(layouts, Trust::Stated)
}
