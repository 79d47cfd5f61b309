//! Every ordered pair of calls with each interlude between them, and every ordered triple.

use fastrand::Rng;
use ks0108::character::Timing;

use crate::character::{BufferedRig, DirectRig};
use crate::graphic::{BandedRig, WholeRig};
use crate::script::*;
use crate::wirings::Waits::Whole;

struct Search<F> {
    make: F,
    rng: Rng,
    tally: Tally,
}

impl<S: Subject, F: Fn(Start) -> S> Search<F> {
    fn new(make: F) -> Self {
        Self {
            make,
            rng: Rng::with_seed(108),
            tally: Tally::default(),
        }
    }

    fn pairs(mut self) {
        for (first, second) in Self::pairs_of_calls() {
            for interlude in S::INTERLUDES {
                self.explore(&[(Interlude::Nothing, first), (*interlude, second)]);
            }
        }
        self.tally.assert_all_passed();
    }

    /// The interludes are drawn by lot. Outside the long soak, so are a few of the triples.
    fn triples(mut self) {
        let one_in = std::env::var("SOAK_OPERATIONS").map_or(100, |_| 1);
        for (first, second) in Self::pairs_of_calls() {
            for third in S::CALLS {
                let mut interlude = || *self.rng.choice(S::INTERLUDES).unwrap();
                let script = [first, second, *third].map(|call| (interlude(), call));
                if self.rng.u8(..one_in) == 0 {
                    self.explore(&script);
                }
            }
        }
        self.tally.assert_all_passed();
    }

    fn pairs_of_calls() -> impl Iterator<Item = (Call, Call)> {
        let after = |first: &'static Call| S::CALLS.iter().map(|second| (*first, *second));
        S::CALLS.iter().flat_map(after)
    }

    fn explore(&mut self, script: &[(Interlude, Call)]) {
        let mut steps = Vec::<Step>::new();
        for (mut interlude, call) in script.iter().copied() {
            // Only a restart mends a loss of power, and not after two dropped ones.
            let is_third = steps.iter().filter(|step| step.call == call).count() >= 2;
            let mends = matches!(call, Call::Init | Call::Recover) && !is_third;
            if interlude == Interlude::PowerCycle && !mends {
                if script.len() == 2 {
                    return;
                }
                interlude = Interlude::Nothing;
            }
            steps.push(Step {
                interlude,
                call,
                dropped_at: NEVER,
            });
        }
        let start = [Start::New, Start::Running][self.rng.usize(..2)];
        self.drop_from(0, start, &mut steps);
    }

    /// Plays the steps, and again with each choice of drops in those from `first` on.
    fn drop_from(&mut self, first: usize, start: Start, steps: &mut [Step]) {
        let mut subject = (self.make)(start);
        let awaits = play(&mut subject, steps);
        subject.settle();
        self.tally.note((start, &steps), subject.check());
        for index in first..steps.len() {
            for dropped_at in self.spread(awaits[index]) {
                steps[index].dropped_at = dropped_at;
                self.drop_from(index + 1, start, steps);
            }
            steps[index].dropped_at = NEVER;
        }
    }

    /// The first await, the last, and one between that is another each time.
    fn spread(&mut self, awaits: usize) -> Vec<usize> {
        match awaits {
            ..=3 => (1..=awaits).collect(),
            _ => vec![1, self.rng.usize(2..awaits), awaits],
        }
    }
}

macro_rules! search {
    ($($name:ident: $make:expr;)*) => {$(
        mod $name {
            use super::*;

            #[test]
            fn pairs() {
                Search::new($make).pairs();
            }

            #[test]
            fn soak_of_triples() {
                Search::new($make).triples();
            }
        }
    )*};
}

const USUAL: Timing = Timing::ST7066U;

search! {
    whole_on_gpio: |start| WholeRig::new(start, |module| Whole.gpio::<_, 8>(module));
    whole_on_i2c: |start| WholeRig::new(start, |module| Whole.mcp23017(module, 400_000));
    whole_on_74hc595: |start| WholeRig::new(start, |module| Whole.two_hc595(module));
    banded_on_gpio: |start| BandedRig::new(start, |module| Whole.gpio::<_, 8>(module));
    banded_on_i2c: |start| BandedRig::new(start, |module| Whole.mcp23017(module, 400_000));
    banded_on_74hc595: |start| BandedRig::new(start, |module| Whole.two_hc595(module));
    buffered_on_gpio: |start| BufferedRig::new(start, USUAL, |module| Whole.gpio::<_, 4>(module));
    buffered_on_i2c: |start| BufferedRig::new(start, USUAL, |module| Whole.pcf8574(module, 400_000));
    buffered_on_74hc595: |start| BufferedRig::new(start, USUAL, |module| Whole.one_hc595(module));
    direct_on_gpio: |start| DirectRig::new(start, |module| Whole.gpio::<_, 4>(module));
    direct_on_i2c: |start| DirectRig::new(start, |module| Whole.pcf8574(module, 400_000));
    direct_on_74hc595: |start| DirectRig::new(start, |module| Whole.one_hc595(module));
}
