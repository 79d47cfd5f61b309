//! What a program can do to a display, and how one such script is played.

use std::fmt::Debug;
use std::future::Future;
use std::pin::Pin;

use ks0108::character::Instruction;
use ks0108::sim::{Device, Module};

use crate::slices::poll_at_most;

/// The async calls of all drivers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Call {
    Init,
    Recover,
    TakeOver,
    Sleep,
    SwitchOn,
    SwitchOff,
    Flush,
    FlushWith,
    FlushAtMost,
    Execute(Instruction),
    Clear,
    SetCursor,
    SetCursorStyle,
    DefineGlyph,
    WriteCode,
    WriteStr,
}

/// What happens before a call.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Interlude {
    Nothing,
    /// It changes between two pictures, so a second one takes back what the first drew.
    Draw,
    ChangeSetting,
    Scroll,
    QueueRefresh,
    BlockingFlush,
    BlockingSwitch,
    PowerCycle,
}

/// How a display is found. Either has a drawing that is yet to be sent.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Start {
    New,
    Running,
}

#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub interlude: Interlude,
    pub call: Call,
    /// The await at which the call is dropped, counted from 1.
    pub dropped_at: usize,
}

pub const NEVER: usize = 1_000_000;

pub const fn step(interlude: Interlude, call: Call, dropped_at: usize) -> Step {
    Step {
        interlude,
        call,
        dropped_at,
    }
}

pub const fn then(call: Call, dropped_at: usize) -> Step {
    step(Interlude::Nothing, call, dropped_at)
}

pub type Pending<'a> = Pin<Box<dyn Future<Output = ()> + 'a>>;

/// A driver on a simulated module, and a model of what its user has asked for. In the model a call
/// counts whether it is dropped or not.
pub trait Subject {
    type Device: Device;

    const CALLS: &[Call];
    /// All of them, unless the driver lacks some.
    const INTERLUDES: &[Interlude] = &[
        Interlude::Nothing,
        Interlude::Draw,
        Interlude::ChangeSetting,
        Interlude::Scroll,
        Interlude::QueueRefresh,
        Interlude::BlockingFlush,
        Interlude::BlockingSwitch,
        Interlude::PowerCycle,
    ];

    fn module(&self) -> &Module<Self::Device>;

    fn begin(&mut self, call: Call) -> Pending<'_>;

    /// Any but `Nothing` and `PowerCycle`.
    fn perform(&mut self, interlude: Interlude);

    /// Finishes one flush.
    fn settle(&mut self) {
        crate::slices::block_on(self.begin(Call::Flush));
    }

    /// Compares the module and the driver's getters with the model.
    fn check(&self) -> Result<(), String>;
}

/// Returns how many awaits each call got to.
pub fn play(subject: &mut impl Subject, steps: &[Step]) -> Vec<usize> {
    let play_step = |step: &Step| {
        match step.interlude {
            Interlude::Nothing => {}
            Interlude::PowerCycle => {
                subject.module().cut_supply();
                subject.module().restore_supply();
            }
            interlude => subject.perform(interlude),
        }
        let mut call = subject.begin(step.call);
        let awaits = (0..step.dropped_at).position(|_| poll_at_most(1, &mut call).is_some());
        assert!(awaits.is_some() || step.dropped_at < NEVER, "{steps:?}");
        awaits.unwrap_or(step.dropped_at)
    };
    steps.iter().map(play_step).collect()
}

pub fn expect<T: Debug + PartialEq>(what: &str, found: T, expected: T) -> Result<(), String> {
    if found == expected {
        return Ok(());
    }
    Err(format!("{what}: found {found:?}, expected {expected:?}"))
}

pub fn pending<'a, T, E: Debug>(call: impl Future<Output = Result<T, E>> + 'a) -> Pending<'a> {
    Box::pin(async { drop(call.await.unwrap()) })
}

/// Counts the cases that fail, so that one run shows how widespread a fault is.
#[derive(Default)]
pub struct Tally {
    cases: usize,
    failures: Vec<String>,
}

impl Tally {
    pub fn note(&mut self, case: impl Debug, outcome: Result<(), String>) {
        self.cases += 1;
        let failure = outcome.err().map(|why| format!("{case:?}\n{why}"));
        self.failures.extend(failure);
    }

    #[track_caller]
    pub fn assert_all_passed(self) {
        let (cases, failed) = (self.cases, self.failures.len());
        println!("{cases} cases");
        let first = self.failures[..failed.min(3)].join("\n\n");
        assert!(
            cases > 0 && failed == 0,
            "{failed} of {cases} cases failed. The first:\n\n{first}"
        );
    }
}
