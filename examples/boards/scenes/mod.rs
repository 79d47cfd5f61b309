//! The screens that are measured. Each function clears the canvas, and draws frame number `t`.
#![allow(dead_code, unused_imports, reason = "each program shows one screen")]

mod every_call;
mod menu;
mod menu_items;
mod menu_textbook;
mod screen;
mod screens;

use core::convert::Infallible;

pub use every_call::draw as every_call;
use ks0108::font::{FONT_5X8, FONT_6X10, Font};
use ks0108::{Canvas, in_flash};
pub use menu_textbook::draw as menu_textbook;
pub use screens::{player, printer, scope};

pub fn menu(canvas: &mut impl Canvas, t: u8) -> Result<(), Infallible> {
    const FONT: Font = in_flash!(FONT_5X8);
    menu::draw(canvas, &FONT, t)
}

pub fn screen(canvas: &mut impl Canvas, t: u8) -> Result<(), Infallible> {
    const FONT: Font = in_flash!(FONT_6X10);
    screen::draw(canvas, &FONT, t)
}
