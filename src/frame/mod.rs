//! Pixels in the chips' page layout, which of their bytes are dirty, and drawing on them.
//!
//! A [`Canvas`] hands each call to its frame, with its `origin`. The frame cuts the call down to its
//! `clip`, `rotation` moves what is left to the glass, and `paint` changes the bytes in the
//! `storage`. docs/architecture.md follows a glyph along that way.

mod area;
mod bitmap;
mod canvas;
mod clip;
mod contiguous;
mod diff;
mod ink;
mod loan;
mod origin;
mod paint;
mod rotation;
mod scroll;
mod shape;
mod source;
mod storage;
mod surface;
mod target;
mod text;
mod transpose;
mod view;
mod window;

pub use bitmap::Bitmap;
pub use canvas::Canvas;
use clip::Margins;
pub(crate) use ink::Inks;
use rotation::Rotator;
pub use shape::{Fillable, Outline};
pub(crate) use storage::StripMarks;
pub use storage::{Banded, Diffed, Fits, Storage, Tracked, WholeStorage};
pub use surface::Surface;
pub(crate) use target::draw_through_frame;
pub use view::Rotation;
pub(crate) use view::View;
pub use window::{Window, Xor};

use crate::key::Key;

/// The buffer of pixels that you draw on, and that a flush sends to the module. There are three kinds.
///
/// | Constructor | RAM for 128x64 | A flush sends | Choose it if |
/// |---|---|---|---|
/// | [`Frame::new`] | 1,176 bytes | The bytes that drawing has changed | You draw only what changes |
/// | [`Frame::diffed`] | 2,200 bytes | The bytes that differ from the last flush | You clear and redraw everything |
/// | [`Frame::banded`] | 152 bytes | Everything | RAM is short |
///
/// The sizes are those on a PC, and a few bytes less on an MCU. A banded frame holds only eight rows
/// at a time, so you draw on it through [`Ks0108::flush_with`](crate::Ks0108::flush_with).
///
/// A new frame is all zeros, so a `static` one costs no flash.
///
/// ```
/// use ks0108::{Diffed, Frame, Ks0108, Panel};
/// # let bus = ks0108::sim::Module::wg12864a().gpio_bus();
///
/// let mut frame: Frame<Diffed> = const { Frame::diffed() };
/// let mut display = Ks0108::with_frame(bus, Panel::WG12864A, &mut frame);
/// ```
#[derive(Clone, Debug)]
// The small fields come first, where an AVR reaches them in one instruction.
#[repr(C)]
pub struct Frame<S = Tracked> {
    /// `None` while the view is upright.
    rotator: Option<Rotator<S>>,
    pub(crate) view: View,
    clip: Margins,
    /// With padding in its place, a new frame would be built aside and then copied.
    filler: [u8; FILLER],
    pub(crate) storage: S,
}

const FILLER: usize = match usize::BITS {
    32 => size_of::<View>().next_multiple_of(4) - size_of::<View>(),
    _ => 0,
};

impl<S> Frame<S> {
    const fn upright(storage: S) -> Self {
        Self {
            storage,
            view: View::UPRIGHT,
            clip: Margins::NONE,
            rotator: None,
            filler: [0; FILLER],
        }
    }
}

impl<const CHIPS: usize> Frame<Tracked<CHIPS>> {
    /// A blank [`Tracked`] frame.
    pub const fn new() -> Self {
        Self::upright(Tracked::BLANK)
    }
}

impl<const CHIPS: usize> Frame<Diffed<CHIPS>> {
    /// A blank [`Diffed`] frame.
    pub const fn diffed() -> Self {
        Self::upright(Diffed::BLANK)
    }
}

impl<const CHIPS: usize> Frame<Banded<CHIPS>> {
    /// A [`Banded`] frame.
    pub const fn banded() -> Self {
        Self::upright(Banded::BLANK)
    }
}

impl<const CHIPS: usize> Default for Frame<Tracked<CHIPS>> {
    fn default() -> Self {
        Self::new()
    }
}

/// Names the [`Storage`] behind a [`Buffer`] or a [`Canvas`], as in `F::Storage`.
///
/// It is sealed: no other type can implement it.
// Swapping a display's frame for another would lose track of what the module shows.
pub trait HasFrame {
    /// How the frame holds its pixels.
    type Storage: Storage;

    #[doc(hidden)]
    fn frame(&self, key: Key) -> &Frame<Self::Storage>;

    #[doc(hidden)]
    fn frame_mut(&mut self, key: Key) -> &mut Frame<Self::Storage>;
}

/// What a [`Ks0108`](crate::Ks0108) draws into: a [`Frame`] or a mutable reference to one.
#[diagnostic::on_unimplemented(message = "`{Self}` is neither a `Frame` nor a `&mut Frame`")]
pub trait Buffer: HasFrame {}

impl<S: Storage> Buffer for Frame<S> {}
impl<S: Storage> Buffer for &mut Frame<S> {}

impl<S: Storage> HasFrame for Frame<S> {
    type Storage = S;

    fn frame(&self, _: Key) -> &Self {
        self
    }

    fn frame_mut(&mut self, _: Key) -> &mut Self {
        self
    }
}

impl<S: Storage> HasFrame for &mut Frame<S> {
    type Storage = S;

    fn frame(&self, _: Key) -> &Frame<S> {
        self
    }

    fn frame_mut(&mut self, _: Key) -> &mut Frame<S> {
        self
    }
}
