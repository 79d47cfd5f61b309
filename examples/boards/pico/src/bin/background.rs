//! Sends the frame of `bench` by PIO and DMA while the CPU sleeps. GP16 rises when the flush begins.
#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use ks0108::{Ks0108, Panel};
use ks0108_pico::{self as board, player};

#[rp2040_hal::entry]
fn main() -> ! {
    let (mut player, mut marker) = board::start_with_player();
    let mut display = Ks0108::new(player::encoder(), Panel::WG12864A);
    player.flush(&mut display);
    board::draw_bench_frame(&mut display);
    board::CycleDelay.delay_ms(50);

    let Ok(()) = marker.set_high();
    player.start(&mut display);
    loop {
        cortex_m::asm::wfi();
    }
}
