//! What a dropped future leaves for the next one, so that their work adds up.

use crate::flush::Band;

/// The calls that would undo their own work by starting over, and the rest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Call {
    Init,
    Recover,
    TakeOver,
    Other,
}

#[derive(Debug)]
pub(in crate::display) struct Resume {
    /// The call in progress, or the one that was dropped.
    call: Option<Call>,
    /// Whether the call before the one in progress was dropped. This one may not have long either,
    /// so it starts with small steps.
    pub(super) follows_drop: bool,
    /// What has passed of the current millisecond of the wait after reset.
    pub(super) waited_ns: u32,
    pub(super) bookmark: Option<Bookmark>,
}

impl Resume {
    pub(in crate::display) const NOTHING: Self = Self {
        call: None,
        follows_drop: false,
        waited_ns: 0,
        bookmark: None,
    };

    /// True if `call` carries on from its own dropped future.
    pub(super) fn begin(&mut self, call: Call) -> bool {
        let dropped = self.call.replace(call);
        self.follows_drop = dropped.is_some();
        dropped == Some(call)
    }

    pub(super) fn end<T>(&mut self, outcome: T) -> T {
        self.call = None;
        outcome
    }

    /// Whether to end a transfer after that many writes, before the bus would: only what has been
    /// sent in full counts after a drop.
    pub(super) fn confirms_early(&self, writes: u8) -> bool {
        self.follows_drop && matches!(writes, 4 | 8 | 16)
    }

    /// A blocking call has come between.
    pub(in crate::display) fn forget(&mut self) {
        *self = Self::NOTHING;
    }

    /// Nothing that has been sent or waited for counts any more.
    pub(in crate::display) fn start_over(&mut self) {
        (self.waited_ns, self.bookmark) = (0, None);
    }
}

/// How much of a banded picture has reached the module.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bookmark {
    pub(super) band: Band,
    /// Of the bands up to and including that one. `None` if they are of different pictures.
    pub(super) digest: Option<Digest>,
}

/// Tells pictures apart that are too large to keep: the 64-bit FNV-1a hash of their bytes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Digest(u64);

impl Digest {
    pub(super) const EMPTY: Self = Self(0xCBF2_9CE4_8422_2325);

    pub(super) fn with(self, bytes: &[u8]) -> Self {
        let mix = |hash: u64, byte: &u8| (hash ^ u64::from(*byte)).wrapping_mul(0x100_0000_01B3);
        Self(bytes.iter().fold(self.0, mix))
    }
}
