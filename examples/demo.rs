//! The command `ks0108 demo`, without installing the tool.

mod common;
#[path = "../src/bin/ks0108/demo.rs"]
mod demo;

fn main() -> std::process::ExitCode {
    common::cli::run(demo::USAGE, demo::run)
}
