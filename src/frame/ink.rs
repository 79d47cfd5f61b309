//! What drawing does to the bits of a byte.

use embedded_graphics_core::pixelcolor::BinaryColor;

use super::group::{EACH_BYTE, Group};

/// `1 << (index % 8)`. An 8-bit core shifts one place at a time, but multiplies by this at once.
pub(super) fn bit(index: u8) -> u8 {
    static BITS: [u8; 8] = [1, 2, 4, 8, 16, 32, 64, 128];
    BITS[usize::from(index % 8)]
}

/// `count` bits from bit `first % 8`. They must be at least one, and end within the byte.
pub(super) fn bits(first: u8, count: u8) -> u8 {
    let last = bit(first + count - 1);
    last | (last - bit(first))
}

/// How the bytes of a run change. Columns count from the run's start.
pub(super) trait Ink: Copy {
    /// The ink of the `len` columns from `start`.
    fn part(self, start: usize, len: usize) -> Option<Self>;

    fn byte(self, column: usize) -> Solid;

    /// What becomes of the first eight bytes.
    fn group(self, old: Group) -> Group;
}

/// Keeps some bits, clears the rest and then flips some. That covers setting and inverting too.
#[derive(Clone, Copy)]
pub(super) struct Solid {
    keep: u8,
    flip: u8,
}

impl Solid {
    pub(super) const NONE: Self = Self {
        keep: 0xFF,
        flip: 0,
    };
    pub(super) const INVERT: Self = Self {
        keep: 0xFF,
        flip: 0xFF,
    };

    pub(super) const fn color(color: BinaryColor) -> Self {
        Self::copy(if color.is_on() { 0xFF } else { 0 })
    }

    pub(super) const fn copy(byte: u8) -> Self {
        Self {
            keep: 0,
            flip: byte,
        }
    }

    pub(super) fn within(self, mask: u8) -> Self {
        Self {
            keep: self.keep | !mask,
            flip: self.flip & mask,
        }
    }

    pub(super) fn over(self, old: u8) -> u8 {
        (old & self.keep) ^ self.flip
    }

    fn over_word(self, old: u32) -> u32 {
        (old & (u32::from(self.keep) * EACH_BYTE)) ^ (u32::from(self.flip) * EACH_BYTE)
    }
}

impl Ink for Solid {
    fn part(self, _start: usize, _len: usize) -> Option<Self> {
        Some(self)
    }

    fn byte(self, _column: usize) -> Solid {
        self
    }

    fn group(self, old: Group) -> Group {
        Group(self.over_word(old.0), self.over_word(old.1))
    }
}

/// What the set and the unset bits of a source do to the picture.
#[derive(Clone, Copy)]
pub(super) struct Pen {
    pub(super) set: Solid,
    pub(super) unset: Solid,
}

impl Pen {
    pub(super) const COPY: Self = Self {
        set: Solid::color(BinaryColor::On),
        unset: Solid::color(BinaryColor::Off),
    };
    pub(super) const XOR: Self = Self {
        set: Solid::INVERT,
        unset: Solid::NONE,
    };

    pub(super) fn ink(self, color: BinaryColor) -> Solid {
        if color.is_on() { self.set } else { self.unset }
    }

    pub(super) fn within(self, mask: u8) -> Self {
        Self {
            set: self.set.within(mask),
            unset: self.unset.within(mask),
        }
    }

    pub(super) fn ink_for(self, source: u8) -> Solid {
        let pick = |set: u8, unset: u8| unset ^ ((set ^ unset) & source);
        Solid {
            keep: pick(self.set.keep, self.unset.keep),
            flip: pick(self.set.flip, self.unset.flip),
        }
    }

    fn over_word(self, source: u32, old: u32) -> u32 {
        let (set, unset) = (self.set.over_word(old), self.unset.over_word(old));
        unset ^ ((set ^ unset) & source)
    }
}

/// Page-ordered bytes drawn with a pen, perhaps from right to left, and perhaps upside down.
#[derive(Clone, Copy)]
pub(super) struct Stamp<'a, const BACKWARDS: bool> {
    pub(super) source: &'a [u8],
    /// It must leave out the rows that the move empties.
    pub(super) pen: Pen,
    pub(super) upside_down: bool,
    /// How many rows the bytes move down, after any turn: -7 to 7.
    pub(super) down: i8,
}

impl<'a> Stamp<'a, false> {
    pub(super) fn backwards(self) -> Stamp<'a, true> {
        Stamp {
            source: self.source,
            pen: self.pen,
            upside_down: self.upside_down,
            down: self.down,
        }
    }
}

// Out of line, each of these methods makes text or blits 6 to 24% slower on the Pico.
impl<const BACKWARDS: bool> Ink for Stamp<'_, BACKWARDS> {
    #[inline(always)]
    fn part(self, start: usize, len: usize) -> Option<Self> {
        let start = if BACKWARDS {
            self.source.len().wrapping_sub(start + len)
        } else {
            start
        };
        let source = self.source.get(start..)?.get(..len)?;
        Some(Self { source, ..self })
    }

    #[inline(always)]
    fn byte(self, column: usize) -> Solid {
        let byte = match BACKWARDS {
            true => self.source.iter().nth_back(column),
            false => self.source.get(column),
        };
        let byte = byte.copied().unwrap_or(0);
        let byte = if self.upside_down {
            byte.reverse_bits()
        } else {
            byte
        };
        // The product's two halves make a rotation.
        let [low, high] = (u16::from(byte) * u16::from(bit(self.down as u8))).to_le_bytes();
        self.pen.ink_for(low.wrapping_add(high))
    }

    #[inline(always)]
    fn group(self, old: Group) -> Group {
        let Some(source) = self.source.first_chunk() else {
            return old;
        };
        let Group(left, right) = Group::read(source);
        let (left, right) = if BACKWARDS {
            (right, left)
        } else {
            (left, right)
        };
        let word = |source: u32, old| {
            // Turning a word's bits over reverses its bytes too.
            let source = if self.upside_down {
                source.reverse_bits()
            } else {
                source
            };
            let source = if BACKWARDS != self.upside_down {
                source.swap_bytes()
            } else {
                source
            };
            self.pen
                .over_word(source.rotate_left(self.down as u32), old)
        };
        Group(word(left, old.0), word(right, old.1))
    }
}
