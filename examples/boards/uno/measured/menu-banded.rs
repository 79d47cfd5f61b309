//! The menu in bands.
#![no_std]
#![no_main]

#[path = "../../scenes/menu.rs"]
mod menu;
mod rig;

use ks0108::font::{FONT_5X8, Font};
use ks0108::{Frame, Ks0108, Panel};
use ks0108_uno as board;

const FONT: Font = ks0108::in_flash!(FONT_5X8);

#[avr_device::entry]
fn main() -> ! {
    let mut display = Ks0108::with_frame(board::bus(), Panel::WG12864A, Frame::banded());
    display.init().unwrap();
    rig::three_frames(|t| display.flush_with(|canvas| menu::draw(canvas, &FONT, t)))
}
