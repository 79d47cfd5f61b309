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

    pub(super) const fn one(only: u8) -> Self {
        Self::new(only, only)
    }

    pub(super) fn len(self) -> usize {
        usize::from(self.last - self.first) + 1
    }

    /// Splits off the first position and at most `more` others, and gives what is left, if any.
    pub(super) fn split(self, more: u8) -> (Self, Option<Self>) {
        if self.last - self.first <= more {
            return (self, None);
        }
        let last = self.first + more;
        (
            Self::new(self.first, last),
            Some(Self::new(last + 1, self.last)),
        )
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Area {
    pub(super) x: Span,
    pub(super) y: Span,
}

impl Area {
    pub(super) const fn pixel(x: u8, y: u8) -> Self {
        Self {
            x: Span::one(x),
            y: Span::one(y),
        }
    }

    pub(super) const fn transposed(self) -> Self {
        Self {
            x: self.y,
            y: self.x,
        }
    }
}
