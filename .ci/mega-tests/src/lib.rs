//! The Mega's side of the wiring in examples/boards/uno/README.md, and pictures to fill its flash.
#![no_std]

use core::convert::Infallible;
use core::hint::black_box;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Text;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, OutputPin};
use ks0108::bus::{Bus, GpioBus, NoPin, Pins};
use ks0108::font::{FONT_5X8, Font, FontStyle};
use ks0108::{Bitmap, Canvas, Ks0108, Panel, in_flash};
use panic_halt as _;

const DDR_A: *mut u8 = 0x21 as _;
const PORT_A: *mut u8 = 0x22 as _;
const DDR_C: *mut u8 = 0x27 as _;
const PORT_C: *mut u8 = 0x28 as _;

/// The pin of port C that has this mask.
struct Pin(u8);

impl ErrorType for Pin {
    type Error = Infallible;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        // SAFETY: every value is valid in a port's registers, and there are no interrupts.
        unsafe { PORT_C.write_volatile(PORT_C.read_volatile() & !self.0) };
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        // SAFETY: as above.
        unsafe { PORT_C.write_volatile(PORT_C.read_volatile() | self.0) };
        Ok(())
    }
}

struct Delay;

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        // A turn takes over 512 ns, that is, nine cycles or more.
        for turn in 0..=ns / 512 {
            black_box(turn);
        }
    }
}

fn bus() -> impl Bus<Error: core::fmt::Debug> {
    // SAFETY: as above.
    unsafe {
        DDR_A.write_volatile(0xFF);
        DDR_C.write_volatile(0x1F);
    }
    let pins = Pins {
        cs: (Pin(0x01), Pin(0x02)),
        rw: Pin(0x04),
        rs: Pin(0x08),
        e: Pin(0x10),
        rst: NoPin,
        data: |byte: u8| {
            // SAFETY: as above.
            unsafe { PORT_A.write_volatile(byte) };
            Ok(())
        },
    };
    GpioBus::new(pins, Delay)
}

/// Byte `i` is `i % 251`.
const RAMP: [u8; 1_100] = {
    let (mut bytes, mut index) = ([0; 1_100], 0);
    while index < bytes.len() {
        bytes[index] = (index % 251) as u8;
        index += 1;
    }
    bytes
};

/// Full-screen pictures of 1 KB, numbered from `first`. Picture `n` begins at byte `n` of the ramp.
pub const fn pictures<const N: usize>(first: usize) -> [Bitmap<'static>; N] {
    const fn picture(number: usize) -> Bitmap<'static> {
        let bytes = RAMP.split_at(number).1.first_chunk::<1_024>().unwrap();
        Bitmap::from_pages(bytes, Size::new(128, 64)).unwrap()
    }
    let (mut all, mut index) = ([picture(0); N], 0);
    while index < N {
        all[index] = picture(first + index);
        index += 1;
    }
    all
}

/// Shows the last column of each picture, side by side, and then a word from a font in flash.
pub fn show(albums: &[&[Bitmap]]) -> ! {
    const FONT: Font = in_flash!(FONT_5X8);
    let mut display = Ks0108::new(bus(), Panel::WG12864A);
    for (x, picture) in (0..).zip(albums.iter().copied().flatten()) {
        let column = Rectangle::new(Point::new(x, 0), Size::new(1, 64));
        display.window(&column).blit(picture, Point::new(-127, 0));
    }
    let style = FontStyle::new(&FONT, BinaryColor::On);
    display.draw_text(&Text::new("Mega", Point::new(100, 20), style));
    display.flush().unwrap();
    loop {
        core::hint::spin_loop();
    }
}
