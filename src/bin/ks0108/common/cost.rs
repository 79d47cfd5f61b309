//! What a flush cost, as the module saw it.

use std::fmt;

use ks0108::sim::{Graphic, Module};

pub struct Cost {
    pub writes: usize,
    pub busiest_chip: usize,
    /// From the call until it returned.
    pub ns: u64,
}

pub fn measure<E>(
    module: &Module<Graphic>,
    flush: impl FnOnce() -> Result<(), E>,
) -> Result<Cost, E> {
    module.take_strobes();
    let start = module.now_ns();
    flush()?;
    let strobes = module.take_strobes();
    let writes_to = |chip: u8| {
        strobes
            .iter()
            .filter(|strobe| strobe.chips >> chip & 1 != 0)
            .count()
    };
    Ok(Cost {
        writes: strobes.len(),
        busiest_chip: (0..4).map(writes_to).max().unwrap_or(0),
        ns: module.now_ns() - start,
    })
}

pub fn milliseconds(ns: u64) -> String {
    format!("{:.3} ms", ns as f64 / 1e6)
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            writes,
            busiest_chip,
            ns,
        } = self;
        write!(
            f,
            "{writes} writes ({busiest_chip} to the busiest chip), {} of bus time",
            milliseconds(*ns)
        )
    }
}
