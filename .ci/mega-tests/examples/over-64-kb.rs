//! 64 KB of pictures, which with the font lie partly out of reach. This must not link.
#![no_std]
#![no_main]

use ks0108::{Bitmap, in_flash};
use mega_tests::{pictures, show};

const FIRST: [Bitmap; 31] = in_flash!(pictures::<31>(0));
const SECOND: [Bitmap; 31] = in_flash!(pictures::<31>(31));
const THIRD: [Bitmap; 2] = in_flash!(pictures::<2>(62));

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    show(&[&FIRST, &SECOND, &THIRD])
}
