//! Sequences that are easy to get wrong, each with its first call dropped at many more awaits than
//! the search has time for.

use ks0108::character::{Instruction, Timing};

use crate::character::BufferedRig;
use crate::graphic::{BandedRig, WholeRig};
use crate::script::Call::*;
use crate::script::*;
use crate::timeouts::retry;
use crate::wirings::Waits::{Interruptible, Whole};

/// Drops `first` at each of its last 30 awaits and at every seventh before them. Then `rest` must
/// leave the module right.
fn check_after<S: Subject>(
    make: impl Fn() -> S,
    first: Call,
    rest: impl Fn(&mut S) -> Result<(), String>,
) {
    let awaits = play(&mut make(), &[then(first, NEVER)])[0];
    let mut tally = Tally::default();
    for dropped_at in (1..=awaits).filter(|at| at % 7 == 1 || at + 30 > awaits) {
        let mut subject = make();
        play(&mut subject, &[then(first, dropped_at)]);
        let outcome = rest(&mut subject).and_then(|()| subject.check());
        tally.note(dropped_at, outcome);
    }
    tally.assert_all_passed();
}

fn check_script<S: Subject>(make: impl Fn() -> S, first: Call, rest: &[Step]) {
    check_after(make, first, |subject| {
        play(subject, rest);
        Ok(())
    });
}

#[test]
fn a_dropped_switch_is_not_lost_behind_a_dropped_banded_flush() {
    let make = || BandedRig::new(Start::Running, |module| Whole.gpio::<_, 8>(module));
    check_script(make, Flush, &[then(SwitchOff, 1), then(Flush, NEVER)]);
}

#[test]
fn switching_on_during_the_first_banded_frame_leaves_no_half_dark() {
    let connect = |module: &_| Whole.mcp23017(module, 400_000);
    let make = || BandedRig::new(Start::New, connect).after_a_drop();
    check_script(make, Flush, &[then(SwitchOn, NEVER), then(Flush, NEVER)]);
}

#[test]
fn a_banded_picture_may_change_and_change_back_between_dropped_flushes() {
    let connect = |module: &_| Whole.mcp23017(module, 400_000);
    let make = || BandedRig::new(Start::Running, connect);
    let changed = |dropped_at| step(Interlude::Draw, Flush, dropped_at);
    check_script(make, Flush, &[changed(50), changed(NEVER)]);
}

#[test]
fn a_restart_after_one_dropped_restart_mends_a_loss_of_power() {
    for restart in [Init, Recover] {
        let rest = [step(Interlude::PowerCycle, restart, NEVER)];
        let make = || WholeRig::new(Start::Running, |module| Whole.gpio::<_, 8>(module));
        check_script(make, restart, &rest);
        let connect = |module: &_| Whole.gpio::<_, 4>(module);
        let make = || BufferedRig::new(Start::Running, Timing::ST7066U, connect);
        check_script(make, restart, &rest);
    }
}

#[test]
fn two_dropped_restarts_are_forgotten_once_any_call_ends() {
    fn check(mut subject: impl Subject, between: Step) {
        let dropped = then(Recover, 40);
        let last = step(Interlude::PowerCycle, Recover, NEVER);
        play(&mut subject, &[dropped, dropped, between, dropped, last]);
        subject.settle();
        assert_eq!(subject.check(), Ok(()), "{between:?}");
    }
    for between in [
        then(Flush, NEVER),
        then(Sleep, NEVER),
        step(Interlude::BlockingSwitch, Flush, 1),
    ] {
        let connect = |module: &_| Whole.gpio::<_, 8>(module);
        check(WholeRig::new(Start::Running, connect), between);
        let connect = |module: &_| Whole.gpio::<_, 4>(module);
        check(
            BufferedRig::new(Start::Running, Timing::ST7066U, connect),
            between,
        );
    }
}

#[test]
fn a_flush_ends_though_its_timeout_keeps_falling_in_a_home() {
    for timing in [Timing::ST7066U, Timing::SPLC780D1] {
        for us in [5_000, 5_050, 5_100] {
            let connect = |module: &_| Interruptible.pcf8574(module, 100_000);
            let make = || BufferedRig::new(Start::Running, timing, connect);
            check_after(make, Execute(Instruction::Home), |rig| {
                retry(rig, Flush, us)
            });
        }
    }
}

#[test]
fn each_dropped_instruction_counts_once_and_a_flush_sends_it() {
    const WRITE: Call = Execute(Instruction::WriteData(b'A'));
    let connect = |module: &_| Interruptible.pcf8574(module, 100_000);
    let make = || BufferedRig::new(Start::Running, Timing::ST7066U, connect);
    check_after(make, WRITE, |rig| {
        play(rig, &[then(WRITE, 20)]);
        retry(rig, Flush, 5_000)
    });
}

#[test]
fn a_leaked_future_is_mended_like_a_dropped_one() {
    fn check<S: Subject>(make: impl Fn() -> S) {
        for (polls, is_blocking) in (1..60).flat_map(|polls| [(polls, false), (polls, true)]) {
            let mut subject = make();
            let mut leaked = subject.begin(Flush);
            assert_eq!(crate::slices::poll_at_most(polls, &mut leaked), None);
            std::mem::forget(leaked);
            if is_blocking {
                subject.perform(Interlude::BlockingFlush);
            }
            subject.settle();
            assert_eq!(subject.check(), Ok(()), "after {polls} polls");
        }
    }
    check(|| WholeRig::new(Start::Running, |module| Whole.gpio::<_, 8>(module)));
    check(|| BandedRig::new(Start::Running, |module| Whole.gpio::<_, 8>(module)));
    let connect = |module: &_| Whole.gpio::<_, 4>(module);
    check(|| BufferedRig::new(Start::Running, Timing::ST7066U, connect));
}
