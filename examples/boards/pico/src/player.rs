//! Plays the driver's streams with one PIO state machine and one DMA channel, at 125 MHz.
//!
//! This file stands alone: copy it, and change the constants and types below to suit your wiring.

use ks0108::bus::Line;
use ks0108::stream::{Encoder, Stream};
use ks0108::{Ks0108, Progress, WholeBuffer};
use rp2040_hal::dma::single_buffer::{Config, Transfer};
use rp2040_hal::dma::{CH0, Channel, HalfWord, ReadTarget};
use rp2040_hal::pac::PIO0;
use rp2040_hal::pio::{PIO, PIO0SM0, PIOBuilder, PinDir, ShiftDirection, Tx, UninitStateMachine};

/// The first of the consecutive pins that carry the lines. Set all of them to `FunctionPio0`.
const FIRST_PIN: u8 = 2;
const E_BIT: u8 = 10;
/// Each line with its pin, counted from the first.
const BITS: [(Line, u8); 14] = [
    (Line::Data(0), 0),
    (Line::Data(1), 1),
    (Line::Data(2), 2),
    (Line::Data(3), 3),
    (Line::Data(4), 4),
    (Line::Data(5), 5),
    (Line::Data(6), 6),
    (Line::Data(7), 7),
    (Line::Rs, 8),
    (Line::Rw, 9),
    (Line::E, E_BIT),
    (Line::Cs(1), 11),
    (Line::Cs(2), 12),
    (Line::Rst, 13),
];
/// The program takes four steps a word, and a step takes this many cycles of 8 ns.
const CYCLES_PER_STEP: u16 = 235;
/// Just over half a busy time, which suits two chips.
const WORD_NS: u32 = 4 * 8 * CYCLES_PER_STEP as u32;

/// Room for a whole frame of 128x64. A smaller buffer takes it in pieces.
pub const FRAME_WORDS: usize = 1_100;

type Dma = Channel<CH0>;
type Fifo = Tx<PIO0SM0, HalfWord>;

/// The display's bus.
pub fn encoder() -> Encoder {
    Encoder::new(&BITS, WORD_NS).unwrap()
}

/// Sends a display's flushes in the background.
pub struct Player(Option<State>);

enum State {
    Idle(Dma, Words, Fifo),
    Playing(Transfer<Dma, Words, Fifo>, Stream),
}

impl Player {
    pub fn new(
        pio: &mut PIO<PIO0>,
        machine: UninitStateMachine<PIO0SM0>,
        dma: Dma,
        buffer: &'static mut [u16],
    ) -> Self {
        // The side-set pin is E, and wins over the word's own bit for it.
        let program = pio::pio_asm!(
            ".side_set 1 opt",
            "pull          side 0", // E falls, and stays low while there is no word.
            "mov pins, osr side 0", // The other lines change.
            "mov pins, osr [1]",    // E rises, if the word is a write.
        );
        let installed = pio.install(&program.program).unwrap();
        let (mut machine, _, fifo) = PIOBuilder::from_installed_program(installed)
            .out_pins(FIRST_PIN, BITS.len() as u8)
            .out_shift_direction(ShiftDirection::Right)
            .side_set_pin_base(FIRST_PIN + E_BIT)
            .clock_divisor_fixed_point(CYCLES_PER_STEP, 0)
            .build(machine);
        machine.set_pindirs(BITS.map(|(_, bit)| (FIRST_PIN + bit, PinDir::Output)));
        machine.start();
        let words = Words { buffer, used: 0 };
        Self(Some(State::Idle(dma, words, fifo.transfer_size(HalfWord))))
    }

    /// Waits for the last stream, starts the next, and returns. The frame is free for drawing.
    pub fn start(&mut self, display: &mut Ks0108<Encoder, impl WholeBuffer>) {
        self.wait(display);
        if let Some(State::Idle(dma, mut words, fifo)) = self.0.take() {
            let stream = display.encode(words.buffer).unwrap();
            words.used = stream.words();
            self.0 = Some(match words.used {
                0 => State::Idle(dma, words, fifo),
                _ => State::Playing(Config::new(dma, words, fifo).start(), stream),
            });
        }
    }

    /// Waits until the last word has reached the PIO's queue, and says whether it ended the flush.
    pub fn wait(&mut self, display: &mut Ks0108<Encoder, impl WholeBuffer>) -> Progress {
        match self.0.take() {
            Some(State::Playing(transfer, stream)) => {
                let (dma, words, fifo) = transfer.wait();
                self.0 = Some(State::Idle(dma, words, fifo));
                display.played(stream)
            }
            idle => {
                self.0 = idle;
                Progress::Done
            }
        }
    }

    /// Sends a whole flush and waits for it. The first, which resets the module, takes 128 ms.
    pub fn flush(&mut self, display: &mut Ks0108<Encoder, impl WholeBuffer>) {
        self.start(display);
        while self.wait(display) == Progress::Pending {
            self.start(display);
        }
    }
}

/// A buffer, of which the DMA reads the start.
struct Words {
    buffer: &'static mut [u16],
    used: usize,
}

// SAFETY: the buffer is static, `used` is within it, and the transfer owns it until it has ended.
unsafe impl ReadTarget for Words {
    type ReceivedWord = u16;

    fn rx_treq() -> Option<u8> {
        None
    }

    fn rx_address_count(&self) -> (u32, u32) {
        (self.buffer.as_ptr() as u32, self.used as u32)
    }

    fn rx_increment(&self) -> bool {
        true
    }
}
