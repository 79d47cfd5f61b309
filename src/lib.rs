//! A driver for KS0108/SBN6400G graphic LCD modules, such as the Winstar WG12864A, and for
//! HD44780-family [`character`] modules. It needs neither `std` nor an allocator.
//!
//! It is tested against a pin-level simulator and on emulated boards. It has never run on a
//! physical module.
//!
//! ```
//! use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
//! use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
//! use ks0108::{Ks0108, Panel, bus::GpioBus};
//! # let module = ks0108::sim::Module::wg12864a();
//! # let (pins, delay) = (module.pins::<2, 8>(), module.delay());
//!
//! let mut display = Ks0108::new(GpioBus::new(pins, delay), Panel::WG12864A);
//! display.init()?;
//! let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
//! Text::new("Hello", Point::new(4, 12), style).draw(&mut display)?;
//! display.flush()?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | See |
//! |---|---|
//! | wire a module | [`bus`], [`Panel`], [`backlight`] |
//! | draw | [`Ks0108`], [`Canvas`], [`Console`] |
//! | trade RAM for flush time | [`Frame`] |
//! | find out why the screen is blank | [`Ks0108::self_test`], [`TestImage`] |
//!
//! # Features
//!
//! None is on by default, and each only adds.
//!
//! - `async`: the `_async` methods, on embedded-hal-async.
//! - `defmt`: `defmt::Format` for errors and settings.
//! - `sim`: the `sim` module, for testing on a PC. It needs `std`.
#![no_std]

#[cfg(feature = "sim")]
extern crate std;

pub mod backlight;
pub mod bus;
pub mod character;
mod config;
mod console;
mod display;
pub mod dither;
mod error;
mod flush;
pub mod font;
mod frame;
mod instruction;
mod panel;
#[cfg(feature = "sim")]
pub mod sim;
pub mod stream;
mod test_image;
mod text;
mod timing;

pub use config::ConfigError;
pub use console::Console;
pub use display::{Drawn, Ks0108, Progress, REFRESH_CALLS, WholeBuffer};
pub use error::{Diagnosis, Error};
pub use frame::{
    Banded, Bitmap, Buffer, Canvas, Diffed, Fits, Frame, HasFrame, Rotation, Storage, Surface, Tracked,
    WholeStorage, Xor,
};
pub use instruction::{Column, Page, StartLine, Status};
pub use panel::{Chip, Panel};
pub use test_image::TestImage;
pub use timing::Timing;

#[doc(hidden)]
pub mod __private {
    pub use crate::panel::count_chips;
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
struct Manual;
