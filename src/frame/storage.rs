//! The three ways to hold a picture. They differ only in how they learn what is dirty.

use super::diff;
use crate::instruction::{COLUMNS, PAGES};

/// One chip's columns of one page, and a dirty bit for each.
pub type Strip = [u8; COLUMNS];
pub type StripMarks = [u8; COLUMNS / 8];

/// Page after page, each holding its chips' strips from the left, so that a row of pixels is one
/// slice. The alignment lets 32-bit cores compare four columns at once.
#[derive(Clone, Debug)]
#[repr(C)]
#[cfg_attr(not(target_pointer_width = "16"), repr(align(4)))]
struct Sheet<const CHIPS: usize> {
    bytes: [[Strip; CHIPS]; PAGES],
    marks: [[StripMarks; CHIPS]; PAGES],
}

impl<const CHIPS: usize> Sheet<CHIPS> {
    const BLANK: Self = {
        check_chips(CHIPS);
        Self {
            bytes: [[[0; COLUMNS]; CHIPS]; PAGES],
            marks: [[[0; COLUMNS / 8]; CHIPS]; PAGES],
        }
    };

    fn strips_mut(&mut self) -> (&mut [Strip], &mut [StripMarks]) {
        (self.bytes.as_flattened_mut(), self.marks.as_flattened_mut())
    }

    fn page_mut(&mut self, page: u8) -> (&mut [u8], &mut [u8]) {
        let page = usize::from(page) % PAGES;
        (
            self.bytes[page].as_flattened_mut(),
            self.marks[page].as_flattened_mut(),
        )
    }
}

const fn check_chips(chips: usize) {
    assert!(chips >= 1 && chips <= 4, "a frame holds one to four chips");
}

mod sealed {
    pub trait Sealed {}
}

/// How a [`Frame`](crate::Frame) holds its pixels: [`Tracked`], [`Diffed`] or [`Banded`].
///
/// It is sealed: no other type can implement it.
// Its items are what drawing and flushing need of a storage, and no part of the public API.
pub trait Storage: sealed::Sealed {
    #[doc(hidden)]
    const CHIPS: usize;

    /// How many pages are held at a time.
    #[doc(hidden)]
    const PAGES: usize = PAGES;

    #[doc(hidden)]
    const MARKS_WHILE_DRAWING: bool = false;

    #[doc(hidden)]
    fn strips(&self) -> &[Strip];

    #[doc(hidden)]
    fn strips_mut(&mut self) -> (&mut [Strip], &mut [StripMarks]);

    /// The bytes of all chips in `page` and their marks, if that page is held.
    #[doc(hidden)]
    fn page_mut(&mut self, page: u8) -> Option<(&mut [u8], &mut [u8])>;

    /// Room to put one page together in.
    #[doc(hidden)]
    fn blank_row() -> impl AsMut<[Strip]>;

    /// Brings the dirty bits up to date before a flush.
    #[doc(hidden)]
    fn collect_marks(&mut self) {}

    /// The page that is held, if only one is.
    #[doc(hidden)]
    fn band(&self) -> Option<u8> {
        None
    }

    /// Turns to another page, which is blank, if only one is held.
    #[doc(hidden)]
    fn begin_band(&mut self, _page: u8) {}

    /// The bytes of all chips in `page`, if that page is held.
    #[doc(hidden)]
    fn page(&self, page: u8) -> Option<&[u8]> {
        let first = usize::from(page) * Self::CHIPS;
        Some(
            self.strips()
                .get(first..first + Self::CHIPS)?
                .as_flattened(),
        )
    }
}

/// A [`Storage`] that holds the whole picture: [`Tracked`] or [`Diffed`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not hold the whole picture",
    note = "a banded display is drawn and flushed in one step, with `flush_with`"
)]
pub trait WholeStorage: Storage {}

/// A [`Storage`] of the size for a [`Panel`](crate::Panel) with `CHIPS` controllers.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not for a panel of {CHIPS} chips",
    note = "name the panel's number of chips in the frame's type, as in `Frame<Tracked<3>>`"
)]
pub trait Fits<const CHIPS: usize>: Storage {}

/// The whole picture. A byte is dirty once drawing changes it. 576 bytes a chip.
#[derive(Clone, Debug)]
pub struct Tracked<const CHIPS: usize = 2>(Sheet<CHIPS>);

