//! The `ks0108` tool, run as a user would.

mod arrays;
mod capture_files;
mod captures;
mod commands;
mod convert;
mod font;
mod font_headers;
mod panels;
mod pictures;
mod support;
mod text;
