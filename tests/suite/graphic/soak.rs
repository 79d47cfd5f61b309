use embedded_graphics::pixelcolor::BinaryColor::Off;
use embedded_graphics::prelude::*;
use fastrand::Rng;
use ks0108::bus::*;
use ks0108::sim::{Failure, Fault, Glass};
use ks0108::*;

use crate::support::buses::*;
use crate::support::drawing::*;
use crate::support::*;

use std::fmt::Debug;

/// `SOAK_OPERATIONS=1000000 cargo test --release soak` is the long run.
fn operations() -> usize {
    std::env::var("SOAK_OPERATIONS").map_or(12_000, |count| count.parse().unwrap())
}

const OPERATIONS_PER_RUN: usize = 60;
const PANELS: usize = 13;
const RUNS_PER_PANEL: usize = 4;

/// What the user has asked for so far.
struct Model {
    module: Lcd,
    rng: Rng,
    picture: Glass,
    rotation: Rotation,
    mirrored: bool,
    inverted: bool,
    on: bool,
    /// Whether the module was upset in a way that the driver cannot know of.
    upset: bool,
}

impl Model {
    fn new<B: Wiring, F: Buffer>(module: &Lcd, display: &mut Ks0108<B, F>, seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let (rotation, mirrored) = if rng.bool() {
            (ROTATIONS[rng.usize(..4)], rng.bool())
        } else {
            (Rotation::Deg0, false)
        };
        display.set_rotation(rotation);
        display.set_mirrored(mirrored);
        module.scramble(seed);
        if rng.bool() {
            module.inject(Fault::ColumnDoesNotWrap);
        }
        let picture = Glass::blank(
            display.size().width as usize,
            display.size().height as usize,
        );
        Self {
            module: module.clone(),
            rng,
            picture,
            rotation,
            mirrored,
            inverted: false,
            on: true,
            upset: false,
        }
    }

    fn stroke(&mut self) -> Stroke {
        let stroke = Stroke::random(&mut self.rng, self.picture.size());
        stroke.expect(&mut self.picture);
        stroke
    }

    fn plant_failure(&mut self) {
        let failure = if self.rng.bool() {
            Failure::BeforeEffect
        } else {
            Failure::AfterEffect
        };
        let horizon = [10, 300, 5_000][self.rng.usize(..3)];
        self.module.fail_operation(self.rng.u64(..horizon), failure);
    }

    fn check(&self, may_break_rules: bool) {
        let upright = oriented(&self.picture, self.rotation, self.mirrored);
        let lit = |x, y| self.on && upright.is_lit(x, y) != self.inverted;
        assert_eq!(
            self.module.glass(),
            Glass::from_fn(upright.width(), upright.height(), lit)
        );
        let violations = self.module.take_violations();
        assert!(violations.is_empty() || may_break_rules, "{violations:?}");
        self.module.take_strobes();
    }
}

/// With no new fault, a flush that is dropped after `polls` polls each time must end. A slice must
/// hold the restart of an I2C expander and a few writes, and then gains at least a byte.
fn flush_in_slices(rng: &mut Rng, mut slice: impl FnMut(usize) -> Option<bool>) {
    const MOST_SLICES: usize = 2 * 4 * 528;
    let polls = rng.usize(80..600);
    let is_done = (0..MOST_SLICES).any(|_| slice(polls) == Some(true));
    assert!(is_done, "slices of {polls} polls never end");
}

