//! 74HC595 shift registers between the MCU and a simulated module.

use core::cell::Cell;
use std::rc::Rc;
use std::vec::Vec;

use embedded_hal::spi;

use super::link::{Link, PortWiring, lines_of};
use crate::sim::board::operations::HalError;

/// An SPI device that is one 74HC595, or two chained. Each byte is one operation, and the async
/// form yields before each. A transaction latches when it ends, even if it fails or is dropped
/// halfway. Clones share the registers.
#[derive(Clone, Debug)]
pub struct Spi {
    link: Link,
    /// The near register first.
    registers: Vec<PortWiring>,
    byte_ns: u64,
    shifted: Rc<Cell<u16>>,
}

/// Chip select: it latches the outputs when it is let go.
struct Selected<'a>(&'a Spi);

impl Drop for Selected<'_> {
    fn drop(&mut self) {
        let Self(spi) = self;
        let levels = lines_of(&spi.registers, spi.shifted.get());
        let lines = lines_of(&spi.registers, u16::MAX);
        spi.link.board().drive(lines, levels, 0xFF);
    }
}

enum SpiStep {
    Byte(u8),
    Wait(u32),
}

impl Spi {
    pub(crate) fn new(link: Link, registers: &[PortWiring], clock_hz: u32) -> Self {
        link.board().wired |= lines_of(registers, u16::MAX);
        Self {
            link,
            registers: registers.to_vec(),
            byte_ns: 8_000_000_000 / u64::from(clock_hz.max(1)),
            shifted: Rc::default(),
        }
    }

    /// The outputs of the control register, or of the only one. QA is bit 0.
    pub fn outputs(&self) -> u8 {
        self.shifted.get().to_le_bytes()[self.registers.len() - 1]
    }

    fn run(&self, step: SpiStep) -> Result<(), HalError> {
        let mut board = self.link.board();
        match step {
            SpiStep::Wait(ns) => board.advance(ns.into()),
            SpiStep::Byte(byte) => {
                board.advance(self.byte_ns);
                board.operate(|_| self.shifted.set(self.shifted.get() << 8 | u16::from(byte)))?;
            }
        }
        Ok(())
    }
}

/// Nothing drives MISO, so buffers for reading keep their contents.
fn steps_of(operations: &[spi::Operation<'_, u8>]) -> Vec<SpiStep> {
    let mut steps = Vec::new();
    for operation in operations {
        let (sent, length): (&[u8], _) = match operation {
            spi::Operation::Write(bytes) => (bytes, bytes.len()),
            spi::Operation::TransferInPlace(bytes) => (bytes, bytes.len()),
            spi::Operation::Transfer(read, bytes) => (bytes, bytes.len().max(read.len())),
            spi::Operation::Read(read) => (&[], read.len()),
            spi::Operation::DelayNs(ns) => {
                steps.push(SpiStep::Wait(*ns));
                continue;
            }
        };
        steps.extend((0..length).map(|index| SpiStep::Byte(sent.get(index).copied().unwrap_or(0))));
    }
    steps
}

impl spi::ErrorType for Spi {
    type Error = HalError;
}

impl spi::SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), HalError> {
        let _selected = Selected(self);
        steps_of(operations)
            .into_iter()
            .try_for_each(|step| self.run(step))
    }
}

#[cfg(feature = "async")]
impl embedded_hal_async::spi::SpiDevice for Spi {
    async fn transaction(
        &mut self,
        operations: &mut [spi::Operation<'_, u8>],
    ) -> Result<(), HalError> {
        let _selected = Selected(self);
        for step in steps_of(operations) {
            super::link::yield_now().await;
            self.run(step)?;
        }
        Ok(())
    }
}
