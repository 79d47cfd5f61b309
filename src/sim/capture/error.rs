//! What can be wrong with a capture.

use core::fmt;
use std::io;
use std::string::String;
use std::vec::Vec;

use crate::bus::Line;

/// Why a capture cannot be replayed.
#[derive(Debug)]
#[non_exhaustive]
pub enum ReplayError {
    /// It cannot be read, or is not a VCD.
    Unreadable(io::Error),
    /// It states no timescale.
    NoTimescale,
    /// It has no wire for a line that the module needs.
    MissingWire {
        /// The line.
        line: Line,
        /// The wires that it does have.
        found: Vec<String>,
    },
    /// Its time runs backwards, or beyond 2^64 ns, at this timestamp.
    BadTimestamp(u64),
}

impl fmt::Display for ReplayError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unreadable(cause) => write!(f, "not a readable VCD: {cause}"),
            Self::NoTimescale => f.write_str("the capture states no $timescale"),
            Self::MissingWire { line, found } => {
                write!(f, "no wire for {line} among: {}", found.join(", "))
            }
            Self::BadTimestamp(time) => write!(f, "timestamp #{time} is out of order or too large"),
        }
    }
}

impl core::error::Error for ReplayError {}

impl From<io::Error> for ReplayError {
    fn from(cause: io::Error) -> Self {
        Self::Unreadable(cause)
    }
}
