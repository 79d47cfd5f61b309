//! A character module: its controller, ROM and glass.

pub(super) mod charts;
pub(super) mod controller;
pub(super) mod face;

pub use controller::{Character, CharacterRegisters};
pub use face::CharacterSet;
