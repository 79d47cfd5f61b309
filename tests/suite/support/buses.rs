//! Every wiring behind one type, so that a test can loop over them.

mod any_bus;

use ks0108::bus::Line::{Cs, E, Rs, Rst};
use ks0108::bus::*;
use ks0108::sim::{self, Character, Device, Module, PortWiring, Timer};

use super::Lcd;
pub use any_bus::{AnyBus, erase};

pub use sim::backpack::{
    ADAFRUIT_I2C, ADAFRUIT_RGB_SHIELD as RGB_SHIELD, ADAFRUIT_SPI, DIYMORE, GAMMON,
    HC595_COMMON as HC595, MJKDZ, PCF8574_COMMON as PCF_COMMON,
};

pub const FOUR_LINES: PortWiring = [
    Some(Cs(4)),
    Some(E),
    Some(Cs(2)),
    Some(Rs),
    Some(Cs(1)),
    Some(Rst),
    Some(Cs(3)),
    None,
];
pub const FOUR_LINES_MAP: PinMap = PinMap::new(1, 3).with_cs(&[4, 2, 6, 0]).with_rst(5);

/// Wirings that reach any panel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Wires {
    Pins,
    RwAndRstTied,
    Port,
    Mcp23017,
    /// On a controller that sends no STOP for a dropped future.
    Mcp23017WithoutStop,
    Hc595,
}

pub const ALL_WIRES: [Wires; 6] = [
    Wires::Pins,
    Wires::RwAndRstTied,
    Wires::Port,
    Wires::Mcp23017,
    Wires::Mcp23017WithoutStop,
    Wires::Hc595,
];

impl Wires {
    /// A bus on an exact delay.
    pub fn connect(self, module: &Lcd) -> AnyBus {
        self.connect_on(module, None)
    }

    /// With a timer, a bus that is told nothing about its delay.
    pub fn connect_on(self, module: &Lcd, timer: Option<Timer>) -> AnyBus {
        let pins = module.pins::<4, 8>();
        let expander = |i2c| {
            let board = Mcp23017::new(FOUR_LINES_MAP).unwrap();
            erase(I2cBus::new(i2c, delay(module, timer), 0x21, board))
        };
        match self {
            Self::Pins => erase(gpio(module, pins, timer)),
            Self::RwAndRstTied => {
                let Pins {
                    rs, e, cs, data, ..
                } = pins;
                let (rw, rst) = (NoPin, NoPin);
                erase(gpio(
                    module,
                    Pins {
                        rs,
                        e,
                        cs,
                        data,
                        rw,
                        rst,
                    },
                    timer,
                ))
            }
            Self::Port => erase(gpio(module, with_data(pins, module.port()), timer)),
            Self::Mcp23017 => expander(module.mcp23017(0x21, FOUR_LINES, 1_700_000)),
            Self::Mcp23017WithoutStop => expander(
                module
                    .mcp23017(0x21, FOUR_LINES, 1_700_000)
                    .without_stop_on_drop(),
            ),
            Self::Hc595 => {
                let (spi, board) = (
                    module.hc595(FOUR_LINES, 20_000_000),
                    Hc595::new(FOUR_LINES_MAP),
                );
                erase(shifter(module, spi, board.unwrap(), timer))
            }
        }
    }
}

fn delay<D: Device>(module: &Module<D>, timer: Option<Timer>) -> sim::Delay {
    timer.map_or_else(|| module.delay(), |kind| module.timer(kind))
}

pub fn gpio<D: Device, P: PinSet>(
    module: &Module<D>,
    pins: P,
    timer: Option<Timer>,
) -> GpioBus<P, sim::Delay> {
    let bus = GpioBus::new(pins, delay(module, timer));
    if timer.is_some() {
        bus
    } else {
        bus.with_exact_delay()
    }
}

fn shifter<D: Device>(
    module: &Module<D>,
    spi: sim::Spi,
    board: Hc595,
    timer: Option<Timer>,
) -> Hc595Bus<sim::Spi, sim::Delay> {
    let bus = Hc595Bus::new(spi, delay(module, timer), board);
    if timer.is_some() {
        bus
    } else {
        bus.with_exact_delay()
    }
}

