//! The MCU's side of the wires: pins, delays and backpacks.

pub mod backpack;
pub(super) mod expander;
pub(super) mod hal;
mod i2c;
pub(super) mod link;
mod spi;
mod timer;

pub use hal::{Delay, Flex, Pin, Port};
pub use i2c::I2c;
pub use link::PortWiring;
pub use spi::Spi;
pub use timer::Timer;
