//! Page-ordered fonts.

mod generator;
mod packing;
