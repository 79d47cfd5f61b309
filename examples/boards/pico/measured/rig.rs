//! How the screens are timed.

use core::fmt::Debug;
use core::hint::black_box;

use embedded_hal::digital::OutputPin;

/// Shows frames 1, 2 and 3, with `marker` high during each, and then idles.
pub fn three_frames<E: Debug>(
    mut marker: impl OutputPin,
    mut show: impl FnMut(u8) -> Result<(), E>,
) -> ! {
    for t in 1..=3 {
        marker.set_high().unwrap();
        show(black_box(t)).unwrap();
        marker.set_low().unwrap();
    }
    ks0108_pico::idle()
}
