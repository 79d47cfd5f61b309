//! The `ks0108` tool, run as a user would.

mod captures;
mod commands;
mod convert;
mod font;
mod pictures;
mod support;
mod text;
