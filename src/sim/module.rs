//! The handle on a simulated module of either family.

use core::cell::{Ref, RefCell, RefMut};
use std::rc::Rc;
use std::vec::Vec;

use crate::bus::{Direction, Line, OpenDrain, Pins};
use crate::sim::board::fault::{Failure, Fault};
use crate::sim::board::violation::Violation;
use crate::sim::board::wires::{self, DATA, Levels};
use crate::sim::board::{Board, Device, Strobe};
use crate::sim::mcu::backpack::{I2c, PortWiring, Spi};
use crate::sim::mcu::hal::{Delay, Link, Pin, Port};

/// A simulated module, powered up at virtual time 0: a [`Module<Graphic>`](crate::sim::Graphic) or a
/// [`Module<Character>`](crate::sim::Character). Clones are handles on the same one.
///
/// Lines that nothing drives are as boards tie them: RST high, the rest low.
#[derive(Debug)]
pub struct Module<D>(Rc<RefCell<Board<D>>>);

impl<D> Clone for Module<D> {
    fn clone(&self) -> Self {
        Self(Rc::clone(&self.0))
    }
}

/// The MCU's side of the wires.
impl<D: Device> Module<D> {
    pub(crate) fn power_up(device: D, levels: Levels) -> Self {
        Self(Rc::new(RefCell::new(Board::new(device, levels))))
    }

    pub(crate) fn board(&self) -> Ref<'_, Board<D>> {
        self.0.borrow()
    }

    pub(crate) fn board_mut(&self) -> RefMut<'_, Board<D>> {
        self.0.borrow_mut()
    }

    fn link(&self) -> Link {
        Link(self.0.clone())
    }

    /// A delay in this module's virtual time.
    pub fn delay(&self) -> Delay {
        Delay(self.link())
    }

    /// A push-pull pin on `line`.
    pub fn pin(&self, line: Line) -> Pin {
        let mask = wires::mask(line);
        self.board_mut().wired |= mask;
        Pin {
            link: self.link(),
            mask,
            open_drain: false,
        }
    }

    /// Push-pull pins on every control line, `CS` select lines, and the top `DATA` data lines.
    pub fn pins<const CS: usize, const DATA: usize>(
        &self,
    ) -> Pins<Pin, Pin, [Pin; CS], [Pin; DATA]> {
        Pins {
            rs: self.pin(Line::Rs),
            e: self.pin(Line::E),
            cs: core::array::from_fn(|index| self.pin(Line::Cs((index + 1) as u8))),
            data: core::array::from_fn(|index| {
                self.pin(Line::Data((index + 8).wrapping_sub(DATA) as u8))
            }),
            rw: self.pin(Line::Rw),
            rst: self.pin(Line::Rst),
        }
    }

    /// Like [`pins`](Self::pins), with open-drain data pins that can read.
    pub fn open_drain_pins<const CS: usize, const DATA: usize>(
        &self,
    ) -> Pins<Pin, Pin, [Pin; CS], OpenDrain<[Pin; DATA]>> {
        let Pins {
            rs,
            e,
            cs,
            data,
            rw,
            rst,
        } = self.pins();
        let data = OpenDrain(data.map(|pin| Pin {
            open_drain: true,
            ..pin
        }));
        Pins {
            rs,
            e,
            cs,
            data,
            rw,
            rst,
        }
    }

    /// A port on the data lines.
    pub fn port(&self) -> Port {
        self.board_mut().wired |= DATA;
        Port {
            link: self.link(),
            latch: 0,
            direction: Direction::Output,
        }
    }

    /// An MCP23017 with the data lines on port B and `port_a` as given.
    pub fn mcp23017(&self, address: u8, port_a: PortWiring, clock_hz: u32) -> I2c {
        I2c::mcp23017(self.link(), address, port_a, clock_hz)
    }

    /// A PCF8574, which powers up with all outputs high.
    pub fn pcf8574(&self, address: u8, port: PortWiring, clock_hz: u32) -> I2c {
        I2c::pcf8574(self.link(), address, port, clock_hz)
    }

    /// Two 74HC595, with the data lines on the near one and `control` on the far one.
    pub fn hc595(&self, control: PortWiring, clock_hz: u32) -> Spi {
        Spi::hc595(self.link(), control, clock_hz)
    }

    /// Gives `line` the level that it has had since power-up. There is no edge.
    pub fn set_initial_level(&self, line: Line, high: bool) {
        self.board_mut().preset(wires::mask(line), wires::all(high));
    }
}

/// What happened.
impl<D: Device> Module<D> {
    /// The virtual time since power-up.
    pub fn now_ns(&self) -> u64 {
        self.board().bench.now
    }

    /// The write strobes since the last call.
    pub fn take_strobes(&self) -> Vec<Strobe> {
        core::mem::take(&mut self.board_mut().strobes)
    }

    /// The rules broken since the last call.
    pub fn take_violations(&self) -> Vec<Violation> {
        core::mem::take(&mut self.board_mut().bench.violations)
    }

    /// How many operations the pins, port, I2C or SPI device have been asked for.
    pub fn operations(&self) -> u64 {
        self.board().operations
    }
}

/// What can go wrong.
impl<D: Device> Module<D> {
    /// Adds a lasting fault.
    pub fn inject(&self, fault: Fault) {
        let mut board = self.board_mut();
        board.bench.faults.push(fault);
        board.preset(0, 0);
    }

    /// Removes every fault, and a failure that has not happened yet.
    pub fn repair(&self) {
        let mut board = self.board_mut();
        board.bench.faults.clear();
        board.failing = None;
        board.preset(0, 0);
    }

    /// Lets `skipped` more [operations](Self::operations) succeed, and fails the next.
    pub fn fail_operation(&self, skipped: u64, failure: Failure) {
        let mut board = self.board_mut();
        board.failing = Some((board.operations.saturating_add(skipped), failure));
    }

    /// A 2 µs pulse of noise on `line`: a reset on RST, a stray strobe on E.
    pub fn glitch(&self, line: Line) {
        self.board_mut().glitch(wires::mask(line));
    }

    /// Puts garbage, chosen by `seed`, in all RAM and every register.
    pub fn scramble(&self, seed: u64) {
        self.board_mut()
            .device
            .scramble(&mut fastrand::Rng::with_seed(seed));
    }
}
