//! Judges an emulated firmware's pins with the simulator: `judge NAME TRACE.vcd`.
//!
//! It prints the time of a bench frame, and saves the glass beside the trace.

#[path = "../../../examples/boards/pico/src/bin/demo/scene.rs"]
mod pico_scene;
#[path = "../../../examples/boards/uno/src/bin/demo/scene.rs"]
mod uno_scene;

use std::error::Error;
use std::fs::{self, File};
use std::path::Path;

use ks0108::sim::{Glass, Module};

/// The demos run until their second pause, so they show their second frame.
const TICK: u8 = 1;

fn main() -> Result<(), Box<dyn Error>> {
    let args: Vec<String> = std::env::args().collect();
    let [_, name, path] = &args[..] else {
        return Err("usage: judge NAME TRACE.vcd".into());
    };
    let trace = fs::read(path)?;
    if name == "pico-character" {
        let module = Module::wh2004a();
        module.replay(&trace[..], &[])?;
        let expected = ["ks0108 on a Pico ⓪", "", "Shunt 470 μΩ", "Count 1"];
        assert_eq!(module.text(), expected.map(|row| format!("{row:20}")));
        assert_eq!(module.take_violations().first(), None);
        println!("{name}: exact text, no violation");
        return Ok(());
    }

    let module = Module::wg12864a();
    module.replay(&trace[..], &[])?;
    module
        .glass()
        .write_png(File::create(Path::new(path).with_extension("png"))?)?;
    let mut expected = Glass::blank(128, 64);
    match name.as_str() {
        "pico-demo" => pico_scene::draw(&mut expected, TICK)?,
        "uno-demo" => uno_scene::draw(&mut expected, TICK)?,
        _ => {
            expected = Glass::from_fn(128, 64, |x, y| {
                (1 + (7 * x + 31 * (y / 8)) % 255) >> (y % 8) & 1 != 0
            })
        }
    }

    let strobes = module.take_strobes();
    let bursts: Vec<_> = strobes
        .chunk_by(|a, b| b.at_ns - a.at_ns < 30_000_000)
        .collect();
    let frame = bursts.last().ok_or("no write")?;
    let ns = frame[frame.len() - 1].at_ns - frame[0].at_ns;
    println!(
        "{name}: the last frame is {} writes in {:.3} ms",
        frame.len(),
        ns as f64 / 1e6
    );
    assert_eq!(module.take_violations().first(), None);
    assert_eq!(module.glass(), expected);
    // Emulated cycles are deterministic, so the targets can be asserted.
    match name.as_str() {
        "pico-bench" => assert!(bursts.len() == 2 && ns <= 8_600_000),
        "uno-bench" => assert!(bursts.len() == 2 && ns <= 12_000_000),
        _ => {}
    }
    Ok(())
}
