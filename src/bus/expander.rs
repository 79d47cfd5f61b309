//! What an [`I2cBus`](super::I2cBus) must know of its chip.

use super::pin_map::PinMap;

/// A board for an [`I2cBus`](super::I2cBus): an [`Mcp23017`](super::Mcp23017), an
/// [`Mcp23008`](super::Mcp23008) or a [`Pcf8574`](super::Pcf8574). It is sealed.
#[diagnostic::on_unimplemented(message = "`{Self}` is not `Mcp23017`, `Mcp23008` or `Pcf8574`")]
pub trait Expander {
    /// Other crates cannot name its type, which seals the trait.
    #[doc(hidden)]
    const CHIP: Chip;

    #[doc(hidden)]
    fn map(&self) -> &PinMap;
}

#[derive(Debug)]
pub struct Chip {
    /// The clock to allow for if the user states none.
    pub(super) fastest_clock_hz: u32,
    /// How many bytes one change of the outputs takes: 1 or 2.
    pub(super) ports: usize,
    /// A chip without any takes each byte as its outputs.
    pub(super) registers: Option<Registers>,
}

/// The addresses are port A's. Port B's follow them.
#[derive(Debug)]
pub(super) struct Registers {
    /// Registers and their values that, from any state, make a long write stay on the outputs.
    pub(super) settings: &'static [[u8; 2]],
    pub(super) direction: u8,
    pub(super) latch: u8,
}
