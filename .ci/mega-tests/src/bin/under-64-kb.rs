//! 62 KB of pictures in flash, beside as much other data that the program keeps there itself.
#![no_std]
#![no_main]

use core::hint::black_box;

use ks0108::{Bitmap, in_flash};
use mega_tests::{pictures, show};

#[unsafe(link_section = ".progmem.data")]
static OTHER: [u8; 31_744] = [1; 31_744];
#[unsafe(link_section = ".progmem.data")]
static MORE: [u8; 31_744] = [2; 31_744];

// No array on AVR may reach 32 KB.
const FIRST: [Bitmap; 31] = in_flash!(pictures::<31>(0));
const SECOND: [Bitmap; 31] = in_flash!(pictures::<31>(31));

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    black_box([&raw const OTHER, &raw const MORE]);
    show(&[&FIRST, &SECOND])
}
