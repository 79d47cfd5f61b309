//! An I2C controller, and an expander between it and a simulated module.

use core::cell::RefCell;
use std::rc::Rc;
use std::vec::Vec;

use embedded_hal::i2c;

use super::expander::Expander;
use super::link::{Link, PortWiring, lines_of};
use crate::sim::board::operations::HalError;
use crate::sim::board::wires::RST;
use crate::sim::board::{Board, Device};

/// An I2C bus with one expander on it. Each byte takes nine clocks and is one operation, and the
/// outputs change at its end. The async form yields before each byte. Clones share the expander.
#[derive(Clone, Debug)]
pub struct I2c {
    link: Link,
    address: u8,
    ports: Vec<PortWiring>,
    byte_ns: u64,
    state: Rc<RefCell<State>>,
}

#[derive(Debug)]
struct State {
    expander: Expander,
    bytes: u64,
    /// Between two transactions it is `Stopped`, unless the first was dropped.
    phase: Phase,
    stops_on_drop: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Phase {
    Stopped,
    AddressedForWriting,
    Writing,
    Reading,
}

/// One byte on the wire.
enum Byte<'a> {
    /// An address, and the phase that it begins.
    Address(u8, Phase),
    Write(u8),
    Read(&'a mut u8),
}

impl I2c {
    pub(crate) fn new(
        link: Link,
        expander: Expander,
        address: u8,
        ports: &[PortWiring],
        clock_hz: u32,
    ) -> Self {
        let high = lines_of(ports, expander.outputs().high);
        {
            let mut board = link.board();
            board.wired |= lines_of(ports, u16::MAX);
            board.held_high |= high;
            board.preset(high, high);
        }
        let state = State {
            expander,
            bytes: 0,
            phase: Phase::Stopped,
            stops_on_drop: true,
        };
        Self {
            link,
            address,
            ports: ports.to_vec(),
            byte_ns: 9_000_000_000 / u64::from(clock_hz.max(1)),
            state: Rc::new(RefCell::new(state)),
        }
    }

    /// Makes the controller send no STOP when a future is dropped, as embassy-rp's does. The next
    /// transfer in the same direction then continues the dropped one, with no address byte.
    #[must_use]
    pub fn without_stop_on_drop(self) -> Self {
        self.state.borrow_mut().stops_on_drop = false;
        self
    }

    /// How many bytes have crossed the bus, address bytes included.
    pub fn bytes(&self) -> u64 {
        self.state.borrow().bytes
    }

    /// The bits of port A, or of the only port, that are high outputs.
    pub fn outputs(&self) -> u8 {
        self.state.borrow().expander.outputs().high as u8
    }

    /// Cuts the expander's supply for a moment, with no error to show for it.
    ///
    /// Its lines drop, which resets a module whose RST it drives. It then has the registers of
    /// power-up: an MCP's pins are all inputs, and a PCF8574's are all high.
    pub fn lose_power(&self) {
        let mut state = self.state.borrow_mut();
        state.expander.power_up();
        state.phase = Phase::Stopped;
        let high = lines_of(&self.ports, state.expander.outputs().high);
        let lines = lines_of(&self.ports, u16::MAX);
        self.link.board().power_up_backpack(lines, high | RST, high);
    }

    /// The bytes of a transaction. Adjacent operations of one kind share an address byte.
    fn begin<'a>(&self, address: u8, operations: &'a mut [i2c::Operation<'_>]) -> Vec<Byte<'a>> {
        let state = self.state.borrow();
        let mut open = match state.phase {
            _ if state.stops_on_drop || address != self.address => Phase::Stopped,
            Phase::Writing => Phase::AddressedForWriting,
            phase => phase,
        };
        let mut bytes = Vec::new();
        for operation in operations {
            let phase = match operation {
                i2c::Operation::Read(_) => Phase::Reading,
                i2c::Operation::Write(_) => Phase::AddressedForWriting,
            };
            if core::mem::replace(&mut open, phase) != phase {
                bytes.push(Byte::Address(address, phase));
            }
            match operation {
                i2c::Operation::Read(buffer) => bytes.extend(buffer.iter_mut().map(Byte::Read)),
                i2c::Operation::Write(buffer) => {
                    bytes.extend(buffer.iter().copied().map(Byte::Write))
                }
            }
        }
        bytes
    }

    /// A transaction that ends, well or badly, ends with a STOP.
    fn stop(&self, outcome: Result<(), HalError>) -> Result<(), HalError> {
        self.state.borrow_mut().phase = Phase::Stopped;
        outcome
    }

    fn clock(&self, byte: Byte<'_>) -> Result<(), HalError> {
        let mut state = self.state.borrow_mut();
        let mut board = self.link.board();
        state.bytes += 1;
        board.advance(self.byte_ns);
        if matches!(byte, Byte::Address(address, _) if address != self.address) {
            return Err(HalError);
        }
        board.operate(|board| match byte {
            Byte::Address(_, phase) => state.phase = phase,
            Byte::Read(byte) => *byte = state.expander.read(),
            Byte::Write(byte) => {
                let phase = core::mem::replace(&mut state.phase, Phase::Writing);
                state
                    .expander
                    .write(byte, phase == Phase::AddressedForWriting);
                self.drive(board, &state.expander);
            }
        })
    }

    fn drive(&self, board: &mut Board<dyn Device>, expander: &Expander) {
        let outputs = expander.outputs();
        let levels = lines_of(&self.ports, outputs.high);
        let driven = match expander {
            Expander::Mcp(_) => 0xFF,
            // Its highs are only weak pull-ups.
            Expander::Pcf8574(_) => !levels as u8,
        };
        // A pin that has become an input leaves its line at the level that it had.
        board.held_high &= !lines_of(&self.ports, !outputs.enabled);
        board.drive(lines_of(&self.ports, outputs.enabled), levels, driven);
    }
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
        let mut bytes = self.begin(address, operations).into_iter();
        self.stop(bytes.try_for_each(|byte| self.clock(byte)))
    }
}

#[cfg(feature = "async")]
impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), HalError> {
        for byte in self.begin(address, operations) {
            super::link::yield_now().await;
            if let Err(error) = self.clock(byte) {
                return self.stop(Err(error));
            }
        }
        self.stop(Ok(()))
    }
}
