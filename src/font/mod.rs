//! Fonts in the chips' page order, which are drawn a byte at a time.
//!
//! ```
//! use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
//! use ks0108::font::{FONT_6X10, FontStyle};
//! use ks0108::{Canvas, Ks0108, Panel};
//! # let bus = ks0108::sim::Module::wg12864a().gpio_bus();
//!
//! let mut display = Ks0108::new(bus, Panel::WG12864A);
//! let style = FontStyle::new(&FONT_6X10, BinaryColor::On);
//! display.draw_text(&Text::new("12.03 V", Point::new(4, 9), style));
//! display.flush()?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | For a font from | Use |
//! |---|---|
//! | a BDF file | the command `ks0108 font` |
//! | glyphs of your own | [`font!`](crate::font!) |
//! | a `MonoFont` | [`Font::from_mono`] |
//!
//! The built-in fonts take no flash unless they are used. Their shapes are the X.Org project's
//! public-domain "misc-fixed" fonts, as embedded-graphics carries them.

mod builtin;
mod error;
mod index;
mod layout;
mod line;
mod mono;
mod packed;
mod style;
mod typeface;
mod wrap;

pub use builtin::{FONT_5X8, FONT_5X8_LATIN1, FONT_6X10, FONT_6X10_LATIN1, FONT_10X20};
pub use error::FontError;
pub(crate) use layout::{Metrics, Stripe};
pub(crate) use line::{Line, Reader};
pub use packed::{Font, Memory};
pub use style::FontStyle;
pub(crate) use style::moved_right;
pub use typeface::{Glyph, Typeface};
