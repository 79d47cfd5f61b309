//! HD44780-family character modules, on the same buses as the graphic ones.
//!
//! ```
//! use core::fmt::Write;
//! use ks0108::character::{Glyph, Hd44780, Panel};
//! # let module = ks0108::sim::Module::wh2004a();
//! # let bus = module.gpio_bus::<4>();
//!
//! const HEART: Glyph = Glyph::new(0).unwrap();
//!
//! let mut lcd = Hd44780::new(bus, Panel::WH2004A);
//! lcd.init()?;
//! lcd.define_glyph(HEART, &[0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04])?;
//! write!(lcd, "Pulse {} {HEART}\nCoil 47 µH", 72)?;
//! lcd.flush()?;
//! # assert_eq!(module.text()[1], "Coil 47 μH          ");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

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
