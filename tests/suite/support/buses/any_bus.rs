//! One type for every bus, so that a test is compiled once for all of them.

use std::fmt::Debug;
use std::future::Future;
use std::pin::Pin;

use ks0108::bus::*;

type Done = Result<(), String>;
type Later<'a> = Pin<Box<dyn Future<Output = Done> + 'a>>;

enum Call {
    Start(bool),
    Wait(u32),
    Write(Access, u8),
    Finish,
    Sleep,
}

struct Facts {
    write_ns: u32,
    further_write_ns: u32,
    select_lines: u8,
    is_four_bit: bool,
    drives_reset: bool,
    has_queued_writes: bool,
}

trait Erased {
    fn facts(&self) -> Facts;
    fn now(&mut self, call: Call) -> Done;
    fn later(&mut self, call: Call) -> Later<'_>;
}

impl<B: Bus<Error: Debug> + AsyncBus> Erased for B {
    fn facts(&self) -> Facts {
        Facts {
            write_ns: self.write_ns(),
            further_write_ns: self.further_write_ns(),
            select_lines: self.select_lines(),
            is_four_bit: self.is_four_bit(),
            drives_reset: self.drives_reset(),
            has_queued_writes: self.has_queued_writes(),
        }
    }

    fn now(&mut self, call: Call) -> Done {
        match call {
            Call::Start(reset) => Bus::start(self, reset),
            Call::Wait(ns) => Bus::wait(self, ns),
            Call::Write(access, byte) => Bus::write(self, access, byte),
            Call::Finish => Bus::finish(self),
            Call::Sleep => Bus::sleep(self),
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
                Call::Sleep => AsyncBus::sleep(self).await,
            }
            .map_err(|error| format!("{error:?}"))
        })
    }
}

pub struct AnyBus(Box<dyn Erased>);

pub fn erase(bus: impl Bus<Error: Debug> + AsyncBus + 'static) -> AnyBus {
    AnyBus(Box::new(bus))
}

impl Wiring for AnyBus {
    type Error = String;

    fn write_ns(&self) -> u32 {
        self.0.facts().write_ns
    }

    fn further_write_ns(&self) -> u32 {
        self.0.facts().further_write_ns
    }

    fn select_lines(&self) -> u8 {
        self.0.facts().select_lines
    }

    fn is_four_bit(&self) -> bool {
        self.0.facts().is_four_bit
    }

    fn drives_reset(&self) -> bool {
        self.0.facts().drives_reset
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

    fn sleep(&mut self) -> Done {
        self.0.now(Call::Sleep)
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

    async fn sleep(&mut self) -> Done {
        self.0.later(Call::Sleep).await
    }

    fn has_queued_writes(&self) -> bool {
        self.0.facts().has_queued_writes
    }
}
