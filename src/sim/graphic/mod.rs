//! A graphic module: its controllers.

pub(super) mod controller;

pub use controller::{Graphic, GraphicRegisters};
