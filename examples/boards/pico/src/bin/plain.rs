//! A whole program in one file, on the HAL's own `Timer` and ordinary pins.
//!
//! It needs the crates that it names, `cortex-m-rt`, and this folder's `memory.x` and `.cargo`.
#![no_std]
#![no_main]

use embedded_graphics::prelude::{Point, Size};
use embedded_hal::delay::DelayNs;
use ks0108::bus::{GpioBus, NoPin, Pins};
use ks0108::{Bitmap, Canvas, Ks0108, Panel};
use panic_halt as _;
use rp2040_hal::{Sio, Timer, Watchdog, clocks, gpio, pac};

/// The second-stage boot loader, for the Pico's flash chip.
#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

#[rp2040_hal::entry]
fn main() -> ! {
    let (pico, mut timer) = start();
    // For a board whose RST is on GP15, through a level shifter.
    pico.gpio15
        .into_push_pull_output_in_state(gpio::PinState::High);

    let pins = Pins {
        rs: pico.gpio10.into_push_pull_output(),
        rw: pico.gpio11.into_push_pull_output(),
        e: pico.gpio12.into_push_pull_output(),
        cs: (
            pico.gpio13.into_push_pull_output(),
            pico.gpio14.into_push_pull_output(),
        ),
        rst: NoPin, // Tied to 5 V: 3.3 V is too low for it.
        data: (
            pico.gpio2.into_push_pull_output(),
            pico.gpio3.into_push_pull_output(),
            pico.gpio4.into_push_pull_output(),
            pico.gpio5.into_push_pull_output(),
            pico.gpio6.into_push_pull_output(),
            pico.gpio7.into_push_pull_output(),
            pico.gpio8.into_push_pull_output(),
            pico.gpio9.into_push_pull_output(),
        ),
    };
    let mut display = Ks0108::new(GpioBus::new(pins, timer), Panel::WG12864A);
    display.init().unwrap();
    loop {
        draw(&mut display);
        timer.delay_ms(50);
        display.flush().unwrap();
    }
}

/// Put your own drawing here. This pattern changes every byte, which makes the slowest flush.
fn draw(canvas: &mut impl Canvas) {
    for page in 0..8 {
        let bytes: [u8; 128] = core::array::from_fn(|x| 1 + ((7 * x + 31 * page) % 255) as u8);
        let strip = Bitmap::from_pages(&bytes, Size::new(128, 8)).unwrap();
        canvas.blit(&strip, Point::new(0, 8 * page as i32));
    }
}

/// The HAL's usual start: the clocks at 125 MHz, the pins and the timer.
fn start() -> (gpio::Pins, Timer) {
    const CRYSTAL_HZ: u32 = 12_000_000;
    let mut pac = pac::Peripherals::take().unwrap();
    let clocks = clocks::init_clocks_and_plls(
        CRYSTAL_HZ,
        pac.XOSC,
        pac.CLOCKS,
        pac.PLL_SYS,
        pac.PLL_USB,
        &mut pac.RESETS,
        &mut Watchdog::new(pac.WATCHDOG),
    )
    .unwrap();
    let bank = Sio::new(pac.SIO).gpio_bank0;
    let pins = gpio::Pins::new(pac.IO_BANK0, pac.PADS_BANK0, bank, &mut pac.RESETS);
    (pins, Timer::new(pac.TIMER, &mut pac.RESETS, &clocks))
}
