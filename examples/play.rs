//! The command `ks0108 play`, without installing the tool.

mod common;
#[path = "../src/bin/ks0108/play.rs"]
mod play;

fn main() -> std::process::ExitCode {
    common::cli::run(play::USAGE, play::run)
}
