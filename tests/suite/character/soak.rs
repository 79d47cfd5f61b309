use std::fmt::Debug;

use fastrand::Rng;
use ks0108::bus::*;
use ks0108::character::*;
use ks0108::sim::{Failure, Module, Timer};

use super::auto_glyphs::{LETTERS, MINE, SETS, assert_slots_are_well_used};
use super::timeouts::shift_register;
use super::{Lcd, put};
use crate::support::buses::*;
use crate::support::poll_at_most;
use crate::support::slices::within;

/// `SOAK_OPERATIONS=1000000 cargo test --release soak` is the long run.
fn operations() -> usize {
    std::env::var("SOAK_OPERATIONS").map_or(12_000, |count| count.parse().unwrap())
}

const OPERATIONS_PER_RUN: usize = 100;

type Display<B> = Hd44780<B, AutoGlyphs>;

/// What the user has asked for so far, on a 20x4 module.
struct Model {
    module: Lcd,
    rng: Rng,
    text: [char; 80],
    cursor: usize,
    shift: usize,
    on: bool,
    blink: bool,
    mine: Vec<Glyph>,
    /// Whether the module was upset in a way that the driver cannot know of.
    upset: bool,
    /// Just after power-up, the datasheet's waits hold only for a controller in its reset state.
    just_powered: bool,
}

impl Model {
    fn write<B: Wiring>(&mut self, lcd: &mut Display<B>) {
        self.cursor = self.rng.usize(..80);
        let moved = lcd.set_cursor((self.cursor % 20) as u8, (self.cursor / 20) as u8);
        assert!(moved.is_ok());
        for _ in 0..self.rng.usize(..12) {
            let character = match (self.rng.u8(..4), self.rng.choice(&self.mine)) {
                (0, Some(glyph)) => glyph.to_string().pop().unwrap(),
                (1, _) => LETTERS[self.rng.usize(..LETTERS.len())].0,
                _ => self.rng.alphanumeric(),
            };
            put(lcd, &character.to_string());
            self.text[self.cursor] = character;
            self.cursor = (self.cursor + 1) % 80;
        }
    }

    fn plant_failure(&mut self) {
        let failure = [Failure::BeforeEffect, Failure::AfterEffect][self.rng.usize(..2)];
        let horizon = [10, 100, 2_000][self.rng.usize(..3)];
        self.module.fail_operation(self.rng.u64(..horizon), failure);
    }

    /// Brings the module up to date. At most one failure is pending, so a second attempt succeeds.
    fn mend<B: Bus<Error: Debug>>(&mut self, lcd: &mut Display<B>, drops: &Drops<B>) {
        let flush = |lcd: &mut Display<B>| lcd.flush().or_else(|_| lcd.flush()).unwrap();
        if std::mem::take(&mut self.upset) {
            if self.rng.bool() {
                drop(lcd.recover());
            } else {
                for _ in 0..TEXT_REFRESH_CALLS {
                    lcd.queue_refresh();
                    flush(lcd);
                }
            }
            self.module.take_violations();
        }
        if self.rng.u8(..3) == 0 {
            (drops.flush_in_slices)(lcd, self);
        } else {
            flush(lcd);
        }
        self.just_powered = false;
    }

    fn check(&self, may_break_rules: bool) {
        let registers = self.module.registers();
        assert_eq!((registers.on, registers.blink), (self.on, self.blink));
        if self.blink {
            let row_address = [0x00, 0x40, 0x14, 0x54][self.cursor / 20];
            assert_eq!(
                usize::from(registers.address),
                row_address + self.cursor % 20
            );
        }
        if self.on {
            // The first row makes a ring with the third, and the second with the fourth.
            let shifted = (0..80).map(|place| {
                let in_ring = (place / 40 * 20 + place % 20 + self.shift) % 40;
                self.text[in_ring / 20 * 40 + place / 20 % 2 * 20 + in_ring % 20]
            });
            let slots = 8 - self.mine.len();
            assert_slots_are_well_used(&self.module, &shifted.collect::<Vec<_>>(), slots);
        }
        let violations = self.module.take_violations();
        assert!(violations.is_empty() || may_break_rules, "{violations:?}");
        self.module.take_strobes();
    }
}

/// What only an async bus can do.
struct Drops<B> {
    /// Starts a call and abandons it.
    interrupt: fn(&mut Display<B>, &mut Rng),
    /// Flushes under a timeout until that succeeds.
    flush_in_slices: fn(&mut Display<B>, &mut Model),
}

impl<B: AsyncBus> Drops<B> {
    const ASYNC: Self = Self {
        interrupt: drop_a_call,
        flush_in_slices,
    };
}

