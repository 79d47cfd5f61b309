//! Recording a module's wires, and replaying a recording.

mod binding;
mod dialect;
mod error;
mod record;
mod replay;

pub use error::ReplayError;
pub use replay::Capture;
