//! The PC examples share the `ks0108` tool's helpers.
#![allow(
    dead_code,
    unused_imports,
    unused_macros,
    reason = "each example uses only a part"
)]

#[path = "../../src/bin/ks0108/common/mod.rs"]
mod tool;

pub use tool::*;
