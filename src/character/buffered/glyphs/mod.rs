//! Automatic glyphs: the custom-glyph slots, lent to characters that the ROM lacks.
//!
//! The buffer always holds a character's stand-in. Beside it, [`AutoGlyphs`] notes which cells
//! would rather have a glyph, and a flush sends the slot's code for those that get one.

mod auto;
mod cyrillic;
mod drawing;
mod greek;
mod latin;
mod set;
mod symbols;

use core::num::NonZeroU16;

pub use auto::AutoGlyphs;
pub use set::GlyphSet;

use super::mirror::Mirror;
use super::state::State;
use crate::character::layout::Layout;

/// Whether an [`Hd44780`](crate::character::Hd44780) has automatic glyphs: [`AutoGlyphs`] or
/// [`NoAutoGlyphs`]. It is sealed, and serves as the bound of a function that takes either.
///
/// ```
/// use core::fmt::Write;
/// use ks0108::bus::Bus;
/// use ks0108::character::{Glyphs, Hd44780};
///
/// fn greet<B: Bus, G: Glyphs>(lcd: &mut Hd44780<B, G>) -> core::fmt::Result {
///     lcd.clear();
///     write!(lcd, "Dobrý den")
/// }
/// ```
pub trait Glyphs: Hooks {}

/// The default: the custom glyphs are all yours. It takes no RAM and no flash.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct NoAutoGlyphs;

impl Glyphs for NoAutoGlyphs {}
impl Hooks for NoAutoGlyphs {}

/// A glyph's position in the user's sets taken end to end.
pub type GlyphId = NonZeroU16;

/// How the sets show a character.
#[derive(Clone, Copy, Debug)]
pub enum Shape {
    /// As this ASCII letter, which looks the same.
    Twin(u8),
    Drawn(GlyphId),
}

/// Where the driver gives way to automatic glyphs. The defaults are for a display without them.
pub trait Hooks {
    fn shape(&self, _character: u32) -> Option<Shape> {
        None
    }

    /// Notes which glyph a cell would rather show than its code.
    fn note(&mut self, _cell: u8, _glyph: Option<GlyphId>) {}

    fn noted(&self, _cell: u8) -> Option<GlyphId> {
        None
    }

    fn clear(&mut self) {}

    /// Shares out the slots, at the start of a flush.
    fn assign(&mut self, _state: &State, _mirror: &Mirror, _layout: &Layout) {}

    /// The byte that the module should hold at an index, unless any will do.
    fn byte(&self, index: u8, state: &State, _layout: &Layout) -> Option<u8> {
        state.byte(index)
    }

    /// The index of the next cell to overwrite before any slot is redrawn, and its code meanwhile.
    fn next_to_vacate(
        &mut self,
        _state: &State,
        _mirror: &Mirror,
        _layout: &Layout,
    ) -> Option<(u8, u8)> {
        None
    }

    /// Notes that a flush has ended, so that each cell shows its own slot.
    fn settle(&mut self) {}

    /// Notes that any cell may show any slot.
    fn distrust(&mut self) {}
}
