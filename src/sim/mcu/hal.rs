//! embedded-hal pins and a delay on a simulated module.

use core::cell::RefCell;
use core::fmt;
use std::rc::Rc;

use embedded_hal::{delay, digital, i2c, spi};

use crate::bus::{BidirectionalPort, DataPort, Direction};
use crate::sim::board::wires::{self, DATA, Levels};
use crate::sim::board::{Board, Device};

#[derive(Clone)]
pub(crate) struct Link(pub(crate) Rc<RefCell<Board<dyn Device>>>);

impl Link {
    pub(crate) fn board(&self) -> core::cell::RefMut<'_, Board<dyn Device>> {
        self.0.borrow_mut()
    }
}

impl fmt::Debug for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

/// The error of an operation chosen with [`Module::fail_operation`](crate::sim::Module::fail_operation),
/// or of an I2C transfer to another address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct HalError;

impl fmt::Display for HalError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("simulated hardware failure")
    }
}

impl core::error::Error for HalError {}

impl digital::Error for HalError {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl i2c::Error for HalError {
    fn kind(&self) -> i2c::ErrorKind {
        i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Unknown)
    }
}

impl spi::Error for HalError {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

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
                Direction::Input => {
                    let noise = board.bench.rng.u16(..);
                    board.drive(DATA, noise, 0);
                }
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

/// A delay that advances virtual time by exactly what is asked. Its async form yields once first.
#[derive(Clone, Debug)]
pub struct Delay(pub(crate) Link);

impl delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.board().advance(ns.into());
    }
}

#[cfg(feature = "async")]
impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        yield_now().await;
        self.0.board().advance(ns.into());
    }
}

/// Gives the executor a chance to drop the future here.
#[cfg(feature = "async")]
pub(crate) async fn yield_now() {
    let mut yielded = false;
    core::future::poll_fn(|context| {
        if core::mem::replace(&mut yielded, true) {
            return core::task::Poll::Ready(());
        }
        context.waker().wake_by_ref();
        core::task::Poll::Pending
    })
    .await;
}
