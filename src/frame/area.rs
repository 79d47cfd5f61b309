//! Rectangles that have passed the clip. No picture is over 256 pixels long, so bytes hold them.

/// Columns or rows from `first` to `last`, both included.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    pub(super) first: u8,
    pub(super) last: u8,
}

impl Span {
    pub(super) const EMPTY: Self = Self::new(1, 0);

    pub(super) const fn new(first: u8, last: u8) -> Self {
        Self { first, last }
    }

    #[inline]
    pub(super) fn if_any(self) -> Option<Self> {
        (self.first <= self.last).then_some(self)
    }

    /// Its mirror image within `whole`, which begins at 0.
    #[inline]
    pub(super) fn flipped_in(self, whole: Self) -> Self {
        Self::new(whole.last - self.last, whole.last - self.first)
    }

    pub(super) fn len(self) -> usize {
        usize::from(self.last - self.first) + 1
    }

    /// An inclusive range is far larger on AVR.
    #[inline]
    pub(super) fn positions(self) -> impl Iterator<Item = u8> + Clone {
        (u16::from(self.first)..u16::from(self.last) + 1).map(|position| position as u8)
    }

    /// The part that begins at `first`, and has at most `more` positions after that.
    #[inline]
    pub(super) fn part(self, first: u8, more: u8) -> Self {
        Self::new(first, first + more.min(self.last - first))
    }

    /// The first position after `part`, if there is one.
    #[inline]
    pub(super) fn after(self, part: Self) -> Option<u8> {
        (part.last != self.last).then(|| part.last + 1)
    }

    #[inline]
    pub(super) fn contains(self, position: u8) -> bool {
        self.first <= position && position <= self.last
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Area {
    pub(super) x: Span,
    pub(super) y: Span,
}

impl Area {
    pub(super) const NOTHING: Self = Self {
        x: Span::EMPTY,
        y: Span::EMPTY,
    };

    #[inline]
    pub(super) fn contains(&self, x: u8, y: u8) -> bool {
        self.y.contains(y) && self.x.contains(x)
    }
}
