//! Recording a module's wires, and replaying a recording.

pub(super) mod record;
pub(super) mod replay;

pub use replay::ReplayError;
