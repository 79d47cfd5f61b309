//! Every test goes through the public API; all but the mock ones end at the simulator's pins.

mod backlight;
mod buses;
mod canvas;
mod character;
mod dither;
mod examples;
mod fonts;
mod graphic;
mod simulator;
mod support;
mod uwrite;
