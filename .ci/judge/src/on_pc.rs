//! Running the source of the Uno's tests on the PC too, and comparing the two.

#[path = "../../uno-tests/src/character_tables.rs"]
mod character_tables;
#[path = "../../uno-tests/src/random/mod.rs"]
mod random;

use std::collections::HashMap;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use ks0108::Frame;
use ks0108::bus::Line;
use ks0108::sim::{Glass, Graphic, Module, Strobe};
use random::Strokes;
pub use random::{Curves, Pictures, Shapes};
use vcd::{Command, Parser, Value};

use crate::emulator::Run;
use crate::module::{check_rules, make_grudging, wrong_pixels};
use crate::report::{Outcome, Report};

pub struct Expected {
    select_table: &'static str,
    /// The rows that the panel shows, at each checkpoint.
    glasses: Vec<Glass>,
}

pub fn tracked<S: Strokes>() -> Expected {
    record("1x,x1", |module, check| {
        random::tracked::<S>(module.gpio_bus(), &mut Frame::new(), check)
    })
}

pub fn diffed<S: Strokes>() -> Expected {
    record("1", |module, check| {
        random::diffed::<S>(module.gpio_bus(), &mut Frame::diffed(), check)
    })
}

pub fn banded<S: Strokes>() -> Expected {
    record("1x,x1", |module, check| {
        random::banded::<S>(module.gpio_bus(), check)
    })
}

pub fn console() -> Expected {
    record("1", |module, check| {
        random::console(module.gpio_bus(), &mut Frame::new(), check)
    })
}

fn record(
    select_table: &'static str,
    run: impl FnOnce(&Module<Graphic>, &mut dyn FnMut(u8)),
) -> Expected {
    let module = Module::graphic(select_table).unwrap();
    let mut glasses = Vec::new();
    run(&module, &mut |height| {
        let glass = module.glass();
        glasses.push(Glass::from_fn(glass.width(), height.into(), |x, y| {
            glass.is_lit(x, y)
        }));
    });
    Expected {
        select_table,
        glasses,
    }
}

pub fn check(expected: &Expected, run: &Run, report: &mut Report) -> Outcome<Vec<Strobe>> {
    let module = Module::graphic(expected.select_table)?;
    make_grudging(&module);
    let (glasses, right) = (glasses_at_marks(&module, &run.trace)?, &expected.glasses);
    let wrong = glasses
        .iter()
        .zip(right)
        .map(|(glass, right)| wrong_pixels(glass, right));
    match wrong.enumerate().find(|(_, pixels)| *pixels > 0) {
        Some((index, pixels)) => {
            report.miss(format!("{pixels} wrong pixels at checkpoint {index}"))
        }
        None => report.check(
            glasses.len() == right.len(),
            format!(
                "{} of {} checkpoints as on the PC",
                glasses.len(),
                right.len()
            ),
        ),
    }
    // Drawing that missed the canvas would compare equal too.
    let changes = right.windows(2).filter(|pair| pair[0] != pair[1]).count();
    report.check(
        4 * changes >= 3 * right.len(),
        format!("{changes} show a change"),
    );
    check_rules(&module, report);
    Ok(module.take_strobes())
}

pub fn check_character_tables(run: &Run, report: &mut Report) -> Outcome<Vec<Strobe>> {
    let (on_pc, on_uno) = (Module::wh2004a(), Module::wh2004a());
    character_tables::run(&mut on_pc.gpio_bus::<4>())?;
    on_uno.replay(&run.trace[..], &[])?;
    let (right, sent) = (on_pc.take_strobes(), on_uno.take_strobes());
    let nibble = |strobe: &Strobe| (strobe.is_data, strobe.byte >> 4);
    let alike = right
        .iter()
        .zip(&sent)
        .take_while(|(right, sent)| nibble(right) == nibble(sent))
        .count();
    let all = right.len().max(sent.len());
    report.check(
        alike == all,
        format!("{alike} of {all} strobes as on the PC"),
    );
    check_rules(&on_uno, report);
    Ok(sent)
}

/// `Module::replay` cannot stop halfway, so this drives the module's pins itself.
fn glasses_at_marks(module: &Module<Graphic>, trace: &[u8]) -> Outcome<Vec<Glass>> {
    let mut parser = Parser::new(trace);
    let header = parser.parse_header()?;
    let code_of = |name: &str| {
        header
            .find_var(&[name])
            .map(|var| var.code)
            .ok_or("no such wire")
    };
    let mut pins = HashMap::new();
    let control = [Line::E, Line::Rs, Line::Rw, Line::Cs(1), Line::Cs(2)];
    for line in control.into_iter().chain((0..8).map(Line::Data)) {
        pins.insert(code_of(&line.to_string())?, module.pin(line));
    }
    let mark = code_of("MARK")?;

    let (mut delay, mut glasses) = (module.delay(), Vec::new());
    for command in parser {
        match command? {
            Command::Timestamp(ns) => delay.delay_ns((ns - module.now_ns()).try_into()?),
            Command::ChangeScalar(wire, Value::V1) if wire == mark => glasses.push(module.glass()),
            Command::ChangeScalar(wire, level) => {
                if let Some(pin) = pins.get_mut(&wire) {
                    pin.set_state((level == Value::V1).into())
                        .map_err(|_| "a pin failed")?;
                }
            }
            _ => {}
        }
    }
    Ok(glasses)
}
