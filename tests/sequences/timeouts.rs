//! Retries under a fixed timeout end, for every timeout from the documented minimum up.

use ks0108::character::{Instruction, Side, Timing};

use crate::character::BufferedRig;
use crate::graphic::{BandedRig, WholeRig};
use crate::script::*;
use crate::slices::within;
use crate::wirings::Waits::{Interruptible, Whole};

const MOST_TRIES: usize = 400;

/// How a display is found, what is done to it, and the call that is then retried.
type Case = (Start, &'static [Step], Call);

/// In steps of 1% at first, which is less than a byte takes on I2C, and then of 10%. The long soak
/// takes steps of 0.2% all the way.
fn timeouts_us(least_us: u64) -> impl Iterator<Item = u64> {
    let is_soak = std::env::var("SOAK_OPERATIONS").is_ok();
    let next = move |us: &u64| match *us < least_us * 2 {
        _ if is_soak => Some(us + us.div_ceil(500)),
        true => Some(us + us / 100),
        false => Some(us + us / 10),
    };
    std::iter::successors(Some(least_us), next).take_while(|us| *us < 70_000)
}

pub fn retry<S: Subject>(subject: &mut S, call: Call, us: u64) -> Result<(), String> {
    let module = subject.module().clone();
    let ends = (0..MOST_TRIES).any(|_| within(&module, us, subject.begin(call)).is_some());
    expect("it ends", ends, true)
}

fn sweep<S: Subject>(least_us: u64, cases: &[Case], make: impl Fn(Start) -> S) {
    let mut tally = Tally::default();
    for us in timeouts_us(least_us) {
        for case @ (start, steps, call) in cases {
            let mut subject = make(*start);
            play(&mut subject, steps);
            let outcome = retry(&mut subject, *call, us)
                .and_then(|()| retry(&mut subject, Call::Flush, us))
                .and_then(|()| subject.check());
            tally.note((us, case), outcome);
        }
    }
    tally.assert_all_passed();
}

const BANDED: &[Case] = &[
    (Start::New, &[], Call::Flush),
    (Start::Running, &[], Call::Flush),
    (Start::Running, &[], Call::Init),
    (Start::Running, &[], Call::TakeOver),
    (Start::Running, &[], Call::Sleep),
    (Start::Running, &[], Call::SwitchOff),
];

const WHOLE: &[Case] = &[
    (Start::New, &[], Call::Flush),
    (Start::Running, &[], Call::Init),
    (Start::Running, &[], Call::Recover),
    (Start::Running, &[], Call::TakeOver),
    (Start::Running, &[], Call::SwitchOff),
    (Start::Running, &[then(Call::Sleep, NEVER)], Call::SwitchOn),
];

#[rustfmt::skip]
const TEXT: &[Case] = &[
    (Start::New, &[], Call::Flush),
    (Start::Running, &[], Call::Init),
    (Start::Running, &[], Call::Recover),
    (Start::Running, &[], Call::TakeOver),
    (Start::Running, &[], Call::Sleep),
    (Start::Running, &[], Call::SwitchOff),
    (Start::Running, &[step(Interlude::QueueRefresh, Call::Flush, 1)], Call::Flush),
    (Start::Running, &[step(Interlude::BlockingFlush, Call::Execute(Instruction::Home), 1)], Call::Flush),
    (Start::Running, &[then(Call::Execute(Instruction::ShiftDisplay(Side::Left)), NEVER)], Call::Recover),
];

#[test]
fn soak_of_graphics_on_gpio() {
    let connect = |module: &_| Interruptible.gpio::<_, 8>(module);
    sweep(200, WHOLE, |start| WholeRig::new(start, connect));
    sweep(200, BANDED, |start| BandedRig::new(start, connect));
}

#[test]
fn soak_of_graphics_on_i2c() {
    let connect = |module: &_| Interruptible.mcp23017(module, 400_000);
    sweep(1_400, WHOLE, |start| WholeRig::new(start, connect));
    sweep(1_400, BANDED, |start| BandedRig::new(start, connect));
}

/// The timeout holds the wait after reset and a frame, both of which are short here.
#[test]
fn soak_of_graphics_on_74hc595() {
    let connect = |module: &_| Interruptible.two_hc595(module);
    sweep(6_000, WHOLE, |start| WholeRig::new(start, connect));
    sweep(6_000, BANDED, |start| BandedRig::new(start, connect));
}

const TIMINGS: [Timing; 2] = [Timing::ST7066U, Timing::SPLC780D1];

#[test]
fn soak_of_text_on_gpio() {
    for (timing, waits) in TIMINGS.into_iter().zip([Whole, Interruptible]) {
        let four = |module: &_| waits.gpio::<_, 4>(module);
        sweep(3_000, TEXT, |start| BufferedRig::new(start, timing, four));
        let eight = |module: &_| waits.gpio::<_, 8>(module);
        sweep(3_000, TEXT, |start| BufferedRig::new(start, timing, eight));
    }
}

#[test]
fn soak_of_text_on_i2c() {
    for (hz, least_us) in [(100_000, 5_000), (400_000, 3_000)] {
        for (timing, waits) in TIMINGS.map(|t| [(t, Whole), (t, Interruptible)]).concat() {
            let connect = |module: &_| waits.pcf8574(module, hz);
            sweep(least_us, TEXT, |start| {
                BufferedRig::new(start, timing, connect)
            });
        }
    }
}

#[test]
fn soak_of_text_on_74hc595() {
    for (timing, waits) in TIMINGS.into_iter().zip([Whole, Interruptible]) {
        let connect = |module: &_| waits.one_hc595(module);
        sweep(30_000, TEXT, |start| {
            BufferedRig::new(start, timing, connect)
        });
    }
}