fn run<B: Bus<Error: Debug>>(module: &Lcd, bus: B, seed: u64, tears: bool, drops: Drops<B>) {
    let mut earlier = Hd44780::new(bus, Panel::WH2004A);
    earlier.init().unwrap();
    let mut lcd = Hd44780::new(earlier.release(), Panel::WH2004A).with_auto_glyphs(SETS);
    module.scramble(seed);
    let mut model = Model {
        module: module.clone(),
        rng: Rng::with_seed(seed),
        text: [' '; 80],
        cursor: 0,
        shift: 0,
        on: true,
        blink: false,
        mine: Vec::new(),
        upset: false,
        just_powered: false,
    };
    for remaining in (0..OPERATIONS_PER_RUN).rev() {
        match model.rng.u8(..40) * u8::from(remaining > 0) {
            0..7 => {
                model.mend(&mut lcd, &drops);
                model.check(tears);
            }
            7..11 => (drops.interrupt)(&mut lcd, &mut model.rng),
            11..14 => model.plant_failure(),
            14..16 => {
                let (side, step) = [(Side::Left, 1), (Side::Right, 39)][model.rng.usize(..2)];
                drop(lcd.execute(Instruction::ShiftDisplay(side)));
                model.shift += step;
            }
            16..18 => {
                lcd.clear();
                (model.text, model.cursor, model.shift) = ([' '; 80], 0, 0);
            }
            18 => {
                model.on = model.rng.u8(..4) != 0;
                drop(lcd.set_display_on(model.on));
            }
            19 => {
                model.blink = model.rng.bool();
                lcd.set_cursor_style(
                    [CursorStyle::Hidden, CursorStyle::Blink][usize::from(model.blink)],
                );
            }
            20 => {
                let glyph = Glyph::new(model.rng.u8(..8)).unwrap();
                lcd.define_glyph(glyph, &MINE).unwrap();
                model.mine.retain(|other| *other != glyph);
                model.mine.push(glyph);
            }
            21..23 => lcd.queue_refresh(),
            23 if !model.just_powered => {
                module.scramble(model.rng.u64(..));
                model.upset = true;
            }
            24 if lcd.sleep().is_ok() => {
                assert_eq!(module.lines_held_high(), []);
                module.cut_supply();
                module.restore_supply();
                model.just_powered = true;
            }
            25 => drop(lcd.take_over()),
            _ => model.write(&mut lcd),
        }
    }
}

/// At worst there are two waits of 150 ms, and two repaints with 20 shifts on the slowest bus.
fn flush_in_slices<B: AsyncBus>(lcd: &mut Display<B>, model: &mut Model) {
    let slice_us = model.rng.u64(30_000..60_000);
    let is_done = |_| {
        matches!(
            within(&model.module, slice_us, lcd.flush_async()),
            Some(Ok(()))
        )
    };
    assert!((0..4 + 600_000 / slice_us).any(is_done), "{slice_us} µs");
}

fn drop_a_call<B: AsyncBus>(lcd: &mut Display<B>, rng: &mut Rng) {
    let horizon = [10, 100, 1_000][rng.usize(..3)];
    let polls = rng.usize(1..horizon);
    drop(match rng.u8(..8) {
        0 => poll_at_most(polls, lcd.init_async()),
        1 => poll_at_most(polls, lcd.recover_async()),
        2 => poll_at_most(polls, lcd.take_over_async()),
        3 => poll_at_most(polls, lcd.sleep_async()),
        _ => poll_at_most(polls, lcd.flush_async()),
    });
}

#[test]
fn random_operations_with_injected_faults_never_lose_text() {
    let mut rng = Rng::with_seed(44780);
    for _ in 0..operations().div_ceil((ALL_TEXT_WIRES.len() + 1) * OPERATIONS_PER_RUN) {
        let timer = rng.bool().then(|| *rng.choice(Timer::ALL).unwrap());
        let fresh = |seed| {
            let module = Module::wh2004a();
            module.add_interrupts(seed, 10, 3_000);
            module
        };
        for wires in ALL_TEXT_WIRES {
            let (module, seed) = (fresh(rng.u64(..)), rng.u64(..));
            println!("{wires:?} on {timer:?}, seed {seed}");
            if wires == TextWires::AdafruitSpi {
                // As its own type, since it is not cancel-safe.
                run(
                    &module,
                    shift_register(&module, timer),
                    seed,
                    true,
                    Drops::ASYNC,
                );
            } else {
                run(
                    &module,
                    wires.connect_on(&module, timer),
                    seed,
                    false,
                    Drops::ASYNC,
                );
            }
        }
        let module = fresh(rng.u64(..));
        let bus = GpioBus::new(module.open_drain_pins::<1, 4>(), module.delay());
        let none = Drops::<Polled<OpenDrainBus<1, 4>>> {
            interrupt: |_, _| {},
            flush_in_slices: |lcd, _| lcd.flush().or_else(|_| lcd.flush()).unwrap(),
        };
        run(&module, Polled(bus), rng.u64(..), false, none);
    }
}
