//! embedded-graphics-simulator.

use std::process::Command;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics_simulator::SimulatorDisplay;
use ks0108::TestImage;

use crate::Outcome;

#[test]
fn the_window_is_given_what_was_drawn() -> Outcome {
    let dump = concat!(env!("CARGO_TARGET_TMPDIR"), "/window.png");
    let _ = std::fs::remove_file(dump);
    let status = Command::new(env!("CARGO_BIN_EXE_ks0108-ui-examples"))
        .env("EG_SIMULATOR_DUMP_RAW", dump)
        .status()?;
    assert!(status.success());

    let mut expected = SimulatorDisplay::<BinaryColor>::new(Size::new(128, 64));
    TestImage.draw(&mut expected)?;
    assert!(SimulatorDisplay::load_png(dump)?.diff(&expected).is_none());
    Ok(())
}
