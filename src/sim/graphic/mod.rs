//! A graphic module: its controllers.

pub(super) mod controller;
mod module;

pub use controller::{Graphic, GraphicRegisters};
