//! The command `ks0108 replay`, without installing the tool.

mod common;
#[path = "../src/bin/ks0108/replay/mod.rs"]
mod replay;

fn main() -> std::process::ExitCode {
    common::cli::run(replay::USAGE, replay::run)
}
