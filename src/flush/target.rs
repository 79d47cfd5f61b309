//! What holds for the whole module, whichever kind of frame is sent to it.

use crate::panel::{ChipSet, SelectTable};

/// What may be said of the module's RAM.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ram {
    /// It holds garbage, so the glass is switched off until every byte is sent.
    Garbage,
    /// It may be wrong, so the glass is left as it is until every byte is sent.
    Doubtful,
    /// As `Doubtful`, but the user has said that it holds a picture fit to be shown.
    TakenOver,
    Painted,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Target {
    pub(crate) select: SelectTable,
    pub(crate) ram: Ram,
    // What the user has asked for.
    pub(crate) on: bool,
    pub(crate) inverted: bool,
}

impl Target {
    pub(crate) const fn new(select: SelectTable) -> Self {
        Self {
            select,
            ram: Ram::Garbage,
            on: true,
            inverted: false,
        }
    }

    /// Whether the glass may be on now.
    pub(super) fn is_lit(&self) -> bool {
        self.on && self.ram != Ram::Garbage
    }

    /// Whether the glass is to be on, and the module has no picture for it.
    pub(crate) fn lacks_picture(&self) -> bool {
        self.on && matches!(self.ram, Ram::Garbage | Ram::Doubtful)
    }

    /// What is XORed into each data byte.
    pub(super) fn invert(&self) -> u8 {
        if self.inverted { 0xFF } else { 0 }
    }

    /// Whether one strobe can write to all of that many chips.
    pub(super) fn reaches_all(&self, chips: usize) -> bool {
        self.select.reaches(ChipSet::first(chips))
    }
}