/// The same control pins, with other data lines.
pub fn with_data<Cs, Old, New>(
    pins: Pins<sim::Pin, sim::Pin, Cs, Old>,
    data: New,
) -> Pins<sim::Pin, sim::Pin, Cs, New> {
    let Pins {
        rs, e, cs, rw, rst, ..
    } = pins;
    Pins {
        rs,
        e,
        cs,
        data,
        rw,
        rst,
    }
}

pub fn four_line_hc595(module: &Lcd) -> Hc595Bus<sim::Spi, sim::Delay> {
    let spi = module.hc595(FOUR_LINES, 20_000_000);
    shifter(module, spi, Hc595::new(FOUR_LINES_MAP).unwrap(), None)
}

pub type OpenDrainBus<const CS: usize, const DATA: usize> =
    GpioBus<Pins<sim::Pin, sim::Pin, [sim::Pin; CS], OpenDrain<[sim::Pin; DATA]>>, sim::Delay>;
pub type PortBus =
    GpioBus<Pins<sim::Pin, sim::Pin, [sim::Pin; 4], Bidirectional<sim::Port>>, sim::Delay>;

pub fn open_drain(module: &Lcd) -> OpenDrainBus<4, 8> {
    gpio(module, module.open_drain_pins(), None)
}

pub fn bidirectional(module: &Lcd) -> PortBus {
    let data = Bidirectional(module.port());
    gpio(module, with_data(module.pins::<4, 8>(), data), None)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TextWires {
    Eight,
    Four,
    Pcf8574,
    /// On a controller that sends no STOP for a dropped future.
    Pcf8574WithoutStop,
    Mjkdz,
    /// This one and the next send no STOP either.
    AdafruitI2c,
    RgbShield,
    AdafruitSpi,
}

pub const ALL_TEXT_WIRES: [TextWires; 8] = [
    TextWires::Eight,
    TextWires::Four,
    TextWires::Pcf8574,
    TextWires::Pcf8574WithoutStop,
    TextWires::Mjkdz,
    TextWires::AdafruitI2c,
    TextWires::RgbShield,
    TextWires::AdafruitSpi,
];

impl TextWires {
    /// A bus on an exact delay.
    pub fn connect(self, module: &Module<Character>) -> AnyBus {
        self.connect_on(module, None)
    }

    /// With a timer, a bus that is told nothing about its delay.
    pub fn connect_on(self, module: &Module<Character>, timer: Option<Timer>) -> AnyBus {
        let delay = delay(module, timer);
        match self {
            Self::Eight => erase(gpio(module, module.pins::<1, 8>(), timer)),
            Self::Four => erase(gpio(module, module.pins::<1, 4>(), timer)),
            Self::Pcf8574 => {
                let i2c = module.pcf8574(0x27, PCF_COMMON, 100_000);
                erase(I2cBus::new(i2c, delay, 0x27, Pcf8574::COMMON).with_clock_hz(100_000))
            }
            Self::Pcf8574WithoutStop => {
                let i2c = module
                    .pcf8574(0x27, PCF_COMMON, 400_000)
                    .without_stop_on_drop();
                erase(I2cBus::new(i2c, delay, 0x27, Pcf8574::COMMON))
            }
            Self::Mjkdz => {
                let i2c = module.pcf8574(0x20, MJKDZ, 400_000);
                erase(I2cBus::new(i2c, delay, 0x20, Pcf8574::MJKDZ))
            }
            Self::AdafruitI2c => {
                let i2c = module
                    .mcp23008(0x20, ADAFRUIT_I2C, 1_700_000)
                    .without_stop_on_drop();
                erase(I2cBus::new(i2c, delay, 0x20, Mcp23008::ADAFRUIT))
            }
            Self::RgbShield => {
                let i2c = module
                    .mcp23017_with_ports(0x20, RGB_SHIELD, 1_700_000)
                    .without_stop_on_drop();
                erase(I2cBus::new(i2c, delay, 0x20, Mcp23017::ADAFRUIT_RGB_SHIELD))
            }
            Self::AdafruitSpi => {
                let spi = module.single_hc595(ADAFRUIT_SPI, 20_000_000);
                erase(shifter(module, spi, Hc595::ADAFRUIT, timer))
            }
        }
    }
}
