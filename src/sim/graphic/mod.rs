//! A graphic module: its controllers and glass.

pub(super) mod controller;
pub(super) mod glass;

pub use controller::{Graphic, GraphicRegisters};
pub use glass::Glass;
