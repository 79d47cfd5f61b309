//! The ways in which a C array packs the pixels of a picture or a glyph into its numbers.
//!
//! The pixels are cut into lines, which are rows or columns, and each line fills some words. A word
//! is one number of the array, and most often a byte.

use embedded_graphics::prelude::Size;
use ks0108::sim::Glass;
use lexopt::prelude::*;

use super::cli::{self, Outcome};

/// The lines of these options in a usage text.
macro_rules! help {
    () => {
"  --order ORDER      how a C array packs its pixels: pages (KS0108), rows (leftmost pixel in bit 7),
                     xbm (in bit 0), columns, pages-msb, columns-msb, pages-mask, rows-swapped,
                     xbm-swapped, columns-swapped or columns-msb-swapped
  --align SIDE       whether a row's or column's pixels are at the start or the end of its bytes
  --skip N           how many numbers come before the pixels
  --array NAME       the array to take from a C file that has several
"
    };
}
pub(crate) use help;

#[derive(Clone, Copy, PartialEq)]
pub enum Lines {
    /// One row after another.
    Rows,
    /// One column after another.
    Columns,
    /// The first word of every column, then the second of every column, as in the KS0108.
    Pages,
    /// Like pages, with a word of the mask after each word of the picture, as Arduboy has it.
    MaskedPages,
}

/// The bit of a word that holds its leftmost or topmost pixel.
#[derive(Clone, Copy, PartialEq)]
enum FirstBit {
    Lowest,
    Highest,
}

/// The word of a line that is stored first.
#[derive(Clone, Copy, PartialEq)]
enum FirstWord {
    Start,
    End,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Order {
    pub name: &'static str,
    pub lines: Lines,
    first_bit: FirstBit,
    first_word: FirstWord,
}

/// Every order that the tool knows. Of two that give the same pixels, the earlier is named.
#[rustfmt::skip]
pub const ORDERS: [Order; 11] = {
    use {FirstBit::*, FirstWord::*, Lines::*};
    const fn order(name: &'static str, lines: Lines, first_bit: FirstBit, first_word: FirstWord) -> Order {
        Order { name, lines, first_bit, first_word }
    }
    [
        order("pages",               Pages,       Lowest,  Start),
        order("rows",                Rows,        Highest, Start),
        order("xbm",                 Rows,        Lowest,  Start),
        order("pages-msb",           Pages,       Highest, Start),
        order("columns",             Columns,     Lowest,  Start),
        order("columns-msb",         Columns,     Highest, Start),
        order("pages-mask",          MaskedPages, Lowest,  Start),
        order("rows-swapped",        Rows,        Highest, End),
        order("xbm-swapped",         Rows,        Lowest,  End),
        order("columns-swapped",     Columns,     Lowest,  End),
        order("columns-msb-swapped", Columns,     Highest, End),
    ]
};

impl Order {
    pub const PAGES: Self = ORDERS[0];
    pub const ROWS: Self = ORDERS[1];
    pub const XBM: Self = ORDERS[2];
    pub const MASKED_PAGES: Self = ORDERS[6];

    /// Such an order gives the mirror image of another, so only letters can tell them apart.
    pub fn is_swapped(self) -> bool {
        self.first_word == FirstWord::End
    }
}

/// Where a line's pixels are, if they do not fill its words.
#[derive(Clone, Copy, PartialEq)]
pub enum Align {
    Start,
    End,
}

/// `--order`, `--align`, `--skip` and `--array`.
#[derive(Default)]
pub struct Flags {
    pub order: Option<Order>,
    pub align: Option<Align>,
    pub skip: Option<usize>,
    pub array: Option<String>,
}

impl Flags {
    /// Takes the option `--name`, or refuses it.
    pub fn parse(&mut self, name: &str, args: &mut lexopt::Parser) -> Outcome {
        match name {
            "order" => {
                let wanted = args.value()?.string()?.to_lowercase();
                let order = ORDERS.into_iter().find(|order| order.name == wanted);
                let names = ORDERS.map(|order| order.name).join(", ");
                let refusal = || cli::usage_error(format!("--order takes one of {names}"));
                self.order = Some(order.ok_or_else(refusal)?);
            }
            "align" => match args.value()?.string()?.as_str() {
                "start" => self.align = Some(Align::Start),
                "end" => self.align = Some(Align::End),
                _ => return Err(cli::usage_error("--align takes start or end")),
            },
            "skip" => self.skip = Some(args.value()?.parse()?),
            "array" => self.array = Some(args.value()?.string()?),
            _ => return Err(Long(name).unexpected().into()),
        }
        Ok(())
    }
}

/// All that it takes to unpack one picture, frame or glyph.
#[derive(Clone, Copy, PartialEq)]
pub struct Packing {
    pub size: Size,
    pub order: Order,
    pub align: Align,
    pub word_bits: u32,
}

impl Packing {
    pub fn new(size: Size, order: Order, word_bits: u32) -> Self {
        Self {
            size,
            order,
            align: Align::Start,
            word_bits,
        }
    }

