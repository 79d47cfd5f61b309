//! The simulator is the judge of the other tests, so these drive its pins by hand.

mod capture;
mod character;
mod graphic;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use ks0108::bus::{DataPort, OpenDrain};
use ks0108::sim::{Delay, Pin, Port, Rule, Violation};

/// Rule, measured time and limit. A sample of eight pins breaks a rule eight times; that is one.
fn breaches(violations: Vec<Violation>) -> Vec<(Rule, u64, u64)> {
    let mut found: Vec<_> = violations
        .iter()
        .map(|v| (v.rule, v.measured_ns, v.limit_ns))
        .collect();
    found.dedup();
    found
}

pub struct Hand {
    control: Vec<(&'static str, Pin)>,
    inputs: [Pin; 8],
    port: Port,
    delay: Delay,
}

macro_rules! hand {
    ($module:expr) => {{
        use ks0108::bus::Line;
        let lines = [
            Line::E,
            Line::Rs,
            Line::Rw,
            Line::Rst,
            Line::Cs(1),
            Line::Cs(2),
        ];
        let pins = lines.map(|line| $module.pin(line));
        crate::simulator::Hand::new(
            pins,
            $module.open_drain_pins::<1, 8>().data,
            $module.port(),
            $module.delay(),
        )
    }};
}
pub(crate) use hand;

impl Hand {
    pub fn new(
        pins: [Pin; 6],
        OpenDrain(inputs): OpenDrain<[Pin; 8]>,
        port: Port,
        delay: Delay,
    ) -> Self {
        let control = ["E", "RS", "RW", "RST", "CS1", "CS2"]
            .into_iter()
            .zip(pins)
            .collect();
        Self {
            control,
            inputs,
            port,
            delay,
        }
    }

    /// `E+` and `E-` set a line, `=3F` the data, `Z` lets the data go, `?` samples it, and a number
    /// waits that many nanoseconds. Returns the samples.
    pub fn run(&mut self, script: &str) -> Vec<u8> {
        let mut samples = Vec::new();
        for word in script.split_whitespace() {
            if let Ok(ns) = word.parse() {
                self.delay.delay_ns(ns);
            } else if let Some(hex) = word.strip_prefix('=') {
                self.port
                    .write(u8::from_str_radix(hex, 16).unwrap())
                    .unwrap();
            } else if word == "Z" {
                self.inputs
                    .iter_mut()
                    .for_each(|pin| pin.set_high().unwrap());
            } else if word == "?" {
                samples.push(
                    self.inputs
                        .iter_mut()
                        .rev()
                        .fold(0, |byte, pin| byte << 1 | u8::from(pin.is_high().unwrap())),
                );
            } else {
                let (name, level) = word.split_at(word.len() - 1);
                let (_, pin) = self
                    .control
                    .iter_mut()
                    .find(|(known, _)| *known == name)
                    .unwrap();
                pin.set_state((level == "+").into()).unwrap();
            }
        }
        samples
    }

    /// Leisurely writes. `i3F` is an instruction, `d3F` data.
    pub fn write(&mut self, writes: &str) {
        for (kind, hex) in writes.split_whitespace().map(|word| word.split_at(1)) {
            let rs = if kind == "d" { "RS+" } else { "RS-" };
            self.run(&format!("5000000 RW- {rs} ={hex} 1000 E+ 1000 E- 100"));
        }
    }

    pub fn read(&mut self, rs: &str) -> u8 {
        self.run(&format!("5000000 Z RW+ {rs} 1000 E+ 1000 ? E- 100"))[0]
    }
}
