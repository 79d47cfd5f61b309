//! The slowest chips on a short delay, where the CPU's own time cannot cover the busy time: first
//! on GPIO, then behind two 74HC595.
#![no_std]
#![no_main]

use core::convert::Infallible;

use embedded_hal::digital::OutputPin;
use embedded_hal::spi::{ErrorType, Operation, SpiDevice};
use ks0108::Timing;
use ks0108::bus::{DataPort, GpioBus, Hc595, Hc595Bus};
use ks0108_uno::{self as board, GraphicPins};
use uno_tests::{ShortDelay, show_bar};

#[avr_device::entry]
fn main() -> ! {
    let mut gpio = GpioBus::new(board::graphic_pins(), ShortDelay);
    show_bar(&mut gpio, Timing::WORST_CASE);
    let registers = ShiftRegisters(gpio.release().0);
    show_bar(
        Hc595Bus::new(registers, ShortDelay, Hc595::COMMON),
        Timing::WORST_CASE,
    );
    board::idle()
}

/// Two registers that take no time to shift, with the board's pins as their outputs.
struct ShiftRegisters(GraphicPins);

impl ErrorType for ShiftRegisters {
    type Error = Infallible;
}

impl SpiDevice for ShiftRegisters {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Infallible> {
        let [Operation::Write(&[control, data])] = *operations else {
            panic!()
        };
        let level = |bit: u8| (control & 1 << bit != 0).into();
        self.0.data.write(data)?;
        self.0.cs.0.set_state(level(1))?;
        self.0.cs.1.set_state(level(2))?;
        self.0.rs.set_state(level(3))?;
        self.0.e.set_state(level(4))
    }
}
