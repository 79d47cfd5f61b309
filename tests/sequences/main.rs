//! Tries every short sequence of async calls, dropped and finished, and every short timeout. It
//! holds the drivers to the rule under "Dropped futures" in docs/architecture.md.

mod character;
mod costs;
mod graphic;
mod known_traps;
mod script;
mod search;
#[path = "../suite/support/slices.rs"]
mod slices;
mod timeouts;
mod wirings;
