//! A driver for KS0108/SBN6400G graphic LCD modules, such as the Winstar WG12864A, and for
//! HD44780-family [`character`] modules. It needs neither `std` nor an allocator.
//!
//! It is tested against a pin-level simulator and on emulated boards. It has never run on a
//! physical module.
//!
//! **The manual** is the `docs` folder beside this crate's `README.md`, which lists its pages.
//!
//! # A graphic module
//!
//! `pins` is a [`bus::Pins`] of your HAL's outputs, and `delay` is its delay.
//!
//! ```
//! use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
//! use ks0108::font::{FONT_6X10_LATIN1, FontStyle};
//! use ks0108::{Canvas, Ks0108, Panel, bus::GpioBus};
//! # let module = ks0108::sim::Module::wg12864a();
//! # let (pins, delay) = (module.pins::<2, 8>(), module.delay());
//!
//! let mut display = Ks0108::new(GpioBus::new(pins, delay), Panel::WG12864A);
//! display.init()?;
//! let style = FontStyle::new(&FONT_6X10_LATIN1, BinaryColor::On);
//! display.draw_text(&Text::new("21.5 °C", Point::new(4, 12), style));
//! display.flush()?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # A character module on an I2C backpack
//!
//! ```
//! use core::fmt::Write;
//! use ks0108::bus::{I2cBus, Pcf8574};
//! use ks0108::character::{Hd44780, Panel};
//! # let module = ks0108::sim::Module::wh2004a();
//! # let i2c = module.pcf8574(0x27, ks0108::sim::backpack::PCF8574_COMMON, 100_000);
//! # let delay = module.delay();
//!
//! let mut lcd = Hd44780::new(I2cBus::new(i2c, delay, 0x27, Pcf8574::COMMON), Panel::WH2004A);
//! write!(lcd, "Oven {} °C", 180)?;
//! lcd.flush()?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! On AVR, use `uwrite!` instead: with Rust 1.93 to at least 1.96, `write!` can print garbage there.
//! The manual's `avr.md` shows how.
//!
//! # Where to look
//!
//! You draw on a *frame*, which is a buffer in RAM. A *flush* sends it to the module over a *bus*.
//! A *panel* describes the kind of module, and the *glass* is what a person would see on it.
//!
//! | To | See | In the manual |
//! |---|---|---|
//! | wire a module | [`bus`], [`Panel`], [`backlight`] | `wiring.md` |
//! | draw | [`Ks0108`], [`Canvas`], [`font`](mod@font), [`dither`], [`Console`] | `fonts.md`, `recipes.md` |
//! | write on a character module | [`character`] | `character-modules.md` |
//! | fit a small chip | [`Frame`], [`in_flash!`], [`character::Hd44780Direct`] | `choosing.md`, `avr.md` |
//! | flush while the CPU does other work | [`stream`] | `background.md` |
//! | write a generic function | [`bounds`] | `choosing.md` |
//! | find out why the screen is blank | [`Ks0108::self_test`], [`TestImage`] | `troubleshooting.md` |
//!
//! # Features
//!
//! None is on by default, and each only adds.
//!
//! - `async`: the `_async` methods, on embedded-hal-async.
//! - `cli`: the `ks0108` program, for converting pictures and fonts and replaying captures.
//! - `defmt`: `defmt::Format` for errors and settings.
//! - `sim`: the `sim` module, for testing on a PC. It needs `std`.
//! - `ufmt`: `uwrite!` on both character drivers and on a [`Console`].
#![no_std]
#![cfg_attr(target_arch = "avr", feature(asm_experimental_arch))]

#[cfg(feature = "sim")]
extern crate std;

pub mod backlight;
pub mod bounds;
pub mod bus;
#[cfg(feature = "async")]
mod call;
pub mod character;
mod config;
mod console;
mod coordinate;
mod display;
pub mod dither;
mod error;
mod flash;
mod flush;
pub mod font;
mod frame;
mod instruction;
mod key;
mod panel;
#[cfg(feature = "sim")]
pub mod sim;
pub mod stream;
mod test_image;
mod text;
mod timing;
#[cfg(feature = "ufmt")]
mod uwrite;

pub use config::ConfigError;
pub use console::Console;
pub use display::{Ks0108, Progress, REFRESH_CALLS};
pub use error::{Diagnosis, Error};
pub use frame::{Banded, Bitmap, Canvas, Diffed, Frame, Rotation, Surface, Tracked, Window, Xor};
pub use instruction::{Column, Page, StartLine, Status};
pub use panel::{Chip, Panel};
pub use test_image::TestImage;
pub use timing::Timing;

// Their released paths.
#[doc(hidden)]
pub use bounds::{Buffer, Drawn, Fits, HasFrame, Storage, WholeBuffer, WholeStorage};

#[doc(hidden)]
pub mod __private {
    pub use crate::flash::{Address, Constant};
    pub use crate::panel::count_chips;

    crate::flash::also_in_arrays!(crate::Bitmap<'static>, crate::font::Font);
    #[cfg(target_arch = "avr")]
    crate::flash::also_in_arrays!(crate::character::GlyphSet, crate::character::Rom);
}

/// Compiles and runs the manual's examples.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/wiring.md")]
#[doc = include_str!("../docs/choosing.md")]
#[doc = include_str!("../docs/character-modules.md")]
#[doc = include_str!("../docs/greys.md")]
#[doc = include_str!("../docs/delays.md")]
#[doc = include_str!("../docs/troubleshooting.md")]
#[doc = include_str!("../docs/character-text.md")]
#[doc = include_str!("../docs/simulator.md")]
#[doc = include_str!("../docs/background.md")]
#[doc = include_str!("../docs/fonts.md")]
#[doc = include_str!("../docs/recipes.md")]
#[doc = include_str!("../docs/avr.md")]
struct Manual;
