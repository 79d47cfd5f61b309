//! Expanders and shift registers between the MCU and a simulated module.

use core::cell::RefCell;
use std::rc::Rc;

use embedded_hal::{i2c, spi};

use crate::bus::Line;
use crate::sim::board::wires::{self, DATA, Levels};
use crate::sim::board::{Board, Device};
use crate::sim::mcu::hal::{HalError, Link};

/// The line on each of a port's bits 0 to 7.
pub type PortWiring = [Option<Line>; 8];

/// The lines that the bits of `byte` are wired to.
pub(crate) fn lines_of(wiring: PortWiring, byte: u8) -> Levels {
    let set = (0..8).zip(wiring).filter(|(bit, _)| byte >> bit & 1 != 0);
    set.fold(0, |levels, (_, line)| levels | line.map_or(0, wires::mask))
}

/// An MCP23017 with IOCON.BANK clear, the only layout modelled.
#[derive(Debug)]
struct Mcp23017 {
    registers: [u8; 0x16],
    pointer: usize,
}

impl Mcp23017 {
    const IODIR: usize = 0x00;
    const IOCON: usize = 0x0A;
    const GPIO: usize = 0x12;
    const OLAT: usize = 0x14;
    const SEQOP: u8 = 0x20;

    /// The register at the pointer, which then moves on.
    fn access(&mut self) -> &mut u8 {
        let index = match self.pointer & !1 {
            Self::IOCON => Self::IOCON,
            Self::GPIO => self.pointer + 2,
            _ => self.pointer,
        };
        let byte_mode = self.registers[Self::IOCON] & Self::SEQOP != 0;
        self.pointer = if byte_mode {
            self.pointer ^ 1
        } else {
            (self.pointer + 1) % self.registers.len()
        };
        &mut self.registers[index]
    }
}

#[derive(Debug)]
enum Expander {
    Mcp23017(Mcp23017),
    Pcf8574(u8),
}

#[derive(Debug)]
struct I2cState {
    expander: Expander,
    bytes: u64,
}

/// An I2C bus with one expander on it. Each byte takes nine clocks and is one operation, and the
/// outputs change at its end. The async form yields before each byte. Clones share the expander.
#[derive(Clone, Debug)]
pub struct I2c {
    link: Link,
    address: u8,
    wiring: PortWiring,
    byte_ns: u64,
    state: Rc<RefCell<I2cState>>,
}

/// One byte on the wire.
enum I2cByte<'a> {
    Address(u8),
    Write { first: bool, byte: u8 },
    Read(&'a mut u8),
}

impl I2c {
    pub(crate) fn mcp23017(link: Link, address: u8, wiring: PortWiring, clock_hz: u32) -> Self {
        let mut registers = [0; 0x16];
        registers[..2].fill(0xFF);
        link.board().wired |= DATA;
        Self::new(
            link,
            address,
            wiring,
            clock_hz,
            Expander::Mcp23017(Mcp23017 {
                registers,
                pointer: 0,
            }),
        )
    }

    pub(crate) fn pcf8574(link: Link, address: u8, wiring: PortWiring, clock_hz: u32) -> Self {
        link.board().preset(lines_of(wiring, 0xFF), Levels::MAX);
        Self::new(link, address, wiring, clock_hz, Expander::Pcf8574(0xFF))
    }

    fn new(link: Link, address: u8, wiring: PortWiring, clock_hz: u32, expander: Expander) -> Self {
        link.board().wired |= lines_of(wiring, 0xFF);
        Self {
            link,
            address,
            wiring,
            byte_ns: 9_000_000_000 / u64::from(clock_hz.max(1)),
            state: Rc::new(RefCell::new(I2cState { expander, bytes: 0 })),
        }
    }

    /// How many bytes have crossed the bus, address bytes included.
    pub fn bytes(&self) -> u64 {
        self.state.borrow().bytes
    }

    /// The bits of port A, or of the PCF8574's port, that are high outputs.
    pub fn outputs(&self) -> u8 {
        match &self.state.borrow().expander {
            Expander::Mcp23017(chip) => {
                chip.registers[Mcp23017::OLAT] & !chip.registers[Mcp23017::IODIR]
            }
            Expander::Pcf8574(latch) => *latch,
        }
    }

    fn clock(&self, byte: I2cByte<'_>) -> Result<(), HalError> {
        let mut state = self.state.borrow_mut();
        let mut board = self.link.board();
        state.bytes += 1;
        board.advance(self.byte_ns);
        if matches!(byte, I2cByte::Address(address) if address != self.address) {
            return Err(HalError);
        }
        board.operate(|board| self.apply(board, &mut state.expander, byte))
    }

