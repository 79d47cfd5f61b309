use ks0108::bus::*;

use embedded_hal_mock::eh1::delay::{CheckedDelay, Transaction as Wait};
use embedded_hal_mock::eh1::digital::{Mock as Pin, State, Transaction as Set};
use embedded_hal_mock::eh1::{i2c, spi};

/// A pin that must be set to these levels in turn, and no more often.
fn pin(levels: &str) -> Pin {
    let sets: Vec<Set> = levels
        .chars()
        .map(|c| Set::set(if c == '1' { State::High } else { State::Low }))
        .collect();
    Pin::new(&sets)
}

fn waits(ns: &[u32]) -> CheckedDelay {
    CheckedDelay::new(&ns.iter().map(|ns| Wait::delay_ns(*ns)).collect::<Vec<_>>())
}

/// Start, "display on" to both chips, then 0x3D as data to the first.
fn two_writes<B: Bus<Error: std::fmt::Debug>>(bus: &mut B) {
    bus.start(true).unwrap();
    bus.wait(770_000).unwrap();
    bus.write(Access::new(Register::Instruction, 0b11), 0x3F)
        .unwrap();
    bus.wait(14_000).unwrap();
    bus.write(Access::new(Register::Data, 0b01), 0x3D).unwrap();
    bus.finish().unwrap();
}

#[test]
fn gpio_touches_only_the_pins_that_change() {
    let pins = Pins {
        rs: pin("01"),
        e: pin("01010"),
        cs: (pin("1"), pin("10")),
        data: ["1", "10", "1", "1", "1", "1", "0", "0"].map(pin),
        rw: pin("0"),
        rst: pin("01"),
    };
    let mut bus = GpioBus::new(
        pins,
        waits(&[500, 1_000, 770_000, 360, 140, 500, 14_000, 360, 140, 500]),
    )
    .with_exact_delay();
    two_writes(&mut bus);
    let (
        Pins {
            rs,
            e,
            cs,
            data,
            rw,
            rst,
        },
        mut delay,
    ) = bus.release();
    [rs, e, cs.0, cs.1, rw, rst]
        .into_iter()
        .chain(data)
        .for_each(|mut pin| pin.done());
    delay.done();
}

#[test]
fn a_repeated_write_moves_only_e() {
    let pins = Pins {
        rs: pin("1"),
        e: pin("1010"),
        cs: [pin("0")],
        data: ["0", "1", "0", "1"].map(pin),
        rw: NoPin,
        rst: NoPin,
    };
    let mut bus = GpioBus::new(pins, waits(&[360, 140, 500].repeat(2))).with_exact_delay();
    for _ in 0..2 {
        Bus::write(&mut bus, Access::new(Register::Data, 0), 0xA5).unwrap();
    }
    let (
        Pins {
            rs, e, cs, data, ..
        },
        mut delay,
    ) = bus.release();
    [rs, e]
        .into_iter()
        .chain(cs)
        .chain(data)
        .for_each(|mut pin| pin.done());
    delay.done();
}

#[test]
fn the_mcp23017_sets_rs_and_cs_before_it_raises_e() {
    let write = |bytes: &[u8]| i2c::Transaction::write(0x20, bytes.to_vec());
    let i2c = i2c::Mock::new(&[
        i2c::Transaction::read(0x20, vec![0, 0]),
        write(&[0x05, 0x00]),
        write(&[0x0A, 0x20]),
        i2c::Transaction::write_read(0x20, vec![0x14], vec![0xB4, 0x77]),
        // RST falls, then E, then the other lines.
        write(&[0x15, 0x77, 0xA4, 0x77, 0x24, 0x00, 0x00]),
        write(&[0x00, 0x03, 0x00]),
        write(&[0x15, 0x00, 0x10]),
        write(&[
            0x15, 0x3F, 0x1C, 0x3F, 0x9C, 0x3F, 0x1C, 0x3F, 0x1C, 0x3D, 0x34, 0x3D, 0xB4, 0x3D,
            0x34,
        ]),
    ]);
    let mut bus = I2cBus::new(
        i2c,
        CheckedDelay::new(&[Wait::delay_us(776 + 31)]),
        0x20,
        Mcp23017::GAMMON,
    )
    .with_clock_hz(400_000);
    two_writes(&mut bus);
    let (mut i2c, mut delay) = bus.release();
    i2c.done();
    delay.done();
}

#[test]
fn the_74hc595_gets_the_control_byte_first() {
    let idle = [[0x00, 0x00]; 4];
    let writes = [
        [0x06, 0x3F],
        [0x16, 0x3F],
        [0x06, 0x3F],
        [0x0A, 0x3D],
        [0x1A, 0x3D],
        [0x0A, 0x3D],
    ];
    let latch = |bytes: &[u8; 2]| {
        [
            spi::Transaction::transaction_start(),
            spi::Transaction::write_vec(bytes.to_vec()),
            spi::Transaction::transaction_end(),
        ]
    };
    let spi = spi::Mock::new(
        &idle
            .iter()
            .chain(&writes)
            .flat_map(latch)
            .collect::<Vec<_>>(),
    );
    let delay = waits(&[
        1_000, 1_000, 1_000, 1_000, 770_000, 500, 140, 500, 14_000, 500, 140, 500,
    ]);
    let mut bus = Hc595Bus::new(spi, delay, Hc595::COMMON).with_exact_delay();
    two_writes(&mut bus);
    let (mut spi, mut delay) = bus.release();
    spi.done();
    delay.done();
}
