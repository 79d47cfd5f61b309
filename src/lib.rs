//! A driver for KS0108 graphic LCD modules.
#![no_std]

#[cfg(feature = "sim")]
extern crate std;

pub mod backlight;
pub mod bus;
pub mod character;
mod config;
mod console;
mod display;
mod error;
mod flush;
mod frame;
mod instruction;
mod panel;
#[cfg(feature = "sim")]
pub mod sim;
mod test_image;
mod timing;

pub use config::ConfigError;
pub use console::Console;
pub use display::{Ks0108, Progress, REFRESH_CALLS};
pub use error::{Diagnosis, Error};
pub use frame::{
    Banded, Bitmap, Buffer, Canvas, Diffed, Frame, Rotation, Storage, Tracked, WholeStorage, Xor,
};
pub use instruction::{Column, Page, StartLine, Status};
pub use panel::{Chip, Panel};
pub use test_image::TestImage;
pub use timing::Timing;

#[doc(hidden)]
pub mod __private {
    pub use crate::panel::count_chips;
}
