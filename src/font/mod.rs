//! Fonts in the chips' page order.

mod builtin;
mod error;
mod layout;
mod mono;
mod packed;
mod style;
mod typeface;

pub use builtin::{FONT_5X8, FONT_5X8_LATIN1, FONT_6X10, FONT_6X10_LATIN1, FONT_10X20};
pub use error::FontError;
pub use packed::{Font, Memory};
pub use style::FontStyle;
pub(crate) use style::moved_right;
pub use typeface::{Glyph, Typeface};
