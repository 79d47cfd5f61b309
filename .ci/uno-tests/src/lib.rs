//! What the tests share.
#![no_std]

pub mod random;

use core::fmt::Debug;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_hal::delay::DelayNs;
use ks0108::bus::Bus;
use ks0108::{Frame, Ks0108, Panel, Timing};

/// A delay as short as avr-hal's. The emulator's short-delay.js makes the time pass.
pub struct ShortDelay;

impl DelayNs for ShortDelay {
    #[inline(always)]
    fn delay_ns(&mut self, ns: u32) {
        self.delay_us(ns.div_ceil(1_000));
    }

    #[inline(always)]
    fn delay_us(&mut self, us: u32) {
        let [low, middle, high, _] = us.to_le_bytes();
        // SAFETY: these are GPIOR2 to GPIOR0, which nothing else uses. A loop here would take the
        // very cycles that must be missing.
        unsafe {
            (0x4B as *mut u8).write_volatile(high);
            (0x4A as *mut u8).write_volatile(middle);
            (0x3E as *mut u8).write_volatile(low);
        }
    }
}

/// Initialises a display, whose chips then share their strobes, and lights a bar on the left chip,
/// so that they take turns.
pub fn show_bar(bus: impl Bus<Error: Debug>, timing: Timing) {
    let display = Ks0108::with_frame(bus, Panel::WG12864A, Frame::banded());
    let mut display = display.with_timing(timing);
    display.init().unwrap();
    let bar = Rectangle::new(Point::new(3, 5), Size::new(50, 30));
    display
        .flush_with(|band| band.fill_solid(&bar, BinaryColor::On))
        .unwrap();
}

/// Makes a program of random drawing, as in `random_main!(tracked::<Shapes>, Frame = Frame::new())`.
#[macro_export]
macro_rules! random_main {
    ($run:ident $(::<$strokes:ty>)? $(, $frame:ty = $new:expr)?) => {
        #[avr_device::entry]
        fn main() -> ! {
            $crate::random::$run$(::<$strokes>)?(
                ks0108_uno::bus(),
                $({
                    static mut FRAME: $frame = $new;
                    let frame = &raw mut FRAME;
                    // SAFETY: `main` runs once.
                    unsafe { &mut *frame }
                },)?
                $crate::checkpoint,
            );
            ks0108_uno::idle()
        }
    };
}

/// Has the judge compare the glass now, by a pulse on the wire MARK.
pub fn checkpoint(_height: u8) {
    ks0108_uno::with_led_lit(|| ());
}
