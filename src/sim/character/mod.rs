//! A character module: its controller, ROM and glass.

mod busy;
mod charts;
mod controller;
mod dots;
mod face;
mod module;
mod signs;

pub use controller::{Character, CharacterRegisters};
pub use face::CharacterSet;
