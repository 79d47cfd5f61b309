//! What every replay does with its simulated module.

use ks0108::sim::{Device, Fault, Glass, Graphic, Module};

use crate::report::Report;

/// Makes a module give no more than the driver may count on.
pub fn make_grudging(module: &Module<Graphic>) {
    module.inject(Fault::DeafAfterReset(120_000_000));
    module.inject(Fault::ColumnDoesNotWrap);
}

pub fn check_rules<D: Device>(module: &Module<D>, report: &mut Report) {
    match &module.take_violations()[..] {
        [] => report.note("no violation".into()),
        all @ [first, ..] => report.miss(format!("{} violations, first {first}", all.len())),
    }
}

pub fn wrong_pixels(glass: &Glass, right: &Glass) -> usize {
    let points = (0..right.height()).flat_map(|y| (0..right.width()).map(move |x| (x, y)));
    points
        .filter(|&(x, y)| glass.is_lit(x, y) != right.is_lit(x, y))
        .count()
}
