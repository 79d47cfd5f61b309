//! Automatic glyphs: the custom-glyph slots, lent to characters that the ROM lacks.
//!
//! The buffer always holds a character's stand-in. Beside it, [`AutoGlyphs`] notes which cells
//! would rather have a glyph, and each flush puts those that get a slot into its goal.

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

use super::panel::Panel;
use super::state::State;

/// Whether an [`Hd44780`](super::Hd44780) has automatic glyphs: [`AutoGlyphs`] or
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

/// A glyph's place in the user's sets taken as one list, counted from 1.
pub type GlyphId = NonZeroU16;

/// How the sets show a character.
#[derive(Clone, Copy, Debug)]
pub enum Shape {
    /// As this ASCII letter, which looks the same.
    Twin(char),
    Drawn(GlyphId),
}

/// Where the driver gives way to automatic glyphs. Each default does nothing.
pub trait Hooks {
    fn shape(&self, _character: char) -> Option<Shape> {
        None
    }

    /// Notes which glyph a cell would rather show than its code.
    fn note(&mut self, _cell: u8, _glyph: Option<GlyphId>) {}

    fn clear(&mut self) {}

    /// Shares out the slots, and puts their rows and codes into `goal`.
    fn assign(&mut self, _goal: &mut State, _panel: &Panel) {}

    /// Assumes the worst of a module whose cells are unknown: that each shows a slot about to
    /// change.
    fn distrust(&mut self, _shown: &mut State, _panel: &Panel) {}

    /// The next cell to overwrite before any slot is redrawn, and its code meanwhile.
    fn next_to_vacate(
        &mut self,
        _shown: &State,
        _choices: [&State; 2],
        _panel: &Panel,
    ) -> Option<(u8, u8)> {
        None
    }
}
