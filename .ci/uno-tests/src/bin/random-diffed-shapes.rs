#![no_std]
#![no_main]
#![expect(static_mut_refs, reason = "`entry` lends the frame to `main` alone")]

use ks0108::{Diffed, Frame};
use ks0108_uno as board;
use uno_tests::{checkpoint, random};

#[avr_device::entry]
fn main() -> ! {
    static mut FRAME: Frame<Diffed<1>> = Frame::diffed();

    random::diffed::<random::Shapes>(board::bus(), FRAME, checkpoint);
    board::idle()
}
