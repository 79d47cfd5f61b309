//! Pacing by the busy flag.

use super::{Access, Bus, ReadBus, Wiring};

/// A readable bus whose display polls the busy flag before each write instead of timing it.
///
/// It follows the chips' real speed, faster or slower than the configured busy time. A chip that
/// never becomes ready gives [`Error::Timeout`](crate::Error::Timeout). It is blocking only: a
/// poll is shorter than a task switch.
///
/// ```
/// use ks0108::bus::{GpioBus, Polled};
/// use ks0108::{Ks0108, Panel};
/// # let module = ks0108::sim::Module::wg12864a();
/// # let (pins, delay) = (module.open_drain_pins::<2, 8>(), module.delay());
///
/// let mut display = Ks0108::new(Polled(GpioBus::new(pins, delay)), Panel::WG12864A);
/// display.init()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Polled<B>(pub B);

impl<B: Wiring> Wiring for Polled<B> {
    type Error = B::Error;

    fn write_ns(&self) -> u32 {
        self.0.write_ns()
    }

    fn further_write_ns(&self) -> u32 {
        self.0.further_write_ns()
    }

    fn select_lines(&self) -> u8 {
        self.0.select_lines()
    }

    fn is_four_bit(&self) -> bool {
        self.0.is_four_bit()
    }

    fn drives_reset(&self) -> bool {
        self.0.drives_reset()
    }
}

impl<B: ReadBus> Bus for Polled<B> {
    const POLLED: bool = true;

    fn start(&mut self, reset: bool) -> Result<(), B::Error> {
        self.0.start(reset)
    }

    fn wait(&mut self, ns: u32) -> Result<(), B::Error> {
        self.0.wait(ns)
    }

    fn write(&mut self, access: Access, byte: u8) -> Result<(), B::Error> {
        self.0.write(access, byte)
    }

    fn finish(&mut self) -> Result<(), B::Error> {
        self.0.finish()
    }

    fn sleep(&mut self) -> Result<(), B::Error> {
        self.0.sleep()
    }

    fn poll(&mut self, access: Access) -> Result<u8, B::Error> {
        self.0.read(access)
    }
}

impl<B: ReadBus> ReadBus for Polled<B> {
    fn read(&mut self, access: Access) -> Result<u8, B::Error> {
        self.0.read(access)
    }
}
