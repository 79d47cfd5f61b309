//! The MCU's side of the wires: pins, delays and backpacks.

pub(super) mod backpack;
pub(super) mod hal;

pub use backpack::{I2c, PortWiring, Spi};
pub use hal::{Delay, HalError, Pin, Port};
