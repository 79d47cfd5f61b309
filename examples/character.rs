//! The command `ks0108 character`, without installing the tool.

mod common;
#[path = "../src/bin/ks0108/character.rs"]
mod character;

fn main() -> std::process::ExitCode {
    common::cli::run(character::USAGE, character::run)
}
