//! Awaits each flush while PIO and DMA send it over GP2 to GP15. Other tasks run meanwhile.
#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_rp::dma;
use embassy_rp::peripherals::{DMA_CH0, PIO0};
use embassy_rp::pio::program::pio_asm;
use embassy_rp::pio::{self, Direction, Pio, ShiftDirection};
use embassy_time::Timer;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use ks0108::bus::Line::{self, Cs, Data, E, Rs, Rst, Rw};
use ks0108::stream::Encoder;
use ks0108::{Canvas, Ks0108, Panel, Progress, TestImage};
use panic_halt as _;

embassy_rp::bind_interrupts!(struct Irqs {
    PIO0_IRQ_0 => pio::InterruptHandler<PIO0>;
    DMA_IRQ_0 => dma::InterruptHandler<DMA_CH0>;
});

const E_BIT: u8 = 10;
/// Each line with its pin, counted from GP2.
#[rustfmt::skip]
const BITS: [(Line, u8); 14] = [
    (Data(0), 0), (Data(1), 1), (Data(2), 2), (Data(3), 3),
    (Data(4), 4), (Data(5), 5), (Data(6), 6), (Data(7), 7),
    (Rs, 8), (Rw, 9), (E, E_BIT), (Cs(1), 11), (Cs(2), 12), (Rst, 13),
];
/// The program takes four steps a word, and a step takes this many cycles of 8 ns.
const CYCLES_PER_STEP: u8 = 235;
const WORD_NS: u32 = 4 * 8 * CYCLES_PER_STEP as u32;

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let pico = embassy_rp::init(Default::default());
    let mut dma = dma::Channel::new(pico.DMA_CH0, Irqs);
    let mut pio = Pio::new(pico.PIO0, Irqs);
    macro_rules! pio_pins {
        ($($pin:ident)+) => { [$(pio.common.make_pio_pin(pico.$pin)),+] };
    }
    let pins = pio_pins!(
        PIN_2 PIN_3 PIN_4 PIN_5 PIN_6 PIN_7 PIN_8 PIN_9 PIN_10 PIN_11 PIN_12 PIN_13 PIN_14 PIN_15
    );
    // The side-set pin is E, and wins over the word's own bit for it.
    let program = pio_asm!(
        ".side_set 1 opt",
        "pull          side 0", // E falls, and stays low while there is no word.
        "mov pins, osr side 0", // The other lines change.
        "mov pins, osr [1]",    // E rises, if the word is a write.
    );
    let mut config = pio::Config::default();
    let loaded = pio.common.load_program(&program.program);
    config.use_program(&loaded, &[&pins[usize::from(E_BIT)]]);
    config.set_out_pins(&pins.each_ref());
    config.shift_out.direction = ShiftDirection::Right;
    config.clock_divider = CYCLES_PER_STEP.into();
    let machine = &mut pio.sm0;
    machine.set_config(&config);
    machine.set_pin_dirs(Direction::Out, &pins.each_ref());
    machine.set_enable(true);

    let mut display = Ks0108::new(Encoder::new(&BITS, WORD_NS).unwrap(), Panel::WG12864A);
    let mut buffer = [0; 1_100];
    let Ok(()) = TestImage.draw(&mut display);
    loop {
        // The first flush initialises the module, in several streams.
        let stream = display.encode(&mut buffer).unwrap();
        let words = &buffer[..stream.words()];
        if !words.is_empty() {
            // If this future were dropped, `played` would be skipped, and nothing would be lost.
            machine.tx().dma_push(&mut dma, words, false).await;
        }
        if display.played(stream) == Progress::Done {
            Timer::after_millis(500).await;
            display.invert_rectangle(&Rectangle::new(Point::new(116, 4), Size::new(8, 8)));
        }
    }
}
