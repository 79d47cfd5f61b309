//! The command `ks0108 character`, without installing the tool.

#[path = "../src/bin/ks0108/character.rs"]
mod character;
mod common;

fn main() -> std::process::ExitCode {
    common::cli::run(character::USAGE, character::run)
}
