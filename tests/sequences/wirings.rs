//! The three kinds of bus, for each family of modules.

use std::fmt::Debug;

use ks0108::bus::Line::{Cs, E, Rs, Rst};
use ks0108::bus::*;
use ks0108::sim::{Character, Device, Graphic, Module, Pin, Spi, backpack};

use crate::slices::Interruptible;

pub trait TestBus: Bus<Error: Debug> + AsyncBus + 'static {}
impl<B: Bus<Error: Debug> + AsyncBus + 'static> TestBus for B {}

/// A torn write on a bus that is not cancel-safe may break any rule.
pub fn expect_no_violation<B: TestBus>(module: &Module<impl Device>) -> Result<(), String> {
    match module.take_violations().first() {
        Some(violation) if B::CANCEL_SAFE => Err(violation.to_string()),
        _ => Ok(()),
    }
}

/// What a dropped future makes of a wait.
#[derive(Clone, Copy)]
pub enum Waits {
    /// All of it has passed or none, as with a delay that blocks. Each wait is one await.
    Whole,
    /// Some of it has passed, as under a timeout.
    Interruptible,
}

impl Waits {
    fn delay<D: Device>(self, module: &Module<D>) -> Interruptible {
        let mut delay = Interruptible::new(module.delay());
        if matches!(self, Self::Whole) {
            delay.step_ns = u32::MAX;
        }
        delay
    }

    /// With that many data lines.
    pub fn gpio<D: Device, const DATA: usize>(
        self,
        module: &Module<D>,
    ) -> impl TestBus + use<D, DATA>
    where
        Pins<Pin, Pin, [Pin; 2], [Pin; DATA]>: PinSet<Error: Debug>,
    {
        GpioBus::new(module.pins::<2, DATA>(), self.delay(module)).with_exact_delay()
    }

    pub fn mcp23017(self, module: &Module<Graphic>, hz: u32) -> impl TestBus + use<> {
        let i2c = module.mcp23017(0x20, backpack::GAMMON, hz);
        let (i2c, delay) = (i2c.without_stop_on_drop(), self.delay(module));
        I2cBus::new(i2c, delay, 0x20, Mcp23017::GAMMON).with_clock_hz(hz)
    }

    pub fn pcf8574(self, module: &Module<Character>, hz: u32) -> impl TestBus + use<> {
        let i2c = module.pcf8574(0x27, backpack::PCF8574_COMMON, hz);
        I2cBus::new(i2c, self.delay(module), 0x27, Pcf8574::COMMON).with_clock_hz(hz)
    }

    /// It drives RST, so a torn write may reset the module.
    pub fn two_hc595(self, module: &Module<Graphic>) -> impl TestBus + use<> {
        let mut lines = [None; 8];
        lines[..5].copy_from_slice(&[Rst, Cs(1), Cs(2), Rs, E].map(Some));
        let board = Hc595::new(PinMap::new(4, 3).with_cs(&[1, 2]).with_rst(0)).unwrap();
        self.hc595(module.hc595(lines, SPI_HZ), module, board)
    }

    pub fn one_hc595(self, module: &Module<Character>) -> impl TestBus + use<> {
        let spi = module.single_hc595(backpack::ADAFRUIT_SPI, SPI_HZ);
        self.hc595(spi, module, Hc595::ADAFRUIT)
    }

    fn hc595<D: Device>(
        self,
        spi: Spi,
        module: &Module<D>,
        board: Hc595,
    ) -> Hc595Bus<Spi, Interruptible> {
        let bus = Hc595Bus::new(spi, self.delay(module), board);
        bus.with_clock_hz(SPI_HZ).with_exact_delay()
    }
}

const SPI_HZ: u32 = 8_000_000;
