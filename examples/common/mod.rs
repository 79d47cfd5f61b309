//! What the PC examples share.
#![allow(dead_code, reason = "each example uses only a part")]

pub mod cli;
pub mod cost;
pub mod instrument;
pub mod panels;
pub mod picture;
