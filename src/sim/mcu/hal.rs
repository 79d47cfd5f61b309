//! embedded-hal pins and a delay on a simulated module.

use embedded_hal::{delay, digital};

use super::link::Link;
use super::timer::{Timer, Unit};
use crate::bus::{BidirectionalPort, DataPort, Direction};
use crate::sim::board::operations::HalError;
use crate::sim::board::wires::{self, DATA, Levels};

/// An MCU pin that takes no time. It is push-pull, or open-drain with a pull-up.
#[derive(Clone, Debug)]
pub struct Pin {
    pub(crate) link: Link,
    pub(crate) mask: Levels,
    pub(crate) open_drain: bool,
}

impl digital::ErrorType for Pin {
    type Error = HalError;
}

impl digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), HalError> {
        self.link
            .board()
            .operate(|board| board.drive(self.mask, 0, 0xFF))
    }

    fn set_high(&mut self) -> Result<(), HalError> {
        let driven = wires::all(!self.open_drain) as u8;
        self.link
            .board()
            .operate(|board| board.drive(self.mask, self.mask, driven))
    }
}

impl digital::InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, HalError> {
        self.link.board().operate(|board| {
            let levels = board.asked & !DATA | Levels::from(board.sample(self.open_drain));
            levels & self.mask != 0
        })
    }

    fn is_low(&mut self) -> Result<bool, HalError> {
        self.is_high().map(|high| !high)
    }
}

/// An MCU port on all eight data lines, without pull-ups. It starts as an output.
#[derive(Clone, Debug)]
pub struct Port {
    pub(crate) link: Link,
    pub(crate) latch: u8,
    pub(crate) direction: Direction,
}

impl Port {
    fn change(&mut self, latch: u8, direction: Direction) -> Result<(), HalError> {
        self.link.board().operate(|board| {
            (self.latch, self.direction) = (latch, direction);
            match direction {
                Direction::Output => board.drive(DATA, latch.into(), 0xFF),
                Direction::Input => board.let_float(DATA),
            }
        })
    }
}

impl DataPort for Port {
    type Error = HalError;

    fn write(&mut self, byte: u8) -> Result<(), HalError> {
        self.change(byte, self.direction)
    }
}

impl BidirectionalPort for Port {
    fn set_direction(&mut self, direction: Direction) -> Result<(), HalError> {
        self.change(self.latch, direction)
    }

    fn read(&mut self) -> Result<u8, HalError> {
        self.link.board().operate(|board| board.sample(false))
    }
}

/// An MCU pin on a data line that switches direction, with the methods of Embassy's `Flex`. It
/// starts as an input without a pull-up. Its operations cannot fail, and are not counted.
#[derive(Debug)]
pub struct Flex {
    link: Link,
    mask: Levels,
    latch: bool,
    direction: Direction,
}

impl Flex {
    pub(crate) fn new(link: Link, mask: Levels) -> Self {
        Self {
            link,
            mask,
            latch: false,
            direction: Direction::Input,
        }
    }

    /// Stops driving the line.
    pub fn set_as_input(&mut self) {
        self.change(self.latch, Direction::Input);
    }

    /// Drives the line at the level last set.
    pub fn set_as_output(&mut self) {
        self.change(self.latch, Direction::Output);
    }

    /// Sets the level that it drives as an output to high.
    pub fn set_high(&mut self) {
        self.change(true, self.direction);
    }

    /// Sets the level that it drives as an output to low.
    pub fn set_low(&mut self) {
        self.change(false, self.direction);
    }

    /// The level of the line.
    pub fn is_high(&self) -> bool {
        Levels::from(self.link.board().sample(false)) & self.mask != 0
    }

    fn change(&mut self, latch: bool, direction: Direction) {
        (self.latch, self.direction) = (latch, direction);
        let mut board = self.link.board();
        match direction {
            Direction::Output => board.drive(self.mask, wires::all(latch), 0xFF),
            Direction::Input => board.let_float(self.mask),
        }
    }
}

/// A delay in a module's virtual time. Its async form yields once first.
///
/// One from [`Module::delay`](crate::sim::Module::delay) is exact, and one from
/// [`Module::timer`](crate::sim::Module::timer) has the flaws of a real HAL's.
#[derive(Clone, Debug)]
pub struct Delay {
    pub(crate) link: Link,
    pub(crate) timer: Option<Timer>,
}

impl Delay {
    fn wait(&self, count: u32, unit: Unit) {
        let mut board = self.link.board();
        let ns = match self.timer {
            None => unit.ns(count),
            Some(timer) => timer.lasts_ns(board.bench.now, count, unit),
        };
        board.advance(ns);
    }
}

impl delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.wait(ns, Unit::Nanosecond);
    }

    fn delay_us(&mut self, us: u32) {
        self.wait(us, Unit::Microsecond);
    }

    fn delay_ms(&mut self, ms: u32) {
        self.wait(ms, Unit::Millisecond);
    }
}

#[cfg(feature = "async")]
impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        super::link::yield_now().await;
        self.wait(ns, Unit::Nanosecond);
    }

    async fn delay_us(&mut self, us: u32) {
        super::link::yield_now().await;
        self.wait(us, Unit::Microsecond);
    }

    async fn delay_ms(&mut self, ms: u32) {
        super::link::yield_now().await;
        self.wait(ms, Unit::Millisecond);
    }
}
