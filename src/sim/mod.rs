//! Pin-level modules in virtual time, for testing a UI, or a driver, on a PC. Needs `std`.
//!
//! A [`Module`] hands out embedded-hal pins, I2C and SPI devices and a delay. It decodes their
//! edges as the datasheets say, with none of the driver's constants, drops what a real chip would
//! drop, and names each [`Rule`] that was broken. It models logic and timing, not voltages.
//!
//! ```
//! use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::*};
//! use ks0108::{Ks0108, Panel, sim};
//!
//! let bar = Rectangle::new(Point::new(60, 4), Size::new(8, 3))
//!     .into_styled(PrimitiveStyle::with_fill(BinaryColor::On));
//!
//! let module = sim::Module::wg12864a();
//! let mut display = Ks0108::new(module.gpio_bus(), Panel::WG12864A);
//! display.init()?;
//! bar.draw(&mut display)?;
//! display.flush()?;
//!
//! let mut expected = sim::Glass::blank(128, 64);
//! bar.draw(&mut expected)?;
//! assert_eq!(module.glass(), expected);
//! assert_eq!(module.take_violations(), []);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod board;
mod capture;
mod character;
mod glass;
mod graphic;
mod mcu;
mod module;

pub use board::fault::{Failure, Fault};
pub use board::operations::HalError;
pub use board::violation::{Rule, Violation};
pub use board::{Device, Strobe};
pub use capture::*;
pub use character::*;
pub use glass::Glass;
pub use graphic::*;
pub use mcu::*;
pub use module::Module;
