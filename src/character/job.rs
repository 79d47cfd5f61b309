//! What one call sends, in order. The blocking and async loops both follow it.

use core::ops::Range;

use super::Hd44780;
use super::glyphs::Glyphs;
use super::instruction::Instruction;
use super::panel::GLYPH_BYTES;
use super::state::{PLAIN_ENTRY, RAM_BYTES, Scope, State};
use super::text::Reader;
use super::transfer::Transfer;
use super::wake::{Step, Way, longest_busy_ns};
use crate::bus::Wiring;
use crate::error::Error;

/// "Over 40 ms".
const POWER_UP_NS: u32 = 50_000_000;
/// A supply that has only just come back may take 100 ms more to rise.
const LATE_POWER_UP_NS: u32 = POWER_UP_NS + 100_000_000;

const SLICE_BYTES: u8 = 16;
/// One round of refreshing is the interface and registers, and then each slice of RAM.
const REFRESH_ROUND: u8 = 1 + RAM_BYTES / SLICE_BYTES;

/// Within how many calls of [`Hd44780::queue_refresh`], each followed by a flush, any fault is
/// gone.
// A fault may just miss the start of a round, and spoil the rest of it.
pub const TEXT_REFRESH_CALLS: usize = 2 * REFRESH_ROUND as usize - 1;

/// What the driver knows of the module.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Link {
    /// It has not been initialised.
    New,
    /// It holds `shown`.
    InStep,
    /// It takes instructions, but shows what an earlier driver left.
    Adopted,
    /// It is running, in an unknown state. So it counts during each call, which may be dropped.
    Unknown,
    /// It may have lost its supply: after an error, or sleep.
    Unpowered,
}

/// Where the round of refreshing stands.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Refresh {
    next: u8,
    is_queued: bool,
}

/// What the user asked for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Call {
    Init,
    Recover,
    TakeOver,
    Update(Scope),
}

