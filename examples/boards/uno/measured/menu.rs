//! The menu on a tracked frame.
#![no_std]
#![no_main]
#![expect(static_mut_refs, reason = "`entry` lends the frame to `main` alone")]

#[path = "../../scenes/menu.rs"]
mod menu;
mod rig;

use ks0108::font::{FONT_5X8, Font};
use ks0108::{Frame, Ks0108, Panel};
use ks0108_uno as board;

const FONT: Font = ks0108::in_flash!(FONT_5X8);

#[avr_device::entry]
fn main() -> ! {
    static mut FRAME: Frame = Frame::new();

    let mut display = Ks0108::with_frame(board::bus(), Panel::WG12864A, FRAME);
    display.init().unwrap();
    rig::three_frames(|t| display.flush_with(|canvas| menu::draw(canvas, &FONT, t)))
}