    fn apply(&self, board: &mut Board<dyn Device>, expander: &mut Expander, byte: I2cByte<'_>) {
        match (expander, byte) {
            (_, I2cByte::Address(_)) => {}
            (Expander::Pcf8574(latch), I2cByte::Read(byte)) => *byte = *latch,
            (Expander::Pcf8574(latch), I2cByte::Write { byte, .. }) => {
                *latch = byte;
                // Its highs are only weak pull-ups.
                let levels = lines_of(self.wiring, byte);
                board.drive(lines_of(self.wiring, 0xFF), levels, !levels as u8);
            }
            (Expander::Mcp23017(chip), I2cByte::Read(byte)) => *byte = *chip.access(),
            (Expander::Mcp23017(chip), I2cByte::Write { first: true, byte }) => {
                chip.pointer = usize::from(byte) % chip.registers.len();
            }
            (Expander::Mcp23017(chip), I2cByte::Write { byte, .. }) => {
                *chip.access() = byte;
                let ports = |a: u8, b: u8| lines_of(self.wiring, a) | Levels::from(b);
                let at = |register: usize| (chip.registers[register], chip.registers[register + 1]);
                let (inputs, latches) = (at(Mcp23017::IODIR), at(Mcp23017::OLAT));
                board.drive(
                    ports(!inputs.0, !inputs.1),
                    ports(latches.0, latches.1),
                    0xFF,
                );
            }
        }
    }
}

/// The bytes of a transaction. Adjacent operations of one kind share an address byte.
fn bytes_of<'a>(
    address: u8,
    operations: &'a mut [i2c::Operation<'_>],
) -> std::vec::Vec<I2cByte<'a>> {
    let (mut bytes, mut was_read) = (std::vec::Vec::new(), None);
    for operation in operations {
        let is_read = matches!(operation, i2c::Operation::Read(_));
        if was_read.replace(is_read) != Some(is_read) {
            bytes.push(I2cByte::Address(address));
        }
        match operation {
            i2c::Operation::Read(buffer) => bytes.extend(buffer.iter_mut().map(I2cByte::Read)),
            i2c::Operation::Write(buffer) => {
                for &byte in *buffer {
                    let first = matches!(bytes.last(), Some(I2cByte::Address(_)));
                    bytes.push(I2cByte::Write { first, byte });
                }
            }
        }
    }
    bytes
}

impl i2c::ErrorType for I2c {
    type Error = HalError;
}

impl i2c::I2c for I2c {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), HalError> {
        bytes_of(address, operations)
            .into_iter()
            .try_for_each(|byte| self.clock(byte))
    }
}

#[cfg(feature = "async")]
impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), HalError> {
        for byte in bytes_of(address, operations) {
            crate::sim::mcu::hal::yield_now().await;
            self.clock(byte)?;
        }
        Ok(())
    }
}

/// An SPI device that is two chained 74HC595. Each byte is one operation, and the async form
/// yields before each. A transaction latches when it ends, even if it fails or is dropped halfway.
/// Clones share the registers.
#[derive(Clone, Debug)]
pub struct Spi {
    link: Link,
    wiring: PortWiring,
    byte_ns: u64,
    shifted: Rc<core::cell::Cell<u16>>,
}

/// Chip select: it latches the outputs when it is let go.
struct Selected<'a>(&'a Spi);

impl Drop for Selected<'_> {
    fn drop(&mut self) {
        let Spi {
            link,
            wiring,
            shifted,
            ..
        } = self.0;
        let [control, data] = shifted.get().to_be_bytes();
        let levels = lines_of(*wiring, control) | Levels::from(data);
        link.board()
            .drive(lines_of(*wiring, 0xFF) | DATA, levels, 0xFF);
    }
}

enum SpiStep {
    Byte(u8),
    Wait(u32),
}

impl Spi {
    pub(crate) fn hc595(link: Link, wiring: PortWiring, clock_hz: u32) -> Self {
        link.board().wired |= lines_of(wiring, 0xFF) | DATA;
        Self {
            link,
            wiring,
            byte_ns: 8_000_000_000 / u64::from(clock_hz.max(1)),
            shifted: Rc::default(),
        }
    }

    /// The outputs of the control register, QA in bit 0.
    pub fn outputs(&self) -> u8 {
        self.shifted.get().to_be_bytes()[0]
    }

    fn run(&self, step: SpiStep) -> Result<(), HalError> {
        let mut board = self.link.board();
        match step {
            SpiStep::Wait(ns) => board.advance(ns.into()),
            SpiStep::Byte(byte) => {
                board.advance(self.byte_ns);
                board.operate(|_| self.shifted.update(|bits| bits << 8 | u16::from(byte)))?;
            }
        }
        Ok(())
    }
}

/// Nothing drives MISO, so buffers for reading keep their contents.
fn steps_of(operations: &[spi::Operation<'_, u8>]) -> std::vec::Vec<SpiStep> {
    let mut steps = std::vec::Vec::new();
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
            crate::sim::mcu::hal::yield_now().await;
            self.run(step)?;
        }
        Ok(())
    }
}
