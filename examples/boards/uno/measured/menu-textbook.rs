//! The menu by embedded-graphics alone, in bands.
#![no_std]
#![no_main]

#[path = "../../scenes/menu_textbook.rs"]
mod menu;
mod rig;

use ks0108::{Frame, Ks0108, Panel};
use ks0108_uno as board;

#[avr_device::entry]
fn main() -> ! {
    let mut display = Ks0108::with_frame(board::bus(), Panel::WG12864A, Frame::banded());
    display.init().unwrap();
    rig::three_frames(|t| display.flush_with(|band| menu::draw(band, t)))
}
