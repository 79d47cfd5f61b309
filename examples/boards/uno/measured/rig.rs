//! How the screens are timed.

use core::fmt::Debug;
use core::hint::black_box;

use ks0108_uno as board;

/// Shows frames 1, 2 and 3, with the LED on pin 13 lit during each, and then idles.
pub fn three_frames<E: Debug>(mut show: impl FnMut(u8) -> Result<(), E>) -> ! {
    for t in 1..=3 {
        board::with_led_lit(|| show(black_box(t))).unwrap();
    }
    board::idle()
}