/// The whole picture and a copy of what was last flushed. A byte is dirty if the two differ, so
/// clearing and redrawing costs only the real difference. 1,088 bytes a chip.
#[derive(Clone, Debug)]
pub struct Diffed<const CHIPS: usize = 2> {
    sheet: Sheet<CHIPS>,
    flushed: [[Strip; CHIPS]; PAGES],
}

/// One page of each chip. The picture is drawn eight times, and all of it sent. 64 bytes a chip.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Banded<const CHIPS: usize = 2> {
    page: u8,
    bytes: [Strip; CHIPS],
}

impl<const CHIPS: usize> Tracked<CHIPS> {
    pub(super) const BLANK: Self = Self(Sheet::BLANK);
}

impl<const CHIPS: usize> Diffed<CHIPS> {
    pub(super) const BLANK: Self = Self {
        sheet: Sheet::BLANK,
        flushed: [[[0; COLUMNS]; CHIPS]; PAGES],
    };
}

impl<const CHIPS: usize> Banded<CHIPS> {
    pub(super) const BLANK: Self = {
        check_chips(CHIPS);
        Self {
            page: 0,
            bytes: [[0; COLUMNS]; CHIPS],
        }
    };
}

impl<const CHIPS: usize> Storage for Tracked<CHIPS> {
    const CHIPS: usize = CHIPS;
    const MARKS_WHILE_DRAWING: bool = true;

    fn strips(&self) -> &[Strip] {
        self.0.bytes.as_flattened()
    }

    fn strips_mut(&mut self) -> (&mut [Strip], &mut [StripMarks]) {
        self.0.strips_mut()
    }

    fn page_mut(&mut self, page: u8) -> Option<(&mut [u8], &mut [u8])> {
        Some(self.0.page_mut(page))
    }

    fn blank_row() -> impl AsMut<[Strip]> {
        [[0; COLUMNS]; CHIPS]
    }
}

impl<const CHIPS: usize> Storage for Diffed<CHIPS> {
    const CHIPS: usize = CHIPS;

    fn strips(&self) -> &[Strip] {
        self.sheet.bytes.as_flattened()
    }

    fn strips_mut(&mut self) -> (&mut [Strip], &mut [StripMarks]) {
        self.sheet.strips_mut()
    }

    fn page_mut(&mut self, page: u8) -> Option<(&mut [u8], &mut [u8])> {
        Some(self.sheet.page_mut(page))
    }

    fn blank_row() -> impl AsMut<[Strip]> {
        [[0; COLUMNS]; CHIPS]
    }

    // Inlined into the flush, it is a fifth slower on the Pico.
    #[inline(never)]
    fn collect_marks(&mut self) {
        let (strips, marks) = self.sheet.strips_mut();
        let flushed = self.flushed.as_flattened_mut().as_flattened_mut();
        diff::mark_changes(strips.as_flattened(), flushed, marks.as_flattened_mut());
    }
}

impl<const CHIPS: usize> Storage for Banded<CHIPS> {
    const CHIPS: usize = CHIPS;
    const PAGES: usize = 1;

    fn strips(&self) -> &[Strip] {
        &self.bytes
    }

    fn strips_mut(&mut self) -> (&mut [Strip], &mut [StripMarks]) {
        (&mut self.bytes, &mut [])
    }

    fn page(&self, page: u8) -> Option<&[u8]> {
        (page == self.page).then_some(self.bytes.as_flattened())
    }

    fn page_mut(&mut self, page: u8) -> Option<(&mut [u8], &mut [u8])> {
        (page == self.page).then_some((self.bytes.as_flattened_mut(), &mut []))
    }

    fn blank_row() -> impl AsMut<[Strip]> {
        [[0; COLUMNS]; CHIPS]
    }

    fn band(&self) -> Option<u8> {
        Some(self.page)
    }

    fn begin_band(&mut self, page: u8) {
        self.page = page;
        self.bytes.as_flattened_mut().fill(0);
    }
}

impl<const CHIPS: usize> sealed::Sealed for Tracked<CHIPS> {}
impl<const CHIPS: usize> sealed::Sealed for Diffed<CHIPS> {}
impl<const CHIPS: usize> sealed::Sealed for Banded<CHIPS> {}
impl<const CHIPS: usize> WholeStorage for Tracked<CHIPS> {}
impl<const CHIPS: usize> WholeStorage for Diffed<CHIPS> {}
impl<const CHIPS: usize> Fits<CHIPS> for Tracked<CHIPS> {}
impl<const CHIPS: usize> Fits<CHIPS> for Diffed<CHIPS> {}
impl<const CHIPS: usize> Fits<CHIPS> for Banded<CHIPS> {}
