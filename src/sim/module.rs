//! The handle on a simulated module of either family.

use core::cell::{Ref, RefCell, RefMut};
use std::rc::Rc;
use std::vec::Vec;

use crate::bus::{Direction, Line, OpenDrain, Pins};
use crate::sim::board::fault::{Failure, Fault};
use crate::sim::board::operations::Interrupts;
use crate::sim::board::violation::Violation;
use crate::sim::board::wires::{self, DATA, Levels};
use crate::sim::board::{Board, Device, Strobe};
use crate::sim::glass::Glass;
use crate::sim::mcu::expander::Expander;
use crate::sim::mcu::link::{Link, data_port};
use crate::sim::mcu::{Delay, Flex, I2c, Pin, Port, PortWiring, Spi, Timer};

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

    /// A delay that advances this module's virtual time by exactly what is asked.
    pub fn delay(&self) -> Delay {
        Delay {
            link: self.link(),
            timer: None,
        }
    }

    /// A delay that counts ticks as a real HAL's does, flaws included.
    pub fn timer(&self, kind: Timer) -> Delay {
        Delay {
            link: self.link(),
            timer: Some(kind),
        }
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
    ///
    /// `pins::<2, 8>()` suits a 128x64 module: CS1, CS2 and D0 to D7. `pins::<1, 4>()` gives a
    /// character module D4 to D7, and a select line that it ignores.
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

    /// Pins on D0 to D7 that switch direction.
    pub fn flex_pins(&self) -> [Flex; 8] {
        self.board_mut().wired |= DATA;
        core::array::from_fn(|bit| Flex::new(self.link(), wires::mask(Line::Data(bit as u8))))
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
    /// [`backpack`](crate::sim::backpack) has the usual boards.
    pub fn mcp23017(&self, address: u8, port_a: PortWiring, clock_hz: u32) -> I2c {
        self.mcp23017_with_ports(address, [port_a, data_port()], clock_hz)
    }

    /// An MCP23017 with ports A and B as given.
    pub fn mcp23017_with_ports(&self, address: u8, ports: [PortWiring; 2], clock_hz: u32) -> I2c {
        I2c::new(self.link(), Expander::mcp23017(), address, &ports, clock_hz)
    }

    /// An MCP23008.
    pub fn mcp23008(&self, address: u8, port: PortWiring, clock_hz: u32) -> I2c {
        I2c::new(
            self.link(),
            Expander::mcp23008(),
            address,
            &[port],
            clock_hz,
        )
    }

    /// A PCF8574, which powers up with all outputs high.
    /// [`backpack`](crate::sim::backpack) has the usual boards.
    pub fn pcf8574(&self, address: u8, port: PortWiring, clock_hz: u32) -> I2c {
        I2c::new(self.link(), Expander::pcf8574(), address, &[port], clock_hz)
    }

    /// Two 74HC595, with the data lines on the near one and `control` on the far one.
    /// [`backpack`](crate::sim::backpack) has the usual boards.
    pub fn hc595(&self, control: PortWiring, clock_hz: u32) -> Spi {
        Spi::new(self.link(), &[data_port(), control], clock_hz)
    }

    /// One 74HC595.
    pub fn single_hc595(&self, outputs: PortWiring, clock_hz: u32) -> Spi {
        Spi::new(self.link(), &[outputs], clock_hz)
    }

    /// Gives `line` the level that it has had since power-up. There is no edge.
    pub fn set_initial_level(&self, line: Line, high: bool) {
        self.board_mut().preset(wires::mask(line), wires::all(high));
    }
}

/// What happened.
impl<D: Device> Module<D> {
    /// What the module shows now.
    ///
    /// On a character module, a cell is 5x8 dots, or 5x11 in the tall font, and one unlit dot lies
    /// between cells. Custom glyphs are exact, and the cursor is left out. The simulator does not
    /// have the ROM's own dots, so those characters are drawn in a similar font.
    pub fn glass(&self) -> Glass {
        let board = self.board();
        board.device.glass(&board.bench)
    }

    /// The virtual time since power-up.
    pub fn now_ns(&self) -> u64 {
        self.board().bench.now
    }

    /// Whether `line` reaches the module high. For [`Line::DataPort`], whether any data line does.
    pub fn is_high(&self, line: Line) -> bool {
        self.board().levels & wires::mask(line) != 0
    }

    /// The lines that a pin, port or backpack holds high, and that would feed the module if its
    /// supply were cut. Lines that are tied do not count.
    pub fn lines_held_high(&self) -> Vec<Line> {
        wires::lines_in(self.board().held_high).collect()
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
        self.board().operations.count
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
        board.operations.failing = None;
        board.preset(0, 0);
    }

    /// Lets `skipped` more [operations](Self::operations) succeed, and fails the next.
    pub fn fail_operation(&self, skipped: u64, failure: Failure) {
        let operations = &mut self.board_mut().operations;
        operations.failing = Some((operations.count.saturating_add(skipped), failure));
    }

    /// Interrupts the MCU from now on. Just before and just after each
    /// [operation](Self::operations), with a chance of one in `one_in`, up to `longest_ns` pass.
    /// `seed` chooses when and for how long, and a `one_in` of zero ends the interrupts.
    pub fn add_interrupts(&self, seed: u64, one_in: u32, longest_ns: u64) {
        self.board_mut().operations.interrupts = (one_in > 0).then(|| Interrupts {
            rng: fastrand::Rng::with_seed(seed),
            one_in,
            longest_ns,
        });
    }

    /// Cuts the module's supply: it goes blank, forgets everything and ignores the bus. A backpack
    /// keeps its own supply; see [`I2c::lose_power`].
    pub fn cut_supply(&self) {
        self.board_mut().cut_supply();
    }

    /// Powers the module up again. To have it wake late, inject [`Fault::DeafAfterReset`].
    pub fn restore_supply(&self) {
        self.board_mut().restore_supply();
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
