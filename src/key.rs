//! What keeps a hidden method of a public trait to this crate.

/// Other crates cannot name this, so they can neither call nor implement a method that takes it.
#[derive(Debug)]
pub struct Key;
