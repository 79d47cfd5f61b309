//! Greys from a cycle of dithered frames.

fn main() {}
