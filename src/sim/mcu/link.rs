//! How a simulated peripheral reaches its module's wires.

use core::cell::RefCell;
use core::fmt;
use std::rc::Rc;

use crate::bus::Line;
use crate::sim::board::wires::{self, Levels};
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

/// The line on each of a port's bits 0 to 7.
pub type PortWiring = [Option<Line>; 8];

/// D0 to D7, in order.
pub(crate) fn data_port() -> PortWiring {
    core::array::from_fn(|bit| Some(Line::Data(bit as u8)))
}

/// The lines that the set bits are wired to. The first port has the low byte.
pub(crate) fn lines_of(ports: &[PortWiring], bits: u16) -> Levels {
    let lines = ports.as_flattened().iter().enumerate();
    lines
        .filter(|(bit, _)| bits >> bit & 1 != 0)
        .fold(0, |levels, (_, line)| levels | line.map_or(0, wires::mask))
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
