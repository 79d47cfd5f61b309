//! Replaying a trace on a simulated module, and comparing what it shows.

use std::fs::File;

use ks0108::sim::{CharacterSet, Glass, Graphic, Module, Strobe};

use crate::emulator::Run;
use crate::module::{check_rules, make_grudging, wrong_pixels};
use crate::programs::Shows;
use crate::report::{Outcome, Report};
use crate::{on_pc, pictures};

/// A function may reserve stack that it never writes, which paint cannot show.
const UNWRITTEN_STACK: u64 = 8;

/// Returns the trace's write strobes.
pub fn check(shows: &Shows, run: &Run, report: &mut Report) -> Outcome<Vec<Strobe>> {
    let module = Module::wg12864a();
    match *shows {
        Shows::Picture(expected) => check_picture(&module, &[expected()], run, report),
        Shows::PictureOnSlowestChips(expected) => {
            check_picture(&module.with_busy_ns(60_000), &[expected()], run, report)
        }
        Shows::ItsStack => {
            let depths = run.stack.saturating_sub(UNWRITTEN_STACK)..=run.stack;
            check_picture(
                &module,
                &Vec::from_iter(depths.map(pictures::stack)),
                run,
                report,
            )
        }
        Shows::SameAsOnPc(expected) => on_pc::check(&expected(), run, report),
        Shows::SameTextAsOnPc => on_pc::check_character_tables(run, report),
        Shows::Text(columns, rows) => check_text(columns, rows, run, report),
    }
}

fn check_picture(
    module: &Module<Graphic>,
    right: &[Glass],
    run: &Run,
    report: &mut Report,
) -> Outcome<Vec<Strobe>> {
    make_grudging(module);
    module.replay(&run.trace[..], &[])?;
    let glass = module.glass();
    glass.write_png(File::create(run.path.with_extension("png"))?)?;
    match right.contains(&glass) {
        true => report.note("exact picture".into()),
        false => report.miss(format!("{} wrong pixels", wrong_pixels(&glass, &right[0]))),
    }
    check_rules(module, report);
    let strobes = module.take_strobes();
    // A write that comes too soon after reset breaks no rule, and a later frame would hide its loss.
    if let Some(lost) = strobes
        .iter()
        .find(|strobe| strobe.accepted != strobe.chips)
    {
        report.miss(format!("a write was lost at {} ns", lost.at_ns));
    }
    Ok(strobes)
}

fn check_text(columns: u8, rows: &[&str], run: &Run, report: &mut Report) -> Outcome<Vec<Strobe>> {
    let addresses = [0, 0x40, columns, 0x40 + columns];
    let module = Module::character(columns, &addresses[..rows.len()], CharacterSet::A00);
    module.replay(&run.trace[..], &[])?;
    let padded = rows.iter().map(|row| format!("{row:0$}", columns.into()));
    match padded.eq(module.text()) {
        true => report.note("exact text".into()),
        false => report.miss(format!("the text is {:?}", module.text())),
    }
    if let Some(first) = module.take_short_waits().first() {
        report.miss(format!("a short wait: {first}"));
    }
    check_rules(&module, report);
    Ok(module.take_strobes())
}
