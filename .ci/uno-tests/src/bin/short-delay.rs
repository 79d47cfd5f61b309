//! The default GPIO bus on a short delay, with the fastest pins that an AVR has.
#![no_std]
#![no_main]

use ks0108::Timing;
use ks0108::bus::GpioBus;
use ks0108_uno as board;
use uno_tests::{ShortDelay, show_bar};

#[avr_device::entry]
fn main() -> ! {
    show_bar(
        GpioBus::new(board::graphic_pins(), ShortDelay),
        Timing::DEFAULT,
    );
    board::idle()
}
