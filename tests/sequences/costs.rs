//! What a drop may cost: which writes are sent again, and which waits.

use ks0108::character::{TEXT_REFRESH_CALLS, Timing};
use ks0108::sim::{Character, Module, Strobe};

use crate::character::BufferedRig;
use crate::graphic::{BandedRig, WholeRig};
use crate::script::Call::*;
use crate::script::*;
use crate::wirings::TestBus;
use crate::wirings::Waits::Whole;

/// The strobes of one flush that is left to finish, and its time in microseconds.
fn flush(subject: &mut impl Subject) -> (Vec<Strobe>, u64) {
    subject.module().take_strobes();
    let start_ns = subject.module().now_ns();
    subject.settle();
    assert_eq!(subject.check(), Ok(()));
    let module = subject.module();
    (module.take_strobes(), (module.now_ns() - start_ns) / 1_000)
}

fn data(strobes: &[Strobe]) -> usize {
    strobes.iter().filter(|strobe| strobe.is_data).count()
}

/// Each is dropped at another await of a flush, and comes with the strobes that it sent.
fn dropped_flushes<S: Subject>(make: impl Fn() -> S) -> impl Iterator<Item = (S, Vec<Strobe>)> {
    let awaits = play(&mut make(), &[then(Flush, NEVER)])[0];
    (1..=awaits)
        .step_by(1 + awaits / 300)
        .map(move |dropped_at| {
            let mut subject = make();
            subject.module().take_strobes();
            play(&mut subject, &[then(Flush, dropped_at)]);
            let strobes = subject.module().take_strobes();
            (subject, strobes)
        })
}

/// A drop makes at most `strobes` of data be sent twice, and adds at most `us` to what is left.
fn assert_drop_costs<S: Subject>(strobes: usize, us: u64, make: impl Fn() -> S) {
    let start_ns = make().module().now_ns();
    let (undisturbed, undisturbed_us) = flush(&mut make());
    for (mut subject, before) in dropped_flushes(make) {
        let (after, _) = flush(&mut subject);
        assert!(data(&before) + data(&after) <= data(&undisturbed) + strobes);
        let total_us = (subject.module().now_ns() - start_ns) / 1_000;
        assert!(total_us <= undisturbed_us + us, "{total_us} µs");
    }
}

#[test]
fn a_graphic_flush_loses_a_round_on_gpio_and_a_transfer_on_i2c() {
    let gpio = |module: &_| Whole.gpio::<_, 8>(module);
    let i2c = |module: &_| Whole.mcp23017(module, 400_000);
    assert_drop_costs(2, 100, || WholeRig::new(Start::New, gpio));
    assert_drop_costs(20, 3_500, || WholeRig::new(Start::Running, i2c));
    assert_drop_costs(2, 100, || BandedRig::new(Start::Running, gpio));
    assert_drop_costs(20, 3_500, || BandedRig::new(Start::Running, i2c));
}

fn text<B: TestBus>(start: Start, connect: impl Fn(&Module<Character>) -> B) -> BufferedRig<B> {
    BufferedRig::new(start, Timing::ST7066U, connect)
}

#[test]
fn a_text_flush_loses_one_byte_and_a_quick_wake_up() {
    let gpio = |module: &_| Whole.gpio::<_, 4>(module);
    assert_drop_costs(2, 800, || text(Start::Running, gpio));
}

/// Whether the strobes of a four-bit bus hold the datasheet's initialisation, up to its Clear.
fn initialises(strobes: &[Strobe]) -> bool {
    let nibbles = Vec::from_iter(strobes.iter().map(|strobe| strobe.byte >> 4));
    let sequence = [3, 3, 3, 2, 2, 8, 0, 8, 0, 1];
    nibbles.windows(sequence.len()).any(|some| some == sequence)
}

#[test]
fn a_torn_write_brings_the_datasheets_initialisation_only_if_that_was_unfinished() {
    let connect = |module: &_| Whole.one_hc595(module);
    for (mut rig, mut strobes) in dropped_flushes(|| text(Start::New, connect)) {
        strobes.extend(flush(&mut rig).0);
        assert!(initialises(&strobes));
    }
    for (mut rig, _) in dropped_flushes(|| text(Start::Running, connect)) {
        let (strobes, us) = flush(&mut rig);
        assert!(!initialises(&strobes) && us < 30_000);
    }
}

#[test]
fn refreshes_do_not_pile_up_behind_dropped_flushes_and_still_heal() {
    let mut rig = text(Start::Running, |module| Whole.gpio::<_, 8>(module));
    flush(&mut rig);
    let dropped = [step(Interlude::QueueRefresh, Flush, 1); 5];
    let mut sent = Vec::new();
    for _ in 0..10 {
        play(&mut rig, &dropped);
        sent.push(data(&flush(&mut rig).0));
    }
    assert_eq!(sent.into_iter().max(), Some(16));

    rig.module().scramble(1);
    for _ in 0..TEXT_REFRESH_CALLS {
        play(&mut rig, &dropped);
        rig.settle();
    }
    rig.module().take_violations();
    assert_eq!(rig.check(), Ok(()));
}
