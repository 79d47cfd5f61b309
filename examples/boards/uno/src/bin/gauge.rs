//! Two changing readings on a graphic module. Each goes into a string, which is then drawn.
//!
//! It uses `uwrite!`, because on AVR newer compilers can make `write!` print the contents of RAM.
#![no_std]
#![no_main]

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::Text;
use embedded_hal::delay::DelayNs;
use heapless::String;
use ks0108::font::{FONT_6X10, Font, FontStyle};
use ks0108::{Canvas, Frame, Ks0108, Panel};
use ks0108_uno::{self as board, reading::write_tenths};
use ufmt::uwrite;

const FONT: Font = ks0108::in_flash!(FONT_6X10);

/// A row holds 21 characters of this font.
type Row = String<21>;

#[avr_device::entry]
fn main() -> ! {
    let mut display = Ks0108::with_frame(board::bus(), Panel::WG12864A, Frame::banded());
    display.init().unwrap();
    loop {
        // In place of two sensors.
        for step in 0..100 {
            // The closure runs for each band, so the numbers are formatted before it.
            let supply = row("Supply", 118 + 3 * step, "V").unwrap_or_default();
            let load = row("Load  ", 2 - 7 * step, "A").unwrap_or_default();
            display
                .flush_with(|band| {
                    let style = FontStyle::new(&FONT, BinaryColor::On);
                    band.draw_text(&Text::new(&supply, Point::new(4, 12), style));
                    band.draw_text(&Text::new(&load, Point::new(4, 24), style));
                })
                .unwrap();
            board::CycleDelay.delay_ms(250);
        }
    }
}

/// It fails if the text is too long for a row.
fn row(name: &str, tenths: i16, unit: &str) -> Result<Row, ()> {
    let mut row = Row::new();
    uwrite!(row, "{}", name)?;
    write_tenths(&mut row, tenths)?;
    uwrite!(row, " {}", unit)?;
    Ok(row)
}
