//! The loop over the planner that fills a buffer instead of driving a bus.

use core::convert::Infallible;

use super::link::{Failure, MILLISECOND_NS, Start};
use super::{Ks0108, Link, Progress, WholeBuffer};
use crate::error::Error;
use crate::flush::{Batch, Order};
use crate::frame::Storage;
use crate::key::Key;
use crate::stream::{Encoder, Holds, Stream};

/// Flushing in the background. [`stream`](crate::stream) has an example.
impl<F: WholeBuffer> Ks0108<Encoder, F> {
    /// Writes the next flush into `buffer`, or as much of it as fits. The words hold the picture as
    /// it is now, so the frame is free for drawing at once.
    ///
    /// The first streams of a new display reset and initialise the module. The wait after reset is
    /// 120 ms of idle words, which usually come in several pieces.
    ///
    /// # Errors
    ///
    /// If the encoder lacks some of the panel's select lines, or the buffer is too short for one
    /// busy time and one word for each chip.
    pub fn encode(&mut self, buffer: &mut [u16]) -> Result<Stream, Error<Infallible>> {
        let busy_words = self.bus.words_for(self.timing.busy_ns.into());
        let round_words = (busy_words as usize).max(F::Storage::CHIPS);
        if buffer.len() < round_words {
            return Err(Error::BufferTooShort);
        }
        self.make_up_for_lost_stream();
        let reset = self.start_stream()?;
        let pause = self.bus.pause;
        let paused = self.bus.put_pause(buffer, &self.target.select, reset);
        let (written, progress) = self.put_rounds(&mut buffer[paused..], round_words);

        let words = paused + written;
        self.bus.number = self.bus.number.wrapping_add(1);
        self.bus.unplayed = match words {
            0 => Holds::Nothing,
            _ if reset => Holds::Reset,
            _ if pause > 0 => Holds::Pause(pause),
            _ => Holds::Writes,
        };
        Ok(Stream {
            words,
            number: self.bus.number,
            progress,
        })
    }

    /// Tells the display that all of its latest stream has been played, or is in a queue that the
    /// next stream cannot overtake. Returns whether that stream held the rest of the flush.
    ///
    /// A stream from before the latest has been counted as lost already, and changes nothing.
    pub fn played(&mut self, stream: Stream) -> Progress {
        if stream.number != self.bus.number {
            return Progress::Pending;
        }
        self.bus.unplayed = Holds::Nothing;
        stream.progress
    }

    /// Makes the next streams do an [`init`](Self::init), say after the module's supply was cut.
    pub fn queue_init(&mut self) {
        self.prepare_init();
    }

    /// Makes the next stream begin by switching the glass on or off.
    pub fn queue_display_on(&mut self, on: bool) {
        self.queue_on_off(on);
    }

    fn make_up_for_lost_stream(&mut self) {
        match self.bus.unplayed {
            Holds::Nothing => {}
            Holds::Writes => self.link = self.link.max(Link::Garbled),
            Holds::Pause(words) => {
                (self.link, self.bus.pause) = (self.link.max(Link::Garbled), words)
            }
            Holds::Reset => self.prepare_init(),
        }
    }

    /// Queues the pause that the link needs. True if it begins with a reset.
    fn start_stream(&mut self) -> Result<bool, Error<Infallible>> {
        let Some(Start { reset }) = self.prepare_start().map_err(Failure::into_error)? else {
            return Ok(false);
        };
        // A lost stream may have stopped just after a write.
        let wait_ns = (u32::from(core::mem::take(&mut self.waking_ms)) * MILLISECOND_NS)
            .max(self.timing.busy_ns.into());
        let pause = u32::from(reset) + self.bus.words_for(wait_ns);
        self.bus.pause = self.bus.pause.max(pause);
        self.link = Link::Ready;
        Ok(reset)
    }

    /// Returns how many words it wrote.
    fn put_rounds(&mut self, buffer: &mut [u16], round_words: usize) -> (usize, Progress) {
        self.planner
            .begin(self.frame.frame_mut(Key), &self.target, Order::ByWrite);
        let (mut written, mut rounds_left) = (0, buffer.len() / round_words);
        loop {
            let mut batch = Batch::new();
            if !self
                .planner
                .plan(&self.frame.frame(Key).storage, &self.target, &mut batch)
            {
                return (written, Progress::Done);
            }
            if rounds_left == 0 {
                return (written, Progress::Pending);
            }
            let rounds = rounds_left.min(batch.rounds.into());
            batch.rounds = rounds as u8;
            let words = &mut buffer[written..][..rounds * round_words];
            self.bus
                .put_batch(words, round_words, &self.target.select, &batch);
            (written, rounds_left) = (written + words.len(), rounds_left - rounds);
            self.advance(batch.end());
        }
    }
}
