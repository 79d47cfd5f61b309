//! An animation of twenty frames a second. Each frame is drawn while PIO and DMA send the one
//! before. GP16 is high while the CPU draws, so a scope shows it together with the pulses on E.
#![no_std]
#![no_main]

mod scene;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use ks0108::{Frame, Ks0108, Panel};
use ks0108_pico::{self as board, player};

#[rp2040_hal::entry]
fn main() -> ! {
    let (mut player, mut drawing) = board::start_with_player();
    let mut display = Ks0108::with_frame(player::encoder(), Panel::WG12864A, Frame::diffed());
    player.flush(&mut display);
    loop {
        for tick in 0..=u8::MAX {
            let Ok(()) = drawing.set_high();
            let Ok(()) = scene::draw(&mut display, tick);
            let Ok(()) = drawing.set_low();
            // The rest of your program goes here. The crystal is too slow for more frames.
            board::CycleDelay.delay_ms(48);
            player.start(&mut display);
        }
    }
}