/// What one call sends: waking if needed, the way to `goal`, `resend`, and then `last`.
pub(super) struct Job {
    waking: Option<Step>,
    way: Way,
    /// Whether the bus must be started first.
    pub(super) needs_start: bool,
    goal: State,
    scope: Scope,
    /// A slice of RAM to send again.
    resend: Option<Range<u8>>,
    last: Option<Instruction>,
    /// What is known once the job is done.
    pub(super) outcome: Link,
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
        self.refresh.is_queued = true;
    }

    pub(super) fn job(&mut self, call: Call) -> Job {
        let link = self.link;
        let mut job = Job {
            waking: None,
            way: Way::Warm,
            needs_start: false,
            goal: self.wanted,
            scope: Scope::Exact,
            resend: None,
            last: None,
            outcome: Link::InStep,
        };
        match (call, link) {
            (Call::TakeOver, _) => {
                self.wake(&mut job, Way::InterfaceOnly, self.power_up_ns());
                (job.scope, job.outcome) = (Scope::Switch, Link::Adopted);
            }
            (Call::Init, _) | (Call::Update(_), Link::New | Link::Unpowered) => {
                self.wake(&mut job, Way::Cold, self.power_up_ns());
            }
            (Call::Recover, _) | (Call::Update(_), Link::Unknown) => {
                self.wake(&mut job, Way::Warm, self.power_up_ns());
            }
            (Call::Update(Scope::Switch), _) => (job.scope, job.outcome) = (Scope::Switch, link),
            (Call::Update(_), Link::Adopted) if self.refresh.is_queued => {
                self.wake(&mut job, Way::Warm, longest_busy_ns(&self.panel));
            }
            (Call::Update(_), Link::Adopted) => job.waking = Some(Step::Home),
            (Call::Update(scope), Link::InStep) => {
                job.scope = scope;
                self.add_refresh(&mut job);
            }
        }
        if job.scope != Scope::Switch {
            self.glyphs.assign(&mut job.goal, &self.panel);
        }
        if job.waking.is_some() {
            self.assume_woken(&job, link == Link::InStep && call != Call::Recover);
        }
        self.link = match (link, job.way) {
            (Link::Unpowered, _) => Link::Unpowered,
            (_, Way::Cold) => Link::New,
            _ => Link::Unknown,
        };
        job
    }

    /// The buffer takes the instruction at once, so that a failure cannot lose it.
    pub(super) fn job_ending_in(
        &mut self,
        instruction: Instruction,
    ) -> Result<Job, Error<B::Error>> {
        match instruction {
            Instruction::CgramAddress(GLYPH_BYTES..) => return Err(Error::NoSuchAddress),
            Instruction::DdramAddress(address) if self.panel.cell_of(address).is_none() => {
                return Err(Error::NoSuchAddress);
            }
            _ => {}
        }
        let mut job = self.job(Call::Update(Scope::Exact));
        job.last = Some(instruction);
        self.follow(instruction);
        self.reader = Reader::new();
        Ok(job)
    }

    /// Display-off, for a module that is known to take it.
    pub(super) fn job_before_sleep(&mut self) -> Option<Job> {
        let job = self.is_awake().then(|| {
            let mut job = self.job(Call::Update(Scope::Switch));
            job.goal.on = false;
            job
        });
        self.link = Link::Unpowered;
        job
    }

    /// Whether the module takes instructions without being woken.
    pub(super) fn is_awake(&self) -> bool {
        matches!(self.link, Link::InStep | Link::Adopted)
    }

    /// Records how a call ended.
    pub(super) fn conclude<T, E>(&mut self, result: Result<T, E>, outcome: Link) -> Result<T, E> {
        self.link = if result.is_ok() {
            outcome
        } else {
            Link::Unpowered
        };
        result
    }

    fn power_up_ns(&self) -> u32 {
        match self.link {
            Link::Unpowered => LATE_POWER_UP_NS,
            _ => POWER_UP_NS,
        }
    }

    fn wake(&mut self, job: &mut Job, way: Way, after_ns: u32) {
        job.waking = Some(Step::first(way, self.bus.is_four_bit()));
        (job.way, job.needs_start) = (way, true);
        self.busy_ns = after_ns;
    }

    fn add_refresh(&mut self, job: &mut Job) {
        if !self.refresh.is_queued {
            return;
        }
        match self.refresh.next.checked_sub(1) {
            None => self.wake(job, Way::Warm, longest_busy_ns(&self.panel)),
            Some(slice) => job.resend = Some(slice * SLICE_BYTES..(slice + 1) * SLICE_BYTES),
        }
        self.refresh = Refresh {
            next: (self.refresh.next + 1) % REFRESH_ROUND,
            is_queued: false,
        };
    }

    /// Sets `shown` to what waking will leave.
    fn assume_woken(&mut self, job: &Job, trusts_ram: bool) {
        if job.way == Way::Cold {
            self.shown = State::CLEARED;
            return;
        }
        self.shown.apply(Instruction::Home, &self.panel);
        self.shown.apply(PLAIN_ENTRY, &self.panel);
        // Unknown, so it must be sent.
        self.shown.on = !job.goal.on;
        if !trusts_ram {
            self.shown.forget(0..RAM_BYTES, &job.goal);
            self.glyphs.distrust(&mut self.shown, &self.panel);
        }
    }

    pub(super) fn next_transfer(&mut self, job: &mut Job) -> Option<Transfer> {
        if let Some(step) = job.waking {
            let four_bit = self.bus.is_four_bit();
            job.waking = step.next(job.way, four_bit);
            return Some(step.transfer(job.way, four_bit, &self.panel));
        }
        let instruction = loop {
            if let Some(instruction) = self.next_instruction(job) {
                break instruction;
            }
            // Only now, when the module should hold the goal, is sending it again sure to change
            // nothing that can be seen.
            if let Some(bytes) = job.resend.take() {
                self.shown.forget(bytes, &job.goal);
                continue;
            }
            let last = job.last.take()?;
            job.goal.apply(last, &self.panel);
            break last;
        };
        self.shown.apply(instruction, &self.panel);
        Some(Transfer::of(instruction, self.panel.timing))
    }

    fn next_instruction(&mut self, job: &Job) -> Option<Instruction> {
        let (shown, panel) = (&self.shown, &self.panel);
        if job.scope != Scope::Switch {
            let choices = [&job.goal, &self.wanted];
            if let Some((cell, code)) = self.glyphs.next_to_vacate(shown, choices, panel) {
                let address = Instruction::DdramAddress(panel.address_of(cell));
                return Some(shown.toward_write(address, code, panel));
            }
        }
        shown.next_toward(&job.goal, job.scope, panel)
    }
}
