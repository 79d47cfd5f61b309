//! A bar that fills, through two 74HCT595 on the HAL's own SPI and delay.
#![no_std]
#![no_main]

use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Text;
use embedded_hal_bus::spi::ExclusiveDevice;
use esp_hal::delay::Delay;
use esp_hal::gpio::{Level, Output, OutputConfig};
use esp_hal::spi::Mode;
use esp_hal::spi::master::{Config, Spi};
use esp_hal::time::Rate;
use ks0108::bus::{Hc595, Hc595Bus};
use ks0108::font::{FONT_6X10, FontStyle};
use ks0108::{Canvas, Ks0108, Panel};
use panic_halt as _;

esp_bootloader_esp_idf::esp_app_desc!();

/// esp-hal rounds a clock down, never up, so the bus may count on this figure.
const CLOCK_HZ: u32 = 4_000_000;

#[esp_hal::main]
fn main() -> ! {
    let esp = esp_hal::init(esp_hal::Config::default());
    let config = Config::default()
        .with_frequency(Rate::from_hz(CLOCK_HZ))
        .with_mode(Mode::_0);
    let spi = Spi::new(esp.SPI2, config).unwrap();
    let spi = spi.with_sck(esp.GPIO6).with_mosi(esp.GPIO7);
    // The registers latch when this rises, after the last bit has left.
    let latch = Output::new(esp.GPIO10, Level::High, OutputConfig::default());
    let Ok(registers) = ExclusiveDevice::new_no_delay(spi, latch);

    let delay = Delay::new();
    let bus = Hc595Bus::new(registers, delay, Hc595::COMMON).with_clock_hz(CLOCK_HZ);
    let mut display = Ks0108::new(bus, Panel::WG12864A);
    display.init().unwrap();

    let style = FontStyle::new(&FONT_6X10, On);
    display.draw_text(&Text::new("ks0108 on ESP32-C3", Point::new(10, 20), style));
    let bar = |width| Rectangle::new(Point::new(14, 34), Size::new(width, 10));
    loop {
        let Ok(()) = display.fill_solid(&bar(100), Off);
        for percent in 0..=100 {
            let Ok(()) = display.fill_solid(&bar(percent), On);
            display.flush().unwrap();
            delay.delay_millis(50);
        }
    }
}
