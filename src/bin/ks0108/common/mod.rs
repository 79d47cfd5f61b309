//! What the commands share, with each other and with the examples.

pub mod c;
pub mod cells;
pub mod cli;
pub mod cost;
pub mod input;
pub mod instrument;
pub mod modules;
pub mod packing;
pub mod panels;
pub mod picture;
pub mod score;
pub mod verdict;
