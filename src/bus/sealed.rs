//! What keeps a public trait to this crate's types.

/// Other crates cannot name it, so they cannot implement a trait with a constant of this type.
#[derive(Debug)]
pub struct Sealed;
