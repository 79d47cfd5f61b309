//! Shows the test image, and then each line of standard input: `dmesg -w | demo`.

use std::error::Error;
use std::fmt::Write;
use std::time::{Duration, Instant};

use embedded_graphics::mono_font::iso_8859_1::FONT_5X8;
use embedded_graphics::prelude::*;
use embedded_hal::delay::DelayNs;
use ks0108::bus::{GpioBus, NoPin, Pins};
use ks0108::{Console, Ks0108, Panel, TestImage};
use linux_embedded_hal::CdevPin;
use linux_embedded_hal::gpio_cdev::{Chip, LineRequestFlags};

/// linux-embedded-hal's `Delay` puts the thread to sleep, which takes far longer than a write.
struct SpinDelay;

impl DelayNs for SpinDelay {
    fn delay_ns(&mut self, ns: u32) {
        let end = Instant::now() + Duration::from_nanos(ns.into());
        while Instant::now() < end {
            std::hint::spin_loop();
        }
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args()
        .nth(1)
        .unwrap_or_else(|| "/dev/gpiochip0".into());
    let mut chip = Chip::new(&path).map_err(|error| format!("{path}: {error}"))?;
    let mut pin = |gpio| {
        CdevPin::new(
            chip.get_line(gpio)?
                .request(LineRequestFlags::OUTPUT, 0, "ks0108")?,
        )
    };
    let pins = Pins {
        rs: pin(17)?,
        e: pin(27)?,
        cs: [pin(22)?, pin(23)?],
        data: [
            pin(5)?,
            pin(6)?,
            pin(12)?,
            pin(13)?,
            pin(16)?,
            pin(19)?,
            pin(20)?,
            pin(21)?,
        ],
        rw: NoPin,
        rst: NoPin,
    };
    // Not `with_exact_delay`: longer pulses leave a margin for GPIO writes that arrive late.
    let mut display = Ks0108::new(GpioBus::new(pins, SpinDelay), Panel::WG12864A);
    display.init()?;
    TestImage.draw(&mut display)?;
    display.flush()?;

    let mut console = Console::new(display, &FONT_5X8);
    for line in std::io::BufRead::split(std::io::stdin().lock(), b'\n') {
        writeln!(console, "{}", String::from_utf8_lossy(&line?))?;
        console.display_mut().flush()?;
    }
    Ok(())
}
