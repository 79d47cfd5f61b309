//! A blocking flush on ordinary pins, timed by SysTick, which Embassy leaves free. Do the same
//! wherever embassy-time ticks at 32,768 Hz, as on nRF chips.
#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_rp::gpio::{Level, Output};
use embassy_time::Timer;
use embedded_graphics::prelude::*;
use ks0108::bus::{GpioBus, Pins};
use ks0108::{Ks0108, Panel, TestImage};
use panic_halt as _;

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let pico = embassy_rp::init(Default::default());
    macro_rules! outputs {
        ($($pin:ident)+) => { [$(Output::new(pico.$pin, Level::Low)),+] };
    }
    let data = outputs!(PIN_2 PIN_3 PIN_4 PIN_5 PIN_6 PIN_7 PIN_8 PIN_9);
    let [rs, rw, e, rst] = outputs!(PIN_10 PIN_11 PIN_12 PIN_15);
    let cs = outputs!(PIN_13 PIN_14);
    let pins = Pins {
        rs,
        e,
        cs,
        data,
        rw,
        rst,
    };
    let core_hz = embassy_rp::clocks::clk_sys_freq();

    let core = cortex_m::Peripherals::take().unwrap();
    let delay = cortex_m::delay::Delay::new(core.SYST, core_hz);
    let mut display = Ks0108::new(GpioBus::new(pins, delay), Panel::WG12864A);
    display.init().unwrap();

    Timer::after_millis(50).await;
    let Ok(()) = TestImage.draw(&mut display);
    display.flush().unwrap();
    // Dropping the pins would let the lines float.
    core::future::pending().await
}
