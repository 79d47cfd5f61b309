//! Tests the module through open-drain pins, shows the verdict, and then polls the busy flag.
#![no_std]
#![no_main]

use core::fmt::Write;

use embedded_graphics::mono_font::ascii::FONT_5X8;
use ks0108::bus::{GpioBus, OpenDrain, Pins, Polled};
use ks0108::{Console, Ks0108, Panel};
use panic_halt as _;
use stm32f1xx_hal::prelude::*;
use stm32f1xx_hal::{pac, rcc};

#[cortex_m_rt::entry]
fn main() -> ! {
    let device = pac::Peripherals::take().unwrap();
    let mut flash = device.FLASH.constrain();
    let clocks = rcc::Config::hse(8.MHz()).sysclk(72.MHz()).pclk1(36.MHz());
    let mut rcc = device.RCC.freeze(clocks, &mut flash.acr);
    let (mut a, mut b, mut c) = (
        device.GPIOA.split(&mut rcc),
        device.GPIOB.split(&mut rcc),
        device.GPIOC.split(&mut rcc),
    );

    // PB8 to PB15 and PB7 tolerate 5 V.
    let data = OpenDrain((
        b.pb8.into_open_drain_output(&mut b.crh),
        b.pb9.into_open_drain_output(&mut b.crh),
        b.pb10.into_open_drain_output(&mut b.crh),
        b.pb11.into_open_drain_output(&mut b.crh),
        b.pb12.into_open_drain_output(&mut b.crh),
        b.pb13.into_open_drain_output(&mut b.crh),
        b.pb14.into_open_drain_output(&mut b.crh),
        b.pb15.into_open_drain_output(&mut b.crh),
    ));
    let pins = Pins {
        rs: a.pa0.into_push_pull_output(&mut a.crl),
        rw: a.pa1.into_push_pull_output(&mut a.crl),
        e: a.pa2.into_push_pull_output(&mut a.crl),
        cs: (
            a.pa3.into_push_pull_output(&mut a.crl),
            a.pa4.into_push_pull_output(&mut a.crl),
        ),
        rst: b.pb7.into_open_drain_output(&mut b.crl),
        data,
    };
    let delay = device.TIM2.delay_us(&mut rcc);
    let mut display = Ks0108::new(Polled(GpioBus::new(pins, delay)), Panel::WG12864A);
    let verdict = display.self_test();

    // The screen may be unable to show its own fault, so the LED lights for one too.
    let mut led = c.pc13.into_push_pull_output(&mut c.crh);
    led.set_state(verdict.is_ok().into());

    let mut console = Console::new(display, &FONT_5X8);
    match verdict {
        Ok(()) => writeln!(console, "self-test passed"),
        Err(error) => writeln!(console, "{error}"),
    }
    .unwrap();
    loop {
        for seconds in 0..=u32::MAX {
            // After a timeout, the next flush repaints.
            let _ = console.display_mut().flush();
            let Polled(bus) = console.display_mut().bus_mut();
            bus.delay_mut().delay(1.secs());
            writeln!(console, "up {seconds} s").unwrap();
        }
    }
}
