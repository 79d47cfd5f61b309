//! Every wiring behind one type, so that a test can loop over them.

use std::fmt::Debug;
use std::future::Future;
use std::pin::Pin;

use ks0108::bus::Line::{Cs, Data, E, Rs, Rst, Rw};
use ks0108::bus::*;
use ks0108::sim::{self, Character, Module, PortWiring};

use super::Lcd;

// The boards' wiring, bit 0 first, as their makers give it.
pub const GAMMON: PortWiring = [
    None,
    None,
    Some(Cs(1)),
    Some(Cs(2)),
    Some(Rst),
    Some(Rs),
    Some(Rw),
    Some(E),
];
pub const DIYMORE: PortWiring = [
    None,
    None,
    Some(Rst),
    Some(Cs(2)),
    Some(Cs(1)),
    Some(E),
    Some(Rw),
    Some(Rs),
];
pub const HC595: PortWiring = [
    None,
    Some(Cs(1)),
    Some(Cs(2)),
    Some(Rs),
    Some(E),
    None,
    None,
    None,
];
pub const PCF_COMMON: PortWiring = [
    Some(Rs),
    Some(Rw),
    Some(E),
    None,
    Some(Data(4)),
    Some(Data(5)),
    Some(Data(6)),
    Some(Data(7)),
];
pub const MJKDZ: PortWiring = [
    Some(Data(4)),
    Some(Data(5)),
    Some(Data(6)),
    Some(Data(7)),
    Some(E),
    Some(Rw),
    Some(Rs),
    None,
];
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
    Hc595,
}

pub const ALL_WIRES: [Wires; 5] = [
    Wires::Pins,
    Wires::RwAndRstTied,
    Wires::Port,
    Wires::Mcp23017,
    Wires::Hc595,
];

impl Wires {
    pub fn connect(self, module: &Lcd) -> AnyBus {
        let Pins {
            rs,
            e,
            cs,
            data,
            rw,
            rst,
        } = module.pins::<4, 8>();
        let delay = module.delay();
        match self {
            Self::Pins => erase(GpioBus::new(
                Pins {
                    rs,
                    e,
                    cs,
                    data,
                    rw,
                    rst,
                },
                delay,
            )),
            Self::RwAndRstTied => erase(GpioBus::new(
                Pins {
                    rs,
                    e,
                    cs,
                    data,
                    rw: NoPin,
                    rst: NoPin,
                },
                delay,
            )),
            Self::Port => erase(GpioBus::new(
                Pins {
                    rs,
                    e,
                    cs,
                    data: module.port(),
                    rw,
                    rst,
                },
                delay,
            )),
            Self::Mcp23017 => {
                let i2c = module.mcp23017(0x21, FOUR_LINES, 1_700_000);
                erase(I2cBus::new(
                    i2c,
                    delay,
                    0x21,
                    Mcp23017::new(FOUR_LINES_MAP).unwrap(),
                ))
            }
            Self::Hc595 => erase(four_line_hc595(module)),
        }
    }
}

pub fn four_line_hc595(module: &Lcd) -> Hc595Bus<sim::Spi, sim::Delay> {
    let spi = module.hc595(FOUR_LINES, 20_000_000);
    Hc595Bus::new(spi, module.delay(), Hc595::new(FOUR_LINES_MAP).unwrap())
}

pub type OpenDrainBus<const CS: usize, const DATA: usize> =
    GpioBus<Pins<sim::Pin, sim::Pin, [sim::Pin; CS], OpenDrain<[sim::Pin; DATA]>>, sim::Delay>;
pub type PortBus =
    GpioBus<Pins<sim::Pin, sim::Pin, [sim::Pin; 4], Bidirectional<sim::Port>>, sim::Delay>;

pub fn open_drain(module: &Lcd) -> OpenDrainBus<4, 8> {
    GpioBus::new(module.open_drain_pins(), module.delay())
}

