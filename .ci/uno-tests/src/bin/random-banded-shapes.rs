#![no_std]
#![no_main]

use ks0108_uno as board;
use uno_tests::{checkpoint, random};

#[avr_device::entry]
fn main() -> ! {
    random::banded::<random::Shapes>(board::bus(), checkpoint);
    board::idle()
}