    /// How many lines there are, and how many pixels each has.
    fn lines(self) -> (usize, usize) {
        let (width, height) = (self.size.width as usize, self.size.height as usize);
        match self.order.lines {
            Lines::Rows => (height, width),
            _ => (width, height),
        }
    }

    pub fn words_per_line(self) -> usize {
        self.lines().1.div_ceil(self.word_bits as usize)
    }

    pub fn words(self) -> usize {
        let planes = 1 + usize::from(self.order.lines == Lines::MaskedPages);
        self.lines()
            .0
            .saturating_mul(planes * self.words_per_line())
    }

    fn spare_bits(self) -> usize {
        self.words_per_line() * self.word_bits as usize - self.lines().1
    }

    /// The bit that is `along` a line from the start of its words, spare bits included.
    fn bit(self, words: &[i64], line: usize, along: usize) -> bool {
        let (bits, per_line) = (self.word_bits as usize, self.words_per_line());
        let word = match self.order.first_word {
            FirstWord::Start => along / bits,
            FirstWord::End => per_line - 1 - along / bits,
        };
        let index = match self.order.lines {
            Lines::Rows | Lines::Columns => line * per_line + word,
            Lines::Pages => word * self.lines().0 + line,
            Lines::MaskedPages => 2 * (word * self.lines().0 + line),
        };
        let bit = match self.order.first_bit {
            FirstBit::Lowest => along % bits,
            FirstBit::Highest => bits - 1 - along % bits,
        };
        words.get(index).is_some_and(|word| word >> bit & 1 != 0)
    }

    pub fn is_lit(self, words: &[i64], x: usize, y: usize) -> bool {
        let start = match self.align {
            Align::Start => 0,
            Align::End => self.spare_bits(),
        };
        match self.order.lines {
            Lines::Rows => self.bit(words, y, start + x),
            _ => self.bit(words, x, start + y),
        }
    }

    pub fn unpack(self, words: &[i64]) -> Glass {
        let (width, height) = (self.size.width as usize, self.size.height as usize);
        Glass::from_fn(width, height, |x, y| self.is_lit(words, x, y))
    }

    /// How many of the spare bits are set, in all the frames or glyphs of `words`.
    pub fn lost_bits(self, words: &[i64]) -> usize {
        let (lines, pixels) = self.lines();
        let spare = match self.align {
            Align::Start => pixels..pixels + self.spare_bits(),
            Align::End => 0..self.spare_bits(),
        };
        let in_frame = |frame| {
            let in_line = |line| {
                spare
                    .clone()
                    .filter(|at| self.bit(frame, line, *at))
                    .count()
            };
            (0..lines).map(in_line).sum::<usize>()
        };
        words.chunks_exact(self.words()).map(in_frame).sum()
    }

    /// Whether the spare bits are all clear or all set, as a converter leaves them.
    pub fn is_tidy(self, words: &[i64]) -> bool {
        let spare = words.len() / self.words() * self.lines().0 * self.spare_bits();
        [0, spare].contains(&self.lost_bits(words))
    }

    /// Aligned as the flag says, or else at the end if only that keeps every set bit.
    pub fn aligned(self, flag: Option<Align>, words: &[i64]) -> Self {
        let [start, end] = [Align::Start, Align::End].map(|align| Self { align, ..self });
        // Narrow glyphs are often solid at one side, so their set bits are no mere filling.
        let is_filled = self.words_per_line() > 1 && start.is_tidy(words);
        match flag {
            Some(align) => Self { align, ..self },
            None if !is_filled && start.lost_bits(words) > 0 && end.lost_bits(words) == 0 => end,
            None => start,
        }
    }

    /// The flags that name this packing, after so many numbers.
    pub fn flags(self, skip: usize) -> String {
        let mut flags = format!("--order {}", self.order.name);
        if self.align == Align::End {
            flags += " --align end";
        }
        if skip > 0 {
            flags += &format!(" --skip {skip}");
        }
        flags
    }
}