pub fn bidirectional(module: &Lcd) -> PortBus {
    let Pins {
        rs, e, cs, rw, rst, ..
    } = module.pins::<4, 8>();
    GpioBus::new(
        Pins {
            rs,
            e,
            cs,
            data: Bidirectional(module.port()),
            rw,
            rst,
        },
        module.delay(),
    )
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TextWires {
    Eight,
    Four,
    Pcf8574,
    Mjkdz,
}

pub const ALL_TEXT_WIRES: [TextWires; 4] = [
    TextWires::Eight,
    TextWires::Four,
    TextWires::Pcf8574,
    TextWires::Mjkdz,
];

impl TextWires {
    pub fn connect(self, module: &Module<Character>) -> AnyBus {
        let delay = module.delay();
        match self {
            Self::Eight => erase(module.gpio_bus::<8>()),
            Self::Four => erase(module.gpio_bus::<4>()),
            Self::Pcf8574 => erase(I2cBus::new(
                module.pcf8574(0x27, PCF_COMMON, 100_000),
                delay,
                0x27,
                Pcf8574::COMMON,
            )),
            Self::Mjkdz => {
                let i2c = module.pcf8574(0x20, MJKDZ, 400_000);
                erase(I2cBus::new(i2c, delay, 0x20, Pcf8574::MJKDZ).with_clock_hz(400_000))
            }
        }
    }
}

type Done = Result<(), String>;
type Later<'a> = Pin<Box<dyn Future<Output = Done> + 'a>>;

enum Call {
    Start(bool),
    Wait(u32),
    Write(Access, u8),
    Finish,
}

trait Erased {
    fn facts(&self) -> (u32, u8, bool, bool);
    fn now(&mut self, call: Call) -> Done;
    fn later(&mut self, call: Call) -> Later<'_>;
}

impl<B: Bus<Error: Debug> + AsyncBus> Erased for B {
    fn facts(&self) -> (u32, u8, bool, bool) {
        (
            self.write_ns(),
            self.select_lines(),
            self.is_four_bit(),
            self.has_queued_writes(),
        )
    }

    fn now(&mut self, call: Call) -> Done {
        match call {
            Call::Start(reset) => Bus::start(self, reset),
            Call::Wait(ns) => Bus::wait(self, ns),
            Call::Write(access, byte) => Bus::write(self, access, byte),
            Call::Finish => Bus::finish(self),
        }
        .map_err(|error| format!("{error:?}"))
    }

    fn later(&mut self, call: Call) -> Later<'_> {
        Box::pin(async move {
            match call {
                Call::Start(reset) => AsyncBus::start(self, reset).await,
                Call::Wait(ns) => AsyncBus::wait(self, ns).await,
                Call::Write(access, byte) => AsyncBus::write(self, access, byte).await,
                Call::Finish => AsyncBus::finish(self).await,
            }
            .map_err(|error| format!("{error:?}"))
        })
    }
}

pub struct AnyBus(Box<dyn Erased>);

fn erase(bus: impl Erased + 'static) -> AnyBus {
    AnyBus(Box::new(bus))
}

impl Wiring for AnyBus {
    type Error = String;

    fn write_ns(&self) -> u32 {
        self.0.facts().0
    }

    fn select_lines(&self) -> u8 {
        self.0.facts().1
    }

    fn is_four_bit(&self) -> bool {
        self.0.facts().2
    }
}

impl Bus for AnyBus {
    fn start(&mut self, reset: bool) -> Done {
        self.0.now(Call::Start(reset))
    }

    fn wait(&mut self, ns: u32) -> Done {
        self.0.now(Call::Wait(ns))
    }

    fn write(&mut self, access: Access, byte: u8) -> Done {
        self.0.now(Call::Write(access, byte))
    }

    fn finish(&mut self) -> Done {
        self.0.now(Call::Finish)
    }
}

/// It claims to be cancel-safe, so never drop its futures on `Wires::Hc595`.
impl AsyncBus for AnyBus {
    const CANCEL_SAFE: bool = true;

    async fn start(&mut self, reset: bool) -> Done {
        self.0.later(Call::Start(reset)).await
    }

    async fn wait(&mut self, ns: u32) -> Done {
        self.0.later(Call::Wait(ns)).await
    }

    async fn write(&mut self, access: Access, byte: u8) -> Done {
        self.0.later(Call::Write(access, byte)).await
    }

    async fn finish(&mut self) -> Done {
        self.0.later(Call::Finish).await
    }

    fn has_queued_writes(&self) -> bool {
        self.0.facts().3
    }
}
