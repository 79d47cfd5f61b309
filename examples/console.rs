//! The command `ks0108 console`, without installing the tool.

mod common;
#[path = "../src/bin/ks0108/console.rs"]
mod console;

fn main() -> std::process::ExitCode {
    common::cli::run(console::USAGE, console::run)
}
