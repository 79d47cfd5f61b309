//! Plays streams into a simulated module's pins, as fast as the `stream` module's docs allow.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use ks0108::bus::Line;
use ks0108::sim::{Delay, Pin};
use ks0108::stream::Encoder;
use ks0108::{Ks0108, Progress, WholeBuffer};

use super::Lcd;

pub struct Player {
    bits: Vec<(Line, u8)>,
    /// Every line but E, with its mask.
    pins: Vec<(Pin, u16)>,
    e: (Pin, u16),
    held: Option<u16>,
    always_pulses: bool,
    delay: Delay,
    word_ns: u32,
}

impl Player {
    /// `seed` shuffles which bit is which line.
    pub fn new(module: &Lcd, seed: u64, word_ns: u32) -> Self {
        let control = [Line::Rs, Line::Rw, Line::Rst, Line::E];
        let lines = (0..8).map(Line::Data).chain((1..=4).map(Line::Cs));
        let mut places: Vec<u8> = (0..16).collect();
        fastrand::Rng::with_seed(seed).shuffle(&mut places);
        let bits: Vec<_> = lines.chain(control).zip(places).collect();
        let pin = |(line, bit): &(Line, u8)| (module.pin(*line), 1 << bit);
        let mut pins: Vec<_> = bits.iter().map(pin).collect();
        Self {
            e: pins.pop().unwrap(),
            bits,
            pins,
            held: None,
            always_pulses: false,
            delay: module.delay(),
            word_ns,
        }
    }

    pub fn pulsing_with_every_word(mut self) -> Self {
        self.always_pulses = true;
        self
    }

    pub fn encoder(&self) -> Encoder {
        Encoder::new(&self.bits, self.word_ns).unwrap()
    }

    pub fn play(&mut self, words: &[u16]) {
        for &word in words {
            let changed = self.held.replace(word).map_or(u16::MAX, |held| held ^ word);
            for (pin, mask) in self.pins.iter_mut().filter(|pin| changed & pin.1 != 0) {
                pin.set_state((word & *mask != 0).into()).unwrap();
            }
            let (e, mask) = &mut self.e;
            self.delay.delay_ns(140);
            e.set_state((self.always_pulses || word & *mask != 0).into())
                .unwrap();
            self.delay.delay_ns(450);
            e.set_low().unwrap();
            self.delay.delay_ns(self.word_ns - 590);
        }
    }

    /// Encodes and plays until the glass shows the frame, and returns how many streams that took.
    pub fn flush(&mut self, display: &mut Ks0108<Encoder, impl WholeBuffer>, room: usize) -> usize {
        let mut buffer = vec![u16::MAX; room];
        let is_last = |_: &usize| {
            let stream = display.encode(&mut buffer).unwrap();
            self.play(&buffer[..stream.words()]);
            display.played(stream) == Progress::Done
        };
        (1..50_000).find(is_last).expect("the flush never ended")
    }
}
