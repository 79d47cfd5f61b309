//! The `ks0108` tool, run as a user would.

mod animations;
mod array_frames;
mod array_orders;
mod array_sizes;
mod bare_fonts;
mod c_syntax;
mod capture_files;
mod captures;
mod commands;
mod convert;
mod font;
mod font_headers;
mod image_fitting;
mod image_formats;
mod image_limits;
mod image_tones;
mod panels;
mod support;
mod text;
mod truetype;
