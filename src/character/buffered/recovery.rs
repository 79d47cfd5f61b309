//! Starting again. Each way forgets part of the mirror and queues a wake-up; the next flush does
//! the rest.

use super::Hd44780;
use super::glyphs::Glyphs;
use super::mirror::UNKNOWN;
use super::plan::Scope;
use super::state::RAM_BYTES;
use crate::bus::Wiring;
#[cfg(feature = "async")]
use crate::call::History;
use crate::character::controller::{Kind, LATE_POWER_UP_NS, POWER_UP_NS, Transfer, WakeUp};

const SLICE_BYTES: u8 = 16;
/// One round of refreshing is the interface and registers, and then each slice of RAM.
const REFRESH_ROUND: u8 = 1 + RAM_BYTES / SLICE_BYTES;

/// Within how many calls of [`Hd44780::queue_refresh`], each followed by a flush, any fault is
/// gone.
// A fault may just miss the start of a round, and spoil the rest of it.
pub const TEXT_REFRESH_CALLS: usize = 2 * REFRESH_ROUND as usize - 1;

/// What is owed to the module beyond the buffer's contents.
#[derive(Debug)]
pub(super) struct Recovery {
    /// Whether the bus must be started.
    pub(super) needs_start: bool,
    /// The last wake-up, and what is left of it.
    pub(super) wake_up: WakeUp,
    pub(super) steps_left: &'static [Transfer],
    /// Whether any call must send everything, since the glass is blank or wrong until then.
    pub(super) must_restore: bool,
    #[cfg(feature = "async")]
    pub(super) history: History,
    /// Where the round of refreshing stands.
    next_refresh: u8,
    is_refresh_queued: bool,
}

impl Recovery {
    pub(super) fn new(four_bit: bool) -> Self {
        Self {
            needs_start: true,
            wake_up: WakeUp::Cold,
            steps_left: WakeUp::Cold.sequence(four_bit),
            must_restore: true,
            #[cfg(feature = "async")]
            history: History::default(),
            next_refresh: 0,
            is_refresh_queued: false,
        }
    }

    /// Whether the datasheet's initialisation is yet to be done, so that the module may be off.
    pub(super) fn is_cold(&self) -> bool {
        self.wake_up == WakeUp::Cold && !self.steps_left.is_empty()
    }

    /// After a drop, only a slice holds the next step of the round back. A fault may have spoilt
    /// the round's wake-up, and `TEXT_REFRESH_CALLS` then has no call to spare.
    #[cfg(feature = "async")]
    pub(super) fn let_refresh_pass_wake_up(&mut self) {
        let is_wake_up = self.next_refresh == 1;
        self.is_refresh_queued &= !is_wake_up;
    }
}

impl<B: Wiring, G: Glyphs> Hd44780<B, G> {
    /// Makes the next flush send a tenth of the module's state again, without a blink.
    ///
    /// Call it before each flush on a write-only wiring. Then a fault that gave no error, such as a
    /// stray strobe or a backpack or module that lost power, is gone within [`TEXT_REFRESH_CALLS`]
    /// calls. Nine calls in ten add 16 bytes to the flush. The tenth restarts the bus and the
    /// controller's interface, which takes about 15 ms, and undoes any display shift for about 3
    /// ms.
    pub fn queue_refresh(&mut self) {
        // Steps must not pile up faster than dropped flushes send them.
        if core::mem::replace(&mut self.recovery.is_refresh_queued, true) {
            return;
        }
        let step = self.recovery.next_refresh;
        self.recovery.next_refresh = (step + 1) % REFRESH_ROUND;
        match step.checked_sub(1) {
            Some(slice) => self
                .mirror
                .forget(slice * SLICE_BYTES..(slice + 1) * SLICE_BYTES),
            None => self.wake_again(),
        }
    }

    pub(super) fn prepare_init(&mut self) {
        self.restart(WakeUp::Cold);
    }

    pub(super) fn prepare_recovery(&mut self) {
        self.restart(WakeUp::Warm);
    }

    pub(super) fn prepare_take_over(&mut self) {
        self.restart(WakeUp::Warm);
        self.recovery.must_restore = false;
    }

    #[inline]
    fn restart(&mut self, wake_up: WakeUp) {
        self.queue_wake_up(wake_up);
        self.controller.owe(POWER_UP_NS);
        self.forget_ram();
        self.recovery.must_restore = true;
        (self.recovery.next_refresh, self.recovery.is_refresh_queued) = (0, false);
    }

    /// After an error, or sleep.
    pub(super) fn assume_unpowered(&mut self) {
        #[cfg(feature = "async")]
        self.end_retries();
        self.prepare_init();
        self.controller.owed_ns = LATE_POWER_UP_NS;
    }

    /// For a module that has power, but may be busy with anything.
    pub(super) fn wake_again(&mut self) {
        let is_cold = self.recovery.is_cold();
        self.queue_wake_up(if is_cold { WakeUp::Cold } else { WakeUp::Warm });
        self.controller
            .owe(self.controller.busy.ns(Kind::FirstStrobe));
    }

    pub(super) fn forget_ram(&mut self) {
        self.mirror.forget_ram();
        self.buffer.glyphs.distrust();
    }

    #[inline]
    pub(super) fn queue_wake_up(&mut self, wake_up: WakeUp) {
        self.recovery.wake_up = wake_up;
        self.recovery.steps_left = wake_up.sequence(self.controller.bus.is_four_bit());
        self.recovery.needs_start = true;
        self.mirror.forget_modes();
        if wake_up != WakeUp::Quick {
            self.mirror.shift = UNKNOWN;
        }
    }

    /// Records how a call that was to reach `scope` ended.
    pub(super) fn conclude<T, E>(&mut self, scope: Scope, result: Result<T, E>) -> Result<T, E> {
        (self.recovery.must_restore, self.recovery.is_refresh_queued) = (false, false);
        if result.is_err() {
            self.assume_unpowered();
        } else if scope.has_ram() {
            self.buffer.glyphs.settle();
        }
        result
    }
}
