//! Pin set-up, init and flush, with nothing else: its size over `empty` is the driver's.
#![no_std]
#![no_main]

use ks0108::{Ks0108, Panel};

#[rp2040_hal::entry]
fn main() -> ! {
    let bus = ks0108_pico::graphic_bus(ks0108_pico::start());
    let mut display = Ks0108::new(bus, Panel::WG12864A);
    let _ = display.init();
    loop {
        // The compiler must assume that anything may have been drawn.
        let _ = core::hint::black_box(&mut display).flush();
    }
}
