//! Rectangles that have passed the clip. No picture is over 256 pixels long, so bytes hold them.

/// Columns or rows from `first` to `last`, both included.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    pub(super) first: u8,
    pub(super) last: u8,
}

impl Span {
    pub(super) const fn new(first: u8, last: u8) -> Self {
        Self { first, last }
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

    /// `position`, if it lies within.
    #[inline]
    pub(super) fn find(self, position: impl TryInto<u8>) -> Option<u8> {
        let position = position.try_into().ok()?;
        (self.first <= position && position <= self.last).then_some(position)
    }
}

// It is passed by reference, since AVR packs and unpacks four bytes in 32-bit arithmetic.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Area {
    pub(super) x: Span,
    pub(super) y: Span,
}

impl Area {
    pub(super) const NOTHING: Self = Self {
        x: Span::new(1, 0),
        y: Span::new(1, 0),
    };
}