/// `interrupt` starts a flush and abandons it, where the bus can. If it ends, it says how.
fn run_whole<B, F>(
    module: &Lcd,
    mut display: Ks0108<B, F>,
    seed: u64,
    tears: bool,
    interrupt: fn(&mut Ks0108<B, F>, usize) -> Option<bool>,
) where
    B: Bus<Error: Debug>,
    F: Buffer<Storage: WholeStorage>,
{
    let mut model = Model::new(module, &mut display, seed);
    for remaining in (0..OPERATIONS_PER_RUN).rev() {
        match if remaining == 0 {
            0
        } else {
            model.rng.u8(..40)
        } {
            0..5 => {
                // At most one failure is pending, so the second attempt must succeed.
                let mend = if std::mem::take(&mut model.upset) {
                    Ks0108::recover
                } else {
                    Ks0108::flush
                };
                mend(&mut display).or_else(|_| display.flush()).unwrap();
                model.check(tears);
            }
            5..10 => drop(display.flush_at_most(model.rng.usize(..200))),
            10..13 if !tears => drop(interrupt(&mut display, model.rng.usize(1..400))),
            25 if !tears && !model.upset => {
                flush_in_slices(&mut model.rng, |polls| interrupt(&mut display, polls));
                model.check(false);
            }
            13..16 => model.plant_failure(),
            16..19 => {
                let rows = model.rng.i32(-20..20);
                display.scroll(rows);
                model.picture = scrolled(&model.picture, rows);
            }
            19 => {
                model.inverted = model.rng.bool();
                display.set_inverted(model.inverted);
            }
            20 => {
                model.on = model.rng.u8(..4) != 0;
                drop(display.set_display_on(model.on));
            }
            21 => display.queue_refresh(),
            22 => {
                module.scramble(model.rng.u64(..));
                model.upset = true;
            }
            23 => {
                if display.sleep().is_ok() {
                    module.cut_supply();
                    module.restore_supply();
                }
            }
            24 => drop(display.take_over()),
            _ => model.stroke().draw(&mut display),
        }
    }
    module.repair();
}

fn run_banded<const N: usize>(
    module: &Lcd,
    mut display: Ks0108<AnyBus, Frame<Banded<N>>>,
    seed: u64,
    tears: bool,
) {
    let mut model = Model::new(module, &mut display, seed);
    for _ in 0..OPERATIONS_PER_RUN / 6 {
        model.picture.clear(Off).unwrap();
        let scene = [(); 4].map(|()| model.stroke());
        let draw = |band: &mut ks0108::Surface<_>| {
            scene.iter().for_each(|stroke| stroke.draw(band));
            Ok(())
        };
        match model.rng.u8(..3) {
            0 if !tears => drop(poll_at_most(
                model.rng.usize(1..2_000),
                display.flush_with_async(draw),
            )),
            1 => module.scramble(model.rng.u64(..)),
            _ => model.plant_failure(),
        }
        if !tears && model.rng.u8(..4) == 0 {
            flush_in_slices(&mut model.rng, |polls| {
                poll_at_most(polls, display.flush_with_async(draw)).map(|outcome| outcome.is_ok())
            });
        } else {
            display
                .flush_with(draw)
                .or_else(|_| display.flush_with(draw))
                .unwrap();
        }
        model.check(tears);
    }
    module.repair();
}

fn drop_a_flush<F: Buffer<Storage: WholeStorage>>(
    display: &mut Ks0108<AnyBus, F>,
    polls: usize,
) -> Option<bool> {
    poll_at_most(polls, display.flush_async()).map(|outcome| outcome.is_ok())
}

fn soak_panel<const N: usize>(panel: Panel<N>, module: Lcd, rng: &mut Rng) {
    let wires = [(); 3].map(|()| ALL_WIRES[rng.usize(..ALL_WIRES.len())]);
    let [first, second, third] = wires.map(|wires| wires == Wires::Hc595);
    let display = Ks0108::new(wires[0].connect(&module), panel);
    run_whole(&module, display, rng.u64(..), first, drop_a_flush);
    let display = Ks0108::with_frame(wires[1].connect(&module), panel, Frame::diffed());
    run_whole(&module, display, rng.u64(..), second, drop_a_flush);
    run_banded(
        &module,
        Ks0108::with_frame(wires[2].connect(&module), panel, Frame::banded()),
        rng.u64(..),
        third,
    );
    let display = Ks0108::new(Polled(bidirectional(&module)), panel);
    run_whole(&module, display, rng.u64(..), false, |display, _| {
        Some(display.flush().is_ok())
    });
}

#[test]
fn random_operations_with_injected_faults_never_lose_an_update() {
    let mut rng = Rng::with_seed(108);
    for _ in 0..operations().div_ceil(PANELS * RUNS_PER_PANEL * OPERATIONS_PER_RUN) {
        for_each_panel!(|panel, module| soak_panel(panel, module, &mut rng));
    }
}
