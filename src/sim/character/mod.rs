//! A character module: its controller, ROM and glass.

mod busy;
mod charts;
mod controller;
mod face;
mod module;

pub use controller::{Character, CharacterRegisters};
pub use face::CharacterSet;
