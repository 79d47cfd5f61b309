//! An async flush through an MCP23017. Other tasks run while the transfers do.
#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_rp::i2c::{self, I2c};
use embassy_rp::peripherals::I2C0;
use embassy_time::{Delay, Timer};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use ks0108::bus::{I2cBus, Mcp23017};
use ks0108::{Canvas, Ks0108, Panel, TestImage};
use panic_halt as _;

embassy_rp::bind_interrupts!(struct Irqs {
    I2C0_IRQ => i2c::InterruptHandler<I2C0>;
});

const CLOCK_HZ: u32 = 400_000;

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let pico = embassy_rp::init(Default::default());
    let mut config = i2c::Config::default();
    config.frequency = CLOCK_HZ;
    let i2c = I2c::new_async(pico.I2C0, pico.PIN_5, pico.PIN_4, Irqs, config);
    let bus = I2cBus::new(i2c, Delay, 0x20, Mcp23017::GAMMON).with_clock_hz(CLOCK_HZ);

    let mut display = Ks0108::new(bus, Panel::WG12864A);
    let Ok(()) = TestImage.draw(&mut display);
    loop {
        display.invert_rectangle(&Rectangle::new(Point::new(116, 4), Size::new(8, 8)));
        // The first flush initialises the module. After a failure, such as a loose cable, the next
        // one repaints it.
        let _ = display.flush_async().await;
        Timer::after_millis(500).await;
    }
}
