//! Gives the linker of an AVR program the check in `src/flash/ks0108-reach.x`.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=src/flash/ks0108-reach.x");
    if env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "avr") {
        // Of what a library can ask for, only a library to link reaches the program's linker. That
        // takes a text file in a library's place as an addition to its script.
        let root = env::var("CARGO_MANIFEST_DIR").unwrap_or_default();
        println!("cargo::rustc-link-search=native={root}/src/flash");
        println!("cargo::rustc-link-lib=dylib:+verbatim=ks0108-reach.x");
    }
}
