//! Character modules of the HD44780 family, such as the common 16x2 and 20x4.
//!
//! This is a whole program for the usual I2C backpack, given your HAL's `i2c` and `delay`:
//!
//! ```
//! use core::fmt::Write;
//! use ks0108::bus::{I2cBus, Pcf8574};
//! use ks0108::character::{Hd44780, Panel};
//! # let module = ks0108::sim::Module::wh2004a();
//! # let wiring = ks0108::sim::backpack::PCF8574_COMMON;
//! # let (i2c, delay) = (module.pcf8574(0x27, wiring, 100_000), module.delay());
//!
//! let bus = I2cBus::new(i2c, delay, 0x27, Pcf8574::COMMON);
//! let mut lcd = Hd44780::new(bus, Panel::WH2004A);
//! lcd.init()?;
//! write!(lcd, "Oven\n{} °C", 180)?;
//! lcd.flush()?;
//! # assert_eq!(module.text()[1].trim_end(), "180 ﾟC");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! For a 16x2, use [`Panel::GENERIC_16X2`]. With no backpack, use a
//! [`GpioBus`](crate::bus::GpioBus) on four or eight data pins.
//!
//! # Two drivers
//!
//! | | [`Hd44780`] | [`Hd44780Direct`] |
//! |---|---|---|
//! | Writing | Goes to a buffer; a flush sends what changed | Goes straight to the module |
//! | Text | Unicode, with stand-ins and [automatic glyphs](Hd44780::with_auto_glyphs) | ASCII, [`Glyph`]s and ROM codes |
//! | After an error | The next flush restores everything | Call `init`, and write again |
//! | Suits | An Uno, and anything larger | An ATtiny |
//!
//! # If it shows no text
//!
//! | You see | Cause |
//! |---|---|
//! | Nothing, or only boxes | The contrast is wrong: turn the potentiometer |
//! | A row of boxes above a blank row | The module has power but was not initialised: check the wiring, or the backpack's [pin map](crate::bus::Pcf8574) |
//! | [`Error::Bus`](crate::Error::Bus) from `init` | A backpack with a PCF8574A answers at 0x3F, not 0x27 |
//! | The old text | `Hd44780` sends nothing until [`flush`](Hd44780::flush) |
//!
//! # Testing without a module
//!
//! With the feature `sim`, `sim::Module::text()` gives the rows of a simulated module, as
//! `examples/hello-character.rs` shows. It names what the ROM's chart has in each cell, which may
//! not be the character that you wrote. On [`Rom::A00`], `°` reads back as `ﾟ` (U+FF9F), the kana
//! mark that serves as a degree sign, and `µ` as the Greek `μ`. Custom glyphs read as `⓪` to `⑦`,
//! and `sim::Module::glass()` gives their dots.

mod buffered;
mod controller;
mod direct;
mod instruction;
mod layout;
mod panel;
mod rom;

pub use buffered::{
    AutoGlyphs, GlyphSet, Glyphs, Hd44780, NoAutoGlyphs, Overflow, TEXT_REFRESH_CALLS,
};
pub use direct::Hd44780Direct;
pub use instruction::{CursorStyle, Glyph, Instruction, Side, Status};
pub use panel::{Panel, Timing};
pub use rom::Rom;
