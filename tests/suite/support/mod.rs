pub mod buses;
pub mod drawing;
pub mod player;
pub mod slices;

use embedded_graphics::prelude::*;
use ks0108::bus::{GpioBus, Pins};
use ks0108::sim::{Delay, Glass, Graphic, Module, Pin, Strobe};
use ks0108::{Frame, Ks0108, Panel};

pub use slices::{block_on, poll_at_most};

pub type Lcd = Module<Graphic>;
pub type Display<F = Frame> = Ks0108<GpioBus<Pins<Pin, Pin, [Pin; 4]>, Delay>, F>;

/// A WG12864A after `init`, with the record of that thrown away.
pub fn ready() -> (Lcd, Display) {
    let module = Module::wg12864a();
    let mut display = Ks0108::new(module.gpio_bus(), Panel::WG12864A);
    display.init().unwrap();
    module.take_strobes();
    (module, display)
}

pub fn blank() -> Glass {
    Glass::blank(128, 64)
}

#[track_caller]
pub fn assert_shows(module: &Lcd, expected: &Glass) {
    assert_eq!(module.glass(), *expected);
    assert_eq!(module.take_violations(), []);
}

pub fn noise(size: Size, seed: u64) -> Glass {
    let mut rng = fastrand::Rng::with_seed(seed);
    Glass::from_fn(size.width as usize, size.height as usize, |_, _| rng.bool())
}

/// A picture from its bytes, by page and column.
pub fn from_bytes(size: Size, mut byte: impl FnMut(usize, usize) -> u8) -> Glass {
    let (width, height) = (size.width as usize, size.height as usize);
    let bytes: Vec<u8> = (0..width * height / 8)
        .map(|i| byte(i / width, i % width))
        .collect();
    Glass::from_fn(width, height, |x, y| {
        bytes[y / 8 * width + x] >> (y % 8) & 1 != 0
    })
}

/// No byte is zero, and none equals its neighbour or its twin on another chip.
pub fn distinct(size: Size) -> Glass {
    from_bytes(size, |page, x| 1 + ((7 * x + 31 * page) % 255) as u8)
}

/// (chips, is data, byte) of each strobe.
pub fn plain(strobes: &[Strobe]) -> Vec<(u8, bool, u8)> {
    strobes
        .iter()
        .map(|s| (s.chips, s.is_data, s.byte))
        .collect()
}

/// Calls the generic `$check(panel, module)` for each kind of panel. The simulator's tables are
/// written out again, so that a wrong preset fails. Its column does not wrap, as none need.
macro_rules! for_each_panel {
    ($check:expr) => {{
        use ks0108::{Panel, panel};
        let module = |table| {
            let module = ks0108::sim::Module::graphic(table).unwrap();
            module.inject(ks0108::sim::Fault::ColumnDoesNotWrap);
            module
        };
        ($check)(panel!("1"), module("1"));
        ($check)(Panel::WG12864A, module("1x,x1"));
        ($check)(Panel::CFAG12864B, module("0x,x0"));
        ($check)(Panel::ONE_LINE_128X64, module("0,1"));
        ($check)(Panel::ERM19264, module("0xx,x0x,xx0"));
        ($check)(Panel::JHD19264A, module("00,10,01"));
        ($check)(Panel::CSA_CSB_192X64, module("00,01,10"));
        ($check)(panel!("1x0,x10,xx1"), module("1x0,x10,xx1"));
        ($check)(
            Panel::ACTIVE_HIGH_240X64,
            module("1xxx,x1xx,xx1x,xxx1").with_width(240),
        );
        ($check)(
            Panel::ACTIVE_LOW_240X64,
            module("0xxx,x0xx,xx0x,xxx0").with_width(240),
        );
        ($check)(Panel::ACTIVE_HIGH_256X64, module("1xxx,x1xx,xx1x,xxx1"));
        ($check)(
            Panel::ACTIVE_LOW_256X64.stacked(),
            module("0xxx,x0xx,xx0x,xxx0").with_width(128),
        );
        ($check)(
            panel!("00,10,01,11").stacked(),
            module("00,10,01,11").with_width(128),
        );
    }};
}
pub(crate) use for_each_panel;
