//! Only starts the clocks: the baseline for the driver's flash size.
#![no_std]
#![no_main]

#[rp2040_hal::entry]
fn main() -> ! {
    ks0108_pico::start();
    ks0108_pico::idle()
}
