//! Page-ordered fonts.

mod drawing;
mod ecosystem;
mod generator;
mod overhang;
mod packing;
mod samples;
mod wrapping;
