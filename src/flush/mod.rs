//! From a frame to the writes that show it. Nothing here touches a pin or knows the time.
//!
//! A whole frame goes through the [`Planner`], which sends only its dirty bytes. A banded frame
//! sends every byte, one [`Band`] after the other.

mod band;
mod batch;
mod cursor;
mod fill;
mod marks;
mod planner;
mod target;

pub(crate) use band::{Band, Steps};
pub(crate) use batch::Batch;
pub(crate) use planner::{Planner, REFRESH_SLICES, mark_all};
pub(crate) use target::{Ram, Target};

/// How much a chip gets before it is the next one's turn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Order {
    /// One write, while the other chips are busy.
    ByWrite,
    /// One page. On a bus slower than the busy time, changing chips only costs bytes.
    ByPage,
}

/// Whether a bounded flush got through everything.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Progress {
    /// The glass shows the frame.
    Done,
    /// More writes remain.
    Pending,
}
