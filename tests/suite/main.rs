//! Every test goes through the public API; all but the mock ones end at the simulator's pins.

mod backlight;
mod character;
mod examples;
mod graphic;
mod simulator;
mod support;
